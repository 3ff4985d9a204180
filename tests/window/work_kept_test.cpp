#include "lessons/presentation.h"
#include "storage/scene_file.h"
#include "support/lit_scene.h"
#include "support/mesh_files.h"
#include "support/system_support.h"
#include "widgets/settings.h"
#include "window/scarce_memory.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class WorkKept : public Window {
protected:
    void openSavedScene() {
        must(saveScene(changed(litScene(), {"display.samples=1"}), scenePath));
        dropFiles(window.get(), {scenePath});
        waitUntil([&] { return document().path() == scenePath; });
        settledPicture();
    }
    void setIntensity(const QString& value) { type(control("Intensity", "light.intensity"), value); }

    static QString autosaved(const QString& name) {
        QDirIterator files(RecoveryFolder::root(), {name}, QDir::Files, QDirIterator::Subdirectories);
        return files.hasNext() ? readHead(files.next(), 1 << 20) : QByteArray();
    }

    Presentation* startHomework() {
        dropFiles(window.get(), {folder.write("week.lblesson", contentOf(shippedHomework()))});
        return shownPresentation();
    }
    Presentation* shownPresentation() {
        waitUntil([&] { return window->findChild<Presentation*>() != nullptr; });
        auto* shown = window->findChild<Presentation*>();
        shown->activateWindow();
        waitForFocusIn(shown);
        return shown;
    }
    void saveAnswers() { QTest::keySequence(shownPresentation()->windowHandle(), QKeySequence::Save); }
    void answerName() {
        answer([](QWidget* dialog) { type(dialog->findChild<QLineEdit*>(), "Ada"); });
    }

    const QString scenePath = folder.path("a.lbscene");
};

TEST_F(WorkKept, WhenASaveFailsTheFileTheStarAndTheRecoveryCopyStay) {
    openSavedScene();
    const auto before = folder.contents();
    setIntensity("3.25");
    waitUntil([] { return autosaved("scene.lbscene").contains("3.25"); });
    {
        const FileSizeLimit full(500);
        answerMessage(scenePath + ": cannot be written");
        press("Ctrl+S");
        setIntensity("4.75");
        waitUntil([&] { return window->notices().text().contains("Autosave does not work"); });
        answerButton("Save");
        answerMessage("cannot be written");
        press("Ctrl+Q");
    }
    EXPECT_TRUE(window->isVisible());
    EXPECT_TRUE(window->isWindowModified());
    EXPECT_TRUE(folder.contents() == before);
    EXPECT_THAT(autosaved("scene.lbscene"), Mentions("3.25"));
    waitUntil([] { return autosaved("scene.lbscene").contains("4.75"); });
}

TEST_F(WorkKept, WhenTheSettingsCannotBeWrittenTheOldOnesStay) {
    openSavedScene();
    const QByteArray before = contentOf(settingsPath());
    const QString preset = folder.write(QString(200, 'p') + ".lbscene", R"({"ambient": 0.5})");
    for (const qsizetype bytes : {qsizetype(0), before.size() - 1, before.size() + 150}) {
        const FileSizeLimit full(bytes);
        dropFiles(window.get(), {preset});
        waitForLoad();
    }
    EXPECT_THAT(window->notices().text(), Mentions("lightbench.conf: cannot be written"));
    EXPECT_EQ(contentOf(settingsPath()), before);
    EXPECT_THAT(setting("recentFiles").toStringList(), testing::ElementsAre(preset, scenePath));
    press("Ctrl+S");
    EXPECT_THAT(contentOf(settingsPath()), Mentions(preset));
}

TEST_F(WorkKept, WhenAnotherWindowHasSavedTheScene) {
    openSavedScene();
    setIntensity("2");
    folder.write("a.lbscene", contentOf(scenePath)); // A new date alone asks nothing.
    press("Ctrl+S");
    EXPECT_FALSE(window->isWindowModified());

    must(saveScene(changed(litScene(), {"ambient=0.875"}), scenePath));
    const QByteArray theirs = contentOf(scenePath);
    setIntensity("3.25");
    answerMessage("a.lbscene has changed on disk", "Cancel");
    press("Ctrl+S");
    EXPECT_TRUE(window->isWindowModified());
    answerButton("Save As…");
    answerFileDialog(folder.path("mine"));
    press("Ctrl+S");
    EXPECT_EQ(contentOf(scenePath), theirs);
    EXPECT_THAT(contentOf(folder.path("mine.lbscene")), Mentions("3.25"));

    folder.write("mine.lbscene", theirs);
    answerButton("Replace");
    press("Ctrl+S");
    EXPECT_THAT(contentOf(folder.path("mine.lbscene")), Mentions("3.25"));
}

TEST_F(WorkKept, WhenAnotherWindowHasSavedTheLessonOrTheAnswers) {
    Presentation* shown = startHomework();
    type(controlIn(shown, "Direction X"), "-1.4");
    answerName();
    answerFileDialog(folder.path("ada"));
    saveAnswers();
    folder.write("ada.lbanswers", "theirs");
    answerMessage("ada.lbanswers has changed on disk", "Cancel");
    saveAnswers();
    EXPECT_EQ(contentOf(folder.path("ada.lbanswers")), "theirs");
    click(controlIn(shown, "End the lesson (Esc)"));

    window->docks().reveal("Lesson");
    window->activateWindow();
    waitForFocusIn(window.get());
    control("Step text")->setFocus();
    QTest::keyClicks(control("Step text"), "Mine");
    folder.write("week.lblesson", "theirs");
    answerMessage("week.lblesson has changed on disk", "Cancel");
    press("Ctrl+S");
    EXPECT_EQ(contentOf(folder.path("week.lblesson")), "theirs");
    EXPECT_TRUE(window->lesson().isModified());
}

TEST_F(WorkKept, WhenTheProgramIsKilledDuringHomework) {
    // The student is this test, started anew in a child process. It is told where the recovery folder is.
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    const QByteArray temporary = qgetenv("TMPDIR");
    if (qEnvironmentVariableIsSet("PARENTS_DATA_HOME"))
        moveHomeTo(qEnvironmentVariable("PARENTS_DATA_HOME"));
    qputenv("PARENTS_DATA_HOME", currentHome().toUtf8());
    qputenv("TMPDIR", folder.path().toUtf8()); // It will not clean up.
    const auto workUntilKilled = [&] {
        Presentation* shown = startHomework();
        type(controlIn(shown, "Direction X"), "-1.4");
        type(controlIn(shown, "Direction Y"), "0.8");
        QTest::keyClick(shown->windowHandle(), Qt::Key_PageDown);
        auto* editor = qobject_cast<QPlainTextEdit*>(controlIn(shown, "Shader source"));
        editor->setFocus();
        editor->find("s.Kd");
        QTest::keyClicks(editor, "s.Kd * dot(s.N, L)");
        waitUntil([] { return autosaved("answers.lbanswers").contains("dot(s.N, L)"); });
        QFile::remove(folder.path("week.lblesson"));
        dieAtOnce();
    };
    EXPECT_EXIT(workUntilKilled(), hasDiedAtOnce, "");
    temporary.isEmpty() ? qunsetenv("TMPDIR") : qputenv("TMPDIR", temporary);

    answerMessage("unsaved answers to homework", "Later");
    EXPECT_FALSE(window->recovery().offer(window.get()));
    answerButton("Recover");
    ASSERT_TRUE(window->recovery().offer(window.get()));
    EXPECT_EQ(shownPresentation()->step(), 1);
    answerName();
    answerFileDialog(folder.path("ada"));
    saveAnswers();
    EXPECT_THAT(run({"grade", folder.path("ada.lbanswers")}).out, Mentions(R"("Ada","ada.lbanswers",15,100,100,)"));
    EXPECT_EQ(autosaved("answers.lbanswers"), "");
}

TEST_F(WorkKept, WhenTheMainWindowIsClosedDuringHomework) {
    const QPointer<Presentation> shown = startHomework();
    type(controlIn(shown, "Direction X"), "-1.4");
    answerMessage("your answers", "Cancel");
    press("Ctrl+Q");
    EXPECT_TRUE(window->isVisible() && shown && shown->isVisible());
}

TEST_F(WorkKept, WhenAMeshIsOpenedOverMaterialsThatWereNeverSaved) {
    load(changed(litScene(), {"display.samples=1"}));
    const auto openMesh = [&](const QString& name) {
        dropFiles(window.get(), {ordinary(name)});
        waitForLoad();
    };
    setIntensity("3.25"); // The lights stay, so they need no question.
    openMesh("stl-clean/model.stl");
    type(control("Shininess n", "material.shininess"), "77");
    const Scene authored = scene();
    answerMessage("Save the changes", "Cancel");
    openMesh("obj-clean/model.obj");
    EXPECT_TRUE(scene() == authored);
    answerButton("Save");
    answerFileDialog(scenePath);
    openMesh("obj-clean/model.obj");
    EXPECT_THAT(contentOf(scenePath), testing::AllOf(Mentions("77"), Mentions("3.25")));
    EXPECT_EQ(scene().model().source.file, ordinary("obj-clean/model.obj"));
}

TEST_F(WorkKept, WhenMemoryRunsOut) {
    QStringList props;
    for (int count = 0; count < 100; ++count)
        props << R"({"builtin": "sphere", "detail": 64, "scale": 0.01})";
    load(changed(litScene(), {"display.samples=1", "props=[" + props.join(',') + ']'}));
    settledPicture();
    setIntensity("3.25");
    settledPicture();
    const Scene work = scene();
    {
        const ScarceMemory scarce(8 << 20);
        answerMenu("Export Model…");
        answerFileDialog(folder.path("a.glb"));
        answerMessage("not enough memory");
        press("Alt+F");
        waitUntil([&] { return hasAnswered(); });

        answerMessage("Your work is still open");
        QTimer::singleShot(0, window.get(), [] { std::ignore = std::vector<char>(16 << 20); });
        waitUntil([&] { return hasAnswered(); });
    }
    EXPECT_THAT(folder.entries(), testing::IsEmpty());
    EXPECT_TRUE(scene() == work);
    answerFileDialog(scenePath);
    press("Ctrl+S");
    EXPECT_THAT(contentOf(scenePath), Mentions("3.25"));
}

TEST_F(WorkKept, WhenTheSceneIsSavedIntoAnotherFolder) {
    const QString mesh = folder.write("project/meshes/a.stl", contentOf(ordinary("stl-clean/model.stl")));
    must(saveScene(showing(mesh), folder.path("project/a.lbscene")));
    QDir(folder.path()).mkpath("project/other/deeper");
    dropFiles(window.get(), {folder.path("project/a.lbscene")});
    waitForLoad();
    answerFileDialog(folder.path("project/other/deeper/b"));
    press("Ctrl+Shift+S");
    window.reset();
    ASSERT_TRUE(QDir(folder.path()).rename("project", "moved"));
    EXPECT_EQ(run({"info", folder.path("moved/other/deeper/b.lbscene")}).status, 0);
}

TEST_F(Window, AMeshIsReloadedWhenItsFolderIsMadeAgain) {
    QByteArray obj = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";
    load(showing(folder.write("export/meshes/a.obj", obj)));
    const std::vector<std::function<bool()>> removals{[&] { return QDir(folder.path("export")).removeRecursively(); },
                                                      [&] { return QDir(folder.path()).rename("export", "older"); }};
    for (const auto& remove : removals) {
        const size_t triangles = document().stage().model().mesh->count(Primitive::Triangles);
        ASSERT_TRUE(remove());
        waitUntil([&] { return window->notices().text().contains("no such file"); });
        folder.write("export/meshes/a.obj", obj += "v 0 0 " + QByteArray::number(triangles) + "\nf 1 2 -1\n");
        waitUntil([&] { return document().stage().model().mesh->count(Primitive::Triangles) == triangles + 1; });
    }
}

TEST_F(Window, NewLetsGoOfTheMeshAndItsMaps) {
    dropFiles(window.get(), {ordinary("obj-clean/model.obj")});
    settledPicture();
    drag(view(), {20, 20}, {60, 30});
    press("T");
    waitUntil([&] { return !window->viewport().traced().picture().isNull(); });
    const std::weak_ptr<const MeshAsset> mesh = document().stage().model().asset;
    const std::weak_ptr<const Texture> map = document().stage().textures.at(ordinary("obj-clean/tiles.png"));
    answerButton("Discard");
    press("Ctrl+N");
    waitUntil([&] { return mesh.expired() && map.expired(); });
}

} // namespace
} // namespace lb::test
