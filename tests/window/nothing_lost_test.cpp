#include "library/preset_library.h"
#include "presets/thumbnails.h"
#include "support/lit_scene.h"
#include "support/mesh_files.h"
#include "teaching/comparisons.h"
#include "window/window_fixture.h"

#include <QSignalSpy>
#include <QSpinBox>
#include <QStatusBar>
#include <sched.h>

namespace lb::test {
namespace {

TEST_F(Window, AMeshOpenedOverASavedSceneStartsAnUntitledOne) {
    load(litScene());
    answerFileDialog(folder.path("chair_v1.2"));
    press("Ctrl+S");
    const QByteArray chair = contentOf(folder.path("chair_v1.2.lbscene"));

    dropFiles(window.get(), {ordinary("stl-clean/model.stl")});
    waitForLoad();
    EXPECT_TRUE(scene().lights == litScene().lights);
    answerFileDialog(folder.path("table"));
    press("Ctrl+S");
    EXPECT_EQ(contentOf(folder.path("chair_v1.2.lbscene")), chair);

    press("Ctrl+Z");
    EXPECT_EQ(document().path(), folder.path("chair_v1.2.lbscene"));
    EXPECT_FALSE(window->isWindowModified());
}

TEST_F(Window, ReplaceModelKeepsTheFileAndTheEditsThatStillFit) {
    document().reset(changed(showing(ordinary("obj-clean/model.obj")), {"material.shininess=77"}),
                     KnownFile::at(folder.path("a.lbscene")));
    waitForLoad();
    answerMenu("Replace Model…");
    answerFileDialog(ordinary("obj-utf16/model.obj"));
    press("Alt+F");
    waitUntil([&] { return scene().model().source.file.contains("utf16"); });
    waitForLoad();
    EXPECT_EQ(document().path(), folder.path("a.lbscene"));
    EXPECT_EQ(document().stage().materials[0].shininess, 77);
}

TEST_F(Window, SaveTakesWhatIsStillBeingTyped) {
    document().reset(litScene(), KnownFile::at(folder.path("a.lbscene")));
    QWidget* field = control("Intensity", "light.intensity");
    field->setFocus();
    QTest::keyClick(field, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(field, "3.25");
    press("Ctrl+S");
    EXPECT_THAT(contentOf(folder.path("a.lbscene")), Mentions("3.25"));

    window->docks().reveal("Shader");
    control("Shader source")->setFocus();
    QTest::keyClicks(control("Shader source"), "// mine ");
    press("Ctrl+S");
    EXPECT_THAT(contentOf(folder.path("a.lbscene")), Mentions("// mine"));
}

TEST_F(Window, ALessonIsUndoneSavedAndShownStepByStep) {
    load(litScene());
    window->docks().reveal("Lesson");
    for (const double ambient : {0.25, 0.5}) {
        document().setValue({Scope::Scene, "ambient"}, Color(ambient));
        click(control("Capture"));
        control("Step text")->setFocus();
    }
    QTest::keyClicks(control("Step text"), "Look");
    EXPECT_EQ(window->findChild<QDockWidget*>("Lesson")->windowTitle(), "Lesson*");
    answerFileDialog(folder.path("mine"));
    press("Ctrl+S");
    EXPECT_THAT(contentOf(folder.path("mine.lblesson")), Mentions("Look"));
    EXPECT_FALSE(window->lesson().isModified());
    press("Ctrl+Z");
    EXPECT_EQ(window->lesson().selectedStep()->text, "");

    auto* steps = qobject_cast<QListWidget*>(control("Steps"));
    QTest::mouseClick(steps->viewport(), Qt::LeftButton, {}, steps->visualItemRect(steps->item(0)).center());
    QCoreApplication::processEvents();
    EXPECT_EQ(scene().ambient, Color(0.25));
    EXPECT_FALSE(control("Update")->isEnabled());
    document().setValue({Scope::Scene, "ambient"}, Color(0.75));
    click(control("Update"));
    click(control("Remove the step"));
    press("Ctrl+Z");
    EXPECT_EQ(window->lesson().lesson().steps.at(0).scene.ambient, Color(0.75));
    press("Ctrl+Z");
    EXPECT_EQ(window->lesson().lesson().steps.at(0).scene.ambient, Color(0.25));
}

TEST_F(Window, TheSelectedStepIsTheOneThatIsShown) {
    const auto stepWith = [](double ambient) {
        return LessonStep{"Step", {}, changed(litScene(), {QString("ambient=%1").arg(ambient)})};
    };
    window->lesson().open({"Title", {stepWith(0.25), stepWith(0.5)}}, {}, {});
    window->docks().reveal("Lesson");
    auto* steps = qobject_cast<QListWidget*>(control("Steps"));
    const auto clickStep = [&](int row) {
        QTest::mouseClick(steps->viewport(), Qt::LeftButton, {}, steps->visualItemRect(steps->item(row)).center());
        QCoreApplication::processEvents();
    };
    clickStep(0);
    document().setValue({Scope::Scene, "ambient"}, Color(0.75));
    answerButton("Cancel");
    clickStep(1);
    EXPECT_EQ(steps->currentRow(), 0);

    answerButton("Update");
    clickStep(1);
    EXPECT_EQ(scene().ambient, Color(0.5));
    EXPECT_FALSE(document().isModified());
    press("Ctrl+Z");
    EXPECT_EQ(steps->currentRow(), 0);
    EXPECT_EQ(scene().ambient, Color(0.75));
    EXPECT_TRUE(window->lesson().selectedStep()->scene == scene());
}

TEST_F(Window, TypingInABuiltInModelLeavesTheUsersOwn) {
    Scene own = litScene();
    own.shader.source = "Reflected reflection(Surface s, vec3 L) { return Reflected(s.Kd, vec3(0)); }";
    load(own);
    window->docks().reveal("Shader");
    control("Shader source")->setFocus();
    QTest::keyClicks(control("Shader source"), "x");
    press("Ctrl+0");
    EXPECT_EQ(scene().shader.source, own.shader.source);
    click(control("Back to mine"));
    EXPECT_EQ(qobject_cast<QPlainTextEdit*>(control("Shader source"))->toPlainText(), own.shader.source);
}

TEST_F(Window, AnEndlessLoopIsMarkedAndNothingIsExported) {
    Scene endless = changed(litScene(), {"shading.reflection=custom", "display.samples=2"});
    endless.shader.source =
        "Reflected reflection(Surface s, vec3 L) {\nwhile (true) L += s.N;\nreturn Reflected(L, L); }";
    load(endless);
    settledPicture();
    waitUntil([&] { return window->findChild<QLabel*>("shaderStatus")->isVisible(); });
    EXPECT_THAT(window->findChild<QLabel*>("shaderStatus")->text(), Mentions("line 2: this loop does not end"));
    answerButton("OK");
    press("Ctrl+E");
}

TEST_F(Window, AWholeLookKeepsEveryMaterialAndOnlyASelectedPresetCanBeDeleted) {
    waitForLoad();
    const std::vector<Material> before = document().stage().materials;
    answerMenu("Whole Look…");
    answer([](QWidget* dialog) { type(dialog->findChild<QLineEdit*>(), "Mine"); });
    click(control("Save as preset"));
    auto* list = qobject_cast<QListWidget*>(control("Presets", "Presets"));
    list->clearSelection();
    list->setFocus(Qt::TabFocusReason);
    EXPECT_FALSE(list->actions()[3]->isEnabled());

    document().setValue({Scope::Material, "diffuse"}, Color(0, 1, 0));
    QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, list->visualItemRect(list->item(0)).center());
    EXPECT_TRUE(list->actions()[3]->isEnabled());
    for (size_t index = 0; index < before.size(); ++index)
        EXPECT_EQ(document().stage().materials[index].diffuse, before[index].diffuse);
    QTest::mouseClick(list->viewport(), Qt::LeftButton, Qt::ControlModifier,
                      list->visualItemRect(list->item(0)).center());
    EXPECT_FALSE(list->actions()[3]->isEnabled());
}

TEST_F(Window, AnExportWaitsForThePanoramaEvenAfterACancelAndRemembersItsSettings) {
    load(changed(litScene(), {"display.samples=1"}));
    document().setValue({Scope::Scene, "environment"},
                        Source{.file = folder.write("sky.png", filledPicture(Qt::green))});
    EXPECT_TRUE(scene().environment.shadow);
    document().live().cancel();
    waitUntil([&] { return window->notices().text().contains("cancelled"); });

    answer([](QWidget* dialog) { type(controlIn(dialog, "Width"), "90"); });
    answerFileDialog(folder.path("shot"));
    press("Ctrl+E");
    const QImage shot(folder.path("shot.png"));
    EXPECT_LE(largestDifference(shot, render(scene(), shot.size())), 1);

    answer([](QWidget* dialog) {
        EXPECT_EQ(qobject_cast<QSpinBox*>(controlIn(dialog, "Width"))->value(), 90);
        click(controlIn(dialog, "Cancel"));
    });
    press("Ctrl+E");
}

TEST_F(Window, AHandoutKeepsTheShapeOfItsPictures) {
    window->lesson().open({"Title", {{"Step", "Text", changed(litScene(), {"display.samples=1"})}}}, {}, {});
    window->docks().reveal("Lesson");
    answerMenu("Export PDF Handout…");
    answerFileDialog(folder.path("a.pdf"));
    click(control("Lesson file"));
    const QByteArrayList columns =
        outputOf("pdfimages", {"-list", folder.path("a.pdf")}).split('\n').value(2).simplified().split(' ');
    ASSERT_GE(columns.size(), 14);
    EXPECT_NEAR(columns[12].toInt(), columns[13].toInt(), 1); // Pixels an inch, across and down.
    EXPECT_THAT(window->statusBar()->currentMessage(), Mentions("a.pdf"));
}

TEST_F(Window, AStepOffersTheControlsOfEachComparedModel) {
    Scene compared = changed(litScene(), {"display.samples=1", "shading.reflection=lambert", "compare.layout=grid"});
    compared.compare.variations = reflectionVariations({"phong", "blinn-phong"});
    window->lesson().open({"Title", {{"Step", "Text", compared}}}, {}, {});
    window->docks().reveal("Lesson");
    QTest::keyClicks(control("Find a control"), "shini");
    const auto* controls = qobject_cast<QListWidget*>(control("Step controls"));
    QStringList listed;
    for (int row = 0; row < controls->count(); ++row)
        if (!controls->isRowHidden(row))
            listed << controls->item(row)->text();
    EXPECT_THAT(listed, testing::Contains("Material: Shininess n"));
    EXPECT_THAT(listed, testing::Each(Mentions("Shininess")));
}

TEST_F(Window, ThumbnailsAreShippedOrLeaveNoThreadAtIdlePriority) {
    for (const Preset& preset : PresetLibrary().all())
        EXPECT_FALSE(QImage(":/resources/" + shippedThumbnailOf(preset)).isNull()) << "run scripts/pictures";
    Thumbnails thumbnails(document());
    const QSignalSpy drawn(&thumbnails, &Thumbnails::ready);
    thumbnails.request({must(readPreset(folder.write("own.lbscene", R"({"ambient": 0.3})")))});
    waitUntil([&] { return !drawn.isEmpty(); });
#ifdef Q_OS_LINUX
    for (const QString& thread : QDir("/proc/self/task").entryList(QDir::Dirs | QDir::NoDotAndDotDot)) {
        QFile name("/proc/self/task/" + thread + "/comm");
        if (name.open(QIODevice::ReadOnly) &&
            !name.readAll().contains("disk$")) { // Mesa's shader cache chooses its own.
            EXPECT_NE(sched_getscheduler(thread.toInt()), SCHED_IDLE);
        }
    }
#endif
}

} // namespace
} // namespace lb::test
