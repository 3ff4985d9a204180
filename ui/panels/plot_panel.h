#pragma once

#include "output/plot.h"
#include "panels/panel.h"
#include "viewport/render_feedback.h"

namespace lb {

/// The scene's plot of the selected material. Dragging moves a lobe's light, or picks a spectrum's wavelength.
class PlotView : public QWidget {
    Q_OBJECT
public:
    PlotView(Document& document, RenderFeedback& feedback);

    const Result<Plot>& plot() const { return m_plot; }

protected:
    void showEvent(QShowEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    void refresh();
    void showPlot(const Result<Plot>& plot);

    Document& m_document;
    RenderFeedback& m_feedback;
    RenderRequest m_request = m_feedback.makeRequest();
    Result<Plot> m_plot = fail({});
};

class PlotPanel : public Panel {
    Q_OBJECT
public:
    PlotPanel(Document& document, RenderFeedback& feedback);
};

} // namespace lb
