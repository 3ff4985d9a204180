#include "panels/probe_panel.h"

#include "document/program_edits.h"
#include "editors/parameter_row.h"
#include "output/equation.h"
#include "render/queries/program_probe.h"
#include "stage/traced_stage.h"
#include "widgets/theme.h"

#include <QRegularExpression>
#include <QScrollBar>

namespace lb {

namespace {

QString typesetVariables(const std::vector<ProbedVariable>& variables, const QColor& color) {
    QString rows;
    for (const auto& [variable, value, isShown] : variables)
        rows += QString("<tr><td align='right'>%1&nbsp;</td><td><a style='color:%2; text-decoration:none' "
                        "href='variable:%3'>%4</a>&nbsp;</td><td>%5</td></tr>")
                    .arg(variable.isVarying ? "in" : QString::number(variable.place.line), color.name(),
                         QString::fromLatin1(keyOfVariable(variable).toUtf8().toHex()),
                         (isShown ? "<b>%1</b>" : QString("%1")).arg(variable.name.toHtmlEscaped()), value);
    return "<table>" + rows + "</table>";
}

} // namespace

std::vector<ProbedVariable> probedVariables(const Annotations& annotations) {
    std::vector<ProbedVariable> variables;
    for (size_t cell = 0; cell < annotations.probes.size() && variables.empty(); ++cell) {
        const Stage& stage =
            annotations.stage.variations.empty() ? annotations.stage : annotations.stage.variations[cell];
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

void ProbeText::showVariablesIn(Document& document) {
    setOpenLinks(false);
    connect(this, &QTextBrowser::anchorClicked, &document, [&document](const QUrl& link) {
        toggleVariable(document, QString::fromUtf8(QByteArray::fromHex(link.path().toLatin1())));
    });
}

ProbeText::ProbeText(RenderFeedback& feedback, EquationLength length) : m_feedback(feedback), m_length(length) {
    setAccessibleName("Equation at the probe");
    connect(&feedback, &RenderFeedback::changed, this, &ProbeText::refresh);
}

void ProbeText::showEvent(QShowEvent* event) {
    QTextBrowser::showEvent(event);
    refresh();
}

void ProbeText::refresh() {
    if (!isVisible())
        return;
    const auto& [stage, probes, paths, meanError, scale] = m_feedback.annotations();
    QString html;
    for (size_t cell = 0; cell < probes.size(); ++cell) {
        if (!probes[cell].hit)
            continue;
        if (!stage.variations.empty())
            html += "<h3>" + stage.scene.compare.variations[cell].label.toHtmlEscaped() + "</h3>";
        const Stage& shown = stage.variations.empty() ? stage : stage.variations[cell];
        if (shown.program) {
            html += typesetVariables(probedVariables({shown, {probes[cell]}}),
                                     isOnLight(*this) ? QColor(0x8a, 0x4b, 0x00) : theme::accent);
            continue;
        }
        if (shown.scene.isTraced())
            html += typesetPaths(cell < paths.size() ? paths[cell] : std::vector<TracedPath>(), m_length);
        if (!shown.scene.isTraced() || m_length == EquationLength::Whole)
            html += typesetEquation(probes[cell], inRealTime(shown).scene, m_length);
    }
    // Letters keep their size while only numbers change, or they would jump during a drag.
    static const QRegularExpression numbers(R"(#[0-9a-f]{6}|[-−\d.]+)");
    const QString wording = QString(html).remove(numbers);
    const bool mayGrow = std::exchange(m_wording, wording).size() > wording.size() * 5 / 4;
    showText(
        [this, html](QTextDocument& text) {
            text.setDefaultStyleSheet(equationStyleSheet(isOnLight(*this)));
            text.setHtml(html.isEmpty() ? "With the probe on, click the model to see why a pixel has its colour."
                                        : html);
        },
        mayGrow);
}

QWidget* makeProbePanel(Document& document, RenderFeedback& feedback) {
    auto* panel = new QWidget;
    auto* column = new QVBoxLayout(panel);
    column->setContentsMargins(10, 6, 8, 8);
    column->setSpacing(4);
    for (const char* key : {"inspect.probe", "inspect.light", "inspect.sideView", "inspect.lobe", "inspect.paths",
                            "inspect.turn", "inspect.variableAs"})
        column->addWidget(new ParameterRow(document, Scope::Scene, key));
    auto* text = new ProbeText(feedback);
    text->showVariablesIn(document);
    column->addWidget(text, 1);
    return panel;
}

} // namespace lb
