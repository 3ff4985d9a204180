#include "viewport/viewport.h"

#include "stage/traced_stage.h"
#include "system/system.h"
#include "viewport/wait_label.h"

#include <QOpenGLContext>

namespace lb {
namespace {

/// How long nothing must change before refining starts. A sample cannot be interrupted, so it must not delay a drag.
constexpr int pauseMilliseconds = 120;

} // namespace

Viewport::Viewport(Document& document, QWidget* parent)
    : QOpenGLWidget(parent), m_document(document), m_feedback(document.renderQueue()),
      m_input(new ViewportInput(document, m_feedback, this)), m_wait(new WaitLabel(*this)) {
    setMinimumSize(240, 160);
    setFocusProxy(m_input);
    for (QTimer* timer : {&m_changes, &m_pause, &m_tidying})
        timer->setSingleShot(true);
    m_tidying.setInterval(500);
    connect(&m_changes, &QTimer::timeout, this, &Viewport::requestFrame);
    connect(&m_pause, &QTimer::timeout, this, &Viewport::refine);
    connect(&m_tidying, &QTimer::timeout, this, &Viewport::freeEarlierAssets);
    connect(&document, &Document::changed, &m_changes, qOverload<>(&QTimer::start));
    connect(&document.live(), &LiveStage::loadingChanged, &m_changes, qOverload<>(&QTimer::start));
    connect(&document.live(), &LiveStage::assetsReplaced, &m_tidying, qOverload<>(&QTimer::start));
    connect(m_input, &ViewportInput::dragEnded, this, [this] { m_pause.start(0); });
    connect(this, &QOpenGLWidget::frameSwapped, this, [this] {
        if (std::exchange(m_hasNewPicture, false))
            Q_EMIT drawn();
    });
    connect(document.renderQueue().get(), &RenderQueue::contextLost, this, [this] {
        m_drawing.cancel();
        m_refining.cancel();
        m_latest = {};
        m_maker = std::make_shared<FrameMaker>();
        redraw();
    });
    connect(&m_traced, &TracedView::advanced, this, [this] { Q_EMIT timed(m_traced.readout()); });
    connect(&m_traced, &TracedView::failed, this, &Viewport::takeTraceError);
    connect(&m_traced, &TracedView::changed, this, [this] {
        m_feedback.addTraced(m_traced.paths(), m_traced.meanError(), m_traced.compared());
        showNewPicture(m_traced.readout());
    });
}

Viewport::~Viewport() {
    delete m_input; // It refers to the feedback.
    if (context())
        context()->disconnect(this);
    releasePresenter();
}

/// It is called again, with a new context, when the widget moves to another window or the driver is reset.
void Viewport::initializeGL() {
    m_presenter.emplace();
    connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, &Viewport::releasePresenter);
}

void Viewport::releasePresenter() {
    if (!m_presenter)
        return;
    makeCurrent();
    m_presenter.reset();
    doneCurrent();
}

void Viewport::paintGL() {
    if (m_request.size != pixelSize()) // Moving to a screen of another scale need not resize the widget.
        m_changes.start();
    if (m_presenter && showsTraced())
        m_presenter->show(m_traced.picture(), defaultFramebufferObject(), pixelSize());
    else if (m_presenter && m_latest.picture)
        m_presenter->show(*m_latest.picture, defaultFramebufferObject(), pixelSize());
    else
        FramePresenter::fill(palette().window().color());
}

void Viewport::resizeEvent(QResizeEvent* event) {
    QOpenGLWidget::resizeEvent(event);
    m_input->resize(size());
    m_changes.start();
}

void Viewport::showEvent(QShowEvent* event) {
    QOpenGLWidget::showEvent(event);
    m_changes.start();
}

void Viewport::setFrameGuide(QSize picture) {
    const QSizeF frame = QSizeF(picture).scaled(size(), Qt::KeepAspectRatio);
    m_input->setFrameGuide(picture.isEmpty() ? QSizeF() : frame);
    if (const double zoomOut = picture.isEmpty() ? 1 : height() / frame.height();
        std::exchange(m_zoomOut, zoomOut) != zoomOut)
        redraw();
}

void Viewport::readPicture(const std::function<void(const QImage&)>& take) {
    if (!isCurrent())
        return;
    if (showsTraced())
        return take(m_traced.picture());
    m_reading.start([maker = m_maker](Renderer& renderer, Progress&) { return maker->readSamples(renderer); },
                    [take](const Result<QImage>& picture) {
                        if (picture && !picture->isNull())
                            take(*picture);
                    });
}

void Viewport::redraw() {
    m_mustRedraw = true;
    m_changes.start();
}

void Viewport::requestFrame() {
    // At the start there is no use in compiling shaders for a stage that lacks its model.
    const bool awaitsModel = !m_latest.picture && m_document.live().isLoading();
    if (isOutdated() && isVisible() && !awaitsModel) {
        const Stage& stage = m_document.stage();
        if (m_request.stage != stage)
            m_request.brokenWhenTraced.reset();
        const bool isTraced =
            showsTraced() && tracesAnything(stage) && m_zoomOut == 1 && m_traced.hasPictureFor(stage, pixelSize());
        m_request = {m_request.number + 1,      stage, pixelSize(), m_zoomOut, m_allowsDrafts, !isTraced,
                     m_request.brokenWhenTraced};
        m_mustRedraw = false;
        m_pause.stop();
        m_refining.cancel();
        m_drawing.start([maker = m_maker, request = m_request](
                            Renderer& renderer, Progress&) { return maker->drawChange(renderer, request); },
                        [this](const Result<ViewFrame>& frame) {
                            take(frame);
                            m_pause.start(frame && frame->missedShaders > 0 ? 0 : pauseMilliseconds);
                        });
    }
    showWait();
}

void Viewport::refine() {
    if (!isAnswered() || m_latest.isSettled || m_refining.isRunning())
        return;
    if (m_latest.missedShaders == 0 && m_latest.hasSlowSamples && m_document.isInGesture())
        return m_pause.start(pauseMilliseconds);
    m_refining.start(
        [maker = m_maker](Renderer& renderer, Progress& progress) { return maker->refine(renderer, progress); },
        [this](const Result<ViewFrame>& frame) {
            take(frame);
            if (frame)
                refine();
        });
}

void Viewport::take(const Result<ViewFrame>& frame) {
    if (!frame) {
        if (frame.error().kind != ErrorKind::ContextLost) // The queue tells of that, and all is drawn again.
            Q_EMIT troubled(frame.error().message);
        return m_wait->showState({});
    }
    const SharedFramePointer before = std::exchange(m_latest, *frame).picture;
    if (!m_latest.picture)
        m_latest.picture = before;
    for (const QString& warning : frame->warnings)
        Q_EMIT troubled(warning);
    m_feedback.take(*frame);
    if (frame->checked)
        followWithTracer(*frame->checked);
    if (m_traces && frame->annotations)
        m_feedback.addTraced(m_traced.paths(), m_traced.meanError(), m_traced.compared());
    if (frame->picture) {
        m_wait->restart();
        showNewPicture(showsTraced() ? m_traced.readout() : frame->readout);
    }
    if (isAnswered() && !m_request.needsPicture &&
        !showsTraced()) // An earlier change has dropped its samples meanwhile.
        redraw();
    showWait();
}

/// Tracing hears of a change only once it could be drawn, so a slip in a custom model costs no samples.
void Viewport::followWithTracer(const Stage& stage) {
    m_traces = tracesAnything(stage) && m_request.zoomOut == 1;
    if (m_traces)
        m_traced.show(stage, m_request.size);
    else
        m_traced.leaveFor(stage, m_request.size);
}

void Viewport::takeTraceError(const Error& error) {
    if (error.kind == ErrorKind::ContextLost)
        return redraw();
    if (error.kind != ErrorKind::CustomShader || m_request.brokenWhenTraced)
        return Q_EMIT troubled(error.message);
    m_request.brokenWhenTraced = {m_feedback.shaders().withLastGoodShader(m_request.stage).customSource, error};
    redraw();
}

void Viewport::showNewPicture(const QString& readout) {
    m_hasNewPicture = true;
    update();
    Q_EMIT timed(m_traces && !m_document.isInGesture() ? m_traced.readout() : readout);
}

void Viewport::showWait() {
    const bool isLoading = !m_document.live().isCurrent() && m_document.live().isLoading();
    m_wait->showState(
        {.missedShaders = m_latest.missedShaders, .isLoading = isLoading, .isDrawing = m_drawing.isRunning()});
}

void Viewport::freeEarlierAssets() {
    if (m_document.live().isLoading() || m_changes.isActive() || m_drawing.isRunning() || m_traced.endIdleWorker())
        return m_tidying.start();
    m_document.live().trim();
    m_trimming.start(
        [](Renderer& renderer, Progress&) {
            renderer.trim();
            returnFreeMemory();
            return Result<>();
        },
        [](const Result<>&) {});
}

} // namespace lb
