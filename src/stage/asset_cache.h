#pragma once

#include "base/files.h"
#include "base/memory.h"
#include "base/result.h"

#include <QStringList>

#include <map>
#include <memory>
#include <mutex>
#include <optional>

namespace lb {

/// Loaded assets and failures by key, safe to use from several threads.
/// What is still in use stays; the rest goes, oldest first, once it is too much.
class AssetCache {
public:
    struct Entry {
        std::shared_ptr<const void> asset;  ///< Null after a failure.
        QString error;                      ///< Beside an asset: reloading failed, and this is the older version.
        std::map<QString, FileStamp> files; ///< As they were when they were read.
        bool lacksItsFile = false;
        size_t bytes = 0;
        bool stale = false;
        quint64 serial = 0; ///< Tells versions apart, for the keys of what is made from this asset.
        quint64 lastUse = 0;
        /// Every stage that needs the entry holds this, also for a failure and for an asset that others are made from.
        std::shared_ptr<const void> claim;

        bool isUnused() const { return claim.use_count() <= 1; }
    };

    /// `spareBytes` is the room for what is no longer in use.
    explicit AssetCache(size_t spareBytes = spareAssetBytes) : m_spareBytes(spareBytes) {}

    std::optional<Entry> find(const QString& key);
    /// Returns the entry as stored.
    Entry store(const QString& key, Entry entry);
    /// Has everything that was read from the file, and every failure, loaded again when it is next asked for.
    void markChanged(const QString& path);
    /// Looks at every file, and makes the entries of those that have changed stale. True if any entry is stale.
    bool markChangedFiles();
    /// Drops what is over the budget by now, or with `keepsSpare` false all that is not in use.
    void trim(bool keepsSpare = true);

private:
    void trimTo(size_t spareBytes);

    size_t m_spareBytes;
    std::mutex m_mutex;
    std::map<QString, Entry> m_entries;
    quint64 m_clock = 0;
};

} // namespace lb
