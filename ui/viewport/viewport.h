#pragma once

#include "viewport/traced_view.h"
#include "viewport/viewport_input.h"

#include <QOpenGLWidget>

namespace lb {

class WaitLabel;

/// Shows the document's stage. It asks the render thread for a frame after each change, and for the samples once
/// nothing changes, and shows the textures that come back. A traced picture takes their place when it is there.
class Viewport : public QOpenGLWidget {
    Q_OBJECT
public:
    explicit Viewport(Document& document, QWidget* parent = nullptr);
    ~Viewport() override;

    ViewportInput& input() { return *m_input; }
    RenderFeedback& feedback() { return m_feedback; }
    const TracedView& traced() const { return m_traced; }
    QSize pixelSize() const { return size() * devicePixelRatioF(); }
    /// The picture is of the stage as it is now, with no stand-in. It may still be a draft.
    bool isCurrent() const { return isAnswered() && m_latest.missedShaders == 0; }
    /// The picture now equals an export of the same size.
    bool isSettled() const { return isCurrent() && m_latest.isSettled && (!m_traces || m_traced.isDone()); }
    /// Without drafts, every frame is a full sample of the full mesh.
    void setDraftsAllowed(bool allowed) { m_allowsDrafts = allowed; }
    /// Shows what a picture of this shape would hold, zooming out if it must. An empty size ends that.
    void setFrameGuide(QSize picture);
    /// Hands over what is shown, as RGBA8888, unless that is a draft or out of date. Only the last `take` is called.
    void readPicture(const std::function<void(const QImage&)>& take);

Q_SIGNALS:
    void troubled(const QString& message);
    /// How the frame that is shown was drawn, and how long that took.
    void timed(const QString& readout);
    /// A new picture is on the screen.
    void drawn();

protected:
    void initializeGL() override;
    void paintGL() override;
    void resizeEvent(QResizeEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    bool isOutdated() const {
        return m_mustRedraw || m_request.stage != m_document.stage() || m_request.size != pixelSize();
    }
    bool isAnswered() const { return !isOutdated() && m_latest.request == m_request.number; }
    bool showsTraced() const { return m_traces && !m_traced.picture().isNull() && m_latest.missedShaders == 0; }
    void redraw();
    void requestFrame();
    void refine();
    void take(const Result<ViewFrame>& frame);
    void followWithTracer(const Stage& stage);
    void takeTraceError(const Error& error);
    void showNewPicture(const QString& readout);
    void showWait();
    void freeEarlierAssets();
    void releasePresenter();

    Document& m_document;
    RenderFeedback m_feedback;
    ViewportInput* m_input;
    WaitLabel* m_wait;
    std::shared_ptr<FrameMaker> m_maker = std::make_shared<FrameMaker>(); ///< Only its jobs touch it.
    RenderRequest m_drawing = m_feedback.makeRequest();
    RenderRequest m_refining = m_feedback.makeRequest();
    RenderRequest m_reading = m_feedback.makeRequest();
    RenderRequest m_trimming = m_feedback.makeRequest();
    QTimer m_changes; ///< It gathers those of one event into one request.
    QTimer m_pause;
    QTimer m_tidying;

    ViewRequest m_request;
    bool m_mustRedraw = true;
    double m_zoomOut = 1;
    bool m_allowsDrafts = true;
    ViewFrame m_latest; ///< With the last picture that came.
    std::optional<FramePresenter> m_presenter;
    bool m_hasNewPicture = false;
    TracedView m_traced{*this, *m_document.renderQueue()};
    bool m_traces = false;
};

} // namespace lb
