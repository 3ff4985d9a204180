#include "panels/probe_panel.h"

#include "editors/parameter_row.h"
#include "output/equation.h"
#include "stage/traced_stage.h"
#include "widgets/theme.h"

#include <QRegularExpression>
#include <QScrollBar>

namespace lb {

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
    for (const char* key : {"inspect.probe", "inspect.light", "inspect.sideView", "inspect.lobe", "inspect.paths"})
        column->addWidget(new ParameterRow(document, Scope::Scene, key));
    column->addWidget(new ProbeText(feedback), 1);
    return panel;
}

} // namespace lb
