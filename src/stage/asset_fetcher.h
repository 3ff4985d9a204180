#pragma once

#include "base/memory.h"
#include "base/progress.h"
#include "pictures/udim.h"
#include "stage/asset_cache.h"
#include "stage/stage.h"

#include <QDateTime>
#include <set>

namespace lb {

template <class Asset>
struct Fetched {
    std::shared_ptr<const Asset> asset;
    QString version;
};

/// Gets a stage's assets from the cache, or makes them and lists what goes wrong. Without a Progress it makes none.
class AssetFetcher {
public:
    Stage stage;
    bool complete = true;

protected:
    AssetFetcher(AssetCache& cache, Progress* progress) : m_cache(cache), m_progress(progress) {
        stage.claims.held = m_claims;
    }

    template <class Asset>
    Fetched<Asset> fetch(const QString& key, const QString& file, std::vector<Problem>& problems,
                         const std::function<Result<Asset>()>& make) {
        std::optional<AssetCache::Entry> entry = m_cache.find(key);
        if (!entry || entry->stale) {
            const qint64 start = QDateTime::currentMSecsSinceEpoch();
            std::optional<Result<Asset>> made;
            if (m_progress && !m_progress->cancelled)
                made = withinMemory(make, file);
            if (!made || (!*made && m_progress->cancelled)) {
                complete = false;
                return {};
            }
            entry = m_cache.store(key, entryFor(std::move(*made), file, start, entry.value_or(AssetCache::Entry())));
        }
        m_claims->insert(entry->claim);
        if (!entry->error.isEmpty()) {
            const Problem problem{entry->error + (entry->asset ? "; the version from before is shown" : ""),
                                  entry->lacksItsFile ? file : QString()};
            (entry->asset ? stage.warnings : problems).push_back(problem);
        }
        return {std::static_pointer_cast<const Asset>(entry->asset), QString::number(entry->serial)};
    }

    AssetCache& m_cache;
    Progress* m_progress;

private:
    using Claims = std::set<std::shared_ptr<const void>>;

    /// A software renderer keeps its copies in the same memory. Those of pictures have mipmaps, a third more.
    template <class Asset>
    static size_t bytesWithGpuCopy(const Asset& asset) {
        if constexpr (std::is_same_v<Asset, MeshRays>) // It has no copy, but keeps its mesh alive.
            return asset.bytes() + 2 * asset.mesh()->bytes();
        else
            return asset.bytes() * (std::is_same_v<Asset, Texture> ? 7 : 6) / 3;
    }

    template <class Asset>
    static AssetCache::Entry entryFor(Result<Asset> made, const QString& file, qint64 start,
                                      const AssetCache::Entry& older) {
        AssetCache::Entry entry = made ? AssetCache::Entry() : older;
        if (!file.isEmpty())
            entry.files[file] = {};
        if (made) {
            if constexpr (std::is_same_v<Asset, MeshAsset> || std::is_same_v<Asset, ShaderProgram>)
                for (const QString& each : made->files)
                    entry.files[each] = {};
            if constexpr (std::is_same_v<Asset, Texture>)
                for (const QString& each : made->tileFiles)
                    entry.files[each] = {};
            entry.bytes = bytesWithGpuCopy(*made);
            entry.asset = std::make_shared<const Asset>(std::move(*made));
        } else {
            entry.error = made.error().message;
            entry.lacksItsFile = !file.isEmpty() && !pictureExists(file);
        }

        entry.stale = false;
        for (auto& [path, stamp] : entry.files) {
            stamp = FileStamp::of(path);
            // It was saved again while it was being read.
            entry.stale =
                entry.stale || (stamp.touched > start && stamp.touched <= QDateTime::currentMSecsSinceEpoch());
        }
        return entry;
    }

    std::shared_ptr<Claims> m_claims = std::make_shared<Claims>();
};

} // namespace lb
