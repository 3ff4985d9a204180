#include "base/file_writing.h"
#include "base/files.h"
#include "storage/scene_file.h"
#include "support/lit_scene.h"
#include "support/system_support.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

bool hasAutosave() {
    return QDirIterator(RecoveryFolder::root(), {"scene.lbscene"}, QDir::Files, QDirIterator::Subdirectories).hasNext();
}

TEST_F(Window, WorkIsRecoveredAfterAKillButNotFromARunningCopy) {
    must(saveScene(litScene(), folder.path(markupForFileName() + "a.lbscene")));
    QProcess other; // The preset on top of the scene is its unsaved edit.
    other.start(LIGHTBENCH_PROGRAM,
                {folder.path(markupForFileName() + "a.lbscene"), folder.write("edit.lbscene", R"({"ambient": 0.75})")});
    waitUntil(hasAutosave);
    EXPECT_FALSE(window->recovery().offer(window.get()));
    other.kill();
    other.waitForFinished();

    answerButton("Recover");
    EXPECT_TRUE(window->recovery().offer(window.get()));
    EXPECT_TRUE(scene() == changed(litScene(), {"ambient=0.75"}));
    EXPECT_EQ(document().path(), folder.path(markupForFileName() + "a.lbscene"));
    EXPECT_TRUE(window->isWindowModified());
    press("Ctrl+S");
    waitUntil([] { return !hasAutosave(); });
}

TEST_F(Window, WorkIsOfferedThoughItsCopyWasStillDyingAtTheStart) {
    QProcess other;
    other.start(LIGHTBENCH_PROGRAM, {folder.write("edit.lbscene", R"({"ambient": 0.75})")});
    waitUntil(hasAutosave);
    ASSERT_FALSE(window->recovery().offer(window.get()));
    other.kill();
    other.waitForFinished();

    answerButton("Recover");
    window->recovery().offerAgainSoon(window.get());
    waitUntil([&] { return scene().ambient == Color(0.75); });
}

TEST(NothingLost, AKillInTheMiddleOfASaveLeavesTheOldFile) {
    const Folder folder;
    const QString path = folder.write("a.lbscene", "precious");
    const auto dieWhileSaving = [&] {
        std::ignore = writeFile(path, [](QIODevice& file) {
            file.write(QByteArray(1 << 20, 'x'));
            dieAtOnce();
            return Result<>();
        });
    };
    EXPECT_EXIT(dieWhileSaving(), hasDiedAtOnce, "");
    EXPECT_EQ(contentOf(path), "precious");
}

TEST_F(Window, ASnapshotOpensAsItsSceneAndIsNotSavedOver) {
    load(litScene());
    answer([](QWidget* dialog) {
        waitUntil([&] { return !qobject_cast<QLabel*>(controlIn(dialog, "Preview"))->pixmap().isNull(); });
        type(controlIn(dialog, "Width"), "90");
    });
    answerFileDialog(folder.path("shot"));
    press("Ctrl+E");
    EXPECT_EQ(QImage(folder.path("shot.png")).width(), 90);
    press("Ctrl+N");
    dropFiles(window.get(), {folder.path("shot.png")});
    waitForLoad();
    EXPECT_TRUE(scene() == litScene());
    EXPECT_EQ(document().path(), "");
}

} // namespace
} // namespace lb::test
