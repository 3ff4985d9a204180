#include "storage/preset_preview.h"

#include "scene/material_layers.h"

#include <QDir>

namespace lb {
namespace {

/// Glass needs something behind it to bend, a leaf a light, and a metal something bright to reflect.
QString settingThatSuits(const Material& material) {
    const Layers layers = layersOf(material);
    if (layers.testFlag(Layer::Transmission))
        return "glass";
    if (layers.testFlag(Layer::DiffuseTransmission) || material.number("subsurface") > 0)
        return "backlit";
    return material.metallic == 1 && !material.has("metallicMap") ? "metal" : "";
}

/// The start-up scene, under the preset's setting if it has one.
Result<Scene> previewBaseOf(const Preset& preset) {
    Scene base = startupScene();
    base.camera = zoomed(base.camera, 0.85);
    const auto alone = preset.file.appliedTo({});
    if (!alone || preset.kind != PresetKind::Material)
        return base;
    const QDir settings(":/resources/previews");
    for (const QString& name :
         {textAt(preset.file.json, "preview"), settingThatSuits(resolved(alone->scene.model().material))})
        if (settings.entryList().contains(name + ".lbscene"))
            return readSceneFile(settings.filePath(name + ".lbscene"))
                .and_then([&](const SceneFile& file) { return file.appliedTo(base); })
                .map([](const ReadScene& read) { return read.scene; });
    return base;
}

} // namespace

Result<Scene> previewScene(const Preset& preset) {
    return previewBaseOf(preset)
        .and_then([&](const Scene& base) {
            return applyChosenPreset(base, preset, base.model().source.builtin == "material-ball" ? "Ball" : "");
        })
        .map([&](ReadScene read) {
            // A look that was made on another mesh lends the ball its first material.
            auto& materials = read.scene.model().materials;
            const Json own = preset.file.json.value("materials", Json::object());
            if (!own.empty() && !own.contains("Ball"))
                materials["Ball"] = materials[QString::fromStdString(own.begin().key())];
            return read.scene;
        });
}

} // namespace lb
