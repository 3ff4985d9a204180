#include "geometry/mean_thickness.h"

#include <QHashFunctions>

namespace lb {
namespace {

/// On a grid, since the two sides of a seam may differ in their last digits.
size_t hashOfPlace(glm::vec3 position) {
    const Vec3 cell = glm::round(Vec3(position) * 65536.0);
    return qHashMulti(1, cell.x, cell.y, cell.z);
}

} // namespace

/// Where each edge is walked once in either direction, the sum comes to nothing.
bool isClosedPart(const Mesh& mesh, const Part& part) {
    size_t sum = 0;
    for (uint32_t first = part.first; first < part.first + part.count; first += 3) {
        for (uint32_t corner = 0; corner < 3; ++corner) {
            const size_t from = hashOfPlace(mesh.corner(first + corner));
            const size_t to = hashOfPlace(mesh.corner(first + (corner + 1) % 3));
            sum += from * to * (from - to);
        }
    }
    return sum == 0;
}

double meanThickness(const Mesh& mesh, size_t material) {
    double volume = 0;
    double area = 0;
    for (const Part& part : mesh.parts) {
        if (part.material != material || part.primitive != Primitive::Triangles || !isClosedPart(mesh, part))
            continue;
        double own = 0;
        for (uint32_t first = part.first; first < part.first + part.count; first += 3) {
            const Vec3 corner(mesh.corner(first));
            const Vec3 across =
                glm::cross(Vec3(mesh.corner(first + 1)) - corner, Vec3(mesh.corner(first + 2)) - corner);
            own += glm::dot(corner, across) / 6;
            area += glm::length(across) / 2;
        }
        volume += std::abs(own);
    }
    // Cauchy's mean chord. Faces that lie back to back are closed too, around nothing.
    const double chord = area > 0 ? 4 * volume / area : 0;
    return chord > 1e-6 ? chord * mesh.unit : 0;
}

} // namespace lb
