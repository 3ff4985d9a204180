#pragma once

#include "scene/scene.h"

#include <QElapsedTimer>
#include <QTimer>

namespace lb {

/// Plays a scene's animation. Playing is no edit; pausing is one, of the animation's time.
class Playback : public QObject {
    Q_OBJECT
public:
    /// It follows the animation as that changes.
    explicit Playback(const Animation& animation);

    bool isPlaying() const { return m_ticks.isActive(); }
    void setPlaying(bool playing);
    /// Stops without a signal, so that the animation's own time shows again.
    void abandon() { m_ticks.stop(); }
    /// From 0 to 1.
    double time() const { return isPlaying() ? m_time : m_animation.time; }

Q_SIGNALS:
    void advanced();
    void paused(double time);

private:
    const Animation& m_animation;
    QTimer m_ticks;
    QElapsedTimer m_sinceTick;
    double m_time = 0;
};

} // namespace lb
