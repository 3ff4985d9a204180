#pragma once

#include "geometry/mesh_asset.h"

namespace lb {

constexpr double pedestalHeight = 0.5; ///< At a radius of 1.

/// The furniture of a studio, with its materials. Each stands on its origin and faces +Z. Nothing for any other name.
std::optional<MeshAsset> propShape(const QString& name, int detail);

} // namespace lb
