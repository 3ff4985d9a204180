#include "analysis/diagnosis/constants.h"

namespace lb {
namespace {

/// The five values shrink by 1, 2, 4, 8 and 16 times this in their logarithm. How much a term shrinks then spells out,
/// bit by bit, which of them are its factors.
constexpr double shrinkStep = 0.04;
constexpr double shininessGrowth = 1.5;

TrialValues otherValues(TrialValues values) {
    values.specular *= std::exp(-shrinkStep);
    values.diffuse *= std::exp(-2 * shrinkStep);
    values.ambient *= std::exp(-4 * shrinkStep);
    values.ambientLight *= std::exp(-8 * shrinkStep);
    values.light *= std::exp(-16 * shrinkStep);
    values.shininess *= shininessGrowth;
    return values;
}

double roundedTo(double value, double step) {
    return std::round(value / step) / std::round(1 / step);
}

/// Nothing if the term is just the material's, or is no simple product.
std::optional<Color> builtInFactor(Color term, Color otherTerm, const TrialValues& values) {
    const double sum = glm::dot(term, Color(1));
    if (sum < 0.003)
        return Color(0);
    const double steps = std::log(glm::dot(otherTerm, Color(1)) / sum) / -shrinkStep;
    if (!(std::abs(steps - std::round(steps)) < 0.3 && steps > -1 && steps < 31.5))
        return std::nullopt;
    const auto bits = int(std::lround(steps));
    const std::array factors{values.specular, values.diffuse, values.ambient, Color(values.ambientLight),
                             Color(values.light)};
    for (size_t factor = 0; factor < factors.size(); ++factor)
        term /= (bits >> factor & 1) != 0 ? factors[factor] : Color(1);
    if (bits % 8 != 0 && glm::distance(term, Color(1)) < 0.03)
        return std::nullopt;
    return Color(roundedTo(term.r, 0.005), roundedTo(term.g, 0.005), roundedTo(term.b, 0.005));
}

} // namespace

Result<BuiltInConstants> findConstants(const TrialBench& bench, const TermFit& fit, const Explanation& explanation,
                                       bool isCutOffBehind) {
    const Hypothesis& hypothesis = explanation.hypothesis;
    const TrialValues& values = fit.trial().values;
    const auto other = bench.draw(Trial::Kind::Equation, otherValues(values));
    if (!other)
        return fail(other);
    const TermFit otherFit(bench.renderer, *other, isCutOffBehind);
    const auto refitted = otherFit.fit(hypothesis);
    const auto colors = fit.colorsOf(explanation);
    const auto otherColors = refitted.and_then([&](const Explanation& each) { return otherFit.colorsOf(each); });
    if (!colors || !otherColors)
        return fail(colors ? otherColors : colors);

    const bool showsHighlight = explanation.hasHighlight() && !explanation.isTooSteep && !refitted->isTooSteep;
    BuiltInConstants constants{builtInFactor((*colors)[0], (*otherColors)[0], values)};
    // With an attenuation of its own, a program's Kd and Ks cannot be told from the strength of its light.
    if (hypothesis.style.falloff < 0.05 && hypothesis.model != "pbr") {
        constants.diffuse = builtInFactor((*colors)[1], (*otherColors)[1], values);
        if (showsHighlight)
            constants.specular = builtInFactor((*colors)[2], (*otherColors)[2], values);
    }
    if (!hypothesis.hasExponent() && std::abs(hypothesis.style.roughness - values.roughness) > 0.02)
        constants.roughness = roundedTo(hypothesis.style.roughness, 0.01);
    if (hypothesis.hasExponent() && showsHighlight) {
        const double exponent = explanation.exponent;
        const bool isWhole = std::abs(exponent - std::round(exponent)) < 0.005 * exponent;
        if (refitted->exponent / exponent < (1 + shininessGrowth) / 2)
            constants.exponent = roundedTo(exponent, isWhole ? 1 : 0.1);
        else if (std::abs(exponent / values.shininess - 1) > 0.03)
            constants.exponentFactor = roundedTo(exponent / values.shininess, 0.05);
    }
    return constants;
}

} // namespace lb
