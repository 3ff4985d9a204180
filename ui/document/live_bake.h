#pragma once

#include "bake/light_map.h"
#include "rendering/render_request.h"

namespace lb {

/// Gives a changing stage its light maps, and bakes them in the background: by itself where a scene starts to ask
/// for one, and after that on request.
class LiveBake : public QObject {
    Q_OBJECT
public:
    enum class State { NotAsked, Baking, Missing, OutOfDate, Current };

    explicit LiveBake(RenderQueue& queue) : m_job(queue) {}

    /// The stage with the best maps at hand. `isWhole` says that its files are there, so that baking may start.
    Stage lit(const Stage& stage, bool isWhole);
    /// The next stage is another scene, which must not show this one's light.
    void startOver();
    void bake();
    void cancel();

    State state() const { return m_job.isRunning() ? State::Baking : m_state; }
    double progress() const { return m_job.fraction(); }
    QString timeLeft() const { return m_job.summary(); }
    /// Why the last bake failed, if it did.
    const QString& error() const { return m_error; }

Q_SIGNALS:
    /// There are new maps for lit().
    void baked();
    void stateChanged();

private:
    void keep(const Stage& finished);

    Stage m_stage; ///< As lit() last gave it.
    bool m_isWhole = false;
    LightMaps m_known; ///< The newest first, so that undo finds its map again.
    LightMaps m_shown; ///< For each stage that is drawn.
    size_t m_askers = 0;
    bool m_isDue = false;
    State m_state = State::NotAsked;
    QString m_error;
    RenderRequest m_job;
};

} // namespace lb
