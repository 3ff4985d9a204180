#pragma once

#include "output/snapshot.h"
#include "viewport/frame_pacer.h"
#include "viewport/shader_warm_up.h"
#include "viewport/traced_view.h"
#include "viewport/viewport_input.h"

#include <QOpenGLWidget>

namespace lb {

/// Shows the document's stage: a quick frame after each change, the samples once nothing changes, then no frames.
/// A traced picture comes from another thread, and takes the place of the real-time one when it is there.
class Viewport : public QOpenGLWidget {
    Q_OBJECT
public:
    explicit Viewport(Document& document, QWidget* parent = nullptr);
    ~Viewport() override;

    ViewportInput& input() { return *m_input; }
    RenderFeedback& feedback() { return m_feedback; }
    const TracedView& traced() const { return m_traced; }
    QSize pixelSize() const { return size() * devicePixelRatioF(); }
    /// The picture now equals an export of the same size.
    bool isSettled() const;
    /// Whether shaders are being compiled in the background, needed yet or not.
    bool isCompiling() const { return m_warmUp.isRunning(); }
    /// Without drafts, every frame is a full sample of the full mesh.
    void setDraftsAllowed(bool allowed) { m_draftsAllowed = allowed; }
    /// Shows what a picture of this shape would hold, zooming out if it must. An empty size ends that.
    void setFrameGuide(QSize picture);
    /// What is shown, as RGBA8888. Null while that is a draft or out of date.
    QImage lastPicture();
    /// A small real-time picture from this renderer, which has the mesh and the shaders already.
    Result<QImage> renderAside(const Stage& stage, const SnapshotSettings& settings);

Q_SIGNALS:
    void troubled(const QString& message);
    /// How the frame that is shown was drawn, and how long that took.
    void timed(const QString& readout);

protected:
    void initializeGL() override;
    void paintGL() override;
    void resizeEvent(QResizeEvent* event) override;

private:
    bool isOutdated() const { return m_shown != m_document.stage() || m_shownSize != pixelSize(); }
    Result<> drawChange();
    Result<> drawFirstFrame(const Stage& stage, FramePacer::Motion motion);
    Result<> drawRealTime(FramePacer::Motion motion);
    Result<> drawTraced();
    void takeTraceError(const QString& error);
    Result<> refine();
    Stage plannedPicture() const;
    void compileAside();
    void startPicture();
    Result<> addFullSample();
    void releaseRenderer();

    Document& m_document;
    RenderFeedback m_feedback;
    ViewportInput* m_input;
    std::unique_ptr<Renderer> m_renderer;
    Stage m_shown;
    Stage m_drawable; ///< In real time.
    QSize m_shownSize;
    double m_zoomOut = 1;
    FramePacer m_pacer;
    bool m_draftsAllowed = true;
    bool m_showsDraft = false;
    bool m_isAdaptive = false;
    QTimer m_refine;
    FramePacer::Motion m_motion = FramePacer::Motion::Geometry;
    ShaderWarmUp m_warmUp;
    bool m_awaitsShaders = false;
    TracedView m_traced{*this};
    bool m_traces = false;
    qint64 m_drawnPicture = 0; ///< The cache key of the traced one in the framebuffer.
    /// A custom model's source and the error that only tracing met in it, until the next change.
    std::optional<std::pair<QString, QString>> m_brokenWhenTraced;
};

/// "31 ms · deferred · 50% size", kept up to date.
QWidget* makeFrameReadout(Viewport& viewport);

} // namespace lb
