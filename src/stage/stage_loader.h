#pragma once

#include "base/progress.h"
#include "stage/asset_cache.h"
#include "stage/stage.h"

namespace lb {

/// Turns scenes into stages, loading each asset once. Safe to use from several threads.
class StageLoader {
public:
    enum class DraftMeshes { None, Made };

    /// `importer` is the program that is started to read mesh files: Lightbench itself.
    explicit StageLoader(QString importer, DraftMeshes draftMeshes = DraftMeshes::None)
        : m_importer(std::move(importer)), m_draftMeshes(draftMeshes) {}

    /// Blocks. What goes wrong is listed in the stage, which is usable all the same.
    Stage load(const Scene& scene, Progress& progress);
    /// At once and without looking at any file, or nothing if something would have to be loaded.
    std::optional<Stage> loadedAlready(const Scene& scene);
    void markChanged(const QString& path) { m_cache.markChanged(path); }
    bool markChangedFiles() { return m_cache.markChangedFiles(); }
    /// See AssetCache::trim().
    void trim(bool keepsSpare) { m_cache.trim(keepsSpare); }

private:
    friend class StageAssembly;
    QString m_importer;
    DraftMeshes m_draftMeshes;
    std::shared_ptr<RayEngine> m_rayEngine = std::make_shared<RayEngine>();
    AssetCache m_cache;
};

} // namespace lb
