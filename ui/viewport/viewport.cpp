#include "viewport/viewport.h"

#include <QOpenGLContext>

namespace lb {
namespace {

/// How long nothing must change before refining starts. A sample cannot be interrupted, so it must not delay a drag.
constexpr int pauseMilliseconds = 120;

} // namespace

Viewport::Viewport(Document& document, QWidget* parent)
    : QOpenGLWidget(parent), m_document(document), m_input(new ViewportInput(document, m_inspector, this)) {
    setMinimumSize(240, 160);
    setFocusProxy(m_input);
    m_inspector.withRenderer = [this](const Inspector::Task& task) {
        if (!m_renderer)
            return;
        makeCurrent();
        task(*m_renderer);
        doneCurrent();
    };
    m_refine.setSingleShot(true);
    connect(&m_refine, &QTimer::timeout, this, qOverload<>(&QWidget::update));
    connect(&document, &Document::changed, this, [this] {
        if (isOutdated())
            update();
    });
}

Viewport::~Viewport() {
    releaseRenderer();
}

void Viewport::releaseRenderer() {
    if (!m_renderer)
        return;
    context()->disconnect(this);
    makeCurrent();
    m_renderer.reset();
    doneCurrent();
}

bool Viewport::isSettled() const {
    return m_renderer && !isOutdated() && m_renderer->samples() >= m_shown.scene.display.samples;
}

void Viewport::setFrameGuide(QSize picture) {
    const QSizeF frame = QSizeF(picture).scaled(size(), Qt::KeepAspectRatio);
    m_input->setFrameGuide(picture.isEmpty() ? QSizeF() : frame);
    if (const double zoomOut = picture.isEmpty() ? 1 : height() / frame.height();
        std::exchange(m_zoomOut, zoomOut) != zoomOut)
        m_shownSize = {};
    update();
}

Result<QImage> Viewport::renderAside(const Stage& stage, const SnapshotSettings& settings) {
    Result<QImage> picture = fail("there is no OpenGL yet");
    m_inspector.withRenderer([&](Renderer& renderer) {
        Progress progress;
        picture = renderSnapshot(renderer, stage, settings, progress);
    });
    m_shownSize = {};
    update();
    return picture;
}

void Viewport::initializeGL() {
    auto renderer = Renderer::create();
    if (!renderer)
        return Q_EMIT troubled(renderer.error().message);
    m_renderer = std::move(*renderer);
    m_shownSize = {};
    connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &Viewport::releaseRenderer);
}

void Viewport::resizeEvent(QResizeEvent* event) {
    m_input->resize(size());
    QOpenGLWidget::resizeEvent(event);
}

void Viewport::paintGL() {
    if (!m_renderer)
        return;
    if (const auto drawn = drawFrame(); !drawn)
        Q_EMIT troubled(drawn.error().message);
}

Result<> Viewport::drawFrame() {
    const bool restarts = isOutdated();
    if (restarts) {
        if (m_shown.textures != m_document.stage().textures)
            for (const Problem& problem : m_renderer->limitsMetBy(m_document.stage()))
                Q_EMIT troubled(problem.message);
        m_shown = m_document.stage();
        m_shownSize = pixelSize();
        Stage drawable = m_inspector.drawable(*m_renderer, m_shown);
        if (m_zoomOut != 1)
            drawable.scene.camera.fov = 2 * glm::degrees(std::atan(drawable.scene.camera.tanHalfFov() * m_zoomOut));
        m_inspector.annotate(*m_renderer, drawable, m_shownSize);
        m_renderer->start(drawable, Crop::whole(m_shownSize));
    }
    if (!isSettled() && (restarts || !m_refine.isActive()))
        if (auto added = m_renderer->addSample(); !added)
            return added;
    if (!isSettled() && (restarts || !m_refine.isActive()))
        m_refine.start(restarts ? pauseMilliseconds : 0);
    return m_renderer->present(defaultFramebufferObject());
}

} // namespace lb
