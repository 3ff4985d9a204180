#include "analysis/diagnosis/clues.h"

#include <QRegularExpression>

#include <algorithm>
#include <functional>

namespace lb {
namespace {

using WatchedVariable = ProbedVariables::Variable;
using VariableTest = std::function<bool(const WatchedVariable&)>;

/// The first source has the vertex shader.
SourcePlace whereItIsSet(const ShaderProgram& program, const ProgramVariable& variable) {
    if (!variable.isVarying)
        return variable.place;
    const QRegularExpression assignment(R"(^[^/]*\b)" + QRegularExpression::escape(variable.name.section('.', -1)) +
                                        R"(\s*=[^=])");
    const QStringList lines = program.sources.front().text.split('\n');
    const QStringList setting = lines.filter(assignment);
    return setting.size() == 1 ? SourcePlace{0, int(lines.indexOf(setting.front())) + 1} : variable.place;
}

std::vector<WatchedVariable> variablesOfProgram(const ShaderProgram& program, const Probe& probe) {
    std::vector<WatchedVariable> variables;
    for (size_t index = 0; index < probe.variables.size(); ++index) {
        const ProgramVariable& variable = program.variables[index];
        const glm::vec4 value = probe.variables[index].value;
        const SourcePlace place = whereItIsSet(program, variable);
        if ((probe.variables[index].count > 0 || variable.isVarying) && variable.type.rows != 2 &&
            variable.type.base == ValueType::Base::Float && place.file >= 0)
            variables.push_back({{variable.name, program.sources[size_t(place.file)].name, place},
                                 variable.type.isScalar() ? Vec3(value.x) : Vec3(value),
                                 variable.isVarying});
    }
    return variables;
}

std::vector<WatchedVariable> variablesOfModel(const QString& source, const Probe& probe) {
    const QStringList lines = source.split('\n');
    std::vector<WatchedVariable> variables;
    for (const auto& [name, value] : probe.sites.front().lights.front().values) {
        const QRegularExpression declaration(R"(\s*(float|vec3)\s+)" + QRegularExpression::escape(name) + R"(\s*=.*)",
                                             QRegularExpression::DotMatchesEverythingOption);
        if (const qsizetype line = lines.lastIndexOf(declaration); line >= 0)
            variables.push_back({{name, {}, {-1, int(line) + 1}}, value});
    }
    std::ranges::stable_sort(variables, {}, [](const WatchedVariable& each) { return each.clue.place; });
    return variables;
}

bool isAbout(Vec3 value, Vec3 expected) {
    return glm::distance(value, expected) < 0.02 * glm::length(expected);
}

} // namespace

Result<ProbedVariables> probeVariables(const TrialBench& bench, const Scene& scene, Vec3 point) {
    constexpr int side = 1024;
    const Vec3 place = scene.camera.project(point, Vec2(side));
    return bench.load(scene).and_then([&](const Stage& stage) {
        return bench.renderer.probe(stage, {side, side}, {int(place.x), int(place.y)}).map([&](const Probe& probe) {
            if (!probe.hit)
                return ProbedVariables();
            const glm::dmat4& model = stage.model().worldFromMesh;
            const Vec3 position = glm::inverse(model) * glm::dvec4(probe.position, 1);
            return ProbedVariables{stage.program ? variablesOfProgram(*stage.program, probe)
                                                 : variablesOfModel(stage.customSource, probe),
                                   position, glm::normalize(position)};
        });
    });
}

std::optional<Clue> clueTo(bool Mistakes::*mistake, const Explanation& explanation, const TrialShot& shot,
                           const ProbedVariables& probed) {
    const LitVectors at = vectorsUnder(explanation.hypothesis, shot, probed.position, probed.normal);
    const glm::dmat3 worldFromView(shot.worldFromView);
    const auto holdsVector = [&](Vec3 expected) -> VariableTest {
        return [=](const WatchedVariable& each) {
            return isAbout(each.value, expected) || isAbout(worldFromView * each.value, expected);
        };
    };
    const auto pointsAlong = [&](Vec3 expected) -> VariableTest {
        return [=](const WatchedVariable& each) {
            return holdsVector(glm::normalize(expected))({.value = glm::normalize(each.value)});
        };
    };
    const auto holdsNumber = [](double expected) -> VariableTest {
        return
            [=](const WatchedVariable& each) { return std::abs(each.value.x / expected - 1) < 0.1 && each.isNumber(); };
    };
    // A wrong value is to blame where it first appears, and one that needed a further step where it appears last.
    const auto first = [&](const VariableTest& test) {
        const auto found = std::ranges::find_if(probed.variables, test);
        return found == probed.variables.end() ? std::nullopt : std::optional(found->clue);
    };
    const auto last = [&](const VariableTest& test) {
        const auto found = std::find_if(probed.variables.rbegin(), probed.variables.rend(), test);
        return found == probed.variables.rend() ? std::nullopt : std::optional(found->clue);
    };

    if (mistake == &Mistakes::notANumber)
        return first([](const WatchedVariable& each) { return glm::any(glm::isnan(each.value)); });
    if (mistake == &Mistakes::noClamp)
        return last(holdsNumber(at.cosine));
    if (mistake == &Mistakes::highlightBehind)
        return last(holdsNumber(std::pow(at.lobeCosine, explanation.exponent)));
    if (mistake == &Mistakes::lightReversed)
        return first(pointsAlong(at.toLight));
    if (mistake == &Mistakes::mixedSpaces)
        return first(pointsAlong(explanation.hypothesis.style.mixing >= Mixing::NormalInView ? at.normal : at.toLight));
    if (mistake == &Mistakes::eyeAtOrigin)
        return last(holdsVector(at.toCamera));
    if (mistake == &Mistakes::highlightReversed) {
        const std::optional<Clue> view = first(pointsAlong(at.toCamera));
        return view || explanation.hypothesis.model != "phong" ? view : first(pointsAlong(-at.lobe));
    }
    if (mistake == &Mistakes::lightNotNormalized)
        return last(holdsVector(at.toLight));
    if (mistake == &Mistakes::viewNotNormalized)
        return last(holdsVector(at.toCamera));
    if (mistake == &Mistakes::halfNotNormalized)
        return last(holdsVector(at.lobe));
    if (mistake == &Mistakes::untransformedPositions)
        return first([&](const WatchedVariable& each) {
            return isAbout(each.value, probed.position) && !pointsAlong(at.normal)(each);
        });
    if (mistake == &Mistakes::noRenormalize)
        return last([&](const WatchedVariable& each) {
            return !each.isVarying && pointsAlong(at.normal)(each) && std::abs(glm::length(each.value) - 1) > 0.005;
        });
    // On a ball, a normal that is moved as a point equals the position, which comes before it.
    return mistake == &Mistakes::normalsAsPoints ? last(pointsAlong(at.normal)) : first(pointsAlong(at.normal));
}

} // namespace lb
