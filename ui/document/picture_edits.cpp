#include "document/picture_edits.h"

#include "scene/value_editing.h"

namespace lb {
namespace {

void editWithPhotograph(Document& document, const QString& description, const QString& path,
                        const std::function<void(Scene&)>& change) {
    const Source source{.file = path};
    document.live().preload({.display = {.plate = source}}, [=, &document](const Stage& loaded) {
        const std::shared_ptr<const Texture> photograph = loaded.picture(source);
        if (!photograph)
            return Q_EMIT document.noticed(loaded.errors.front().message);
        document.edit(description, [&](Scene& scene) {
            if (!scene.picture.hasSize())
                scene.picture = {photograph->image.width(), photograph->image.height(), false, true};
            change(scene);
        });
    });
}

} // namespace

void usePlate(Document& document, const QString& path) {
    editWithPhotograph(document, "Change Plate", path, [path](Scene& scene) {
        if (scene.display.plate.empty())
            scene.ground.kind = GroundKind::Shadow;
        scene.display.plate = {.file = path};
    });
}

void useReference(Document& document, const QString& path) {
    editWithPhotograph(document, "Change Reference", path, [path](Scene& scene) {
        editValue(scene, {Scope::Scene, "compare.reference"}, Source{.file = path}, {}, {});
    });
}

} // namespace lb
