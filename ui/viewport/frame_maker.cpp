#include "viewport/frame_maker.h"

#include "render/adaptive_sampling.h"
#include "stage/traced_stage.h"

#include <QElapsedTimer>
#include <QScopeGuard>
#include <QThread>

#include <bit>

namespace lb {
namespace {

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

/// False if that many of the shaders that the renderer missed are not ready in time.
bool waitForShaders(const Renderer& renderer, size_t count, int milliseconds, const Progress& progress) {
    for (const QDeadlineTimer deadline(milliseconds); renderer.missedShadersReady() < count; QThread::msleep(2))
        if (deadline.hasExpired() || progress.cancelled)
            return false;
    return true;
}

} // namespace

Result<ViewFrame> FrameMaker::drawChange(Renderer& renderer, const ViewRequest& request) {
    const Stage& before = m_request.stage;
    const Stage& stage = request.stage;
    if (!m_pacer)
        m_pacer.emplace(renderer.profile());
    QStringList warnings;
    if (before.textures != stage.textures)
        for (const Problem& problem : renderer.limitsMetBy(stage))
            warnings << problem.message;
    if (before.scene.model().source != stage.scene.model().source) {
        renderer.forgetScene();
        m_showsWholePicture = false;
    }
    const bool moved =
        before.scene.camera != stage.scene.camera || before.objects != stage.objects || m_request.size != request.size;
    m_motion = moved ? FramePacer::Motion::Geometry : FramePacer::Motion::Lighting;
    m_request = request;
    return drawFirstFrame(renderer).map([&](ViewFrame frame) {
        frame.warnings = warnings;
        return frame;
    });
}

Result<ViewFrame> FrameMaker::drawFirstFrame(Renderer& renderer) {
    ViewFrame frame;
    return m_shaders.draw(m_request.stage, [&](const Stage& stage) { return drawWith(renderer, stage, frame); })
        .and_then([&] { return finished(renderer, std::move(frame)); });
}

Result<bool> FrameMaker::drawWith(Renderer& renderer, const Stage& stage, ViewFrame& frame) {
    // A short wait for the compiler is less disturbing than a flash of grey.
    constexpr int graceMilliseconds = 250;
    m_checked = stage;
    if (const auto& broken = m_request.brokenWhenTraced; traces() && broken && broken->first == stage.customSource)
        return tl::unexpected(broken->second);
    m_drawable = inRealTime(stage);
    if (m_request.zoomOut != 1)
        m_drawable.scene.camera.fov =
            2 * glm::degrees(std::atan(m_drawable.scene.camera.tanHalfFov() * m_request.zoomOut));
    m_missedShaders = 0;
    m_hasSamples = false;

    const Way way = chooseWay(renderer.profile());
    Result<> drawn = m_request.needsPicture ? drawQuickly(renderer, way, frame) : Result<>();
    for (const QDeadlineTimer grace(graceMilliseconds);
         drawn && m_missedShaders > 0 && m_showsWholePicture && !grace.hasExpired() &&
         waitForShaders(renderer, m_missedShaders, int(grace.remainingTime()), {});)
        drawn = drawQuickly(renderer, way, frame);
    if (!drawn)
        return fail(drawn);
    m_showsWholePicture = m_missedShaders == 0;

    // The probe's shader would only delay the parts that are still missing.
    const bool isRough = way != Way::FirstSample || !m_request.needsPicture;
    Stage probed = traces() ? stage : m_drawable;
    probed.scene.inspect.probe = probed.scene.inspect.probe && m_missedShaders == 0;
    m_isRoughlyProbed = isRough && probed.scene.inspect.probe;
    return Annotations::untraced(renderer, probed, m_request.size, isRough).map([&](const Annotations& annotations) {
        frame.annotations = annotations;
        frame.checked = m_missedShaders == 0 ? std::optional(stage) : std::nullopt;
        return m_missedShaders == 0;
    });
}

FrameMaker::Way FrameMaker::chooseWay(const DeviceProfile& profile) const {
    const bool wouldWaitForRays =
        !profile.reprojectsOcclusion && (needsOcclusionImage(plannedPicture()) || !m_drawable.variations.empty());
    if (m_request.allowsDrafts && (m_pacer->needsDrafts() || wouldWaitForRays))
        return Way::Draft;
    return profile.reprojectsOcclusion ? Way::FullPreview : Way::FirstSample;
}

Result<> FrameMaker::drawQuickly(Renderer& renderer, Way way, ViewFrame& frame) {
    QElapsedTimer clock;
    clock.start();
    const double scale = way == Way::Draft ? m_pacer->scale(m_motion) : 1;
    const Stage stage = way == Way::Draft         ? drafted(m_drawable, m_motion)
                        : way == Way::FullPreview ? m_drawable
                                                  : plannedPicture();
    renderer.allowStandIns(true);
    const auto forbidsThem = qScopeGuard([&] { renderer.allowStandIns(false); });
    if (way == Way::FirstSample)
        renderer.start(stage, Crop::whole(m_request.size));
    const Result<SharedFramePointer> picture =
        way == Way::Draft         ? renderer.preview(stage, draftSize(m_request.size * scale), Renderer::Preview::Draft)
        : way == Way::FullPreview ? renderer.preview(stage, m_request.size, Renderer::Preview::Full)
                                  : renderer.addSample().and_then([&] { return renderer.share(); });
    return picture.map([&](const SharedFramePointer& drawn) {
        const double milliseconds = millisecondsOn(clock);
        m_missedShaders = renderer.missedShaders();
        m_hasSamples = way == Way::FirstSample && m_missedShaders == 0;
        if (m_missedShaders == 0)
            way == Way::Draft ? m_pacer->noteDraft(m_motion, milliseconds) : m_pacer->noteFullSample(milliseconds);
        frame.picture = drawn;
        frame.readout = readoutOf(milliseconds, stage) + (scale < 1 ? QString(" · %1% size").arg(100 * scale) : "") +
                        (stage.objects != m_drawable.objects ? " · simplified" : "");
    });
}

Result<ViewFrame> FrameMaker::refine(Renderer& renderer, const Progress& progress) {
    constexpr int millisecondsBeforeOtherWork = 50;
    if (m_missedShaders > 0)
        return waitForShaders(renderer, std::min<size_t>(renderer.missedShaders(), 1), millisecondsBeforeOtherWork,
                              progress)
                   ? drawFirstFrame(renderer)
                   : withStatus(renderer, {});
    ViewFrame frame;
    const Result<> refined =
        std::exchange(m_isRoughlyProbed, false)
            ? Annotations::untraced(renderer, traces() ? m_checked : m_drawable, m_request.size, false, progress)
                  .map([&](const Annotations& annotations) { frame.annotations = annotations; })
            : addSamples(renderer, progress, frame);
    return refined.and_then([&] { return finished(renderer, std::move(frame)); });
}

Result<> FrameMaker::addSamples(Renderer& renderer, const Progress& progress, ViewFrame& frame) {
    QElapsedTimer clock;
    clock.start();
    const bool isFirst = !std::exchange(m_hasSamples, true);
    if (isFirst)
        renderer.start(plannedPicture(), Crop::whole(m_request.size));
    Result<> added = renderer.addSamples(1, progress);
    renderer.finish();
    // Only the first sample of an adaptive picture is a whole one. A GPU's pace is that of its previews.
    if (const bool isAdaptive = plannedPicture().isAdaptive;
        added && (isFirst || !isAdaptive) && !renderer.profile().reprojectsOcclusion) {
        m_pacer->noteFullSample(millisecondsOn(clock));
        if (isAdaptive && m_pacer->fullMilliseconds() == 0) // No second one will come to confirm it.
            m_pacer->noteFullSample(millisecondsOn(clock));
    }
    while (added && renderer.samples() < wantedSamples() && !progress.cancelled &&
           millisecondsOn(clock) < renderer.profile().refineMilliseconds) {
        added = renderer.addSamples(1, progress);
        renderer.finish();
    }
    return added.and_then([&] { return renderer.share(); }).map([&](const SharedFramePointer& picture) {
        frame.picture = picture;
        frame.readout = readoutOf(m_pacer->fullMilliseconds(), m_drawable) +
                        QString(renderer.samples() == 1 ? " · %1 sample" : " · %1 samples").arg(renderer.samples());
    });
}

Result<QImage> FrameMaker::readSamples(Renderer& renderer) const {
    return m_hasSamples && renderer.samples() > 0 ? renderer.read() : QImage();
}

Result<ViewFrame> FrameMaker::finished(Renderer& renderer, ViewFrame frame) const {
    if (m_hasSamples && frame.picture && !traces()) {
        const auto compared = compareAtProbe(renderer, m_drawable, m_request.size);
        if (!compared)
            return fail(compared);
        frame.compared = *compared;
    }
    return withStatus(renderer, std::move(frame));
}

bool FrameMaker::traces() const {
    return tracesAnything(m_checked) && m_request.zoomOut == 1;
}

/// While tracing, one sample bridges the wait. More would slow the tracer.
int FrameMaker::wantedSamples() const {
    return traces() ? 1 : m_drawable.scene.samples();
}

Stage FrameMaker::plannedPicture() const {
    return withSamplingPlanned(m_drawable, m_request.size, wantedSamples());
}

ViewFrame FrameMaker::withStatus(const Renderer& renderer, ViewFrame frame) const {
    constexpr double longSampleMilliseconds = 80;
    frame.request = m_request.number;
    frame.shaders = m_shaders;
    frame.missedShaders = m_missedShaders;
    frame.isSettled = m_missedShaders == 0 && !m_isRoughlyProbed &&
                      (!m_request.needsPicture || (m_hasSamples && renderer.samples() >= wantedSamples()));
    if (frame.isSettled && m_hasSamples)
        frame.invalidPixels = renderer.invalidPixels();
    frame.hasSlowSamples = m_pacer->fullMilliseconds() > longSampleMilliseconds;
    return frame;
}

} // namespace lb
