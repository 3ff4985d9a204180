#pragma once

#include "document/background_job.h"
#include "document/file_watch.h"
#include "document/live_bake.h"
#include "stage/stage_loader.h"

namespace lb {

/// Keeps a stage up with a changing scene and with the files on disk, without ever blocking.
class LiveStage : public QObject {
    Q_OBJECT
public:
    LiveStage(const QString& importer, RenderQueue& queue);

    /// While something loads, this shows the scene with the assets from before.
    const Stage& stage() const { return m_lit; }
    void show(const Scene& scene);
    /// Loads a scene that is not shown yet, reading its mesh anew.
    void preload(const Scene& scene, const std::function<void(const Stage&)>& done);

    bool isLoading() const { return m_refresh.isRunning() || m_preload.isRunning(); }
    double progress() const { return std::max(m_refresh.fraction(), m_preload.fraction()); }
    void cancel();
    /// What is to be shown, which the stage may not have caught up with.
    const Scene& scene() const { return m_scene; }
    /// False while the stage holds files from before, as after a cancelled load.
    bool isCurrent() const { return m_isCurrent; }
    StageLoader& loader() { return m_loader; }
    LiveBake& bake() { return m_bake; }
    /// Has the next trim() keep nothing in reserve, as no undo step can ask for it again.
    void dropSpareAssets();
    /// Drops the assets that are no longer shown and over the budget.
    void trim() { m_loader.trim(std::exchange(m_keepsSpare, true)); }

Q_SIGNALS:
    void changed();
    void loadingChanged();
    /// Whoever draws the stage should call trim() once it has let go of the one from before.
    void assetsReplaced();

private:
    void setStage(const Stage& stage);

    Scene m_scene;
    Stage m_stage; ///< As it was loaded.
    Stage m_lit;   ///< With its light maps.
    bool m_isCurrent = true;
    bool m_keepsSpare = true;
    FileWatch m_files;
    StageLoader m_loader;
    BackgroundJob m_refresh;
    BackgroundJob m_preload;
    BackgroundJob m_check;
    LiveBake m_bake;
};

} // namespace lb
