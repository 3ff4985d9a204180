#pragma once

#include "analysis/diagnosis/term_fit.h"

namespace lb {

struct InterpolationFit {
    Interpolation interpolation = Interpolation::Phong;
    bool diffuseHasShortNormal = false; ///< Or its N·L comes from the vertices unclamped, which draws the same.
    bool highlightHasShortNormal = false;
    double error = 0; ///< The mean, in levels of 255.
};

/// Where a shader whose equation is known computes its terms. `fit` is of a trial of interpolation.
Result<InterpolationFit> fitInterpolation(const TermFit& fit, const Explanation& explanation);

} // namespace lb
