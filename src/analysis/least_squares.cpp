#include "analysis/least_squares.h"

#include <Eigen/Cholesky>
#include <numeric>

namespace lb {
namespace {

double productOf(const std::vector<double>& first, const std::vector<double>& second) {
    return std::inner_product(first.begin(), first.end(), second.begin(), 0.0);
}

/// How the residuals change with each coordinate. One that a face of the cube holds back has no say.
Result<std::vector<std::vector<double>>> slopesAt(const Residuals& residuals, const std::vector<double>& place,
                                                  const std::vector<double>& here) {
    std::vector<std::vector<double>> slopes;
    for (size_t axis = 0; axis < place.size(); ++axis) {
        const double step = place[axis] > 0.5 ? -5e-4 : 5e-4;
        std::vector<double> beside = place;
        beside[axis] += step;
        auto slope = residuals(beside);
        if (!slope)
            return fail(slope);
        for (size_t index = 0; index < here.size(); ++index)
            (*slope)[index] = ((*slope)[index] - here[index]) / step;
        if (const double rise = productOf(*slope, here);
            (place[axis] <= 0 && rise > 0) || (place[axis] >= 1 && rise < 0))
            std::ranges::fill(*slope, 0);
        slopes.push_back(std::move(*slope));
    }
    return slopes;
}

std::vector<double> dampedStep(std::vector<double> place, const std::vector<std::vector<double>>& slopes,
                               const std::vector<double>& here, double damping) {
    const auto count = Eigen::Index(place.size());
    Eigen::MatrixXd normal(count, count);
    Eigen::VectorXd gradient(count);
    for (Eigen::Index row = 0; row < count; ++row) {
        gradient(row) = productOf(slopes[size_t(row)], here);
        for (Eigen::Index column = 0; column <= row; ++column)
            normal(row, column) = normal(column, row) = productOf(slopes[size_t(row)], slopes[size_t(column)]);
        normal(row, row) += damping * (normal(row, row) + 1);
    }
    const Eigen::VectorXd step = normal.ldlt().solve(gradient);
    for (Eigen::Index axis = 0; axis < count; ++axis)
        place[size_t(axis)] = std::clamp(place[size_t(axis)] - std::clamp(step(axis), -0.25, 0.25), 0.0, 1.0);
    return place;
}

} // namespace

Result<Minimum> valueAtPlace(const Residuals& residuals, const std::vector<double>& place) {
    return residuals(place).map([&](const std::vector<double>& off) { return Minimum{place, productOf(off, off)}; });
}

Result<Minimum> descend(const Residuals& residuals, std::vector<double> start, int mostSteps) {
    auto here = residuals(start);
    if (!here)
        return fail(here);
    Minimum best{std::move(start), productOf(*here, *here)};
    double damping = 0.01;
    for (int step = 0; step < mostSteps && !best.place.empty(); ++step) {
        const auto slopes = slopesAt(residuals, best.place, *here);
        if (!slopes)
            return fail(slopes);
        const double before = best.squares;
        for (; damping < 1e5 && best.squares == before; damping *= 5) {
            const std::vector<double> place = dampedStep(best.place, *slopes, *here, damping);
            auto there = residuals(place);
            if (!there)
                return fail(there);
            if (const double squares = productOf(*there, *there); squares < before) {
                best = {place, squares};
                here = std::move(there);
                damping /= 25;
            }
        }
        if (best.squares > before * (1 - 1e-4))
            break;
    }
    return best;
}

} // namespace lb
