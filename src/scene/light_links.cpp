#include "scene/light_links.h"

#include <QMultiMap>

namespace lb {

LightSet lightsThatSkip(const Scene& scene, const QString& name) {
    LightSet lights;
    for (size_t place = 0; place < scene.lights.size(); ++place)
        lights[place] = scene.lights[place].skips.contains(name);
    return lights;
}

void followPropNames(Scene& scene, const Scene& before) {
    QMultiMap<QString, QString> nameNow; // Empty for one that is gone. Props may share a name.
    for (size_t place = 1; place < before.objects.size(); ++place) {
        const size_t now = scene.objects.placeOf(before.objects.idAt(place));
        nameNow.insert(before.objectName(place), now < scene.objects.size() ? scene.objectName(now) : QString());
    }
    for (Light& light : scene.lights) {
        for (const QString& name : std::exchange(light.skips, {}))
            light.skips << (nameNow.contains(name) ? nameNow.values(name) : QStringList{name});
        light.skips.removeAll(QString());
        light.skips.removeDuplicates();
    }
}

} // namespace lb
