#include "panels/probe_panel.h"

#include "editors/parameter_row.h"
#include "output/equation.h"
#include "stage/traced_stage.h"

#include <QScrollBar>

namespace lb {

ProbeText::ProbeText(RenderFeedback& feedback) : m_feedback(feedback) {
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
    const auto& [stage, probes, paths, meanError] = m_feedback.annotations();
    QString html;
    for (size_t cell = 0; cell < probes.size(); ++cell) {
        if (!probes[cell].hit)
            continue;
        if (!stage.variations.empty())
            html += "<h3>" + stage.scene.compare.variations[cell].label.toHtmlEscaped() + "</h3>";
        const Stage& shown = stage.variations.empty() ? stage : stage.variations[cell];
        if (shown.scene.isTraced())
            html += typesetPaths(cell < paths.size() ? paths[cell] : std::vector<TracedPath>());
        html += typesetEquation(probes[cell], inRealTime(shown).scene);
    }
    const int scrolled = verticalScrollBar()->value();
    setHtml(html.isEmpty() ? "Switch the probe on and click the model to see why a pixel has its colour." : html);
    verticalScrollBar()->setValue(scrolled);
}

QWidget* makeProbePanel(Document& document, RenderFeedback& feedback) {
    auto* panel = new QWidget;
    auto* column = new QVBoxLayout(panel);
    column->setContentsMargins(10, 6, 8, 8);
    column->setSpacing(4);
    for (const char* key : {"inspect.probe", "inspect.light", "inspect.lobe", "inspect.paths"})
        column->addWidget(new ParameterRow(document, Scope::Scene, key));
    column->addWidget(new ProbeText(feedback), 1);
    return panel;
}

} // namespace lb
