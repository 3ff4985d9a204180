#pragma once

#include "scene/value.h"

#include <functional>
#include <vector>

namespace lb {

/// A BRDF as a table over Rusinkiewicz's (1998) angles: θh of H from the normal, θd of L from H, φd of L around H, and
/// φh of H around the normal. The values stand in the middle of their cells, and θh's cells grow with its root.
struct Measurement {
    struct Cell {
        int half = 0, difference = 0, turn = 0, grain = 0; ///< θh, θd, φd, φh
    };

    /// A matte body under one highlight that is roughly like it. It guides samples, and stands in under ambient light.
    struct Likeness {
        Color matte{0}, glossy{0};
        double roughness = 0.5;
    };

    Cell counts;
    bool isReciprocal = false; ///< Then φd covers half a turn, and repeats.
    std::vector<glm::vec3> values;
    Likeness likeness;

    /// f for the directions to the light and to the camera, over a surface that faces +Z.
    using Brdf = std::function<Color(Vec3 toLight, Vec3 toCamera)>;
    /// Calls it from several threads, and never for a direction under the horizon.
    static Measurement of(const Brdf& brdf, Cell cellCounts);

    /// As shaders/reflection/measured.glsl reads them.
    size_t indexOf(Cell cell) const {
        const int row = (cell.turn * counts.grain + cell.grain) * counts.difference + cell.difference;
        return size_t(row) * size_t(counts.half) + size_t(cell.half);
    }
    bool isAnisotropic() const { return counts.grain > 1; }
    size_t bytes() const { return values.size() * sizeof(glm::vec3); }
    /// Called once the values are there.
    void findLikeness();
};

/// The directions to the light and to the camera at these angles, in radians.
std::pair<Vec3, Vec3> directionsAt(double thetaH, double thetaD, double phiD, double phiH);

} // namespace lb
