#pragma once

#include <QElapsedTimer>
#include <QTimer>

#include <functional>

namespace lb {

/// Where a scene's own time stands.
struct Playhead {
    double share = 0; ///< Of the length.
    double seconds = 0;
    bool loops = true;
};

/// Plays a scene's timeline. Playing is no edit; pausing is one, of the scene's time.
class Playback : public QObject {
    Q_OBJECT
public:
    /// It asks `ofScene` at every step, so it follows the scene as that changes.
    explicit Playback(std::function<Playhead()> ofScene);

    bool isPlaying() const { return m_ticks.isActive(); }
    void setPlaying(bool playing);
    /// Stops without a signal, so that the scene's own time shows again.
    void abandon() { m_ticks.stop(); }
    /// From 0 to 1.
    double time() const { return isPlaying() ? m_time : m_ofScene().share; }

Q_SIGNALS:
    void advanced();
    void paused(double time);

private:
    void advance();

    std::function<Playhead()> m_ofScene;
    QTimer m_ticks;
    QElapsedTimer m_sinceTick;
    double m_time = 0;
};

} // namespace lb
