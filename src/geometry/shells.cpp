#include "geometry/shells.h"

#include "geometry/mean_thickness.h"
#include "geometry/nearby_faces.h"

#include <algorithm>
#include <map>
#include <set>

namespace lb {
namespace {

enum class PartForm { Other, InsideOut, Sheet };

/// One that is inside out lies all around a space, and faces into it. All of a sheet faces about the same way.
PartForm formOf(const Mesh& mesh, const Part& part) {
    const Vec3 middle = Vec3(part.low + part.high) / 2.0;
    Vec3 opening(0);
    double area = 0;
    double volume = 0;
    for (uint32_t first = part.first; first < part.first + part.count; first += 3) {
        const Vec3 face = areaVectorAt(mesh, first);
        opening += face;
        area += glm::length(face);
        volume += glm::dot(Vec3(mesh.corner(first)) - middle, face) / 3;
    }
    if (glm::length(opening) > 0.9 * area)
        return PartForm::Sheet;
    return volume < -1e-4 * area * std::sqrt(area) && glm::length(opening) < 0.4 * area ? PartForm::InsideOut
                                                                                        : PartForm::Other;
}

} // namespace

void findShells(Mesh& mesh) {
    constexpr size_t raysEach = 32;
    constexpr size_t mostRays = 128 * raysEach;
    constexpr double widestOutline = 0.06; // Of the part's diagonal.
    std::vector<PartRay> rays;
    for (size_t index = 0; index < mesh.parts.size(); ++index) {
        Part& part = mesh.parts[index];
        const PartForm form =
            part.primitive == Primitive::Triangles && !part.oneSided ? formOf(mesh, part) : PartForm::Other;
        if (form == PartForm::Other)
            continue;
        part.shell = form == PartForm::InsideOut && isClosedPart(mesh, part) ? Shell::Closed : Shell::None;
        if (rays.size() < mostRays && mesh.parts.size() > 1)
            std::ranges::copy(raysOutOf(mesh, index, raysEach, widestOutline * glm::distance(part.low, part.high)),
                              std::back_inserter(rays));
    }
    std::map<size_t, std::set<size_t>> raysThatLand;
    for (const PartRayHit& hit : hitsOnOtherParts(mesh, rays))
        if (hit.facing > 0.5)
            raysThatLand[rays[hit.ray].part].insert(hit.ray);
    for (const auto& [part, landed] : raysThatLand)
        if (4 * landed.size() >= 3 * raysEach)
            mesh.parts[part].shell = Shell::Outline;
}

} // namespace lb
