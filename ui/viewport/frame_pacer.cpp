#include "viewport/frame_pacer.h"

#include <algorithm>
#include <cmath>

namespace lb {
namespace {

void keepLatest(std::deque<double>& times, double time, size_t count) {
    times.push_back(time);
    if (times.size() > count)
        times.pop_front();
}

} // namespace

// It is always the least of a few frames that counts: one slow frame is a shader being compiled, or a buffer filled.

double FramePacer::fullMilliseconds() const {
    return m_fullTimes.size() < 2 ? 0 : std::ranges::min(m_fullTimes);
}

void FramePacer::noteFullSample(double milliseconds) {
    keepLatest(m_fullTimes, milliseconds, 3);
}

void FramePacer::noteDraft(Motion motion, double milliseconds) {
    constexpr size_t framesToSlowDown = 2;
    constexpr size_t framesToSharpen = 5;
    Pace& pace = m_paces[size_t(motion)];
    keepLatest(pace.times, milliseconds, framesToSharpen);
    if (pace.times.size() < framesToSlowDown)
        return;
    const size_t before = pace.step;
    const auto costAt = [&](size_t step, double time) {
        return time * std::pow(scales[step] / scales[before], 1.5); // Not all of it goes by the pixels.
    };
    while (pace.step + 1 < scales.size() &&
           costAt(pace.step, *std::min_element(pace.times.end() - framesToSlowDown, pace.times.end())) >
               m_budgetMilliseconds)
        ++pace.step;
    while (pace.step > 0 && pace.step <= before && pace.times.size() == framesToSharpen &&
           costAt(pace.step - 1, std::ranges::max(pace.times)) < 0.9 * m_budgetMilliseconds)
        --pace.step;
    if (pace.step != before)
        pace.times.clear();
}

} // namespace lb
