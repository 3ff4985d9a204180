#pragma once

#include "scene/value.h"

#include <vector>

namespace lb {

/// How a goniophotometer counts its two angles, in the order of LM-63's numbers.
enum class Goniometer {
    C, ///< From straight down, and around that axis.
    B, ///< Planes that tilt about the lamp's width, and the angle aside within each.
    A, ///< Planes that turn about the lamp's height, and the angle up within each.
};

/// A lamp's intensity by direction, as it was measured. Angles are in degrees, and ascend.
struct LightProfile {
    Goniometer goniometer = Goniometer::C;
    std::vector<double> vertical;
    std::vector<double> horizontal; ///< What they leave out follows by symmetry.
    std::vector<double> candelas;   ///< One run over the vertical angles for each horizontal one.

    /// `fromAxis` counts from the lamp's straight down. `around` counts from its width towards its height.
    double candela(double fromAxis, double around) const;
    double peakCandela() const;
    /// The sum over all directions.
    double lumens() const;
    /// Whether it is the same all around its axis.
    bool isRound() const { return goniometer == Goniometer::C && horizontal.size() == 1; }
    size_t bytes() const { return (vertical.size() + horizontal.size() + candelas.size()) * sizeof(double); }
};

/// The curve of a polar diagram, in the plane through the axis at `around`, with the peak at 1.
/// x runs towards `around`, and y along the axis.
std::vector<Vec2> polarCurve(const LightProfile& profile, double around);

} // namespace lb
