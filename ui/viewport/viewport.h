#pragma once

#include "output/snapshot.h"
#include "viewport/viewport_input.h"

#include <QOpenGLWidget>

namespace lb {

/// Shows the document's stage: one sample at once after a change, the rest while nothing changes, then no frames.
class Viewport : public QOpenGLWidget {
    Q_OBJECT
public:
    explicit Viewport(Document& document, QWidget* parent = nullptr);
    ~Viewport() override;

    ViewportInput& input() { return *m_input; }
    Inspector& inspector() { return m_inspector; }
    QSize pixelSize() const { return size() * devicePixelRatioF(); }
    /// The picture now equals an export of the same size.
    bool isSettled() const;
    /// Shows what a picture of this shape would hold, zooming out if it must. An empty size ends that.
    void setFrameGuide(QSize picture);
    /// A small picture from this renderer, which has the mesh and the shaders already.
    Result<QImage> renderAside(const Stage& stage, const SnapshotSettings& settings);

Q_SIGNALS:
    void troubled(const QString& message);

protected:
    void initializeGL() override;
    void paintGL() override;
    void resizeEvent(QResizeEvent* event) override;

private:
    bool isOutdated() const { return m_shown != m_document.stage() || m_shownSize != pixelSize(); }
    Result<> drawFrame();
    void releaseRenderer();

    Document& m_document;
    Inspector m_inspector;
    ViewportInput* m_input;
    std::unique_ptr<Renderer> m_renderer;
    Stage m_shown;
    QSize m_shownSize;
    double m_zoomOut = 1;
    QTimer m_refine;
};

} // namespace lb
