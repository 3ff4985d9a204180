#include "scene/cameras.h"

#include "base/text.h"

namespace lb {
namespace {

QString tidyCameraName(const QString& wanted) {
    return wanted.trimmed().isEmpty() ? "Camera" : wanted.trimmed();
}

} // namespace

QStringList cameraNames(const Scene& scene) {
    QStringList names;
    for (const NamedCamera& each : scene.cameras)
        names << each.name;
    return names;
}

const NamedCamera* findCamera(const Scene& scene, const QString& name) {
    const auto found = std::ranges::find(scene.cameras, name, &NamedCamera::name);
    return found == scene.cameras.end() ? nullptr : &*found;
}

QString cameraInView(const Scene& scene) {
    if (const NamedCamera* shot = findCamera(scene, scene.shot); shot && shot->camera == scene.camera)
        return scene.shot;
    const auto found = std::ranges::find(scene.cameras, scene.camera, &NamedCamera::camera);
    return found == scene.cameras.end() ? QString() : found->name;
}

QString addCamera(Scene& scene, const Camera& camera, const QString& name) {
    if (scene.cameras.size() >= maxCameras)
        return {};
    NamedCamera added{unusedName(tidyCameraName(name), cameraNames(scene)), camera};
    if (scene.cameras.empty()) {
        scene.shot = added.name;
        scene.shotLocked = true;
    }
    return scene.cameras.emplace_back(std::move(added)).name;
}

void nameCamerasApart(Scene& scene) {
    QStringList taken;
    for (NamedCamera& each : scene.cameras)
        taken << (each.name = unusedName(tidyCameraName(each.name), taken));
}

void removeCamera(Scene& scene, const QString& name) {
    const QString removed = name; // It may be the camera's own string.
    std::erase_if(scene.cameras, [&](const NamedCamera& each) { return each.name == removed; });
    scene.page.cameras.removeAll(removed);
    if (scene.shot == removed) {
        scene.shot.clear();
        scene.shotLocked = false;
    }
}

QString renameCamera(Scene& scene, const QString& name, const QString& wanted) {
    const auto camera = std::ranges::find(scene.cameras, name, &NamedCamera::name);
    if (camera == scene.cameras.end())
        return name;
    QStringList others = cameraNames(scene);
    others.removeOne(name);
    const QString given = unusedName(tidyCameraName(wanted), others);
    std::ranges::replace(scene.page.cameras, QString(name), given);
    if (scene.shot == name)
        scene.shot = given;
    return camera->name = given;
}

void lookThrough(Scene& scene, const QString& name) {
    if (const NamedCamera* found = findCamera(scene, name))
        scene.camera = found->camera;
}

void moveCameraToView(Scene& scene, const QString& name) {
    if (const auto named = std::ranges::find(scene.cameras, name, &NamedCamera::name); named != scene.cameras.end())
        named->camera = scene.camera;
}

void carryShot(const Scene& before, Scene& after) {
    if (after.shotLocked || after.shot.isEmpty() || after.shot != before.shot || after.cameras != before.cameras ||
        cameraInView(before) != before.shot || !cameraInView(after).isEmpty())
        return;
    moveCameraToView(after, after.shot);
}

Scene throughShot(Scene scene) {
    lookThrough(scene, scene.shot);
    return scene;
}

} // namespace lb
