#include "support/support.h"

#include <QDirIterator>
#include <QRegularExpression>

namespace lb::test {
namespace {

/// The folders as docs/architecture.md lists them, from the bottom up.
QStringList documentedFolders() {
    QStringList folders;
    const QString page = QString::fromUtf8(contentOf(LIGHTBENCH_SOURCE "/docs/architecture.md"));
    for (const auto& match :
         QRegularExpression(R"(^\| `(?:src|ui)/(\w+)` \|)", QRegularExpression::MultilineOption).globalMatch(page))
        folders << match.captured(1);
    return folders;
}

TEST(Layers, AFolderIncludesOnlyThoseThatAreListedBeforeIt) {
    const QStringList folders = documentedFolders();
    int includes = 0;
    for (const QString& library : QStringList{"/src/", "/ui/"}) {
        for (const QFileInfo& folder :
             QDir(LIGHTBENCH_SOURCE + library).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot)) {
            const QStringList allowed = folders.first(folders.indexOf(folder.fileName()) + 1);
            for (QDirIterator files(folder.filePath(), QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
                const QString text = QString::fromUtf8(contentOf(files.next()));
                for (const auto& match : QRegularExpression(R"(^#include "(\w+)/)", QRegularExpression::MultilineOption)
                                             .globalMatch(text)) {
                    EXPECT_TRUE(allowed.contains(match.captured(1)))
                        << files.filePath().toStdString() << " includes " << match.captured(1).toStdString();
                    ++includes;
                }
            }
        }
    }
    EXPECT_GT(includes, 300);
}

} // namespace
} // namespace lb::test
