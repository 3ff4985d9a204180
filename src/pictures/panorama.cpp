#include "pictures/panorama.h"

#include <glm/gtc/constants.hpp>

namespace lb {
namespace {

/// Calls `use` with each source cell that a target cell overlaps, and the share of the target that it covers.
template <class Use>
void forEachOverlap(int target, int targets, int sources, Use use) {
    const double begin = double(target) * sources / targets;
    const double end = double(target + 1) * sources / targets;
    for (int source = int(begin); source < end && source < sources; ++source)
        use(source, float((std::min(end, source + 1.0) - std::max(begin, double(source))) / (end - begin)));
}

} // namespace

Vec3 Panorama::directionOf(int x, int y) const {
    const double around = ((x + 0.5) / width - 0.5) * glm::two_pi<double>();
    const double down = (y + 0.5) / height * glm::pi<double>();
    return {std::sin(down) * std::sin(around), std::cos(down), -std::sin(down) * std::cos(around)};
}

double Panorama::solidAngleIn(int y) const {
    constexpr double pi = glm::pi<double>();
    return (std::cos(pi * y / height) - std::cos(pi * (y + 1) / height)) * 2 * pi / width;
}

Panorama Panorama::resized(int columns, int rows) const {
    Panorama result(columns, rows);
    result.warning = warning;
    std::vector<glm::vec3> line;
    for (int y = 0; y < rows; ++y) {
        line.assign(size_t(width), glm::vec3(0));
        forEachOverlap(y, rows, height, [&](int source, float share) {
            for (size_t x = 0; x < line.size(); ++x)
                line[x] += row(source)[x] * share;
        });
        for (int x = 0; x < columns; ++x)
            forEachOverlap(x, columns, width,
                           [&](int source, float share) { result.row(y)[x] += line[size_t(source)] * share; });
    }
    return result;
}

} // namespace lb
