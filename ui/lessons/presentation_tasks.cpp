// What a presentation offers in a task: hints and the probe. It also keeps the solutions out of sight.

#include "editors/value_editor.h"
#include "lessons/presentation.h"
#include "panels/probe_panel.h"
#include "panels/shader_panel.h"
#include "scene/reflection_models.h"
#include "viewport/viewport.h"

#include <QAction>
#include <QBoxLayout>
#include <QPushButton>
#include <QScreen>
#include <QToolButton>

namespace lb {

QStringList Presentation::hints() const {
    QStringList all = current().hints;
    all.removeIf([](const QString& hint) { return hint.trimmed().isEmpty(); });
    return all;
}

QString Presentation::textOfOpenHints() const {
    QString text;
    const QStringList open = hints().mid(0, m_openHints.value(m_step));
    for (qsizetype index = 0; index < open.size(); ++index)
        text += QString("\n\n**Hint %1:** ").arg(index + 1) + open[index];
    return text;
}

void Presentation::openNextHint() {
    if (m_openHints.value(m_step) >= hints().size())
        return;
    ++m_openHints[m_step];
    m_reveal->setChecked(false);
    showTexts();
    m_text->moveCursor(QTextCursor::End);
}

void Presentation::offerNextHint() {
    const qsizetype count = hints().size();
    const qsizetype open = std::min(m_openHints.value(m_step), count);
    m_hint->setVisible(count > 0);
    m_hint->setEnabled(open < count);
    m_hint->setText(open < count ? QString("Hint %1 of %2").arg(open + 1).arg(count) : "No more hints");
    m_hintAction->setVisible(count > 0);
    m_hintAction->setEnabled(open < count);
}

Compare Presentation::besideGoal(const Scene& scene) const {
    Compare compare = comparisonWithGoal(current(), scene);
    // A variable that the student picks would otherwise be shown of the goal's program too.
    compare.variations.front().changes.emplace_back(Address{Scope::Scene, "inspect.variable"}, QString());
    return compare;
}

ProbeText* Presentation::makeProbeText() {
    auto* numbers =
        new ProbeText(m_viewport->feedback(), current().isTask() ? EquationLength::Results : EquationLength::Brief);
    numbers->showVariablesIn(m_document);
    numbers->setFocusPolicy(Qt::NoFocus);
    numbers->setLetterSizes(letterSize(current().isTask() ? 0.75 : 0.85), letterSize(current().isTask() ? 1.1 : 1.4));
    return numbers;
}

/// Under the pictures if there is room, and otherwise under the text.
void Presentation::makeTaskProbe() {
    delete std::exchange(m_taskProbe, nullptr);
    if (!current().isTask() || current().panel == "probe")
        return;
    m_taskProbe = makeProbeText();
    m_taskProbe->setFixedHeight(screen()->size().height() * (asksForAProgram(current()) ? 17 : 29) / 100);
    if (m_panel)
        m_side->insertWidget(m_side->indexOf(m_text) + 1, m_taskProbe);
    else
        m_stage->addWidget(m_taskProbe);
}

bool Presentation::offersShader() const {
    return !m_lesson.hasTasks() || current().panel == "shader";
}

/// A control, or a click on a part with a model of its own, can bring a built-in model into the editor. Only the one
/// that the step itself starts with may be read.
bool Presentation::wouldShowASolution() const {
    const Scene& scene = m_document.scene();
    const QString shown = scene.reflectionOf(m_document.shownMaterial());
    const bool isTheStart = !current().scene.program.isInUse() && shown == current().scene.shading.reflection;
    return m_lesson.hasTasks() && !scene.program.isInUse() && shown != customReflection && !isTheStart;
}

void Presentation::refreshTaskParts() {
    const bool probes = m_document.scene().inspect.probe;
    m_probe->setVisible(current().isTask());
    m_probe->setChecked(probes);
    m_probeAction->setVisible(current().isTask());
    m_shaderAction->setVisible(offersShader());
    if (m_taskProbe)
        m_taskProbe->setVisible(probes);
    if (qobject_cast<ShaderPanel*>(m_panel))
        m_panel->setVisible(!wouldShowASolution());
}

void Presentation::toggleProbe() {
    finishTyping();
    m_document.setValue({Scope::Scene, "inspect.probe"}, !m_document.scene().inspect.probe);
}

} // namespace lb
