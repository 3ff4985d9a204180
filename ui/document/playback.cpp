#include "document/playback.h"

#include <cmath>

namespace lb {

Playback::Playback(std::function<Playhead()> ofScene) : m_ofScene(std::move(ofScene)) {
    m_ticks.setInterval(16);
    connect(&m_ticks, &QTimer::timeout, this, &Playback::advance);
}

void Playback::advance() {
    const Playhead playhead = m_ofScene();
    const double passed = double(m_sinceTick.restart()) / 1000;
    if (playhead.seconds <= 0) // The mesh with its clip may still be loading.
        return;
    m_time += passed / playhead.seconds;
    if (m_time >= 1 && !playhead.loops) {
        m_time = 1;
        return setPlaying(false);
    }
    m_time = std::fmod(m_time, 1);
    Q_EMIT advanced();
}

void Playback::setPlaying(bool playing) {
    if (!playing && !isPlaying())
        return;
    m_time = time();
    m_sinceTick.start();
    if (playing) {
        m_time = m_time > 0.999 ? 0 : m_time;
        m_ticks.start();
        return Q_EMIT advanced();
    }
    m_ticks.stop();
    Q_EMIT paused(m_time);
}

} // namespace lb
