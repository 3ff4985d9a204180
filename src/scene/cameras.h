#pragma once

#include "scene/scene.h"

// `Scene::camera` is the view that one works in. The named cameras are kept views, and one of them may be the shot,
// which is what an export shows. They are known by their names, which differ.

namespace lb {

constexpr size_t maxCameras = 100;

QStringList cameraNames(const Scene& scene);
/// Null if there is none of that name.
const NamedCamera* findCamera(const Scene& scene, const QString& name);
/// The name of the camera that the view is at, the shot before any other; empty if it is at none.
QString cameraInView(const Scene& scene);

/// Keeps a view under a free name like the given one, which it returns. The first becomes the shot.
/// Returns nothing when there are too many.
QString addCamera(Scene& scene, const Camera& camera, const QString& name = "Camera");
/// For cameras as a file gives them, whose names may be missing or alike.
void nameCamerasApart(Scene& scene);
void removeCamera(Scene& scene, const QString& name);
/// Returns the name that it got.
QString renameCamera(Scene& scene, const QString& name, const QString& wanted);
void lookThrough(Scene& scene, const QString& name);

/// Puts a camera where the view is.
void moveCameraToView(Scene& scene, const QString& name);

/// After an edit: a shot that was in view and is not locked goes along with the view.
void carryShot(const Scene& before, Scene& after);
/// The scene as an export shows it.
Scene throughShot(Scene scene);

} // namespace lb
