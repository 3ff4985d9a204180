#pragma once

#include "storage/scene_file.h"

namespace lb {

enum class PresetKind { Lighting, Material, Look, Set };

struct Preset {
    SceneFile file; ///< One from a pack has a path in the unpacked folder, where there is no such file.
    QString name;
    QString description;
    PresetKind kind = PresetKind::Look;
    bool builtIn = false;
    QString category;
    QString pack;          ///< The .lbpack that it is in, if any.
    bool isShared = false; ///< It is from a further library folder.
    bool canBeChanged = false;
};

/// "Lighting", "Material", "Look" or "Set".
QString nameOfKind(PresetKind kind);

/// Reads a preset and checks that it can be applied.
Result<Preset> readPreset(const QString& path);

/// The same for one that is no file's.
Result<Preset> presetFrom(SceneFile file);

/// Every key, so that it gives the same material whatever it is laid over.
MaterialEdits wholeMaterial(const Material& material);

/// The scene with the preset's keys changed. Its `material` also wins over the edits of single materials.
Result<ReadScene> withPreset(Scene scene, const Preset& preset);

/// The scene after choosing a preset in the window. Its material goes onto `material` (empty: onto all), and wins
/// over earlier edits, so that what was clicked is what shows. Its `shape` replaces a built-in shape, never a mesh.
Result<ReadScene> applyChosenPreset(const Scene& scene, const Preset& preset, const QString& material);

} // namespace lb
