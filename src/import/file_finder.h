#pragma once

#include <QStringList>

#include <filesystem>
#include <map>
#include <optional>
#include <vector>

namespace lb {

/// Unlike a QString, this can name a file whose name is in a legacy code page.
using FilePath = std::filesystem::path;

FilePath filePathOf(const QString& path);
/// Nothing for a name that is not Unicode.
std::optional<QString> unicodePath(const FilePath& path);
/// A reference without its quotes, padding and URL scheme, and with forward slashes.
QString cleanReference(std::string_view reference);

/// Finds the file that a mesh means, however its author's machine spelt the name.
class FileFinder {
public:
    FileFinder(const QString& meshPath, const QStringList& searchFolders);

    const FilePath& meshFolder() const { return m_meshFolder; }
    /// `reference` is the bytes as they stand in a file that lies in `folder`.
    std::optional<FilePath> find(std::string_view reference, const FilePath& folder);
    /// A picture of the same name with another extension, as converted texture packs have.
    std::optional<FilePath> findInOtherFormat(std::string_view reference, const FilePath& folder);

private:
    std::optional<FilePath> findSpelling(const QString& spelling, const FilePath& folder);
    std::optional<FilePath> walk(FilePath from, const QStringList& steps);

    FilePath m_meshFolder;
    std::vector<FilePath> m_searchFolders;
    QStringList m_usualFolders;
    std::map<FilePath, std::map<QString, FilePath>> m_listings; ///< Entries by their folded names.
};

} // namespace lb
