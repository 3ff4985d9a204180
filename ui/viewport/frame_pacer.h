#pragma once

#include <array>
#include <cstddef>
#include <deque>

namespace lb {

/// Decides from measured times how rough a frame may be while things move. A machine that is fast enough never drafts.
class FramePacer {
public:
    enum class Motion { Lighting, Geometry };

    /// Whether a full sample is too slow to follow a drag.
    bool needsDrafts() const { return fullMilliseconds() > slowSampleMilliseconds; }
    double fullMilliseconds() const;
    /// The share of the width and height to draw.
    double scale(Motion motion) const { return scales[m_paces[size_t(motion)].step]; }

    void noteFullSample(double milliseconds);
    void noteDraft(Motion motion, double milliseconds);

private:
    static constexpr double slowSampleMilliseconds = 33;
    /// With the time that software takes to put the window on the screen, that makes 20 frames a second.
    static constexpr double budgetMilliseconds = 42;
    static constexpr std::array scales{1.0, 0.8, 0.65, 0.5, 0.4, 0.33};

    struct Pace {
        size_t step = 0;
        std::deque<double> times;
    };

    std::deque<double> m_fullTimes;
    std::array<Pace, 2> m_paces;
};

} // namespace lb
