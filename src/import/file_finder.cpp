#include "import/file_finder.h"

#include "base/text.h"
#include "pictures/texture.h"
#include "system/system.h"

#include <QFileInfo>
#include <QRegularExpression>
#include <QUrl>

namespace lb {
namespace {

QString folded(const QString& name) {
    return name.normalized(QString::NormalizationForm_C).toCaseFolded().trimmed();
}

QString cleanText(QString text) {
    static const QRegularExpression wrapping(R"(^[\s"']+|[\s"'\x00]+$)",
                                             QRegularExpression::UseUnicodePropertiesOption);
    static const QRegularExpression scheme("^file:(//)?", QRegularExpression::CaseInsensitiveOption);
    return text.remove(wrapping).remove(scheme).replace('\\', '/');
}

/// The names that the bytes may stand for, the likeliest first.
QStringList spellingsOf(std::string_view reference) {
    const QByteArray bytes(reference.data(), qsizetype(reference.size()));
    QStringList texts{decodedText(reference), decodedText(QByteArray::fromPercentEncoding(bytes).toStdString())};
    texts << QString(texts[0]).replace("\\ ", " ") << QString(texts[0]).replace("&amp;", "&");
    // A file whose legacy bytes were taken for Windows-1252 and converted still holds them.
    const QByteArray legacy = bytes.isValidUtf8() ? texts[0].toLatin1() : bytes;
    if (!std::ranges::all_of(legacy, [](char byte) { return uchar(byte) < 128; }))
        for (const char* codePage : {"UTF-8", "windows-1250", "windows-1251", "windows-1253", "windows-1254",
                                     "Shift_JIS", "GBK", "Big5", "windows-949", "macintosh", "IBM850"})
            if (const auto text = textInCodePage(legacy, codePage))
                texts << *text;
    std::ranges::transform(texts, texts.begin(), cleanText);
    texts.removeDuplicates();
    return texts;
}

} // namespace

FilePath filePathOf(const QString& path) {
    return path.toStdU16String();
}

std::optional<QString> unicodePath(const FilePath& path) {
    const std::u8string text = path.lexically_normal().generic_u8string();
    const QByteArrayView bytes(reinterpret_cast<const char*>(text.data()), qsizetype(text.size()));
    return bytes.isValidUtf8() ? std::optional(QString::fromUtf8(bytes)) : std::nullopt;
}

QString cleanReference(std::string_view reference) {
    return cleanText(decodedText(reference));
}

FileFinder::FileFinder(const QString& meshPath, const QStringList& searchFolders)
    : m_meshFolder(filePathOf(QFileInfo(meshPath).absolutePath())) {
    for (const QString& folder : searchFolders)
        m_searchFolders.push_back(filePathOf(folder));
    const QString stem = QFileInfo(meshPath).completeBaseName();
    const QStringList beside{"textures", "texture", "tex", "maps", "images", "img", "materials", "sourceimages"};
    m_usualFolders << beside << stem << stem + ".fbm" << stem + "_textures"
                   << "..";
    for (const QString& folder : beside)
        m_usualFolders << "../" + folder;
}

std::optional<FilePath> FileFinder::find(std::string_view reference, const FilePath& folder) {
    for (const QString& spelling : spellingsOf(reference))
        if (auto found = findSpelling(spelling, folder))
            return found;
    return std::nullopt;
}

std::optional<FilePath> FileFinder::findInOtherFormat(std::string_view reference, const FilePath& folder) {
    const QString name = cleanReference(reference);
    for (const QString& suffix : pictureSuffixes())
        if (auto found = findSpelling(name.left(name.lastIndexOf('.')) + '.' + suffix, folder))
            return found;
    return std::nullopt;
}

std::optional<FilePath> FileFinder::findSpelling(const QString& spelling, const FilePath& folder) {
    constexpr int longestPath = 4096;
    const QStringList steps = spelling.left(longestPath).split('/', Qt::SkipEmptyParts);
    std::error_code ignored;
    if (const FilePath asWritten = folder / filePathOf(spelling); std::filesystem::is_regular_file(asWritten, ignored))
        return asWritten;

    // The author's folders mean little here: try ever shorter tails of the path.
    std::vector<FilePath> roots{folder, m_meshFolder};
    roots.insert(roots.end(), m_searchFolders.begin(), m_searchFolders.end());
    for (qsizetype skipped = 0; skipped < steps.size(); ++skipped)
        for (const FilePath& root : roots)
            if (auto found = walk(root, steps.mid(skipped)))
                return found;
    for (const QString& usual : m_usualFolders)
        for (qsizetype skipped = 0; skipped < steps.size(); ++skipped)
            if (auto found = walk(m_meshFolder, usual.split('/') + steps.mid(skipped)))
                return found;
    return std::nullopt;
}

/// Follows the steps in any letter case, to a plain file.
std::optional<FilePath> FileFinder::walk(FilePath from, const QStringList& steps) {
    std::error_code error;
    for (const QString& step : steps) {
        if (std::filesystem::exists(from / filePathOf(step), error)) {
            from /= filePathOf(step);
            continue;
        }
        const auto [listing, isNew] = m_listings.try_emplace(from);
        if (isNew)
            for (std::filesystem::directory_iterator entry(from, error), end; entry != end; entry.increment(error))
                listing->second.emplace(folded(decodedText(entry->path().filename().string())), entry->path());
        const auto match = listing->second.find(folded(step));
        if (match == listing->second.end())
            return std::nullopt;
        from = match->second;
    }
    return std::filesystem::is_regular_file(from, error) ? std::optional(from) : std::nullopt;
}

} // namespace lb
