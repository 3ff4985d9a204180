#include "document/camera_edits.h"

#include "scene/cameras.h"
#include "scene/playing.h"
#include "stage/indoors.h"

namespace lb {

Camera cameraToMove(Document& document) {
    if (trackOf(document.scene(), {Scope::Scene, "camera.position"}))
        document.playback().setPlaying(false);
    return document.scene().camera;
}

void moveCamera(Document& document, const QString& description, const Camera& camera) {
    const Stage& stage = document.stage();
    const bool isInside = isIndoors(stage, camera.eye());
    const bool crosses = isInside != isCameraIndoors(stage) && isModelARoom(stage);
    QStringList shutOut;
    document.edit(description, [&](Scene& scene) {
        const double exposure = std::exchange(scene.camera, camera).exposure;
        scene.camera.exposure = crosses && !isInside ? 0 : exposure;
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
        constexpr double fill = 0.2; // Walls that see no window would be black in real time.
        scene.camera = *inside;
        scene.occlusion = std::min(scene.occlusion, rounded(Vec3(1 - fill * std::exp2(-inside->exposure))).x);
        shutOutLights(scene, document.stage());
    });
}

void giveOutsideLightsShadows(Document& document) {
    document.edit("Cast Shadows", [&](Scene& scene) { shutOutLights(scene, document.stage()); });
}

} // namespace lb
