#pragma once

#include "library/preset_files.h"
#include "stage/stage.h"

#include <QFlags>

namespace lb {

enum class PresetPart {
    Lights = 1,
    Environment = 2,
    Background = 4, ///< With the ground.
    Display = 8,
    Shading = 16,
    Camera = 32,
    Set = 64,
    Materials = 128,
    Inspection = 256
};
Q_DECLARE_FLAGS(PresetParts, PresetPart)

/// Those of which the preset holds any key.
PresetParts partsOf(const Preset& preset);

struct DraftMaterial {
    Material material;
    QStringList leftOutMaps; ///< By their slots. Whatever it is laid over keeps its own there.
};

/// A preset that is about to be saved.
struct PresetDraft {
    QString name;
    QString description;
    QString category;
    PresetParts parts;
    Scene scene;
    /// A single one is saved for any mesh, several for the materials of their names.
    std::map<QString, DraftMaterial> materials;
    std::vector<QByteArray> embedded; ///< The pictures inside their mesh.
    Json builtAround;                 ///< See stage/sets.h.

    /// With whole paths. The pictures from inside the mesh go into the store.
    Result<Json> json(const FileStore& store) const;
};

/// The slots of the maps that only fit the mesh which the material came with: its baked occlusion, and any map on its
/// second set of UVs.
QStringList mapsBoundToMesh(const Material& material, const MaterialEdits& fromMesh);

} // namespace lb

Q_DECLARE_OPERATORS_FOR_FLAGS(lb::PresetParts)
