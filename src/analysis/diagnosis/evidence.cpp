#include "analysis/diagnosis/evidence.h"

#include <algorithm>

namespace lb {
namespace {

/// The light that the built-in model needs in order to match the style.
Light lightOfStyle(const Style& style, const TrialShot& shot) {
    Light light = shot.scene.lights[0];
    light.intensity = 1; // The fitted colours hold it.
    if (style.ownLight) {
        const glm::dvec4 own = style.ownLightIsInView ? shot.worldFromView * *style.ownLight : *style.ownLight;
        light.type = own.w > 0 ? LightType::Point : LightType::Directional;
        light.position = own.w > 0 ? Vec3(own) / own.w : light.position;
        light.direction = -Vec3(own);
    }
    // These terms have the value and the slope of the falloff at the usual distance.
    const double share = std::min(style.falloff / 2, 1.0);
    light.attenuation = {1 - share, 0, share / (usualLightDistance * usualLightDistance)};
    return light;
}

/// A highlight from behind is a thin line at the rim. Turning the camera to it must not change what is drawn there.
void zoomIn(Evidence& evidence, const Hypothesis& hypothesis) {
    const Style& style = hypothesis.style;
    if (hypothesis.mistakes.mixedSpaces || style.lightsInView || style.ownLightIsInView || style.distantViewer)
        return;
    for (Scene* scene : {&evidence.theirs, &evidence.right}) {
        scene->camera.target = evidence.worstPoint;
        scene->camera.fov = 10;
        scene->model().detail = 128;
    }
}

} // namespace

Scene Evidence::compared() const {
    Scene scene = theirs;
    scene.compare = {.layout = CompareLayout::Grid, .gain = 4, .variations = {{"Yours"}, {rightLabel, {}, {right}}}};
    return scene;
}

Result<EvidenceMaker> EvidenceMaker::create(const TrialBench& bench, const Explanation& explanation,
                                            bool isCutOffBehind) {
    const Color blue(0.3, 0.55, 0.85);
    const bool takesColor = explanation.hypothesis.hasExponent(); // The others are not linear in their colours.
    const TrialValues values = takesColor ? TrialValues{.ambient = blue,
                                                        .diffuse = blue,
                                                        .specular = Color(0.7),
                                                        .ambientLight = 0.28,
                                                        .shininess = 10}
                                          : TrialValues();
    return bench.draw(Trial::Kind::Equation, values).and_then([&](Trial trial) {
        EvidenceMaker maker(bench, std::move(trial), isCutOffBehind);
        const TermFit fit = maker.termFit();
        return fit.fit(explanation.hypothesis)
            .and_then([&](const Explanation& refitted) { return fit.colorsOf(maker.m_explanation = refitted); })
            .map([&](const std::array<Color, 3>& colors) {
                maker.m_colors = colors;
                return maker;
            });
    });
}

EvidenceMaker::Shown EvidenceMaker::shownAt(const TrialShot& shot, Vec3 point) const {
    const Hypothesis& hypothesis = m_explanation.hypothesis;
    Scene theirs = shot.scene;
    theirs.shading.pipeline = Pipeline::Auto;
    theirs.camera.fov = 35;
    theirs.display.background = Color(0.16);
    theirs.inspect.probe = true;
    theirs.inspect.probeAt = point;
    theirs.inspect.probeFixed = true;

    Scene right = theirs;
    right.program = {};
    right.shader = {};
    right.mistakes = {};
    right.shading.reflection = hypothesis.hasExponent() && !m_explanation.hasHighlight() ? "lambert" : hypothesis.model;
    if (theirs.program.isInUse()) // The panels then name the model that it behaves like.
        theirs.shading.reflection = right.shading.reflection;
    right.lights[0] = lightOfStyle(hypothesis.style, shot);
    right.ambient = m_colors[0];
    right.display.encoding = hypothesis.style.transfer == Transfer::Linear ? Encoding::Linear : Encoding::Srgb;
    right.display.background =
        Color(decoded(theirs.display.background.r,
                      hypothesis.style.transfer == Transfer::Gamma ? Transfer::Srgb : hypothesis.style.transfer));
    right.display.toneMap = hypothesis.style.transfer == Transfer::ReinhardAndGamma ? ToneMap::Reinhard : ToneMap::None;
    MaterialEdits& material = right.model().material;
    material["ambient"] = Color(1);
    material["diffuse"] = m_colors[1];
    material["specular"] = m_colors[2];
    material["shininess"] = m_explanation.exponent;
    material["roughness"] = hypothesis.style.roughness;
    return {{theirs, right, point}, shot};
}

EvidenceMaker::Shown EvidenceMaker::atWorst(const std::vector<double>& differences) const {
    std::vector<double> ofShots(m_trial.shots.size());
    std::vector<std::pair<double, Vec3>> worst(m_trial.shots.size(), {-1, Vec3(0)});
    for (size_t index = 0; index < differences.size(); ++index) {
        const TrialSample& sample = m_trial.samples[index];
        const TrialShot& shot = m_trial.shots[sample.shot];
        const LitVectors at = vectorsUnder({}, shot, glm::normalize(sample.position), sample.normals[0]);
        // What lies on the outline is hard to see, and to probe.
        const double seen = std::abs(differences[index]) * std::min(glm::dot(at.normal, at.toCamera) / 0.4, 1.0);
        ofShots[sample.shot] += seen;
        if (seen > worst[sample.shot].first)
            worst[sample.shot] = {seen, at.position};
    }
    // The earlier shots are lit from the front, and make better pictures.
    const double enough = 0.2 * std::ranges::max(ofShots);
    const auto best =
        size_t(std::ranges::find_if(ofShots, [&](double sum) { return sum >= enough; }) - ofShots.begin());
    return shownAt(m_trial.shots[best], worst[best].second);
}

/// The probe is in the middle of the triangle under the highlight, where the normal is shortest.
Result<EvidenceMaker::Shown> EvidenceMaker::onCoarseBall() const {
    TrialShot shot = m_trial.shots.front();
    shot.scene.model().detail = 6;
    return m_bench->load(shot.scene).map([&](const Stage& stage) {
        const Mesh& mesh = *stage.model().mesh;
        std::pair<double, Vec3> best(-1, Vec3(0));
        mesh.forEachTriangle([&](uint32_t first) {
            const Vec3 middle = (mesh.corner(first) + mesh.corner(first + 1) + mesh.corner(first + 2)) / 3.0F;
            const LitVectors at = vectorsUnder({}, shot, middle, middle);
            if (at.lobeCosine > best.first)
                best = {at.lobeCosine, at.position};
        });
        return shownAt(shot, best.second);
    });
}

Result<EvidenceMaker::Shown> EvidenceMaker::of(bool Mistakes::*mistake) const {
    if (mistake == &Mistakes::noRenormalize)
        return onCoarseBall();
    const TermFit fit = termFit();
    Hypothesis mended = m_explanation.hypothesis;
    mended.mistakes.*mistake = false;
    const auto made = fit.termsOf(m_explanation.hypothesis);
    const auto notMade = fit.termsOf(mended);
    if (!made || !notMade)
        return fail(made ? notMade : made);
    const auto shownColor = [&](const SampleTerms& terms) {
        return std::clamp(m_explanation.colorOf(terms), 0.0, 1.0);
    };
    std::vector<double> differences;
    for (size_t index = 0; index < made->size(); ++index) {
        const bool isBlack = (*made)[index].isExcused && m_trial.samples[index].drawn == Color(0);
        const bool counts = isBlack == (mistake == &Mistakes::notANumber);
        differences.push_back(!counts ? 0
                                      : shownColor((*notMade)[index]) - (isBlack ? -0.01 : shownColor((*made)[index])));
    }
    Shown shown = atWorst(differences);
    if (mistake == &Mistakes::highlightBehind)
        zoomIn(shown.evidence, m_explanation.hypothesis);
    return shown;
}

Result<EvidenceMaker::Shown> EvidenceMaker::ofWhatIsLeft() const {
    Hypothesis right = m_explanation.hypothesis;
    right.mistakes = {};
    std::vector<double> misses;
    return termFit().fit(right, &misses).map([&](const Explanation&) {
        Shown shown = atWorst(misses);
        shown.evidence.rightLabel = "Nearest model";
        return shown;
    });
}

} // namespace lb
