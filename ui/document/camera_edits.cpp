#include "document/camera_edits.h"

#include "scene/cameras.h"
#include "stage/indoors.h"

namespace lb {

void moveCamera(Document& document, const QString& description, const Camera& camera) {
    const Stage& stage = document.stage();
    const bool isInside = isIndoors(stage, camera.eye());
    const bool crosses = isInside != isCameraIndoors(stage) && isModelARoom(stage);
    QStringList shutOut;
    document.edit(description, [&](Scene& scene) {
        scene.camera = camera;
        if (crosses && !isInside)
            scene.camera.exposure = 0;
        if (crosses && isInside && !scene.isTraced())
            shutOut = shutOutLights(scene, stage);
    });
    if (!shutOut.isEmpty())
        Q_EMIT document.noticed(
            "These lights now cast shadows, so that they do not shine through the walls: " + shutOut.join(", ") + '.');
}

void changeLens(Document& document, const QString& description, const std::function<void(Scene&)>& change) {
    document.edit(description, [&](Scene& scene) {
        const QString name = cameraInView(scene);
        change(scene);
        moveCameraToView(scene, name);
    });
}

void goInside(Document& document) {
    const std::optional<Camera> inside = viewFromInside(document.stage(), document.scene().camera);
    if (!inside)
        return Q_EMIT document.noticed("This model has no enclosed space to go into.");
    document.edit("Go Inside", [&](Scene& scene) {
        scene.camera = *inside;
        shutOutLights(scene, document.stage());
    });
}

void giveOutsideLightsShadows(Document& document) {
    document.edit("Cast Shadows", [&](Scene& scene) { shutOutLights(scene, document.stage()); });
}

} // namespace lb
