#include "panels/probe_panel.h"

#include "document/program_edits.h"
#include "editors/parameter_row.h"
#include "widgets/theme.h"

#include <QRegularExpression>
#include <QScrollBar>

namespace lb {

namespace {

QString linkToVariable(const ProbedVariable& probed, const QColor& color) {
    return QString("<a style='color:%1; text-decoration:none' href='variable:%2'>%3</a>")
        .arg(color.name(), QString::fromLatin1(keyOfVariable(probed.variable).toUtf8().toHex()),
             (probed.isShown ? "<b>%1</b>" : QString("%1")).arg(probed.variable.name.toHtmlEscaped()));
}

} // namespace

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
    const QString html = typesetProbes(m_feedback.annotations(), m_length, [this](const ProbedVariable& variable) {
        return linkToVariable(variable, isOnLight(*this) ? QColor(0x8a, 0x4b, 0x00) : theme::accent);
    });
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
