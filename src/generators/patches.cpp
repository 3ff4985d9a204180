#include "generators/patches.h"

#include <glm/gtc/constants.hpp>

namespace lb {

Vec2 onCircle(double turns) {
    const double angle = glm::fract(turns) * glm::two_pi<double>();
    return glm::round(Vec2(std::cos(angle), std::sin(angle)) * 1e12) / 1e12;
}

Vec3 aroundY(double turns) {
    const Vec2 circle = onCircle(turns);
    return {-circle.y, 0, -circle.x};
}

Vec3 onSphere(Vec2 uv) {
    const Vec2 meridian = onCircle(uv.y / 2);
    return aroundY(uv.x) * meridian.y + Vec3(0, -meridian.x, 0);
}

void addPatch(MeshBuilder& builder, int columns, int rows, const std::function<SurfacePoint(Vec2)>& surface,
              Vec2 uvScale) {
    const auto first = uint32_t(builder.mesh.positions.size());
    for (int row = 0; row <= rows; ++row) {
        for (int column = 0; column <= columns; ++column) {
            const Vec2 uv = Vec2(column, row) / Vec2(columns, rows);
            const SurfacePoint point = surface(uv);
            builder.addPosition(point.position);
            builder.mesh.normals.emplace_back(point.normal);
            builder.mesh.uvs[0].emplace_back(uv * uvScale);
        }
    }
    const auto stride = uint32_t(columns + 1);
    for (uint32_t row = 0; row < uint32_t(rows); ++row) {
        for (uint32_t column = 0; column < uint32_t(columns); ++column) {
            const uint32_t corner = first + row * stride + column;
            builder.addFace({corner, corner + 1, corner + stride + 1});
            builder.addFace({corner, corner + stride + 1, corner + stride});
        }
    }
}

} // namespace lb
