#pragma once

#include "gl/device_profile.h"

#include <array>
#include <cstddef>
#include <deque>

namespace lb {

/// Decides from measured times how rough a frame may be while things move. A machine that is fast enough never drafts.
class FramePacer {
public:
    enum class Motion { Lighting, Geometry };

    explicit FramePacer(const DeviceProfile& profile)
        : m_slowMilliseconds(profile.slowFrameMilliseconds), m_budgetMilliseconds(profile.draftMilliseconds) {}

    /// Whether a full sample is too slow to follow a drag.
    bool needsDrafts() const { return fullMilliseconds() > m_slowMilliseconds; }
    double fullMilliseconds() const;
    /// The share of the width and height to draw.
    double scale(Motion motion) const { return scales[m_paces[size_t(motion)].step]; }

    void noteFullSample(double milliseconds);
    void noteDraft(Motion motion, double milliseconds);

private:
    static constexpr std::array scales{1.0, 0.8, 0.65, 0.5, 0.4, 0.33};

    struct Pace {
        size_t step = 0;
        std::deque<double> times;
    };

    double m_slowMilliseconds;
    double m_budgetMilliseconds;
    std::deque<double> m_fullTimes;
    std::array<Pace, 2> m_paces;
};

} // namespace lb
