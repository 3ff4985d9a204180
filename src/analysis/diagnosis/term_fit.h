#pragma once

#include "analysis/diagnosis/hypothesis.h"

#include <map>
#include <vector>

namespace lb {

/// A sample's colour is taken to be ambient + Kd · diffuse + Ks · highlight · lobeCosine^n.
struct SampleTerms {
    double diffuse = 0;
    double highlight = 0;
    double logOfLobe = 0;
    bool isExcused = false; ///< It is NaN, or so near the edge of the light that either side would be right.

    /// The light changes so fast here that a shader which computes it per vertex differs even within a tiny triangle.
    bool isSteep = false;

    double specular(double exponent) const;
};

/// A hypothesis with the constants that suit it best.
struct Explanation {
    Hypothesis hypothesis;
    double ambient = 0, diffuse = 0, specular = 0;
    double exponent = 1;
    double error = std::numeric_limits<double>::infinity(); ///< The mean, in levels of 255.
    int outliers = 0;                                       ///< Samples that are off by more than rounding.
    double brightestHighlight = 0;
    bool isTooSteep =
        false; ///< The highlight is only a step from none to white, which hides its colour and its exponent.

    double tolerance = 0; ///< In levels. It is 1 for a picture of usual contrast, and less for a dim one.

    bool holds() const;
    bool hasHighlight() const { return brightestHighlight > tolerance / 255; }
    double colorOf(const SampleTerms& terms) const {
        return ambient + diffuse * terms.diffuse + specular * terms.specular(exponent);
    }
};

/// Fits hypotheses to one trial: the three colours by linear least squares, and the exponent by a search.
class TermFit {
public:
    /// With `isCutOffBehind` nothing is drawn where the true N·L ≤ 0, as for a custom model. Both references must
    /// outlive it.
    TermFit(Renderer& renderer, const Trial& trial, bool isCutOffBehind);

    const Trial& trial() const { return m_trial; }
    Result<std::vector<SampleTerms>> termsOf(const Hypothesis& hypothesis) const;
    Result<std::vector<SampleTerms>> termsAt(const Hypothesis& hypothesis,
                                             const std::vector<LitVectors>& vectors) const;

    /// `misses`, if given, gets the difference at each sample, in levels of 255.
    Result<Explanation> fit(const Hypothesis& hypothesis, std::vector<double>* misses = nullptr) const;
    /// The ambient, diffuse and specular colours of an explanation, channel by channel.
    Result<std::array<Color, 3>> colorsOf(const Explanation& explanation) const;
    /// How far a linear colour is from what was drawn at a sample, in levels of 255.
    double missAt(size_t sample, double color, Transfer transfer) const;

private:
    /// A sample that the program has clamped only tells that the colour is at least, or at most, that.
    enum class Bound { None, AtLeast, AtMost };

    const std::vector<double>& linearColors(Transfer transfer) const;
    Explanation fitTerms(const Hypothesis& hypothesis, const std::vector<SampleTerms>& terms, bool asStep,
                         std::vector<double>* misses) const;

    Renderer& m_renderer;
    const Trial& m_trial;
    double m_ceiling = 1;
    std::vector<Bound> m_bounds;
    std::vector<bool> m_isCutOff;
    mutable std::map<Transfer, std::vector<double>> m_linearColors; ///< The mean of the channels.
};

} // namespace lb
