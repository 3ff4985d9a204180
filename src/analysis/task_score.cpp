#include "analysis/task_score.h"

#include "analysis/diagnosis/report.h"
#include "base/text.h"
#include "scene/reflection_models.h"

namespace lb {
namespace {

// In percent.
constexpr int costOfAFault = 25;
constexpr int leastForTheRightModel = 40;
constexpr int mostForAnUnexplainedAnswer = 70;
constexpr int mostForAnotherModel = 35;

constexpr const char* litFromBehindRemark =
    "Your diffuse term is positive for a light behind the surface, as it is with abs(). Lightbench leaves such a light "
    "out for you here, but a real shader would light the wrong side.";

TaskScore scoreForTypedIn(const QStringList& inputs) {
    return {0,
            {"Your shader does not follow a change of " + inputs.join(" or ") +
             ". Answers are tried with other materials and lights too, so read each value from its input instead of "
             "typing in a number."}};
}

/// A term that was left out counts as a constant of 0, but nobody has typed that in.
bool hasTypedConstants(const BuiltInConstants& constants) {
    const auto isTyped = [](const std::optional<Color>& color) { return color && glm::length(*color) > 0.01; };
    return isTyped(constants.diffuse) || isTyped(constants.specular) || constants.exponent || constants.roughness;
}

QString whereLightingIsComputed(Interpolation interpolation) {
    return interpolation == Interpolation::Flat      ? "once for each face"
           : interpolation == Interpolation::Gouraud ? "at the vertices"
           : interpolation == Interpolation::Mixed   ? "partly at the vertices"
                                                     : "for each pixel";
}

QString remarkOn(const Finding& mistake) {
    return mistake.clue ? mistake.text + ' ' + textOfClue(*mistake.clue) : mistake.text;
}

} // namespace

Result<> TaskScorer::prepare(const DrawingTools& tools) {
    if (m_goal)
        return {};
    const auto goal = m_step.hidesItsSolution() ? TaskResults::recordedIn(m_step)
                                                : TaskResults::of(tools, m_step, m_step.goal.value_or(m_step.scene));
    if (!goal)
        return fail("the task's goal", goal);
    const auto start = TaskResults::of(tools, m_step, m_step.scene);
    if (failedWith(start, ErrorKind::Cancelled) || failedWith(start, ErrorKind::ContextLost))
        return fail(start);
    m_start = start.value_or(goal->black()); // A shader to be mended may start broken.
    m_goal = *goal;
    return {};
}

Result<TaskScore> TaskScorer::score(const DrawingTools& tools, const TaskAnswer& answer) {
    const auto answered = withAnswer(m_step, answer);
    const auto results = answered.and_then([&](const Scene& scene) {
        return prepare(tools).and_then([&] { return TaskResults::of(tools, m_step, scene); });
    });
    if (!results)
        return fail(results);
    if (!asksForCode(m_step)) {
        constexpr double forgiven = 0.05;
        const double left = results->distanceTo(*m_goal) / std::max(m_start->distanceTo(*m_goal), 1e-9);
        return TaskScore{int(100 * std::clamp((1 - left) / (1 - forgiven), 0.0, 1.0))};
    }

    // A class makes the same few mistakes, and a diagnosis takes far longer than the trials.
    for (const auto& [known, score] : m_known)
        if (known.isSameAs(*results) && known.matches(*m_goal) == results->matches(*m_goal))
            return score;
    return scoreOfCode(tools, *answered, *results).map([&](TaskScore score) {
        constexpr size_t mostKnown = 100;
        const bool namesALine =
            std::ranges::any_of(score.mistakes, [](const Finding& each) { return each.clue.has_value(); });
        if (!namesALine && m_known.size() < mostKnown) {
            score.behaviour = m_known.size();
            m_known.emplace_back(*results, score);
        }
        return score;
    });
}

Result<TaskScore> TaskScorer::scoreOfCode(const DrawingTools& tools, const Scene& answered,
                                          const TaskResults& results) {
    if (results.matches(*m_goal))
        return results.isLitFromBehindUnlike(*m_goal) ? TaskScore{100 - costOfAFault, {litFromBehindRemark}}
                                                      : TaskScore{100};
    if (results.isSameAs(*m_start))
        return TaskScore{0, {"Your shader still draws what the task started with."}};
    if (const QStringList typed = results.inputsTypedIn(*m_goal); !typed.isEmpty())
        return scoreForTypedIn(typed);
    return findGoalsModel(tools).and_then([&] { return scoreByDiagnosis(tools, answered, results); });
}

Result<TaskScore> TaskScorer::scoreByDiagnosis(const DrawingTools& tools, const Scene& answered,
                                               const TaskResults& results) {
    // The diagnosis knows the built-in models. What it calls a mistake may be the point of another goal.
    const auto diagnosis =
        m_goalsModel->key.isEmpty() ? Diagnosis() : diagnose(tools.renderer, tools.loader, answered, tools.progress);
    if (!diagnosis)
        return fail(diagnosis);
    if (diagnosis->model.isEmpty()) {
        const QStringList ignored = results.inputsIgnored(*m_goal);
        return TaskScore{int(mostForAnUnexplainedAnswer * nearness(results)),
                         {"Your shader draws something else than the goal, and no known mistake explains it. " +
                          (ignored.isEmpty() ? "Compare it with the formula, term by term."
                                             : "It does not yet depend on " + ignored.join(" or ") + '.')}};
    }
    if (diagnosis->model != m_goalsModel->key)
        return TaskScore{int(mostForAnotherModel * nearness(results)),
                         {"Your shader behaves like " + reflectionModel(diagnosis->model).label +
                          ", which is not the model that this task asks for."}};
    if (const QStringList ignored = results.inputsIgnored(*m_goal);
        !ignored.isEmpty() && hasTypedConstants(diagnosis->constants))
        return scoreForTypedIn(ignored);
    return scoreOfRightModel(tools, *diagnosis, results);
}

Result<TaskScore> TaskScorer::scoreOfRightModel(const DrawingTools& tools, const Diagnosis& diagnosis,
                                                const TaskResults& results) {
    TaskScore score{.mistakes = diagnosis.mistakes};
    for (const Finding& mistake : diagnosis.mistakes)
        score.remarks << remarkOn(mistake);
    score.remarks << otherFaultsIn(diagnosis);
    if (score.remarks.isEmpty()) {
        const QStringList ignored = results.inputsIgnored(*m_goal);
        score.remarks << "The model is right, but a term or a factor differs from the goal's. " +
                             (ignored.isEmpty()
                                  ? diagnosis.remarks + QStringList{"Compare it with the formula, term by term."}
                                  : QStringList{"It does not yet depend on " + ignored.join(" or ") + '.'})
                                 .join(' ');
    }
    if (results.isLitFromBehindUnlike(*m_goal) && diagnosis.mistakes.empty())
        score.remarks << litFromBehindRemark;
    const int faults = int(score.remarks.size());
    return countStartsFaults(tools).map([&] {
        score.percent = *m_startsFaults > 0 ? 100 * std::max(*m_startsFaults - faults, 0) / *m_startsFaults
                                            : std::max(100 - costOfAFault * faults, leastForTheRightModel);
        return score;
    });
}

QStringList TaskScorer::otherFaultsIn(const Diagnosis& diagnosis) const {
    QStringList faults;
    if (asksForAProgram(m_step) && diagnosis.interpolation && diagnosis.interpolation != m_goalsModel->interpolation)
        faults << "The lighting is computed " + whereLightingIsComputed(*diagnosis.interpolation) +
                      ", but the task asks for it " + whereLightingIsComputed(m_goalsModel->interpolation) + '.';
    if (const auto factor = diagnosis.constants.exponentFactor)
        faults << "The exponent is " + formatNumber(*factor, 2) +
                      " times the material's shininess. Use the shininess as it is.";
    return faults;
}

/// By what they draw, since a student's copy does not name the model.
Result<> TaskScorer::findGoalsModel(const DrawingTools& tools) {
    if (m_goalsModel)
        return {};
    Scene scene = m_step.scene;
    scene.program = {};
    scene.mistakes = {};
    for (const Interpolation interpolation : {Interpolation::Phong, Interpolation::Gouraud, Interpolation::Flat}) {
        for (const ReflectionModel& model : reflectionModels()) {
            scene.shading = {interpolation, model.key};
            const auto results = TaskResults::of(tools, m_step, scene);
            if (!results)
                return fail(results);
            if (results->matches(*m_goal)) {
                m_goalsModel = {model.key, interpolation};
                return {};
            }
        }
        if (asksForAShader(m_step))
            break;
    }
    m_goalsModel = BuiltInModel();
    return {};
}

Result<> TaskScorer::countStartsFaults(const DrawingTools& tools) {
    if (m_startsFaults)
        return {};
    // A start that lacks a whole term is one to write, not one to mend.
    const auto start = m_start->inputsIgnored(*m_goal).isEmpty()
                           ? diagnose(tools.renderer, tools.loader, m_step.scene, tools.progress)
                           : Diagnosis();
    if (failedWith(start, ErrorKind::Cancelled) || failedWith(start, ErrorKind::ContextLost))
        return fail(start);
    m_startsFaults =
        start && start->model == m_goalsModel->key ? int(start->mistakes.size() + otherFaultsIn(*start).size()) : 0;
    return {};
}

double TaskScorer::nearness(const TaskResults& results) const {
    constexpr double barelyVisible = 2.0 / 255;
    const double start = std::max(m_start->distanceTo(*m_goal), 2 * barelyVisible);
    const double left = std::max(results.distanceTo(*m_goal), barelyVisible);
    return std::max(std::log(start / left) / std::log(start / barelyVisible), 0.0);
}

} // namespace lb
