#pragma once

#include "viewport/render_feedback.h"

#include <QTextBrowser>

namespace lb {

/// The equation at the probe, with its numbers.
class ProbeText : public QTextBrowser {
    Q_OBJECT
public:
    explicit ProbeText(RenderFeedback& feedback);

protected:
    void showEvent(QShowEvent* event) override;

private:
    void refresh();

    RenderFeedback& m_feedback;
};

/// That text under the probe's switches.
QWidget* makeProbePanel(Document& document, RenderFeedback& feedback);

} // namespace lb
