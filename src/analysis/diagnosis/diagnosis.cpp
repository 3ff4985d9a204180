#include "analysis/diagnosis/diagnosis.h"

#include "analysis/diagnosis/clues.h"
#include "analysis/diagnosis/constants.h"
#include "analysis/diagnosis/evidence.h"
#include "analysis/diagnosis/interpolation_fit.h"
#include "analysis/diagnosis/search.h"
#include "programs/wiring.h"
#include "scene/mistake_kinds.h"
#include "scene/reflection_models.h"

#include <QRegularExpression>

#include <algorithm>

namespace lb {
namespace {

/// The kinds of light that the program has code for. None if it reads no light's place.
std::vector<LightType> lightsReadBy(const ShaderProgram& program, const Scene& scene) {
    const Wiring wiring(program, scene);
    const auto reads = [&](LightList list, Feed feed) {
        for (size_t input = 0; input < program.inputs.size(); ++input)
            if (const Binding& binding = wiring.binding(input);
                binding.feed == feed && binding.lights == list && binding.light == 0 && !wiring.ownValue(input))
                return true;
        return false;
    };
    const bool anyHasPosition = reads(LightList::All, Feed::LightPosition);
    std::vector<LightType> types;
    if (anyHasPosition || reads(LightList::Point, Feed::LightPosition))
        types.push_back(LightType::Point);
    if (reads(LightList::Directional, Feed::LightDirection) || reads(LightList::Directional, Feed::LightPosition) ||
        (!anyHasPosition && reads(LightList::All, Feed::LightDirection)))
        types.push_back(LightType::Directional);
    if (reads(LightList::Spot, Feed::LightPosition))
        types.push_back(LightType::Spot);
    // Old OpenGL's half vector is the one of a light that is far away.
    if (reads(LightList::All, Feed::LightHalfVector))
        types = {LightType::Directional};
    return types;
}

QStringList remarksOn(const Style& style) {
    QStringList remarks;
    if (style.ownLight)
        remarks << QString("It does not read the scene's lights, but has one of its own, which is fixed %1.")
                       .arg(style.ownLightIsInView ? "to the camera" : "in the world");
    if (style.falloff >= 0.05)
        remarks << "It has an attenuation of its own.";
    if (style.lightsInObjectSpace)
        remarks << "It computes the lighting in object space, which is right only while the model is scaled evenly.";
    if (style.distantViewer)
        remarks << "It takes the camera to be far away, so V is the same everywhere.";
    if (style.highlightTimesCosine)
        remarks << "It multiplies the highlight by N·L.";
    if (style.transfer != Transfer::Linear)
        remarks << (style.transfer == Transfer::ReinhardAndGamma
                        ? "It applies Reinhard's tone map and gamma correction."
                        : "It applies gamma correction.");
    return remarks;
}

/// The diagnosis of one shader under one kind of light.
class Examination {
public:
    Examination(const TrialBench& bench, const Stage& stage, bool hasOwnLight)
        : m_bench(bench), m_isProgram(stage.program != nullptr),
          m_isCustom(!m_isProgram && bench.subject.shading.reflection == customReflection),
          m_isCutOffBehind(m_isCustom &&
                           !stage.customSource.contains(QRegularExpression(R"(#\s*define\s+LIGHTS_ALL_SIDES)"))),
          m_hasOwnLight(hasOwnLight) {}

    /// For a custom model that was given LIGHTS_ALL_SIDES only to be looked at.
    void seeBehind() {
        m_isCutOffBehind = false;
        m_seesBehind = true;
    }
    bool foundNoLight() const { return m_foundNoLight; }
    bool isCutOffBehind() const { return m_isCutOffBehind; }

    Result<Diagnosis> run() {
        return m_bench.draw(Trial::Kind::Equation, {}).and_then([&](const Trial& trial) -> Result<Diagnosis> {
            if (trial.missed > trial.samples.size())
                return Diagnosis{.remarks = {"It moves the vertices or discards most pixels, so its picture is not "
                                             "that of the ball that it was given."},
                                 .error = 255};
            const TermFit fit(m_bench.renderer, trial, m_isCutOffBehind);
            return search(fit).and_then([&](const SearchResult& result) {
                return result.found ? explained(fit, *result.found) : unexplained(trial, result.nearest);
            });
        });
    }

private:
    SearchSpace classicSpace(const Trial& trial) const {
        SearchSpace space{.models = {"phong", "blinn-phong"}, .hasOwnLight = m_hasOwnLight};
        for (const MistakeKind& kind : mistakeKinds())
            if (kind.finding)
                space.possible.push_back(kind.member);
        if (m_isCustom) // It is handed N, L and V, right and normalized.
            space.possible = {&Mistakes::lightReversed, &Mistakes::highlightReversed, &Mistakes::halfNotNormalized,
                              &Mistakes::noClamp,       &Mistakes::highlightBehind,   &Mistakes::notANumber};
        if (m_hasOwnLight) { // Whatever they do to the light, it could have been put there.
            std::erase(space.possible, &Mistakes::mixedSpaces);
            space.mostMistakes = 2;
        }
        if (leavesTheCutOffToUs())
            space.given = {{}, {.highlightBehind = true}, {.noClamp = true, .highlightBehind = true}};
        for (Mistakes& given : space.given)
            given.notANumber = trial.hasNotANumber;
        return space;
    }

    bool leavesTheCutOffToUs() const { return m_isCutOffBehind || m_seesBehind; }

    Result<SearchResult> search(const TermFit& fit) {
        return searchExplanations(fit, classicSpace(fit.trial()), m_bench.progress)
            .and_then([&](const SearchResult& classic) {
                return classic.found ? Result<SearchResult>(withoutLookalikes(classic, fit.trial()))
                                     : searchPhysical(fit, classic.nearest);
            });
    }

    /// Some shaders fit an explanation that is not meant for them.
    SearchResult withoutLookalikes(SearchResult result, const Trial& trial) {
        const Explanation& found = *result.found;
        m_foundNoLight = found.diffuse < 0.004 && !found.hasHighlight();
        // Half-Lambert and its like let N·L go negative on purpose, and add enough that the light never does.
        const bool wraps =
            found.hypothesis.mistakes.noClamp && found.ambient > 0.98 * found.diffuse && !m_isCutOffBehind;
        if (m_foundNoLight ? !trial.hasNotANumber : wraps)
            result.found.reset();
        return result;
    }

    Result<SearchResult> searchPhysical(const TermFit& fit, const Explanation& nearestClassic) const {
        SearchSpace space = classicSpace(fit.trial());
        space.models = {"cook-torrance", "oren-nayar", "pbr"};
        space.possible = {&Mistakes::untransformedNormals,   &Mistakes::normalsByModelMatrix,
                          &Mistakes::normalsAsPoints,        &Mistakes::mixedSpaces,
                          &Mistakes::untransformedPositions, &Mistakes::eyeAtOrigin,
                          &Mistakes::lightReversed};
        space.given.resize(1);
        space.mostMistakes = m_isCustom || m_hasOwnLight ? 0 : 1;
        return searchExplanations(fit, space, m_bench.progress).map([&](SearchResult physical) {
            if (nearestClassic.error < 1.5 * physical.nearest.error)
                physical.nearest = nearestClassic;
            return physical;
        });
    }

    Result<Diagnosis> unexplained(const Trial& trial, const Explanation& nearest) const {
        Diagnosis diagnosis{.error = nearest.error};
        if (m_foundNoLight)
            diagnosis.remarks << "Its colour does not depend on the light at all.";
        if (trial.hasNotANumber)
            diagnosis.remarks << "Some of its pixels are NaN (not a number). Mark NaN shows them.";
        return EvidenceMaker::create(m_bench, nearest, m_isCutOffBehind)
            .and_then([](const EvidenceMaker& maker) { return maker.ofWhatIsLeft(); })
            .map([&](const EvidenceMaker::Shown& shown) {
                diagnosis.difference = shown.evidence;
                return diagnosis;
            });
    }

    Result<Diagnosis> explained(const TermFit& fit, const Explanation& explanation) const {
        const Hypothesis& hypothesis = explanation.hypothesis;
        Diagnosis diagnosis{.remarks = remarksOn(hypothesis.style), .error = explanation.error};
        Mistakes named = hypothesis.mistakes;
        if (leavesTheCutOffToUs())
            named.noClamp = named.highlightBehind = false;
        if (m_foundNoLight) // All that it lights is NaN.
            return withFindings(diagnosis, explanation, {.notANumber = true});

        diagnosis.model = hypothesis.hasExponent() && !explanation.hasHighlight() ? "lambert" : hypothesis.model;
        return findConstants(m_bench, fit, explanation, m_isCutOffBehind)
            .and_then([&](const BuiltInConstants& constants) {
                diagnosis.constants = constants;
                return findInterpolation(explanation, diagnosis, named);
            })
            .and_then([&] { return withFindings(diagnosis, explanation, named); });
    }

    Result<> findInterpolation(const Explanation& explanation, Diagnosis& diagnosis, Mistakes& named) const {
        if (m_isCustom) {
            diagnosis.interpolation = m_bench.subject.shading.interpolation;
            return {};
        }
        const auto trial = m_bench.draw(Trial::Kind::Interpolation, {});
        if (!trial)
            return fail(trial);
        const auto fitted = fitInterpolation(TermFit(m_bench.renderer, *trial, false), explanation);
        if (!fitted)
            return fail(fitted);
        if (fitted->error < 10)
            diagnosis.interpolation = fitted->interpolation;
        if (fitted->error > 1 || named.noRenormalize ||
            !(fitted->diffuseHasShortNormal || fitted->highlightHasShortNormal))
            return {};
        return (fitted->highlightHasShortNormal ? Result<bool>(false) : passesLightFromVertices(trial->shots.front()))
            .map([&](bool passesLight) {
                named.noRenormalize = !passesLight;
                if (passesLight)
                    diagnosis.interpolation =
                        explanation.hasHighlight() ? Interpolation::Mixed : Interpolation::Gouraud;
            });
    }

    /// Under the trial's grey material, such light is a varying whose channels are equal.
    Result<bool> passesLightFromVertices(const TrialShot& shot) const {
        if (!m_isProgram)
            return false;
        const Vec3 lit = glm::normalize(Vec3(shot.worldFromView[3]) + Vec3(shot.light));
        return probeVariables(m_bench, shot.scene, lit).map([](const ProbedVariables& probed) {
            return std::ranges::any_of(probed.variables,
                                       [](const auto& each) { return each.isVarying && each.isNumber(); });
        });
    }

    Result<Diagnosis> withFindings(Diagnosis diagnosis, const Explanation& explanation, const Mistakes& named) const {
        if (named == Mistakes())
            return diagnosis;
        const auto maker = EvidenceMaker::create(m_bench, explanation, m_isCutOffBehind);
        if (!maker)
            return fail(maker);
        for (const MistakeKind& kind : mistakeKinds()) {
            if (!(named.*kind.member))
                continue;
            const auto shown = maker->of(kind.member);
            const auto probed = shown.and_then([&](const EvidenceMaker::Shown& each) {
                return m_isProgram || m_isCustom ? probeVariables(m_bench, each.shot.scene, each.evidence.worstPoint)
                                                 : ProbedVariables();
            });
            if (!probed)
                return fail(probed);
            diagnosis.mistakes.push_back({kind.id, kind.label, kind.finding,
                                          clueTo(kind.member, explanation, shown->shot, *probed), shown->evidence});
            Evidence& evidence = diagnosis.mistakes.back().evidence;
            evidence.right.mistakes = named;
            evidence.right.mistakes.*kind.member = false;
            if (evidence.right.mistakes != Mistakes())
                evidence.rightLabel = "Without this mistake";
        }
        return diagnosis;
    }

    const TrialBench& m_bench;
    bool m_isProgram, m_isCustom, m_isCutOffBehind, m_hasOwnLight;
    bool m_seesBehind = false;
    bool m_foundNoLight = false;
};

/// A custom model with L reversed draws nothing, because the side that it would light is cut off.
Result<Diagnosis> diagnoseBehind(const TrialBench& bench, const Stage& stage, const Diagnosis& inFront) {
    Scene opened = bench.subject;
    opened.shader.file = {};
    opened.shader.source = stage.customSource + "\n#define LIGHTS_ALL_SIDES\n";
    const TrialBench openedBench{bench.renderer, bench.loader, opened, bench.lightType, bench.progress};
    Examination examination(openedBench, stage, false);
    examination.seeBehind();
    return examination.run().map([&](Diagnosis behind) {
        for (Finding& finding : behind.mistakes)
            finding.evidence.theirs.shader = bench.subject.shader;
        return behind.model.isEmpty() || behind.mistakes.empty() ? inFront : behind;
    });
}

void addWhatAnotherLightShows(Diagnosis& diagnosis, const Diagnosis& other, LightType type) {
    if (other.model.isEmpty())
        diagnosis.remarks
            << QString("Its code for a %1 light differs from every built-in model.").arg(lightKind(type)->key);
    for (const Finding& finding : other.mistakes)
        if (std::ranges::count(diagnosis.mistakes, finding.id, &Finding::id) == 0)
            diagnosis.mistakes.push_back(finding);
}

} // namespace

Result<Diagnosis> diagnose(Renderer& renderer, StageLoader& loader, const Scene& scene, Progress& progress) {
    TrialBench bench{renderer, loader, scene, LightType::Point, progress};
    const auto stage = bench.load(
        {.shading = {.reflection = scene.shading.reflection}, .shader = scene.shader, .program = scene.program});
    if (!stage)
        return fail(stage);
    const std::vector<LightType> types =
        stage->program ? lightsReadBy(*stage->program, scene) : std::vector{LightType::Point};
    bench.lightType = types.empty() ? LightType::Point : types.front();
    Examination first(bench, *stage, types.empty());
    auto diagnosis = first.run();
    if (diagnosis && first.foundNoLight() && first.isCutOffBehind())
        return diagnoseBehind(bench, *stage, *diagnosis);
    for (size_t index = 1; index < types.size() && diagnosis && !diagnosis->model.isEmpty(); ++index) {
        bench.lightType = types[index];
        auto other = Examination(bench, *stage, false).run();
        if (!other)
            return other;
        addWhatAnotherLightShows(*diagnosis, *other, types[index]);
    }
    return diagnosis;
}

} // namespace lb
