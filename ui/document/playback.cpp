#include "document/playback.h"

namespace lb {

Playback::Playback(const Animation& animation) : m_animation(animation) {
    m_ticks.setInterval(16);
    connect(&m_ticks, &QTimer::timeout, this, [this] {
        m_time = glm::fract(m_time + double(m_sinceTick.restart()) / 1000 / m_animation.seconds);
        Q_EMIT advanced();
    });
}

void Playback::setPlaying(bool playing) {
    m_time = time();
    m_sinceTick.start();
    if (playing)
        return m_ticks.start();
    m_ticks.stop();
    Q_EMIT paused(std::round(m_time * 1000) / 1000);
}

} // namespace lb
