#include "trace/tracer.h"

#include "trace/integrator.h"
#include "trace/questions.h"

#include <QtConcurrent>

#ifdef __SSE__
#include <xmmintrin.h>
#endif

namespace lb {
namespace {

constexpr size_t pathsPerLane = 512;

/// Embree asks for this, as numbers next to 0 are slow. Every thread must round alike, too.
class FlushToZero {
#ifdef __SSE__
public:
    FlushToZero() { _mm_setcsr(m_before | 0x8040); }
    ~FlushToZero() { _mm_setcsr(m_before); }
    Q_DISABLE_COPY_MOVE(FlushToZero)

private:
    unsigned m_before = _mm_getcsr();
#endif
};

template <class Lanes, class Work>
void forEachLane(Lanes& lanes, Work work) {
    std::atomic<size_t> next = 0;
    std::vector<int> threads(std::min(lanes.size(), size_t(QThreadPool::globalInstance()->maxThreadCount())));
    QtConcurrent::blockingMap(threads, [&](int) {
        [[maybe_unused]] const FlushToZero rounding;
        for (size_t lane = next++; lane < lanes.size(); lane = next++)
            work(lanes[lane]);
    });
}

} // namespace

std::vector<Tracer::Lane> Tracer::lanesFor(const TraceJob& job) {
    const size_t groups = job.scene.pieces.groups.size();
    // Each group costs a draw, which wants enough hits to pay for it.
    const size_t wanted = std::min<size_t>(size_t(QThread::idealThreadCount()) * 16 + 2 * groups, 512);
    std::vector<Lane> lanes(std::min(wanted, (job.results.size() + pathsPerLane - 1) / pathsPerLane));
    m_paths.resize(std::max(m_paths.size(), lanes.size() * pathsPerLane));
    for (size_t lane = 0; lane < lanes.size(); ++lane)
        lanes[lane] = {std::span(m_paths).subspan(lane * pathsPerLane, pathsPerLane), 0, 0,
                       std::vector<size_t>(groups)};
    // A run skips less than a row, and less than its own length.
    const size_t fullRows = m_paths.size() / Wave::width;
    m_wave.mostRows = std::max(m_wave.mostRows, fullRows + std::min(groups, fullRows));
    m_wave.questions.resize(m_wave.mostRows * Wave::width);
    m_wave.answers.resize(m_wave.mostRows * Wave::width);
    return lanes;
}

void Tracer::shareOutRows(std::vector<Lane>& lanes) {
    m_wave.runs.clear();
    for (size_t group = 0; group < lanes[0].places.size(); ++group) {
        Wave::Run run{group, m_wave.runs.empty() ? 0 : m_wave.runs.back().end()};
        for (const Lane& lane : lanes)
            run.hits += lane.places[group];
        if (run.hits == 0)
            continue;
        if (run.first % Wave::width + run.hits > Wave::width)
            run.first = m_wave.rows() * Wave::width;
        size_t place = run.first;
        for (Lane& lane : lanes)
            place += std::exchange(lane.places[group], place);
        m_wave.runs.push_back(run);
    }
}

Result<> Tracer::run(const TraceJob& job, const Shade& shade, const Progress& progress) {
    std::vector<Lane> lanes = lanesFor(job);
    choosePlanes(job, m_wave);
    const Integrator integrator(job, m_wave.answers);
    std::atomic<size_t> started = 0;
    const auto beginNext = [&](Lane& lane, Path& path) {
        if (lane.next == lane.end && started < job.results.size()) {
            lane.next = std::min(started.fetch_add(pathsPerLane), job.results.size());
            lane.end = std::min(lane.next + pathsPerLane, job.results.size());
        }
        if (lane.next == lane.end)
            return false;
        integrator.begin(path, lane.next++);
        return true;
    };
    const auto advance = [&](Lane& lane) {
        std::ranges::fill(lane.places, 0);
        for (Path& path : lane.paths) {
            if (path.isWaiting) {
                integrator.resume(path);
                path.isWaiting = integrator.advance(path);
            }
            while (!path.isWaiting && beginNext(lane, path))
                path.isWaiting = integrator.advance(path);
            if (path.isWaiting)
                ++lane.places[path.landing.piece->group];
        }
    };
    const auto writeQuestions = [&](Lane& lane) {
        for (Path& path : lane.paths) {
            if (path.isWaiting) {
                path.place = lane.places[path.landing.piece->group]++;
                ask(job, path, m_wave.questions);
            }
        }
    };

    while (!lanes.empty()) {
        forEachLane(lanes, advance);
        shareOutRows(lanes);
        if (m_wave.runs.empty())
            break;
        forEachLane(lanes, writeQuestions);
        if (auto shaded = progress.cancelled ? failAsCancelled() : shade(m_wave); !shaded) {
            m_paths.clear(); // Some are left waiting.
            return shaded;
        }
    }
    return {};
}

} // namespace lb
