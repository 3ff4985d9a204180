#include "viewport/viewport.h"
#include "render/adaptive_sampling.h"
#include "stage/traced_stage.h"
#include "widgets/theme.h"

#include <QElapsedTimer>
#include <QOpenGLContext>

namespace lb {
namespace {

/// How long nothing must change before refining starts. A sample cannot be interrupted, so it must not delay a drag.
constexpr int pauseMilliseconds = 120;

constexpr double longSampleMilliseconds = 80;

double millisecondsOn(const QElapsedTimer& clock) {
    return double(clock.nsecsElapsed()) / 1e6;
}

QString readoutOf(double milliseconds, const Stage& drawn) {
    return QString("%1 ms · %2").arg(qRound(milliseconds)).arg(Renderer::defers(drawn) ? "deferred" : "forward");
}

/// While only the lighting changes, the full mesh's surface is kept. While the mesh moves, its draft mesh is drawn.
Stage drafted(Stage stage, FramePacer::Motion motion) {
    if (motion == FramePacer::Motion::Lighting && stage.scene.shading.pipeline == Pipeline::Auto)
        stage.scene.shading.pipeline = Pipeline::Deferred;
    if (motion == FramePacer::Motion::Geometry ||
        (stage.unposed.shading.pipeline == Pipeline::Auto && !Renderer::defers(stage)))
        stage.useDraftMeshes();
    for (Stage& variation : stage.variations)
        variation = drafted(variation, motion);
    return stage;
}

} // namespace

Viewport::Viewport(Document& document, QWidget* parent)
    : QOpenGLWidget(parent), m_document(document), m_input(new ViewportInput(document, m_feedback, this)) {
    setMinimumSize(240, 160);
    setUpdateBehavior(PartialUpdate);
    setFocusProxy(m_input);
    m_feedback.withRenderer = [this](const RenderFeedback::Task& task) {
        if (!m_renderer)
            return;
        makeCurrent();
        task(*m_renderer);
        doneCurrent();
    };
    m_refine.setSingleShot(true);
    connect(&m_refine, &QTimer::timeout, this, qOverload<>(&QWidget::update));
    connect(&m_traced, &TracedView::advanced, this, [this] { Q_EMIT timed(m_traced.readout()); });
    connect(&m_traced, &TracedView::failed, this, &Viewport::takeTraceError);
    connect(&m_warmUp, &ShaderWarmUp::compiled, this, [this](const QStringList& keys, bool isFirst) {
        if (m_renderer)
            m_renderer->allowShaders(keys, isFirst);
        if (isFirst && std::exchange(m_awaitsShaders, false)) {
            m_shownSize = {};
            update();
        }
    });
    connect(&m_traced, &TracedView::changed, this, [this] {
        m_feedback.addTraced(m_traced.paths(), m_traced.meanError());
        update();
    });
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
    if (!m_renderer || isOutdated() || m_awaitsShaders)
        return false;
    return m_traces ? m_traced.isDone() && m_drawnPicture == m_traced.picture().cacheKey()
                    : !m_showsDraft && m_renderer->samples() >= m_drawable.scene.samples();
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
    m_feedback.withRenderer([&](Renderer& renderer) {
        Progress progress;
        SnapshotSettings quick = settings;
        quick.bakes = false;
        picture = renderSnapshot(renderer, inRealTime(stage), quick, progress);
    });
    m_shownSize = {};
    update();
    return picture;
}

QImage Viewport::lastPicture() {
    if (m_traces)
        return isOutdated() || m_traced.picture().size() != m_shownSize ? QImage() : m_traced.picture();
    QImage picture;
    if (m_renderer && !isOutdated() && !m_awaitsShaders && !m_showsDraft && m_renderer->samples() > 0)
        m_feedback.withRenderer([&](Renderer& renderer) { picture = renderer.read().value_or(QImage()); });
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
    m_shownSize = {}; // The framebuffer is made anew.
    QOpenGLWidget::resizeEvent(event);
}

void Viewport::paintGL() {
    if (!m_renderer)
        return;
    if (m_awaitsShaders && !isOutdated()) // The framebuffer still holds the last picture.
        return;
    m_renderer->deferCompiling(true);
    const auto drawn = isOutdated() ? drawChange() : refine();
    m_renderer->deferCompiling(false);
    m_awaitsShaders = !drawn && drawn.error().message == needsCompiling;
    if (m_awaitsShaders)
        compileAside();
    else if (!drawn)
        Q_EMIT troubled(drawn.error().message);
}

void Viewport::compileAside() {
    using enum FramePacer::Motion;
    const ShaderWarmUp::Drawing settled{plannedPicture()};
    const ShaderWarmUp::Drawing moving{drafted(m_drawable, m_motion), true};
    const ShaderWarmUp::Drawing other{drafted(m_drawable, m_motion == Geometry ? Lighting : Geometry), true};
    m_warmUp.start(m_showsDraft ? std::vector{moving, settled, other} : std::vector{settled, moving, other},
                   pixelSize());
    Q_EMIT timed("Compiling shaders…");
}

Result<> Viewport::drawChange() {
    const Stage& stage = m_document.stage();
    if (m_shown.textures != stage.textures)
        for (const Problem& problem : m_renderer->limitsMetBy(stage))
            Q_EMIT troubled(problem.message);
    const bool moved =
        m_shown.scene.camera != stage.scene.camera || m_shown.objects != stage.objects || m_shownSize != pixelSize();
    const auto motion = moved ? FramePacer::Motion::Geometry : FramePacer::Motion::Lighting;
    if (m_brokenWhenTraced && m_shown != stage)
        m_brokenWhenTraced.reset();
    m_shown = stage;
    m_shownSize = pixelSize();
    m_refine.start(pauseMilliseconds);
    return m_feedback.drawWithGoodShader(m_shown,
                                         [&](const Stage& drawable) { return drawFirstFrame(drawable, motion); });
}

Result<> Viewport::drawFirstFrame(const Stage& stage, FramePacer::Motion motion) {
    m_motion = motion;
    m_showsDraft = m_draftsAllowed && m_pacer.needsDrafts();
    m_traces = tracesAnything(stage) && m_zoomOut == 1;
    if (m_traces && m_brokenWhenTraced && m_brokenWhenTraced->first == stage.customSource)
        return fail(m_brokenWhenTraced->second);
    m_drawable = inRealTime(stage);
    if (m_zoomOut != 1)
        m_drawable.scene.camera.fov = 2 * glm::degrees(std::atan(m_drawable.scene.camera.tanHalfFov() * m_zoomOut));
    if (auto annotated = m_feedback.annotate(*m_renderer, m_traces ? stage : m_drawable, m_shownSize); !annotated)
        return annotated;
    // Tracing hears of a change only once it could be drawn, so a slip in a custom model costs no samples.
    const bool showsTraced = m_traces && m_traced.hasPictureFor(stage, m_shownSize);
    return (showsTraced ? drawTraced() : drawRealTime(motion)).map([&] {
        if (!m_traces)
            return m_traced.leaveFor(stage, m_shownSize);
        m_traced.show(stage, m_shownSize);
        m_feedback.addTraced(m_traced.paths(), m_traced.meanError());
    });
}

Result<> Viewport::drawTraced() {
    m_drawnPicture = m_traced.picture().cacheKey();
    Q_EMIT timed(m_traced.readout());
    return m_renderer->drawImage(m_traced.picture(), defaultFramebufferObject(), m_shownSize);
}

void Viewport::takeTraceError(const QString& error) {
    if (!error.startsWith("custom model") || m_brokenWhenTraced)
        return Q_EMIT troubled(error);
    m_brokenWhenTraced = {m_drawable.customSource, error};
    m_shownSize = {};
    update();
}

Result<> Viewport::drawRealTime(FramePacer::Motion motion) {
    m_drawnPicture = 0;

    QElapsedTimer clock;
    clock.start();
    const double scale = m_showsDraft ? m_pacer.scale(motion) : 1;
    const Stage drawn = m_showsDraft ? drafted(m_drawable, motion) : m_drawable;
    Result<> result;
    if (m_showsDraft) {
        result = m_renderer->drawDraft(drawn, (m_shownSize * scale).expandedTo({1, 1}), defaultFramebufferObject(),
                                       m_shownSize);
        m_renderer->finish();
        if (result)
            m_pacer.noteDraft(motion, millisecondsOn(clock));
    } else {
        startPicture();
        result = addFullSample();
    }
    Q_EMIT timed(readoutOf(millisecondsOn(clock), drawn) + (scale < 1 ? QString(" · %1% size").arg(100 * scale) : "") +
                 (drawn.objects != m_drawable.objects ? " · simplified" : ""));
    m_refine.start(pauseMilliseconds);
    return result;
}

Result<> Viewport::refine() {
    if (m_traces && !m_traced.picture().isNull())
        return m_drawnPicture == m_traced.picture().cacheKey() ? Result<>() : drawTraced();
    if (m_showsDraft && m_document.isInGesture() && m_pacer.fullMilliseconds() > longSampleMilliseconds)
        m_refine.start(pauseMilliseconds);
    if (m_refine.isActive() || (m_traces ? !m_showsDraft : isSettled())) // The framebuffer still holds the last frame.
        return {};
    if (std::exchange(m_showsDraft, false))
        startPicture();
    return addFullSample().map([this] {
        if (m_traces) // One sample bridges the wait. More would slow the tracer.
            return Q_EMIT timed(m_traced.readout());
        if (!isSettled())
            m_refine.start(0);
        Q_EMIT timed(readoutOf(m_pacer.fullMilliseconds(), m_drawable) +
                     QString(m_renderer->samples() == 1 ? " · %1 sample" : " · %1 samples").arg(m_renderer->samples()));
    });
}

Stage Viewport::plannedPicture() const {
    // While tracing, one sample bridges the wait.
    return withSamplingPlanned(m_drawable, m_shownSize, m_traces ? 1 : m_drawable.scene.samples());
}

void Viewport::startPicture() {
    const Stage planned = plannedPicture();
    m_isAdaptive = planned.isAdaptive;
    m_renderer->start(planned, Crop::whole(m_shownSize));
}

Result<> Viewport::addFullSample() {
    constexpr int burstMilliseconds = 60;
    QElapsedTimer clock;
    clock.start();
    const bool isOfEdges = m_isAdaptive && m_renderer->samples() > 0;
    Result<> added = m_renderer->addSample();
    // Showing a sample of the edges would cost more than drawing it.
    while (added && isOfEdges && m_renderer->samples() < m_drawable.scene.samples() &&
           (m_renderer->finish(), !clock.hasExpired(burstMilliseconds)))
        added = m_renderer->addSample();
    return added.and_then([this] { return m_renderer->present(defaultFramebufferObject()); }).map([&] {
        m_renderer->finish();
        if (!isOfEdges)
            m_pacer.noteFullSample(millisecondsOn(clock));
        if (!isOfEdges && m_isAdaptive && m_pacer.fullMilliseconds() == 0) // No second one will come to confirm it.
            m_pacer.noteFullSample(millisecondsOn(clock));
    });
}

QWidget* makeFrameReadout(Viewport& viewport) {
    QLabel* readout = plainLabel({}, "quiet");
    readout->setToolTip(
        plainTip("How the picture that you see was drawn, and how long a frame takes or tracing still needs."));
    readout->setObjectName("frameReadout");
    readout->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    // A fixed size, or each new text would have the whole window laid out again.
    readout->setFixedSize(readout->fontMetrics().horizontalAdvance("000 ms · deferred · 00% size · simplified") * 5 / 4,
                          readout->fontMetrics().height() * 3 / 2);
    // A few times a second: more could not be read, and each change has the window put on the screen again.
    auto* delay = new QTimer(readout);
    delay->setSingleShot(true);
    delay->setInterval(400);
    QObject::connect(&viewport, &Viewport::timed, delay, [delay](const QString& text) {
        delay->setProperty("text", text);
        if (!delay->isActive())
            delay->start();
    });
    QObject::connect(delay, &QTimer::timeout, readout, [=] { readout->setText(delay->property("text").toString()); });
    return readout;
}

} // namespace lb
