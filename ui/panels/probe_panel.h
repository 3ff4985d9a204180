#pragma once

#include "output/equation.h"
#include "viewport/render_feedback.h"
#include "widgets/fitted_text.h"

#include <QTextBrowser>

namespace lb {

struct ProbedVariable {
    ProgramVariable variable;
    QString value;
    bool isShown = false;
};
/// Of the first picture that a program draws, in the order of their lines. Those whose lines did not run are left out.
std::vector<ProbedVariable> probedVariables(const Annotations& annotations);

/// The equation at the probe, with its numbers, or the variables of a program.
class ProbeText : public FittedText {
    Q_OBJECT
public:
    explicit ProbeText(RenderFeedback& feedback, EquationLength length = EquationLength::Whole);
    /// Has a click on a variable show it in that document.
    void showVariablesIn(Document& document);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();

    RenderFeedback& m_feedback;
    EquationLength m_length;
    QString m_wording; ///< The text without its numbers.
};

/// That text under the probe's switches.
QWidget* makeProbePanel(Document& document, RenderFeedback& feedback);

} // namespace lb
