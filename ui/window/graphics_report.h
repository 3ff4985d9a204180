#pragma once

#include "viewport/render_feedback.h"

#include <QDialog>

namespace lb {

/// The renderer, the driver and the profile, ready to copy into a bug report.
class GraphicsReport : public QDialog {
    Q_OBJECT
public:
    GraphicsReport(const RenderFeedback& feedback, QWidget* parent);

private:
    RenderRequest m_request;
};

} // namespace lb
