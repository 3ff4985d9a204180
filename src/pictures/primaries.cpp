#include "pictures/primaries.h"

namespace lb {
namespace {

constexpr Primaries rec709Primaries{{0.64, 0.33}, {0.3, 0.6}, {0.15, 0.06}, {0.3127, 0.329}};

Vec3 withZ(Vec2 xy) {
    return {xy, 1 - xy.x - xy.y};
}

Vec3 xyzOfWhite(Vec2 xy) {
    return withZ(xy) / xy.y;
}

glm::dmat3 scaledColumns(const glm::dmat3& matrix, Vec3 factors) {
    return {matrix[0] * factors.x, matrix[1] * factors.y, matrix[2] * factors.z};
}

glm::dmat3 xyzFrom(const Primaries& space) {
    const glm::dmat3 corners(withZ(space.red), withZ(space.green), withZ(space.blue));
    return scaledColumns(corners, glm::inverse(corners) * xyzOfWhite(space.white));
}

/// Lam (1985): the Bradford transform, which scales the responses of the cones.
glm::dmat3 adaptation(Vec3 fromWhite, Vec3 toWhite) {
    constexpr glm::dmat3 cones(0.8951, -0.7502, 0.0389, 0.2664, 1.7135, -0.0685, -0.1614, 0.0367, 1.0296);
    return scaledColumns(glm::inverse(cones), (cones * toWhite) / (cones * fromWhite)) * cones;
}

} // namespace

std::optional<glm::mat3> rec709From(const Primaries& primaries, std::optional<Vec2> neutral) {
    const glm::dmat3 adapted =
        neutral ? adaptation(xyzOfWhite(*neutral), xyzOfWhite(rec709Primaries.white)) : glm::dmat3(1);
    const glm::dmat3 matrix = glm::inverse(xyzFrom(rec709Primaries)) * adapted * xyzFrom(primaries);
    double change = 0;
    for (int column = 0; column < 3; ++column)
        change += glm::distance(matrix[column], glm::dmat3(1)[column]);
    return change > 0.005 && change < 100 ? std::optional(glm::mat3(matrix)) : std::nullopt;
}

} // namespace lb
