#include "output/probe_text.h"

#include "render/queries/program_probe.h"
#include "scene/color.h"
#include "stage/traced_stage.h"

namespace lb {
namespace {

const Stage& stageOfCell(const Stage& stage, size_t cell) {
    return stage.variations.empty() ? stage : stage.variations[cell];
}

QString typesetVariables(const std::vector<ProbedVariable>& variables, const VariableName& nameOf) {
    QString rows;
    for (const ProbedVariable& each : variables)
        rows += QString("<tr><td align='right'>%1&nbsp;</td><td>%2&nbsp;</td><td>%3</td></tr>")
                    .arg(each.variable.isVarying ? "in" : QString::number(each.variable.place.line),
                         nameOf ? nameOf(each) : each.variable.name.toHtmlEscaped(), each.value);
    return "<table>" + rows + "</table>";
}

/// On the scale of the student's numbers: a program's colour is shown as it is, and a scene's may be encoded first.
Color colorOfGoal(const Stage& stage, Color color) {
    const auto encodes = [](const Stage& cell) {
        return !cell.program && cell.scene.display.encoding == Encoding::Srgb;
    };
    const bool goalEncodes = encodes(stage.variations.front());
    return goalEncodes == encodes(stage.variations.back()) ? color
           : goalEncodes                                   ? srgbFromLinear(color)
                                                           : linearFromSrgb(color);
}

QString typesetCompared(const ComparedColors& colors) {
    QString rows;
    for (const auto& [name, levels] : {std::pair("Reference", colors.reference),
                                       {"Scene", colors.scene},
                                       {"Difference", colors.scene - colors.reference}})
        rows += QString("<tr><td>%1&nbsp;</td><td>(%2, %3, %4)</td></tr>")
                    .arg(name)
                    .arg(levels.r)
                    .arg(levels.g)
                    .arg(levels.b)
                    .replace('-', "−");
    return "<table>" + rows + "</table>";
}

QString typesetCell(const Annotations& annotations, size_t cell, EquationLength length, const VariableName& nameOf) {
    const Stage& shown = stageOfCell(annotations.stage, cell);
    const Probe& probe = annotations.probes[cell];
    if (isGoalOfATask(annotations.stage.scene.compare, cell))
        return probe.opacity > 0 ? typesetColor(colorOfGoal(annotations.stage, probe.color)) : QString();
    if (shown.program) // In a task, the editor has the variables beside their lines.
        return length == EquationLength::Results ? typesetColor(probe.color)
                                                 : typesetVariables(probedVariables({shown, {probe}}), nameOf);
    QString equation = typesetEquation(probe, inRealTime(shown).scene, length);
    if (!shown.scene.isTraced())
        return equation;
    const auto paths = cell < annotations.paths.size() ? annotations.paths[cell] : std::vector<TracedPath>();
    if (length == EquationLength::Whole || shown.scene.inspect.paths == 0)
        return typesetPaths(paths, EquationLength::Whole) + equation;
    return typesetPaths(paths, length);
}

} // namespace

bool isGoalOfATask(const Compare& compare, size_t cell) {
    return cell == 0 && compare.isOn() && !compare.holdsReference() && !compare.variations[0].pinned.empty() &&
           compare.variations[0].label == "Goal";
}

std::vector<ProbedVariable> probedVariables(const Annotations& annotations) {
    std::vector<ProbedVariable> variables;
    for (size_t cell = 0; cell < annotations.probes.size() && variables.empty(); ++cell) {
        if (isGoalOfATask(annotations.stage.scene.compare, cell))
            continue;
        const Stage& stage = stageOfCell(annotations.stage, cell);
        const std::vector<VariableValue>& values = annotations.probes[cell].variables;
        for (size_t index = 0; index < values.size(); ++index) {
            const ProgramVariable& variable = stage.program->variables[index];
            const int count = values[index].count;
            const QString turn =
                count > 1 ? QString(", turn %1 of %2").arg(std::min(stage.scene.inspect.turn, count)).arg(count)
                          : QString();
            if (count > 0)
                variables.push_back({variable, textOfVariable(variable, values[index]) + turn,
                                     stage.program->findVariable(stage.scene.inspect.variable) == index});
        }
    }
    std::ranges::stable_sort(variables, {}, [](const ProbedVariable& each) {
        return std::pair(!each.variable.isVarying, each.variable.place);
    });
    return variables;
}

QString typesetProbes(const Annotations& annotations, EquationLength length, const VariableName& nameOf) {
    const Stage& stage = annotations.stage;
    const QString title = length == EquationLength::Whole ? "<h3>%1</h3>" : "<div class='heading'>%1</div>";
    QString html =
        annotations.compared ? title.arg("On the screen, of 255") + typesetCompared(*annotations.compared) : QString();
    for (size_t cell = 0; cell < annotations.probes.size(); ++cell) {
        if (!annotations.probes[cell].hit)
            continue;
        if (!stage.variations.empty())
            html += title.arg(stage.scene.compare.variations[cell].label.toHtmlEscaped());
        html += typesetCell(annotations, cell, length, nameOf);
    }
    return html;
}

} // namespace lb
