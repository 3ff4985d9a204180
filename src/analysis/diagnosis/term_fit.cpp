#include "analysis/diagnosis/term_fit.h"

#include <algorithm>

namespace lb {
namespace {

/// A cosine of long vectors passes 1, and a high power of it is then a step. It rises within this, in the logarithm.
constexpr double stepWidth = 0.1;

/// The least squares of colour = ambient + Kd · diffuse + Ks · specular, where none of the three is negative.
class ColorSolver {
public:
    void add(const SampleTerms& terms, double color) {
        const Vec3 row(1, terms.diffuse, 0);
        m_products += glm::outerProduct(row, row);
        m_right += row * color;
        m_squares += color * color;
        if (terms.highlight != 0)
            m_shining.emplace_back(terms, color);
    }

    struct Solution {
        Vec3 factors{0};
        double squares = 0;
    };

    Solution solve(double exponent) const {
        glm::dmat3 products = m_products;
        Vec3 right = m_right;
        for (const auto& [terms, color] : m_shining)
            if (const double specular = terms.specular(exponent); specular != 0) {
                products[2] += Vec3(1, terms.diffuse, specular) * specular;
                right.z += specular * color;
            }
        products[0].z = products[2].x;
        products[1].z = products[2].y;

        Solution best{Vec3(0), m_squares};
        for (int used = 7; used > 0; --used) {
            const Vec3 factors = solveFor(used, products, right);
            const double squares = m_squares - glm::dot(factors, right);
            if (factors.x >= 0 && factors.y >= 0 && factors.z >= 0 && squares < best.squares)
                best = {factors, squares};
        }
        return best;
    }

    /// Powers of two first, and then ever narrower parabolas in the logarithm.
    double bestExponent() const {
        const auto squaresAt = [&](double octave) { return solve(std::exp2(octave)).squares; };
        std::array<double, 11> coarse{};
        for (size_t octave = 0; octave < coarse.size(); ++octave)
            coarse[octave] = squaresAt(double(octave));
        double middle = double(std::ranges::min_element(coarse) - coarse.begin());
        double atMiddle = coarse[size_t(middle)];
        for (const double reach : {0.5, 0.15, 0.02, 0.002}) {
            const double below = squaresAt(middle - reach);
            const double above = squaresAt(middle + reach);
            const double bend = below + above - 2 * atMiddle;
            const double step = bend > 0 ? std::clamp((below - above) / (2 * bend), -2.0, 2.0) : below < above ? -1 : 1;
            if (const double there = squaresAt(middle + step * reach); there < atMiddle)
                std::tie(middle, atMiddle) = std::pair(middle + step * reach, there);
        }
        return std::exp2(middle);
    }

private:
    /// With the factors that are not among the bits of `used` held at 0.
    static Vec3 solveFor(int used, glm::dmat3 products, Vec3 right) {
        for (int term = 0; term < 3; ++term) {
            if ((used >> term & 1) != 0 && products[term][term] > 1e-12) {
                products[term][term] *= 1 + 1e-12;
                continue;
            }
            for (int other = 0; other < 3; ++other)
                products[term][other] = products[other][term] = other == term;
            right[term] = 0;
        }
        return glm::inverse(products) * right;
    }

    glm::dmat3 m_products{0};
    Vec3 m_right{0};
    double m_squares = 0;
    std::vector<std::pair<SampleTerms, double>> m_shining;
};

SampleTerms classicTerms(const Hypothesis& hypothesis, const LitVectors& vectors) {
    const Style& style = hypothesis.style;
    const double cosine = style.capsDiffuse ? std::min(vectors.cosine, 1.0) : vectors.cosine;
    const Mistakes& made = hypothesis.mistakes;
    const bool isLong = made.lightNotNormalized ||
                        (made.viewNotNormalized && hypothesis.model == QLatin1String("phong")) ||
                        (made.halfNotNormalized && !style.shortensLobe);
    SampleTerms terms{.diffuse = vectors.reach * (hypothesis.mistakes.noClamp ? cosine : std::max(cosine, 0.0)),
                      .isExcused = std::abs(cosine) < 0.005,
                      .isSteep =
                          vectors.lightDistance < 1 ||
                          (isLong && std::min(std::abs(vectors.lobeCosine - 1), std::abs(vectors.cosine - 1)) < 0.25)};
    if (vectors.lobeCosine > 0 && (cosine > 0 || hypothesis.mistakes.highlightBehind)) {
        terms.highlight = style.highlightTimesCosine ? terms.diffuse : vectors.reach;
        terms.logOfLobe = std::log(style.capsHighlight ? std::min(vectors.lobeCosine, 1.0) : vectors.lobeCosine);
    }
    return terms;
}

/// Anything would fit a picture that is nearly black. Single bright highlights do not count as contrast.
double toleranceFor(const std::vector<double>& colors) {
    constexpr double usualSpread = 0.1;
    double mean = 0, spread = 0;
    for (const double color : colors)
        mean += color / double(colors.size());
    for (const double color : colors)
        spread += std::abs(color - mean) / double(colors.size());
    return std::clamp(spread / usualSpread, 0.02, 1.0);
}

/// From the model's own GLSL. Its red channel has the trial's Kd, and its green one none, which leaves the highlight.
Result<std::vector<SampleTerms>> physicalTerms(Renderer& renderer, const TrialValues& values,
                                               const Hypothesis& hypothesis, const std::vector<LitVectors>& vectors) {
    std::vector<DirectionPair> directions;
    std::vector<SampleTerms> terms;
    for (const LitVectors& at : vectors) {
        const Axes axes = axesLookingAlong(-at.normal);
        const glm::dmat3 frame(axes.right, axes.up, -axes.forward);
        directions.push_back({at.toLight * frame, at.toCamera * frame});
        terms.push_back({.diffuse = at.reach * glm::length(at.normal),
                         .highlight = at.reach,
                         .isExcused = std::abs(at.cosine) < 0.005});
    }
    const double diffuse = values.diffuse.g;
    const double specular = values.specular.g;
    const Material material{.diffuse = {diffuse, 0, 0},
                            .specular = Color(specular),
                            .roughness = hypothesis.style.roughness,
                            .metallic = values.metallic};
    return renderer.reflectedColors({}, material, hypothesis.model, directions)
        .map([&](const std::vector<Color>& colors) {
            for (size_t index = 0; index < terms.size(); ++index) {
                terms[index].diffuse *= (colors[index].r - colors[index].g) / diffuse;
                terms[index].highlight *= colors[index].g / specular;
            }
            return terms;
        });
}

} // namespace

double SampleTerms::specular(double exponent) const {
    const double power = exponent * logOfLobe;
    return highlight == 0 || power < -14 ? 0 : highlight * std::exp(std::min(power, 30.0));
}

bool Explanation::holds() const {
    // Without diffuse light, a broad highlight from behind only stands in for a light on the other side.
    const bool isPlausible = !hypothesis.mistakes.highlightBehind || diffuse > 0.004;
    return error < 0.25 * tolerance && outliers <= 2 && isPlausible;
}

TermFit::TermFit(Renderer& renderer, const Trial& trial, bool isCutOffBehind) : m_renderer(renderer), m_trial(trial) {
    glm::ivec3 positive(0);
    int notBlack = 0;
    for (const TrialSample& sample : trial.samples) {
        // Far beyond white, a highlight of long vectors is too steep to tell anything.
        m_ceiling = glm::any(glm::greaterThan(sample.drawn, Color(1.001))) ? 6 : m_ceiling;
        positive += glm::ivec3(glm::greaterThan(sample.drawn, Color(0)));
        notBlack += int(sample.drawn != Color(0));
    }
    for (const TrialSample& sample : trial.samples) {
        bool isAtZero = sample.drawn == Color(0);
        for (int channel = 0; channel < 3; ++channel) // A channel that is mostly 0 only belongs to a pure colour.
            isAtZero |= sample.drawn[channel] == 0 && positive[channel] > 0.6 * notBlack;
        const bool isAtCeiling = glm::any(glm::greaterThan(sample.drawn, Color(m_ceiling - 1e-5)));
        m_bounds.push_back(isAtCeiling ? Bound::AtLeast : isAtZero ? Bound::AtMost : Bound::None);
        m_isCutOff.push_back(isCutOffBehind &&
                             vectorsUnder({}, trial.shots[sample.shot], sample.position, sample.normals[0]).cosine <=
                                 0);
    }
}

const std::vector<double>& TermFit::linearColors(Transfer transfer) const {
    const auto [entry, isNew] = m_linearColors.try_emplace(transfer);
    if (isNew)
        for (const TrialSample& sample : m_trial.samples) {
            const Color drawn = glm::min(sample.drawn, m_ceiling);
            entry->second.push_back(
                (decoded(drawn.r, transfer) + decoded(drawn.g, transfer) + decoded(drawn.b, transfer)) / 3);
        }
    return entry->second;
}

Result<std::vector<SampleTerms>> TermFit::termsAt(const Hypothesis& hypothesis,
                                                  const std::vector<LitVectors>& vectors) const {
    if (!hypothesis.hasExponent())
        return physicalTerms(m_renderer, m_trial.values, hypothesis, vectors);
    std::vector<SampleTerms> terms(vectors.size());
    std::ranges::transform(vectors, terms.begin(), [&](const LitVectors& at) { return classicTerms(hypothesis, at); });
    return terms;
}

Result<std::vector<SampleTerms>> TermFit::termsOf(const Hypothesis& hypothesis) const {
    std::vector<LitVectors> vectors(m_trial.samples.size());
    std::ranges::transform(m_trial.samples, vectors.begin(), [&](const TrialSample& sample) {
        return vectorsUnder(hypothesis, m_trial.shots[sample.shot], sample.position, sample.normals[0]);
    });
    auto terms = termsAt(hypothesis, vectors);
    for (size_t index = 0; terms && index < terms->size(); ++index) {
        SampleTerms& own = (*terms)[index];
        if (m_isCutOff[index])
            own = {.isExcused = own.isExcused};
        // saturate() turns NaN into black, and then only the negative cosine tells of it.
        own.isExcused |= hypothesis.mistakes.notANumber && m_trial.samples[index].drawn == Color(0) &&
                         (m_trial.hasNotANumber || vectors[index].lobeCosine < 0.005);
        own.isExcused |= vectors[index].mayOverflow() && m_trial.samples[index].drawn == Color(0);
    }
    return terms;
}

double TermFit::missAt(size_t sample, double color, Transfer transfer) const {
    const double drawn = linearColors(transfer)[sample];
    const double miss = (std::min(color, 100.0) - drawn) / std::max(drawn, 1.0);
    return 255 * std::clamp(miss, m_bounds[sample] == Bound::AtMost ? 0.0 : -1.0,
                            m_bounds[sample] == Bound::AtLeast ? 0.0 : 1.0);
}

Explanation TermFit::fitTerms(const Hypothesis& hypothesis, const std::vector<SampleTerms>& terms, bool asStep,
                              std::vector<double>* misses) const {
    const std::vector<double>& colors = linearColors(hypothesis.style.transfer);
    const auto counts = [&](const SampleTerms& own) {
        return !own.isExcused && !(asStep && own.highlight != 0 && std::abs(own.logOfLobe) < stepWidth);
    };
    ColorSolver solver;
    for (size_t index = 0; index < terms.size(); ++index)
        if (counts(terms[index]) && m_bounds[index] == Bound::None)
            solver.add(asStep ? SampleTerms{terms[index].diffuse} : terms[index], colors[index]);
    const double exponent = asStep ? 10 / stepWidth : hypothesis.hasExponent() ? solver.bestExponent() : 1;
    const Vec3 factors = solver.solve(exponent).factors;

    Explanation explanation{hypothesis, factors.x, factors.y, asStep ? 0.3 : factors.z, exponent, 0};
    explanation.isTooSteep = asStep;
    explanation.tolerance = toleranceFor(colors);
    size_t counted = 0;
    for (size_t index = 0; index < terms.size(); ++index) {
        const SampleTerms& own = terms[index];
        const double miss = counts(own) ? missAt(index, explanation.colorOf(own), hypothesis.style.transfer) : 0;
        if (misses)
            misses->push_back(miss);
        if (!counts(own))
            continue;
        ++counted;
        explanation.error += std::abs(miss);
        explanation.outliers += int(std::abs(miss) > 2 * explanation.tolerance && !own.isSteep);
        explanation.brightestHighlight =
            std::max(explanation.brightestHighlight, explanation.specular * own.specular(exponent));
    }
    explanation.error /= double(std::max<size_t>(counted, 1));
    return explanation;
}

Result<Explanation> TermFit::fit(const Hypothesis& hypothesis, std::vector<double>* misses) const {
    return termsOf(hypothesis).map([&](const std::vector<SampleTerms>& terms) {
        Explanation smooth = fitTerms(hypothesis, terms, false, misses);
        if (smooth.holds() || misses ||
            std::ranges::none_of(terms, [](const SampleTerms& own) { return own.logOfLobe > stepWidth; }))
            return smooth;
        Explanation step = fitTerms(hypothesis, terms, true, nullptr);
        return step.error < smooth.error ? step : smooth;
    });
}

Result<std::array<Color, 3>> TermFit::colorsOf(const Explanation& explanation) const {
    return termsOf(explanation.hypothesis).map([&](const std::vector<SampleTerms>& terms) {
        std::array<Color, 3> colors{};
        for (int channel = 0; channel < 3; ++channel) {
            ColorSolver solver;
            for (size_t index = 0; index < terms.size(); ++index)
                if (!terms[index].isExcused && m_bounds[index] == Bound::None)
                    solver.add(terms[index],
                               decoded(m_trial.samples[index].drawn[channel], explanation.hypothesis.style.transfer));
            const Vec3 factors = solver.solve(explanation.exponent).factors;
            for (int term = 0; term < 3; ++term)
                colors[size_t(term)][channel] =
                    term == 2 && explanation.isTooSteep ? explanation.specular : factors[term];
        }
        return colors;
    });
}

} // namespace lb
