#include "scene/props.h"

#include "base/text.h"
#include "scene/light_links.h"

namespace lb {

void addProp(Scene& scene, SceneObject prop) {
    QStringList taken;
    for (size_t place = 0; place < scene.objects.size(); ++place)
        taken << scene.objectName(place);
    if (!prop.name.isEmpty())
        prop.name = unusedName(prop.name, taken);
    scene.objects.add(std::move(prop));
}

QStringList removeProp(Scene& scene, ObjectId prop) {
    const Scene before = scene;
    scene.objects.remove(prop);
    followPropNames(scene, before);
    std::erase_if(scene.timeline.tracks, [&](const Track& track) { return track.address.object == prop; });
    const auto changesIt = [&](const Variation& variation) {
        return std::ranges::any_of(variation.changes, [&](const auto& change) { return change.first.object == prop; });
    };
    if (std::erase_if(scene.compare.variations, changesIt) > 0)
        return {"The variations that changed this prop went with it."};
    return {};
}

bool surroundsTheRest(const SceneObject& object) {
    return object.source.builtin == "backdrop" || object.source.builtin == "room";
}

} // namespace lb
