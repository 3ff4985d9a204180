#pragma once

#include "output/snapshot.h"
#include "viewport/frame_pacer.h"
#include "viewport/viewport_input.h"

#include <QOpenGLWidget>

namespace lb {

/// Shows the document's stage: a quick frame after each change, the samples once nothing changes, then no frames.
class Viewport : public QOpenGLWidget {
    Q_OBJECT
public:
    explicit Viewport(Document& document, QWidget* parent = nullptr);
    ~Viewport() override;

    ViewportInput& input() { return *m_input; }
    RenderFeedback& feedback() { return m_feedback; }
    QSize pixelSize() const { return size() * devicePixelRatioF(); }
    /// The picture now equals an export of the same size.
    bool isSettled() const;
    /// Without drafts, every frame is a full sample of the full mesh.
    void setDraftsAllowed(bool allowed) { m_draftsAllowed = allowed; }
    /// Shows what a picture of this shape would hold, zooming out if it must. An empty size ends that.
    void setFrameGuide(QSize picture);
    /// What is shown, as RGBA8888. Null while that is a draft or out of date.
    QImage lastPicture();
    /// A small picture from this renderer, which has the mesh and the shaders already.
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
    Result<> refine();
    Result<> addFullSample();
    void releaseRenderer();

    Document& m_document;
    RenderFeedback m_feedback;
    ViewportInput* m_input;
    std::unique_ptr<Renderer> m_renderer;
    Stage m_shown;
    Stage m_drawable;
    QSize m_shownSize;
    double m_zoomOut = 1;
    FramePacer m_pacer;
    bool m_draftsAllowed = true;
    bool m_showsDraft = false;
    QTimer m_refine;
};

/// "31 ms · deferred · 50% size", kept up to date.
QWidget* makeFrameReadout(Viewport& viewport);

} // namespace lb
