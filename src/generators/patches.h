#pragma once

#include "geometry/mesh_builder.h"

namespace lb {

struct SurfacePoint {
    Vec3 position;
    Vec3 normal; ///< Zero has it averaged from the faces.
};

/// Exact at the quarter turns, so that seams and poles close.
Vec2 onCircle(double turns);
/// Outward from the Y axis. Half a turn faces +Z, which puts the seam at the back.
Vec3 aroundY(double turns);
/// On the unit sphere, from its lower pole up.
Vec3 onSphere(Vec2 uv);

/// A grid over the unit square. Seen from outside, u runs to the right and v up.
void addPatch(MeshBuilder& builder, int columns, int rows, const std::function<SurfacePoint(Vec2)>& surface,
              Vec2 uvScale = Vec2(1));

} // namespace lb
