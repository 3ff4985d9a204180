#include "document/live_stage.h"

namespace lb {

LiveStage::LiveStage(const QString& importer, RenderQueue& queue)
    : m_loader(importer, StageLoader::DraftMeshes::Made), m_bake(queue) {
    connect(&m_files, &FileWatch::changed, this, [this](const QStringList& paths) {
        for (const QString& path : paths)
            m_loader.markChanged(path);
        show(m_scene);
    });
    // show() takes cached assets without looking at their files, which may have changed while they were not watched.
    connect(&m_files, &FileWatch::began, this, [this] {
        m_check.start([this](Progress&) { return m_loader.markChangedFiles(); },
                      [this](bool anyIsStale) {
                          if (anyIsStale && m_isCurrent)
                              show(m_scene);
                      });
    });
    connect(&m_bake, &LiveBake::baked, this, [this] { setStage(m_stage); });
}

void LiveStage::dropSpareAssets() {
    m_keepsSpare = false;
    Q_EMIT assetsReplaced();
}

void LiveStage::show(const Scene& scene) {
    if (scene.model().source != m_scene.model().source)
        m_refresh.cancel();
    m_scene = scene;
    const auto ready = m_loader.loadedAlready(scene);
    m_isCurrent = ready.has_value();
    if (ready) {
        m_refresh.cancel();
        setStage(*ready);
    } else {
        // A load that is under way is left to finish: a slider that restarted it at each step would never see a result.
        if (!m_refresh.isRunning())
            m_refresh.start([this, scene](Progress& progress) { return m_loader.load(scene, progress); },
                            [this](const Stage& loaded) {
                                m_stage = loaded;
                                Q_EMIT assetsReplaced();
                                show(m_scene);
                                Q_EMIT changed();
                            });
        setStage(m_stage.withAssetsKeptFor(scene));
    }
    Q_EMIT loadingChanged();
}

void LiveStage::preload(const Scene& scene, const std::function<void(const Stage&)>& done) {
    m_loader.markChanged(scene.model().source.file);
    m_preload.start([this, scene](Progress& progress) { return m_loader.load(scene, progress); },
                    [this, done](const Stage& loaded) {
                        Q_EMIT loadingChanged();
                        done(loaded);
                    });
    Q_EMIT loadingChanged();
}

void LiveStage::cancel() {
    m_refresh.cancel();
    m_preload.cancel();
    Q_EMIT loadingChanged();
}

void LiveStage::setStage(const Stage& stage) {
    Stage lit = m_bake.lit(stage, m_isCurrent);
    const bool same = lit == m_lit;
    if (stage.model().asset != m_stage.model().asset)
        Q_EMIT assetsReplaced();
    m_stage = stage;
    m_lit = std::move(lit);
    m_files.watch(stage.files());
    if (!same)
        Q_EMIT changed();
}

} // namespace lb
