#include "programs/translate/includes.h"
#include "base/files.h"
#include "base/text.h"
#include "programs/shader_text.h"
#include "teaching/pack_cache.h"

#include <QDir>
#include <QRegularExpression>
#include <QUrl>

namespace lb {

namespace {

/// Windows does not tell the letter cases of a name apart, so its shaders often have them wrong.
QString pathInAnyCase(const QString& folder, const QString& name) {
    if (QString exact = QDir::cleanPath(QDir(folder).filePath(name));
        QFileInfo::exists(exact) || QDir::isAbsolutePath(name))
        return exact;
    QString path = folder;
    for (const QString& step : name.split('/', Qt::SkipEmptyParts)) {
        const QStringList names = QDir(path).entryList();
        path += '/' + names.value(names.indexOf(QRegularExpression(QRegularExpression::escape(step),
                                                                   QRegularExpression::CaseInsensitiveOption)),
                                  step);
    }
    return QDir::cleanPath(path);
}

} // namespace

Result<int> Includes::open(const QString& name, int from, int depth) {
    constexpr int mostOpenings = 1000;
    if (depth > maxIncludeDepth || ++m_openings > mostOpenings)
        return fail(
            QString("the includes nest too deeply; the limit is %1 files within each other").arg(maxIncludeDepth));
    const QString includer = m_program.sources[size_t(from)].path;
    if (includer.isEmpty())
        return fail("cannot include " + inQuotes(name) + ", as only a shader that is a file can include others");
    const QString path = pathInAnyCase(folderOf(includer), QUrl::fromPercentEncoding(name.toUtf8()));
    if (unpackedFolderOf(path) != unpackedFolderOf(includer) && !unpackedFolderOf(includer).isEmpty())
        return fail("cannot include " + inQuotes(name) + ", which lies outside the pack");

    std::vector<SourceFile>& sources = m_program.sources;
    if (const auto known = std::ranges::find(sources, path, &SourceFile::path); known != sources.end())
        return int(known - sources.begin());
    m_program.files << path;
    return readShaderText(path).and_then([&](const QString& text) -> Result<int> {
        qsizetype size = text.size();
        for (const SourceFile& source : sources)
            size += source.text.size();
        if (size > maxShaderBytes)
            return fail("with " + inQuotes(name) + " the program's sources are larger than the limit of 1 MB");
        sources.push_back({fileNameOf(path), path, text});
        return int(sources.size()) - 1;
    });
}

QString Includes::textToPreprocess(int file) {
    static const QRegularExpression once(R"(#[ \t]*pragma[ \t]+once\b)");
    const QString& text = m_program.sources[size_t(file)].text;
    const bool isRepeat = m_seen.contains(file);
    m_seen << file;
    return isRepeat && withoutComments(text).contains(once) ? QString() : readyToPreprocess(text);
}

QString readyToPreprocess(const QString& text) {
    static const QRegularExpression ours(R"(^\s*#\s*(version|extension|pragma|line)\b)");
    static const QRegularExpression include(R"(^\s*#\s*include\s*["<]([^">]*))");
    static const QRegularExpression string(R"("(?:\\.|[^"\\])*+")");
    static const QRegularExpression sign(R"([^A-Za-z0-9])");
    static const QRegularExpression foreign(R"([^\t\x20-\x7e])");
    QStringList lines =
        withoutComments(text).replace(u'\u00a0', ' ').remove(u'\ufeff').remove('\r').remove('\x1a').split('\n');
    for (QString& line : lines) {
        if (const auto included = include.match(line); included.hasMatch()) {
            line = "#include \"" + QUrl::toPercentEncoding(included.captured(1).replace('\\', '/'), "/ ") + '"';
        } else if (line.contains(ours)) {
            line.clear();
        } else { // An effect's strings hold paths, whose escapes the preprocessor would stumble over.
            for (const QRegularExpressionMatch& match : string.globalMatch(QString(line)))
                line.replace(match.capturedStart() + 1, match.capturedLength() - 2,
                             match.captured().mid(1).chopped(1).replace(sign, "_"));
            line.replace(foreign, "?");
        }
    }
    return lines.join('\n') + '\n';
}

} // namespace lb
