#pragma once

#include "base/result.h"

#include <functional>
#include <vector>

namespace lb {

/// How far each value is off at a place in the unit cube.
using Residuals = std::function<Result<std::vector<double>>(const std::vector<double>& place)>;

struct Minimum {
    std::vector<double> place;
    double squares = 0;
};

Result<Minimum> valueAtPlace(const Residuals& residuals, const std::vector<double>& place);

/// Levenberg and Marquardt's descent to the nearest minimum inside the cube, in at most so many steps.
Result<Minimum> descend(const Residuals& residuals, std::vector<double> start, int mostSteps);

} // namespace lb
