#pragma once

#include "storage/scene_reader.h"

namespace lb {

/// A scene or a preset as it was read, before it is laid over anything.
struct SceneFile {
    QString path;
    Json json;
    QStringList warnings;

    bool isPreset() const { return !json.contains("model"); }
    /// Errors and warnings name the file.
    Result<ReadScene> appliedTo(const Scene& base) const;
};

/// The keyword of the text chunk in which a PNG carries its scene.
constexpr const char* pngSceneKey = "lightbench-scene";

/// Tells a scene or preset from a mesh: by its extension, or else by its first bytes. A PNG that carries a scene is
/// one.
bool isSceneFile(const QString& path);

Result<SceneFile> readSceneFile(const QString& path);
Result<> saveScene(const Scene& scene, const QString& path);

/// The shipped scene that the window starts with and that bare meshes are shown in.
Scene startupScene();

} // namespace lb
