#pragma once

#include <QStringList>

namespace lb {

/// What opening a file is to do with it. Whatever is nothing else is taken for a mesh.
enum class FileKind {
    Pictures,
    EmptyFolder,
    Specimen,
    Shader,
    Lesson,
    PresetPack,
    Panorama,
    LightProfile,
    SceneOrPreset,
    Mesh
};

/// These two read the disk.
FileKind fileKindOf(const QString& path);
/// The maps that a picture or a folder stands for, without the snapshots that carry a scene.
QStringList picturesIn(const QString& path);

} // namespace lb
