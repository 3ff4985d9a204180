#pragma once

#include "geometry/mesh_asset.h"

namespace lb {

struct MaterialCopy {
    QString original;
    QString copy;
};

/// Gives the parts of that name a copy of each material that they share with other parts, in every variant.
std::vector<MaterialCopy> giveOwnMaterials(std::vector<Part>& parts, std::vector<MeshMaterial>& materials,
                                           const QString& partName);

/// The same for several parts, one after the other.
MeshAsset withOwnMaterials(MeshAsset asset, const QStringList& partNames);

/// Whether a material's name is that of a copy for the part.
bool isCopyFor(const QString& material, const QString& partName);

} // namespace lb
