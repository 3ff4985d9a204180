#include "base/file_writing.h"
#include "support/support.h"
#include "support/system_support.h"

namespace lb::test {
namespace {

TEST(FileWriting, FailsAfterAShortWriteThatItsWriterIgnores) {
    const Folder folder;
    const QString path = folder.write("a", "precious");
    const auto careless = [](QIODevice& file) {
        file.write(QByteArray(5000, 'x'));
        file.seek(0);
        file.write("a header that fits");
        return Result<>();
    };
    const Result<> written = [&] {
        const FileSizeLimit full(4000);
        return writeFile(path, careless);
    }();
    EXPECT_THAT(errorOf(written), Mentions(path + ": cannot be written: File too large"));
    EXPECT_EQ(contentOf(path), "precious");
}

TEST(FileWriting, FollowsALinkAndKeepsThePermissions) {
    needsUnix("It makes symbolic links.");
    const Folder folder;
    const QString real = folder.write("elsewhere/real", "old");
    QFile::setPermissions(real, QFile::ReadOwner | QFile::WriteOwner);
    const QFile::Permissions before = QFile::permissions(real);
    QFile::link("elsewhere/real", folder.path("link"));
    QFile::link("circle", folder.path("circle"));
    must(writeFile(folder.path("link"), "new"));
    EXPECT_TRUE(QFileInfo(folder.path("link")).isSymLink());
    EXPECT_EQ(contentOf(real), "new");
    EXPECT_EQ(QFile::permissions(real), before);
    EXPECT_THAT(errorOf(writeFile(folder.path("circle"), "new")), Mentions("circle"));
    EXPECT_THAT(errorOf(writeFile("/dev/null", "new")), Mentions("not a plain file"));
}

TEST(FileWriting, ABatchThatFailsHalfwayIntoPlaceIsTakenBack) {
    const Folder folder;
    folder.write("old", "precious");
    {
        const Progress progress;
        FileBatch batch(progress);
        must(batch.makeFolder(folder.path("side/files")));
        for (const char* name : {"old", "new", "side/files/a", "blocked"})
            must(batch.add(folder.path(name), "changed"));
        QDir(folder.path()).mkdir("blocked");
        EXPECT_THAT(errorOf(batch.commit()), Mentions("blocked: cannot be written"));
    }
    EXPECT_EQ(contentOf(folder.path("old")), "precious");
    EXPECT_THAT(folder.entries(), testing::ElementsAre("blocked", "old"));
}

TEST(FileWriting, TheNextWriteRemovesWhatADeadOwnerLeftAndNothingElse) {
    needsUnix("Without fork, the process that dies would have another folder.");
    const Folder folder;
    folder.write(".lightbench-backup/mine", "precious");
    const Progress progress;
    const StagingFolder inUse(folder.path(), progress);
    const qsizetype entries = folder.entries().size();
    const auto dieWhileWriting = [&] {
        const StagingFolder abandoned(folder.path(), progress);
        dieAtOnce();
    };
    EXPECT_EXIT(dieWhileWriting(), hasDiedAtOnce, "");
    EXPECT_GT(folder.entries().size(), entries);
    folder.write("a", "new");
    EXPECT_EQ(folder.entries().size(), entries + 1);
    EXPECT_TRUE(QFileInfo(inUse.path()).isDir());
    EXPECT_EQ(contentOf(folder.path(".lightbench-backup/mine")), "precious");
}

} // namespace
} // namespace lb::test
