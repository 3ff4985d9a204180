#pragma once

#include "scene/material_layers.h"
#include "scene/scene.h"

namespace lb {

/// What an edit goes onto.
struct MaterialTarget {
    QString name;                        ///< Empty for all of the object's materials.
    std::vector<MaterialEdits> fromMesh; ///< What the mesh's file says of each material that this stands for.
};

/// Takes out the target's edits that only repeat a default which nothing below them changes.
void dropIdleEdits(SceneObject& object, const MaterialTarget& target);

/// Whether the material has left the default of one of the section's keys. A key that two sections have counts
/// for the first one if that is there anyway, and otherwise for the second.
bool hasLayer(const Material& material, const LayerSection& section);

/// The other section that has the key, if there is one.
const LayerSection* sectionSharing(const QString& key, const LayerSection& section);

/// Gives the model's target the section's starting values, and what else it takes to see them. `shown` is the target
/// as it is. Returns what the user should know of that.
QStringList addLayer(Scene& scene, const QString& target, const std::vector<Material>& shown,
                     const LayerSection& section);

/// Puts the keys back to their defaults, with the settings of those that are maps, whatever the mesh's file says.
void clearKeys(SceneObject& object, const MaterialTarget& target, const QStringList& keys);

} // namespace lb
