#pragma once

#include "base/progress.h"
#include "geometry/lattice.h"
#include "geometry/mesh_rays.h"

#include <glm/gtc/type_precision.hpp>

namespace lb {

/// What masks and scattering need to know of a mesh's shape, as a picture in three dimensions around it. So it needs no
/// UVs, and does not depend on the size of the triangles. shaders/shape_grid.glsl says what the channels hold.
struct ShapeGrid {
    struct Needs {
        bool wear = false; ///< Edges and cavities.
        bool thickness = false;
    };

    Lattice lattice;
    std::vector<glm::u16vec4> points{{65535, 0, 65535, 0}}; ///< Flat, open and thick.

    size_t bytes() const { return points.size() * sizeof(points[0]); }
};

/// `isShown` has an entry for each of the mesh's parts.
Result<ShapeGrid> shapeGridOf(const std::shared_ptr<const MeshRays>& rays, const std::vector<bool>& isShown,
                              ShapeGrid::Needs needs, const Progress& progress);

} // namespace lb
