#pragma once

#include "output/snapshot.h"
#include "viewport/frame_pacer.h"
#include "viewport/shader_warm_up.h"
#include "viewport/traced_view.h"
#include "viewport/viewport_input.h"

#include "viewport/viewport_renderer.h"

#include <QElapsedTimer>

namespace lb {

/// Shows the document's stage: a quick frame after each change, the samples once nothing changes, then no frames.
/// A traced picture comes from another thread, and takes the place of the real-time one when it is there.
class Viewport : public QWidget {
    Q_OBJECT
public:
    explicit Viewport(Document& document, QWidget* parent = nullptr);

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
    /// What it shows of the stage as that is now, draft or not, without handles and labels.
    QImage grabPicture();
    /// A small real-time picture from this renderer, which has the mesh and the shaders already.
    Result<QImage> renderAside(const Stage& stage, const SnapshotSettings& settings);

Q_SIGNALS:
    void troubled(const QString& message);
    /// How the frame that is shown was drawn, and how long that took.
    void timed(const QString& readout);

    /// A new picture is on the screen.
    void drawn();

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    bool isOutdated() const { return m_shown != m_document.stage() || m_shownSize != pixelSize(); }
    void advance();
    void freeEarlierAssets();
    void showPicture(const QImage& picture);
    Result<> drawChange();
    Result<> drawFirstFrame(const Stage& stage, FramePacer::Motion motion);
    Result<> drawRealTime(FramePacer::Motion motion);
    Result<> drawDraft(FramePacer::Motion motion);
    void drawTraced();
    Result<> probe(const Stage& stage);
    void takeTraceError(const QString& error);
    Result<> refine();
    Stage plannedPicture() const;
    void compileAside(bool draftFirst);
    void startPicture();
    Result<> addFullSample();

    Document& m_document;
    RenderFeedback m_feedback;
    ViewportInput* m_input;
    ViewportRenderer m_renderer;
    QImage m_picture;
    qint64 m_paintedPicture = 0; ///< Its cache key.
    Stage m_shown;
    Stage m_drawable; ///< In real time.
    QSize m_shownSize;
    double m_zoomOut = 1;
    FramePacer m_pacer;
    bool m_draftsAllowed = true;
    bool m_showsDraft = false;
    bool m_isAdaptive = false;
    QTimer m_refine;
    QTimer m_tidying;
    QElapsedTimer m_sampleClock;          ///< It runs on while a sample waits for its occlusion.
    std::optional<Stage> m_roughlyProbed; ///< What is to be probed again once nothing moves.

    ShaderWarmUp m_warmUp;
    bool m_awaitsShaders = false;
    TracedView m_traced{*this};
    bool m_traces = false;
    qint64 m_drawnPicture = 0; ///< The cache key of the traced one that is shown.
    /// A custom model's source and the error that only tracing met in it, until the next change.
    std::optional<std::pair<QString, QString>> m_brokenWhenTraced;
};

/// "31 ms · deferred · 50% size", kept up to date.
QWidget* makeFrameReadout(Viewport& viewport);

} // namespace lb
