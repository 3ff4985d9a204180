#include "analysis/diagnosis/interpolation_fit.h"

#include <algorithm>
#include <span>

namespace lb {
namespace {

/// Where a term's normal comes from.
enum class Origin {
    Pixel,
    Short,
    ShortWithUnitR,
    RFromVertices,
    Face,
    FirstVertex,
    LastVertex,
    MiddleVertex,
    Vertices
};
/// All but the last are one place each, where the terms are computed.
constexpr auto placeCount = size_t(Origin::Vertices);

struct Way {
    Origin diffuse, highlight;
    Interpolation interpolation;
};

/// Those that accuse come last, and must be clearly better than the others.
constexpr std::array<Way, 13> knownWays{{{Origin::Pixel, Origin::Pixel, Interpolation::Phong},
                                         {Origin::Pixel, Origin::RFromVertices, Interpolation::Phong},
                                         {Origin::Vertices, Origin::Vertices, Interpolation::Gouraud},
                                         {Origin::Vertices, Origin::Pixel, Interpolation::Mixed},
                                         {Origin::Vertices, Origin::RFromVertices, Interpolation::Mixed},
                                         {Origin::Face, Origin::Face, Interpolation::Flat},
                                         {Origin::FirstVertex, Origin::FirstVertex, Interpolation::Flat},
                                         {Origin::LastVertex, Origin::LastVertex, Interpolation::Flat},
                                         {Origin::Short, Origin::Short, Interpolation::Phong},
                                         {Origin::Short, Origin::ShortWithUnitR, Interpolation::Phong},
                                         {Origin::Short, Origin::Pixel, Interpolation::Phong},
                                         {Origin::Short, Origin::RFromVertices, Interpolation::Phong},
                                         {Origin::Pixel, Origin::Short, Interpolation::Phong}}};

bool isShort(Origin origin) {
    return origin == Origin::Short || origin == Origin::ShortWithUnitR;
}

std::array<LitVectors, placeCount> vectorsByOrigin(const Hypothesis& hypothesis, const TrialShot& shot,
                                                   const TrialSample& sample) {
    const auto with = [&](Vec3 normal) { return vectorsUnder(hypothesis, shot, sample.position, normal); };
    const LitVectors atPixel = with(sample.interpolatedNormal());
    const std::array corners{with(sample.normals[0]), with(sample.normals[1]), with(sample.normals[2])};
    const Vec3 shortNormal = (corners[0].normal + corners[1].normal + corners[2].normal) / 3.0;
    Hypothesis withUnitR = hypothesis;
    LitVectors mirrored = atPixel;
    if (hypothesis.model == "phong") {
        withUnitR.style.shortensLobe = true;
        mirrored.lobeCosine =
            glm::dot(glm::normalize(corners[0].lobe + corners[1].lobe + corners[2].lobe), atPixel.toCamera);
    }
    return {atPixel,
            vectorsWithNormal(hypothesis, shot, sample.position, shortNormal),
            vectorsWithNormal(withUnitR, shot, sample.position, shortNormal),
            mirrored,
            with(sample.faceNormal),
            corners[0],
            corners[2],
            corners[1]};
}

/// The diffuse and the specular light, from the terms of a sample's places.
Vec2 lightFrom(Origin origin, const Explanation& explanation, const SampleTerms* terms) {
    if (origin == Origin::Vertices)
        return (lightFrom(Origin::FirstVertex, explanation, terms) + lightFrom(Origin::LastVertex, explanation, terms) +
                lightFrom(Origin::MiddleVertex, explanation, terms)) /
               3.0;
    const SampleTerms& own = terms[size_t(origin)];
    return {explanation.diffuse * own.diffuse, explanation.specular * own.specular(explanation.exponent)};
}

} // namespace

Result<InterpolationFit> fitInterpolation(const TermFit& fit, const Explanation& explanation) {
    const Trial& trial = fit.trial();
    std::vector<LitVectors> vectors;
    for (const TrialSample& sample : trial.samples)
        std::ranges::copy(vectorsByOrigin(explanation.hypothesis, trial.shots[sample.shot], sample),
                          std::back_inserter(vectors));
    const auto terms = fit.termsAt(explanation.hypothesis, vectors);
    if (!terms)
        return fail(terms);

    std::array<double, knownWays.size()> errors{};
    size_t counted = 0;
    for (size_t index = 0; index < trial.samples.size(); ++index) {
        const bool isInvalid =
            explanation.hypothesis.mistakes.notANumber ||
            std::ranges::any_of(std::span(vectors).subspan(index * placeCount, placeCount), &LitVectors::mayOverflow);
        if (isInvalid && trial.samples[index].drawn == Color(0))
            continue;
        ++counted;
        const SampleTerms* own = &(*terms)[index * placeCount];
        for (size_t way = 0; way < knownWays.size(); ++way) {
            const double color = explanation.ambient + lightFrom(knownWays[way].diffuse, explanation, own).x +
                                 lightFrom(knownWays[way].highlight, explanation, own).y;
            errors[way] += std::abs(fit.missAt(index, color, explanation.hypothesis.style.transfer));
        }
    }
    size_t best = 0;
    for (size_t way = 1; way < knownWays.size(); ++way) {
        const bool accuses = isShort(knownWays[way].diffuse) || isShort(knownWays[way].highlight);
        const bool isVisible = errors[best] > 0.3 * double(counted);
        if (errors[way] < (accuses ? 0.5 : 0.9) * errors[best] &&
            (isVisible || !accuses || isShort(knownWays[best].diffuse)))
            best = way;
    }
    const Way& way = knownWays[best];
    return InterpolationFit{way.interpolation, isShort(way.diffuse),
                            isShort(way.highlight) && explanation.hasHighlight(),
                            errors[best] / double(std::max<size_t>(counted, 1))};
}

} // namespace lb
