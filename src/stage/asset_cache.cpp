#include "stage/asset_cache.h"

#include <algorithm>
#include <vector>

namespace lb {

std::optional<AssetCache::Entry> AssetCache::find(const QString& key) {
    const std::scoped_lock lock(m_mutex);
    const auto found = m_entries.find(key);
    if (found == m_entries.end())
        return std::nullopt;
    found->second.lastUse = ++m_clock;
    return found->second;
}

AssetCache::Entry AssetCache::store(const QString& key, Entry entry) {
    const std::scoped_lock lock(m_mutex);
    entry.serial = entry.lastUse = ++m_clock;
    entry.claim = std::make_shared<const char>();
    m_entries[key] = entry;
    trimTo(m_spareBytes);
    return entry;
}

void AssetCache::markChanged(const QString& path) {
    const std::scoped_lock lock(m_mutex);
    for (auto& [key, entry] : m_entries)
        entry.stale = entry.stale || entry.files.contains(path) || !entry.error.isEmpty();
}

bool AssetCache::markChangedFiles() {
    std::unique_lock lock(m_mutex);
    const quint64 start = m_clock;
    std::map<QString, FileStamp> stamps;
    for (const auto& [key, entry] : m_entries)
        stamps.insert(entry.files.begin(), entry.files.end());
    lock.unlock(); // The window's thread takes it too, and a disk may be slow.
    for (auto& [path, stamp] : stamps)
        stamp = FileStamp::of(path);
    lock.lock();
    bool anyIsStale = false;
    for (auto& [key, entry] : m_entries) {
        for (const auto& [path, stamp] : entry.files)
            entry.stale = entry.stale || (entry.serial <= start && stamps.at(path) != stamp);
        anyIsStale = anyIsStale || entry.stale;
    }
    return anyIsStale;
}

void AssetCache::trim(bool keepsSpare) {
    const std::scoped_lock lock(m_mutex);
    trimTo(keepsSpare ? m_spareBytes : 0);
}

void AssetCache::trimTo(size_t spareBytes) {
    constexpr size_t leastBytes = 16 << 10; // So that failures and tiny assets cannot pile up either.
    std::vector<decltype(m_entries)::iterator> unused;
    for (auto entry = m_entries.begin(); entry != m_entries.end(); ++entry)
        if (entry->second.isUnused())
            unused.push_back(entry);
    std::ranges::sort(unused, std::greater(), [](auto entry) { return entry->second.lastUse; });
    size_t kept = 0;
    for (const auto entry : unused) {
        kept += std::max(entry->second.bytes, leastBytes);
        if (kept > spareBytes)
            m_entries.erase(entry);
    }
}

} // namespace lb
