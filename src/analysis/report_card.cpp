#include "analysis/report_card.h"

#include "analysis/brdf_error.h"
#include "base/text.h"
#include "output/hemisphere.h"
#include "scene/color.h"
#include "scene/reflection_models.h"

namespace lb {
namespace {

struct Trial {
    DirectionPair pair;
    Color color{0};

    bool isNumber() const { return std::isfinite(color.r + color.g + color.b); }
};

QString placeInWords(DirectionPair pair) {
    const glm::ivec3 angles(glm::round(anglesOf(pair)));
    return QString("with the light at %1°, the camera at %2°, and %3° of turn between them")
        .arg(angles.x)
        .arg(angles.y)
        .arg(angles.z);
}

/// Where formulas tend to divide 0 by 0: straight above, along the mirror direction, and back to the light.
std::vector<DirectionPair> delicatePairs() {
    std::vector<DirectionPair> pairs;
    for (const double light : {0.0, 15.0, 30.0, 45.0, 60.0, 75.0, 89.0, 89.9})
        for (const double camera : {0.0, light, -light, 89.9, -89.9})
            pairs.push_back({tiltedBy(light), tiltedBy(camera)});
    return pairs;
}

/// Here and below, each pair is followed by itself with the light and the camera swapped.
Verdict reciprocityOfFormula(const std::vector<DirectionPair>& pairs, const std::vector<Color>& brdfs) {
    Verdict verdict{.key = "reciprocity", .worst = 1};
    for (size_t index = 0; index < pairs.size(); ++index)
        if (const double ratio = largestChannel(brdfs[index] / brdfs[index ^ 1]); ratio > verdict.worst)
            std::tie(verdict.worst, verdict.where) = std::pair(ratio, pairs[index]);
    verdict.passes = verdict.worst <= 1.02;
    verdict.text = verdict.passes ? "It is reciprocal: swapping the light and the camera leaves f as it is."
                                  : "It is not reciprocal: f is " + formatNumber(verdict.worst, 3) +
                                        " times as large " + placeInWords(verdict.where) + " as with the two swapped.";
    return verdict;
}

/// The worst pair of a measurement is noise: a channel that is nearly black, or a place that the instrument could not
/// see. So the median is judged, in the brightest channel.
Verdict reciprocityOfMeasurement(const std::vector<DirectionPair>& pairs, const std::vector<Color>& brdfs) {
    std::vector<std::pair<double, size_t>> ratios;
    for (size_t index = 0; index < pairs.size(); index += 2) {
        const double ratio = largestChannel(brdfs[index]) / largestChannel(brdfs[index + 1]);
        ratios.emplace_back(std::max(ratio, 1 / ratio), ratio >= 1 ? index : index + 1);
    }
    std::ranges::sort(ratios);
    const auto [median, index] = ratios[ratios.size() / 2];
    const bool passes = median <= 1.2;
    const QString change =
        QString("swapping the light and the camera typically changes f by %1%.").arg(100 * (median - 1), 0, 'f', 0);
    return {"reciprocity", passes,
            (passes ? "It is reciprocal within the noise of a measurement: "
                    : "It is not reciprocal, even for a measurement: ") +
                change,
            median, pairs[index]};
}

class Examiner {
public:
    Examiner(Renderer& renderer, const Stage& stage, const Material& material)
        : m_renderer(renderer),
          m_stage{.scene = {.shader = stage.scene.shader},
                  .measurements = stage.measurements,
                  .customSource = QString(stage.customSource).remove(wholeBrdfMarker)}, // It hides the faults.
          m_material(material), m_key(stage.scene.reflectionOf(material)), m_isMeasured(m_key == measuredReflection) {}

    Result<std::vector<Verdict>> run() {
        const auto energy = examineEnergy();
        const auto reciprocity = energy ? examineReciprocity() : energy;
        if (const auto tried = reciprocity.and_then([&](const Verdict&) { return colorsAt(delicatePairs()); }); !tried)
            return fail(tried);
        return std::vector{*energy, *reciprocity, signVerdict(), numberVerdict()};
    }

private:
    /// Keeps them for the verdicts on all trials.
    Result<std::vector<Color>> colorsAt(const std::vector<DirectionPair>& pairs) {
        return m_renderer.reflectedColors(m_stage, m_material, m_key, pairs).map([&](std::vector<Color> colors) {
            for (size_t index = 0; index < pairs.size(); ++index)
                if (!m_trials.emplace_back(Trial{pairs[index], colors[index]}).isNumber())
                    colors[index] = Color(0);
            return colors;
        });
    }

    Result<Verdict> examineEnergy() {
        Verdict verdict{"energy"};
        // Towards the horizon a measurement is divided by a small cosine, and so are its errors.
        for (int angle = 0; angle <= (m_isMeasured ? 70 : 85); angle += 5) {
            const std::vector<WeightedPair> hemisphere = hemisphereFor(tiltedBy(angle));
            std::vector<DirectionPair> pairs(hemisphere.size());
            std::ranges::transform(hemisphere, pairs.begin(), &WeightedPair::directions);
            const auto colors = colorsAt(pairs);
            if (!colors)
                return fail(colors);
            Color albedo(0);
            for (size_t index = 0; index < pairs.size(); ++index)
                albedo += (*colors)[index] * hemisphere[index].weight;
            if (angle == 0 || largestChannel(albedo) > verdict.worst * 1.001) {
                verdict.worst = largestChannel(albedo);
                verdict.where = {tiltedBy(angle), {0, 0, 1}};
            }
        }
        verdict.passes = verdict.worst <= (m_isMeasured ? 1.05 : 1.01);
        verdict.text = QString(verdict.passes ? "It conserves energy: it reflects at most %1% of the light, at %2°."
                                              : "It makes energy: it reflects %1% of the light that comes in at %2°.")
                           .arg(100 * verdict.worst, 0, 'f', 0)
                           .arg(qRound(anglesOf(verdict.where).x));
        if (m_isMeasured)
            verdict.text += " A measurement is judged up to 70°, and may be 5% over.";
        return verdict;
    }

    Result<Verdict> examineReciprocity() {
        std::vector<DirectionPair> pairs;
        for (const DirectionPair pair : comparedDirections())
            pairs.insert(pairs.end(), {pair, {pair.toCamera, pair.toLight}});
        return colorsAt(pairs).map([&](const std::vector<Color>& colors) {
            constexpr double faintest = 1e-3;
            std::vector<Color> brdfs(pairs.size());
            for (size_t index = 0; index < pairs.size(); ++index)
                brdfs[index] = glm::abs(colors[index]) / double(pairs[index].toLight.z) + faintest;
            return m_isMeasured ? reciprocityOfMeasurement(pairs, brdfs) : reciprocityOfFormula(pairs, brdfs);
        });
    }

    Verdict signVerdict() const {
        Verdict verdict{"negative"};
        for (const Trial& trial : m_trials)
            if (const double lowest = -largestChannel(-trial.color); trial.isNumber() && lowest < verdict.worst)
                std::tie(verdict.worst, verdict.where) = std::pair(lowest, trial.pair);
        verdict.passes = verdict.worst > -1e-5;
        verdict.text = verdict.passes ? "It is never negative."
                                      : "It is negative, down to " + formatNumber(verdict.worst, 3) + ' ' +
                                            placeInWords(verdict.where) + '.';
        return verdict;
    }

    Verdict numberVerdict() const {
        const auto first = std::ranges::find(m_trials, false, &Trial::isNumber);
        if (first == m_trials.end())
            return {"nan", true, "It is never NaN or infinite."};
        const auto count = std::ranges::count(m_trials, false, &Trial::isNumber);
        return {"nan", false,
                QString("It is NaN or infinite in %1 of %2 trials, first ").arg(count).arg(m_trials.size()) +
                    placeInWords(first->pair) + '.',
                double(count) / double(m_trials.size()), first->pair};
    }

    Renderer& m_renderer;
    Stage m_stage;
    const Material& m_material;
    QString m_key;
    bool m_isMeasured;
    std::vector<Trial> m_trials;
};

} // namespace

Vec3 anglesOf(DirectionPair pair) {
    const Vec3 light = pair.toLight;
    const Vec3 camera = pair.toCamera;
    return glm::degrees(
        Vec3(std::atan2(glm::length(Vec2(light)), light.z), std::atan2(glm::length(Vec2(camera)), camera.z),
             std::atan2(std::abs(glm::cross(light, camera).z), glm::dot(Vec2(light), Vec2(camera)) + 1e-30)));
}

Result<std::vector<Verdict>> reportCard(Renderer& renderer, const Stage& stage, const Material& material) {
    return Examiner(renderer, stage, material).run();
}

} // namespace lb
