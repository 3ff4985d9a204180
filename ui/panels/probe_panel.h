#pragma once

#include "output/probe_text.h"
#include "viewport/render_feedback.h"
#include "widgets/fitted_text.h"

#include <QTextBrowser>

namespace lb {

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
