#include "base/file_writing.h"
#include "base/files.h"
#include "support/support.h"
#include "support/system_support.h"
#include "system/system.h"

#include <QDirIterator>
#include <QRegularExpression>

#include <epoxy/gl.h>

namespace lb::test {
namespace {

TEST(System, OnlyItsFolderKnowsWhichSystemThisIs) {
    static const QRegularExpression ofOneSystem(
        R"(Q_OS_|_WIN32|__APPLE__|__linux|__GLIBC__|#include <(unistd|fcntl|io|windows|sys/\w+|epoxy/(egl|glx|wgl))\.h>)");
    int read = 0;
    for (const QString library : {"/src", "/ui"})
        for (QDirIterator files(LIGHTBENCH_SOURCE + library, QDir::Files, QDirIterator::Subdirectories);
             files.hasNext(); ++read)
            EXPECT_TRUE(files.next().contains("/src/system/") ||
                        !QString(contentOf(files.filePath())).contains(ofOneSystem))
                << files.filePath().toStdString();
    EXPECT_GT(read, 500);
}

TEST(System, TheContextIsAForwardCompatibleCoreOneAsMacOsDemands) {
    renderer();
    GLint flags = 0, profile = 0;
    glGetIntegerv(GL_CONTEXT_FLAGS, &flags);
    glGetIntegerv(GL_CONTEXT_PROFILE_MASK, &profile);
    EXPECT_TRUE(flags & GL_CONTEXT_FLAG_FORWARD_COMPATIBLE_BIT);
    EXPECT_EQ(profile, GL_CONTEXT_CORE_PROFILE_BIT);
}

TEST(System, WithoutEglOrAnythingPastOpenGl41ACommandDrawsTheSamePicture) {
    needsUnix("Only there can Mesa be told what to offer.");
    const Folder folder;
    const auto drawn = [&](const QString& name, const QStringList& environment) {
        const Finished done =
            run({"render", dataPath("version-1.lbscene"), "-o", folder.path(name), "--size", "96x64"}, environment);
        EXPECT_EQ(done.status, 0) << done.err.toStdString();
        return QImage(folder.path(name));
    };
    const QImage likeOnAMac =
        drawn("mac.png", {"DISPLAY=" + qEnvironmentVariable("DISPLAY"), "MESA_GL_VERSION_OVERRIDE=4.1FC",
                          "MESA_GLSL_VERSION_OVERRIDE=410", "MESA_EXTENSION_MAX_YEAR=2010",
                          "__EGL_VENDOR_LIBRARY_FILENAMES=" + folder.path("none.json")});
    ASSERT_FALSE(likeOnAMac.isNull());
    EXPECT_LE(largestDifference(likeOnAMac, drawn("usual.png", {})), 1);
}

TEST(System, ArgumentsPathsAndMessagesAreUnicode) {
    const Folder folder;
    const QString name = "Übung 光 й/тест é";
    folder.write(name + ".obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    EXPECT_EQ(run({"render", folder.path(name + ".obj"), "-o", folder.path(name + ".png"), "--size", "32x32"}).status,
              0);
    EXPECT_EQ(QImage(folder.path(name + ".png")).size(), QSize(32, 32));
    const Finished missing = run({"info", folder.path(name + ".stl")});
    EXPECT_THAT(missing.err, testing::AllOf(Mentions(name + ".stl"), testing::Not(Mentions("\r"))));
}

TEST(System, ReadsLegacyCodePages) {
    EXPECT_EQ(textInCodePage("\xf2\xe5\xf1\xf2", "windows-1251"), QString("тест"));
    EXPECT_EQ(textInCodePage("\x8c\xf5", "Shift_JIS"), QString("光"));
    EXPECT_EQ(textInCodePage("\xb3", "ISO-8859-2"), QString("ł"));
    EXPECT_EQ(textInCodePage("a", "no-such-page"), std::nullopt);
}

TEST(System, TheUsersFoldersFollowTheEnvironment) {
    for (const UserFolder kind : {UserFolder::Settings, UserFolder::Data, UserFolder::Cache})
        EXPECT_TRUE(userFolder(kind).startsWith(currentHome() + "/lightbench")) << userFolder(kind).toStdString();
}

TEST(System, NoSafeNameIsThatOfADeviceOnWindows) {
    for (const QString name : {"con", "NUL.txt", "Aux", "com1", "LPT9 .x"})
        EXPECT_EQ(safeFileName(name), '_' + name);
    EXPECT_EQ(safeFileName("Concrete"), "Concrete");
}

/// Unix replaces it, and Windows refuses.
TEST(System, AFileThatIsOpenElsewhereIsReplacedOrKeptWhole) {
    const Folder folder;
    QFile held(folder.write("a", "precious"));
    ASSERT_TRUE(held.open(QIODevice::ReadOnly));
    const Result<> written = writeFile(held.fileName(), "new");
    EXPECT_EQ(held.readAll(), "precious");
    EXPECT_EQ(contentOf(held.fileName()), written ? "new" : "precious");
    EXPECT_EQ(folder.entries(), QStringList{"a"});
}

} // namespace
} // namespace lb::test
