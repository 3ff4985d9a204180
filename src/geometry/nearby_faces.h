#pragma once

#include "geometry/mesh.h"

#include <optional>

namespace lb {

/// A short ray that starts at one of a mesh's parts.
struct PartRay {
    Vec3 origin;
    Vec3 direction;
    double reach;
    size_t part;
};

struct PartRayHit {
    size_t ray;
    size_t part;
    double facing; ///< The cosine between the face's normal and the way back along the ray.
};

/// Rays out of the fronts of a part's triangles, spread over its area.
std::vector<PartRay> raysOutOf(const Mesh& mesh, size_t part, size_t count, double reach);

/// All hits on other parts than the ray's own. For a few thousand short rays this is quicker than building a tree.
std::vector<PartRayHit> hitsOnOtherParts(const Mesh& mesh, const std::vector<PartRay>& rays);

/// Along a triangle's normal, and as long as its area.
Vec3 areaVectorAt(const Mesh& mesh, uint32_t first);
double areaOf(const Mesh& mesh, const Part& part);

} // namespace lb
