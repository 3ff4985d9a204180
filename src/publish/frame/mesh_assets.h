#pragma once

#include "geometry/mesh.h"
#include "publish/web/page_assets.h"

namespace lb {

/// All poses of a mesh are one asset, which then holds its skin.
std::string idOfMesh(PageAssets& assets, const std::shared_ptr<const Mesh>& mesh);

/// The joints and morph weights of a posed mesh, or null.
Json describePose(const Mesh& mesh);

} // namespace lb
