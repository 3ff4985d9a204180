#include "viewport/trace_run.h"

#include "base/memory.h"
#include "stage/traced_stage.h"

namespace lb {
namespace {

using TraceClock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds restAfterAnEdit(250);
constexpr double sketchPixels = 100'000;
constexpr double secondsPerStep = 0.25;

/// Samples that were traced for the denoiser can be shown with it and without.
Stage denoising(Stage stage) {
    stage.scene.trace.denoise = true;
    stage.scene.trace.denoiser = Denoiser::Builtin;
    for (Stage& variation : stage.variations)
        variation = denoising(variation);
    return stage;
}

double secondsSince(TraceClock::time_point start) {
    return std::chrono::duration<double>(TraceClock::now() - start).count();
}

} // namespace

void TraceRun::take(const TraceOrder& order) {
    if (order.progress != m_order.progress || m_state.hasFailed || m_state.samples > order.stage.scene.samples()) {
        m_state = {.isSketched = order.progress == m_order.progress};
    } else if (m_state.samples > 0) {
        m_state.looksDifferent = m_state.looksDifferent || !developAlike(order.stage, m_order.stage);
        m_state.restsUntil = TraceClock::now() + restAfterAnEdit;
    }
    m_order = order;
    m_needsPaths = true;
}

bool TraceRun::isDone() const {
    return m_state.hasFailed ||
           (!m_needsPaths && !m_state.looksDifferent && m_state.shownSamples >= m_order.stage.scene.samples());
}

bool TraceRun::hasWork() const {
    return m_order.progress && !m_order.progress->cancelled && !m_order.isPaused && !isDone();
}

std::chrono::milliseconds TraceRun::rest() const {
    const auto left = std::chrono::duration_cast<std::chrono::milliseconds>(m_state.restsUntil - TraceClock::now());
    return m_needsPaths || m_state.looksDifferent || left.count() < 0 ? std::chrono::milliseconds(0) : left;
}

TraceReport TraceRun::step(Renderer& renderer) {
    TraceReport report{m_order.progress, m_order.number};
    if (const auto advanced = withinMemory([&] { return advance(renderer, report); }); !advanced)
        return giveUp(advanced.error());
    report.samples = m_state.samples;
    report.isFinal = isDone();
    if (m_state.timedSamples > 0)
        report.secondsLeft =
            m_state.timedSeconds / m_state.timedSamples * (m_order.stage.scene.samples() - m_state.samples);
    return report;
}

TraceReport TraceRun::giveUp(const Error& error) {
    m_state.hasFailed = true;
    return {.progress = m_order.progress, .order = m_order.number, .isFinal = true, .error = error};
}

Result<> TraceRun::advance(Renderer& renderer, TraceReport& report) {
    if (std::exchange(m_needsPaths, false))
        return traceProbePaths(renderer, m_order.stage, m_order.size).map([&](const ProbePaths& paths) {
            report.paths = paths;
        });
    if (m_state.looksDifferent || m_state.samples >= m_order.stage.scene.samples())
        return develop(renderer, report);
    if (!std::exchange(m_state.isSketched, true) &&
        double(m_order.size.width()) * m_order.size.height() > 2 * sketchPixels)
        return sketch(renderer, report);
    return addSamples(renderer).and_then([&] { return isWorthDeveloping() ? develop(renderer, report) : Result<>(); });
}

/// A small picture, to show until the first whole one is there.
Result<> TraceRun::sketch(Renderer& renderer, TraceReport& report) {
    const double scale = std::sqrt(sketchPixels / m_order.size.width() / m_order.size.height());
    renderer.start(m_order.stage, Crop::whole((m_order.size * scale).expandedTo({1, 1})));
    return renderer.addSamples(1, *m_order.progress)
        .and_then([&] { return renderer.read(); })
        .map([&](const QImage& picture) { report.picture = picture; });
}

Result<> TraceRun::addSamples(Renderer& renderer) {
    const int before = m_state.samples;
    if (before == 0)
        renderer.start(denoising(m_order.stage), Crop::whole(m_order.size));
    const double fitting = m_state.timedSeconds > 0 ? secondsPerStep * m_state.timedSamples / m_state.timedSeconds : 1;
    const auto start = TraceClock::now();
    return renderer
        .addSamples(int(std::clamp<double>(fitting, 1, m_order.stage.scene.samples() - before)), *m_order.progress)
        .map([&] {
            const double seconds = secondsSince(start);
            m_state.samples = renderer.samples();
            m_state.secondsSinceShown += seconds;
            if (before == 0) // It is not timed, as it may have compiled shaders.
                return renderer.redevelop(m_order.stage);
            m_state.timedSamples += m_state.samples - before;
            m_state.timedSeconds += seconds;
        });
}

/// Denoising takes as long as a sample, and one more sample among many changes little.
bool TraceRun::isWorthDeveloping() const {
    constexpr double longestWait = 8;
    return m_state.samples >= 2 * m_state.shownSamples || m_state.samples >= m_order.stage.scene.samples() ||
           (m_state.secondsSinceShown > 8 * m_state.developSeconds &&
            (m_state.samples * 4 >= m_state.shownSamples * 5 || m_state.secondsSinceShown > longestWait));
}

Result<> TraceRun::develop(Renderer& renderer, TraceReport& report) {
    const auto start = TraceClock::now();
    const bool wasEdited = std::exchange(m_state.looksDifferent, false);
    if (wasEdited)
        renderer.redevelop(m_order.stage);
    const auto picture = renderer.read(*m_order.progress);
    if (!picture)
        return fail(picture);
    const auto error = renderer.meanError();
    if (!error)
        return fail(error);
    const auto compared = compareAtProbe(renderer, m_order.stage, m_order.size);
    if (!compared)
        return fail(compared);
    report.compared = *compared;
    report.picture = *picture;
    report.meanError = *error;
    m_state.shownSamples = m_state.samples;
    m_state.secondsSinceShown = 0;
    if (wasEdited)
        m_state.restsUntil = TraceClock::now() + restAfterAnEdit;
    else
        m_state.developSeconds = secondsSince(start);
    return {};
}

} // namespace lb
