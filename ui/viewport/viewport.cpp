#include "viewport/viewport.h"
#include "base/system.h"
#include "render/adaptive_sampling.h"
#include "stage/traced_stage.h"
#include "widgets/theme.h"

#include <QPaintEvent>
#include <QPainter>

namespace lb {
namespace {

/// How long nothing must change before refining starts. A sample cannot be interrupted, so it must not delay a drag.
constexpr int pauseMilliseconds = 120;

constexpr double longSampleMilliseconds = 80;
constexpr int pollMilliseconds = 10;

double millisecondsOn(const QElapsedTimer& clock) {
    return double(clock.nsecsElapsed()) / 1e6;
}

QString readoutOf(double milliseconds, const Stage& drawn) {
    return QString("%1 ms · %2").arg(qRound(milliseconds)).arg(Renderer::defers(drawn) ? "deferred" : "forward");
}

/// The software renderer would compile its shaders anew for a side that is a power of two.
QSize draftSize(QSize wanted) {
    const auto side = [](int pixels) { return std::max(pixels, 2) + int(std::has_single_bit(unsigned(pixels))); };
    return {side(wanted.width()), side(wanted.height())};
}

/// A G-buffer shades each pixel once, however small the triangles. While only the lighting changes, the full mesh's
/// surface is kept in it. While the mesh moves, its draft mesh is drawn.
Stage drafted(Stage stage, FramePacer::Motion motion) {
    if (stage.scene.shading.pipeline == Pipeline::Auto)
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
    : QWidget(parent), m_document(document), m_input(new ViewportInput(document, m_feedback, this)) {
    setMinimumSize(240, 160);
    setAttribute(Qt::WA_OpaquePaintEvent);
    setFocusProxy(m_input);
    m_feedback.withRenderer = [this](const RenderFeedback::Task& task) {
        std::ignore = m_renderer.run([&] { // A failure is told when the picture is drawn.
            task(*m_renderer);
            return Result<>();
        });
    };
    const auto goOn = [this] { isOutdated() || !isVisible() ? update() : advance(); };
    m_refine.setSingleShot(true);
    connect(&m_refine, &QTimer::timeout, this, goOn);
    connect(m_input, &ViewportInput::dragEnded, this, [this] { m_refine.start(0); });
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
    connect(&m_traced, &TracedView::changed, this, [this, goOn] {
        m_feedback.addTraced(m_traced.paths(), m_traced.meanError());
        m_input->update();
        QTimer::singleShot(0, this, goOn);
    });
    const auto noteChange = [this] {
        if (isOutdated())
            update();
    };
    m_tidying.setSingleShot(true);
    m_tidying.setInterval(500);
    connect(&m_tidying, &QTimer::timeout, this, &Viewport::freeEarlierAssets);
    connect(&document.live(), &LiveStage::assetsReplaced, &m_tidying, qOverload<>(&QTimer::start));
    connect(&document, &Document::changed, this, noteChange);
    connect(&document.live(), &LiveStage::loadingChanged, this, noteChange);
}

void Viewport::freeEarlierAssets() {
    const bool mayHoldThem =
        m_document.live().isLoading() || (isOutdated() && isVisible()) || isCompiling() || m_traced.endIdleThread();
    if (mayHoldThem)
        return m_tidying.start();
    m_document.live().trim();
    if (m_renderer)
        m_feedback.withRenderer(&Renderer::trim);
    QThreadPool::globalInstance()->start(returnFreeMemory);
}

bool Viewport::isSettled() const {
    if (!m_renderer || isOutdated() || m_awaitsShaders || m_roughlyProbed)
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
    const bool isOfSamples = !isOutdated() && !m_awaitsShaders && !m_showsDraft && m_picture.size() == m_shownSize;
    return isOfSamples ? m_picture.convertToFormat(QImage::Format_RGBA8888) : QImage();
}

QImage Viewport::grabPicture() {
    if (isOutdated())
        advance();
    return m_picture.scaled(pixelSize(), Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
        .convertToFormat(QImage::Format_RGBA8888);
}

void Viewport::resizeEvent(QResizeEvent* /*event*/) {
    m_input->resize(size());
}

void Viewport::paintEvent(QPaintEvent* event) {
    // At the start there is no use in compiling shaders for a stage that lacks its model.
    if (isOutdated() && !(m_picture.isNull() && m_document.live().isLoading()))
        advance();
    else if (!isOutdated() && !m_refine.isActive() && !isSettled())
        m_refine.start(0); // It was hidden.

    QPainter painter(this);
    if (m_picture.isNull())
        return painter.fillRect(rect(), palette().window());
    painter.setRenderHint(QPainter::SmoothPixmapTransform, m_picture.size() != pixelSize());
    painter.drawImage(rect(), m_picture);
    if (std::exchange(m_paintedPicture, m_picture.cacheKey()) == m_picture.cacheKey())
        return;
    if (event->region() != QRegion(rect()))
        update();
    QMetaObject::invokeMethod(this, &Viewport::drawn, Qt::QueuedConnection);
}

void Viewport::showPicture(const QImage& picture) {
    m_picture = picture.convertToFormat(QImage::Format_RGB32); // That is painted fastest.
}

void Viewport::advance() {
    const bool isChange = isOutdated();
    if (m_awaitsShaders && !isChange)
        return;
    const Result<> done = m_renderer.run([&] {
        m_renderer->deferWork(true);
        const auto resumes = qScopeGuard([this] { m_renderer->deferWork(false); });
        return isChange ? drawChange() : refine();
    });
    m_awaitsShaders = failedWith(done, needsCompiling);
    if (m_awaitsShaders) {
        compileAside(isChange && m_showsDraft);
    } else if (failedWith(done, needsTime)) {
        m_showsDraft = true; // So the picture is started anew.
        m_refine.start(pollMilliseconds);
    } else if (!done) {
        Q_EMIT troubled(done.error().message);
    }
    if (!isChange && m_picture.cacheKey() != m_paintedPicture)
        update();
}

void Viewport::compileAside(bool draftFirst) {
    const ShaderWarmUp::Drawing settled{plannedPicture()};
    const ShaderWarmUp::Drawing moving{drafted(m_drawable, FramePacer::Motion::Geometry), true};
    m_warmUp.start(draftFirst ? std::vector{moving, settled} : std::vector{settled, moving}, pixelSize());
    Q_EMIT timed("Compiling shaders…");
}

Result<> Viewport::drawChange() {
    const Stage& stage = m_document.stage();
    if (m_shown.textures != stage.textures)
        for (const Problem& problem : m_renderer->limitsMetBy(stage))
            Q_EMIT troubled(problem.message);
    if (m_shown.scene.model().source != stage.scene.model().source)
        m_renderer->forgetScene();
    const bool moved =
        m_shown.scene.camera != stage.scene.camera || m_shown.objects != stage.objects || m_shownSize != pixelSize();
    const auto motion = moved ? FramePacer::Motion::Geometry : FramePacer::Motion::Lighting;
    if (m_brokenWhenTraced && m_shown != stage)
        m_brokenWhenTraced.reset();
    m_shown = stage;
    m_shownSize = pixelSize();
    m_refine.start(pauseMilliseconds);
    m_sampleClock.invalidate();
    m_renderer->allowTracingAside(m_draftsAllowed);
    return m_feedback.drawWithGoodShader(m_shown,
                                         [&](const Stage& drawable) { return drawFirstFrame(drawable, motion); });
}

Result<> Viewport::drawFirstFrame(const Stage& stage, FramePacer::Motion motion) {
    m_showsDraft = m_draftsAllowed && (m_pacer.needsDrafts() || m_picture.isNull());
    m_traces = tracesAnything(stage) && m_zoomOut == 1;
    if (m_traces && m_brokenWhenTraced && m_brokenWhenTraced->first == stage.customSource)
        return fail(m_brokenWhenTraced->second);
    m_drawable = inRealTime(stage);
    if (m_zoomOut != 1)
        m_drawable.scene.camera.fov = 2 * glm::degrees(std::atan(m_drawable.scene.camera.tanHalfFov() * m_zoomOut));
    if (auto annotated = probe(m_traces ? stage : m_drawable); !annotated)
        return annotated;
    // Tracing hears of a change only once it could be drawn, so a slip in a custom model costs no samples.
    const bool showsTraced = m_traces && m_traced.hasPictureFor(stage, m_shownSize);
    if (showsTraced)
        drawTraced();
    return (showsTraced ? Result<>() : drawRealTime(motion)).map([&] {
        if (!m_traces)
            return m_traced.leaveFor(stage, m_shownSize);
        m_traced.show(stage, m_shownSize);
        m_feedback.addTraced(m_traced.paths(), m_traced.meanError());
    });
}

Result<> Viewport::probe(const Stage& stage) {
    Result<> probed = m_feedback.annotate(*m_renderer, stage, m_shownSize, m_showsDraft);
    if (failedWith(probed, needsTime))
        probed = m_feedback.annotate(*m_renderer, stage, m_shownSize, m_showsDraft = true);
    m_roughlyProbed = probed && m_showsDraft && stage.scene.inspect.probe ? std::optional(stage) : std::nullopt;
    return probed;
}

void Viewport::drawTraced() {
    m_drawnPicture = m_traced.picture().cacheKey();
    showPicture(m_traced.picture());
    Q_EMIT timed(m_traced.readout());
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
    const auto pauses = qScopeGuard([this] { m_refine.start(pauseMilliseconds); });
    if (m_showsDraft)
        return drawDraft(motion);
    QElapsedTimer clock;
    clock.start();
    startPicture();
    Result<> added = addFullSample();
    if (failedWith(added, needsTime)) {
        m_showsDraft = true;
        added = drawDraft(motion);
        if (!failedWith(added, needsCompiling))
            return added;
        // Nobody waits for this draft, so the picture's own shaders come first.
        m_renderer->forgetRefusedShaders();
        compileAside(false);
        return {};
    }
    Q_EMIT timed(readoutOf(millisecondsOn(clock), m_drawable));
    return added;
}

Result<> Viewport::drawDraft(FramePacer::Motion motion) {
    QElapsedTimer clock;
    clock.start();
    const double scale = m_pacer.scale(motion);
    const Stage rough = drafted(m_drawable, motion);
    return m_renderer->draft(rough, draftSize(m_shownSize * scale)).map([&](const QImage& picture) {
        showPicture(picture);
        m_pacer.noteDraft(motion, millisecondsOn(clock));
        Q_EMIT timed(readoutOf(millisecondsOn(clock), rough) +
                     (scale < 1 ? QString(" · %1% size").arg(100 * scale) : "") +
                     (rough.objects != m_drawable.objects ? " · simplified" : ""));
    });
}

Result<> Viewport::refine() {
    const bool hasTraced = m_traces && !m_traced.picture().isNull();
    if (hasTraced && m_drawnPicture != m_traced.picture().cacheKey())
        drawTraced();
    if (m_showsDraft && m_document.isInGesture() && m_pacer.fullMilliseconds() > longSampleMilliseconds)
        m_refine.start(pauseMilliseconds);
    if (m_refine.isActive())
        return {};
    if (m_roughlyProbed) {
        Result<> probed = m_feedback.annotate(*m_renderer, *m_roughlyProbed, m_shownSize, false);
        if (!failedWith(probed, needsTime))
            m_roughlyProbed.reset();
        if (m_traces)
            m_feedback.addTraced(m_traced.paths(), m_traced.meanError());
        m_refine.start(0);
        return probed;
    }
    if (m_traces ? hasTraced || !m_showsDraft : isSettled())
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
    constexpr int burstMilliseconds = 90;
    QElapsedTimer clock;
    clock.start();
    if (!m_sampleClock.isValid())
        m_sampleClock.start();
    const bool isOfEdges = m_isAdaptive && m_renderer->samples() > 0;
    Result<> added = m_renderer->addSample();
    // Showing a sample of the edges would cost more than drawing it.
    while (added && isOfEdges && m_renderer->samples() < m_drawable.scene.samples() &&
           (m_renderer->finish(), !clock.hasExpired(burstMilliseconds)))
        added = m_renderer->addSample();
    return added.and_then([this] { return m_renderer->read(); }).map([&](const QImage& picture) {
        showPicture(picture);
        if (!isOfEdges)
            m_pacer.noteFullSample(millisecondsOn(m_sampleClock));
        if (!isOfEdges && m_isAdaptive && m_pacer.fullMilliseconds() == 0) // No second one will come to confirm it.
            m_pacer.noteFullSample(millisecondsOn(m_sampleClock));
        m_sampleClock.invalidate();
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
