#include "lessons/presentation.h"
#include "library/preset_library.h"
#include "support/lit_scene.h"
#include "support/measured_files.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class Course : public Window {
protected:
    void present(const Lesson& lesson, const QString& path = {}) {
        window->lessonFiles().present(lesson, 0, path);
        shown = window->findChild<Presentation*>();
        waitForFocusIn(shown);
    }
    void key(const QString& keys) { QTest::keySequence(shown->windowHandle(), QKeySequence(keys)); }
    QTextBrowser* text() { return shown->findChild<QTextBrowser*>("stepText"); }
    void waitForScore(const QString& score) {
        waitUntil([&] { return shown->findChild<QLabel*>("score")->text().contains(score); });
    }

    QPointer<Presentation> shown;
};

TEST_F(Course, AStepHasAHiddenAnswerNotesAndControlsThatResetToIt) {
    Scene own = changed({}, {"display.samples=1", "ambient=1", "material.opacity=0.8", "shading.reflection=custom",
                             "shader.uniforms.gain=3"});
    own.shader.source = "uniform float gain = 1.0; // slider 0 4\nReflected reflection(Surface s, vec3 L) { return "
                        "Reflected(vec3(gain), L); }";
    const Lesson first{
        "First",
        {{"One", "Text", own, {"material.opacity", "shader.uniforms.gain"}, {}, "Why?", "Because", "Say this"}}};
    must(saveLesson(first, folder.path("2.lblesson")));
    must(saveLesson({"Second", {{"Two", "More", changed({}, {"display.samples=1"})}}}, folder.path("10.lblesson")));
    present(first, folder.path("2.lblesson"));
    EXPECT_THAT(text()->toPlainText(), testing::AllOf(Mentions("Why?"), testing::Not(Mentions("Because"))));

    QCoreApplication::processEvents();
    type(controlIn(shown, "Opacity"), "0.2");
    type(controlIn(shown, "gain"), "2");
    key("A");                                                             // Enter has given the keys back.
    waitUntil([&] { return text()->toPlainText().contains("Because"); }); // A button's key takes as long as a click.
    click(controlIn(shown, "Reset Opacity"));
    click(controlIn(shown, "Reset gain"));
    EXPECT_TRUE(shown->document().scene().model() == own.model() && shown->document().scene().shader == own.shader);

    const int before = text()->document()->defaultFont().pixelSize();
    key("Ctrl+=");
    EXPECT_GT(text()->document()->defaultFont().pixelSize(), before);
    key("L");
    EXPECT_GT(shown->grab().toImage().pixelColor(shown->width() - 2, 2).value(), 240);
    key("S");
    QCoreApplication::processEvents();
    QWidget* editor = controlIn(shown, "Shader source");
    editor->setFocus();
    QTest::keyClicks(editor, "oops ");
    waitUntil([&] { return shown->findChild<QLabel*>("shaderStatus")->text().contains("line 1"); });
    key("Esc");
    key("N");
    EXPECT_THAT(shown->findChild<QTextBrowser*>("notes")->toPlainText(), Mentions("Say this"));
    click(controlIn(shown, "Next step"));
    EXPECT_EQ(text()->toPlainText(), "More");
}

TEST_F(Course, AVeryLongTextIsShownWholeFromItsStart) {
    const Scene plain = changed({}, {"display.samples=1"});
    present({"Title",
             {{"One", "**First** " + QString("word ").repeated(3000), plain},
              {"Two", QString("- item\n").repeated(70'000) + "Last", plain}}});
    QCoreApplication::processEvents();
    EXPECT_TRUE(text()->toPlainText().startsWith("First word"));
    EXPECT_GT(text()->verticalScrollBar()->maximum(), 0);
    EXPECT_EQ(text()->verticalScrollBar()->value(), 0);
    key("PgDown");
    EXPECT_THAT(text()->toPlainText().left(100), Mentions("shown without formatting"));
    EXPECT_THAT(text()->toPlainText().right(20), Mentions("- item\nLast"));
}

TEST_F(Course, HomeworkIsScoredLiveSavedAndOpenedAgain) {
    QStringList warnings;
    present(must(readLesson(shippedHomework(), warnings)));
    QCoreApplication::processEvents();
    type(controlIn(shown, "Direction X"), "-1.4");
    type(controlIn(shown, "Direction Y"), "0.8");
    waitForScore("100%");
    key("D");
    waitUntil([&] { return shown->document().scene().compare.layout == CompareLayout::Difference; });
    key("PgDown");
    QCoreApplication::processEvents();
    auto* editor = qobject_cast<QPlainTextEdit*>(controlIn(shown, "Shader source"));
    editor->setFocus();
    editor->find("s.Kd");
    QTest::keyClicks(editor, "s.Kd * dot(s.N, L)");
    waitForScore("100%");

    answerButton("Save");
    answer([](QWidget* dialog) { type(dialog->findChild<QLineEdit*>(), "Ada"); });
    answerFileDialog(folder.path("ada"));
    click(controlIn(shown, "End the lesson (Esc)"));
    waitUntil([&] { return shown.isNull(); });
    EXPECT_THAT(run({"grade", folder.path()}).out, Mentions(R"("Ada","ada.lbanswers",15,100,100,)"));

    dropFiles(window.get(), {folder.path("ada.lbanswers")});
    waitUntil([&] { return (shown = window->findChild<Presentation*>()) != nullptr; });
    waitForScore("100%");
}

TEST_F(Course, ATaskWithAPictureIsMadeInThePanelAndSavedAsOneFile) {
    load(changed({}, {"ambient=1", "display.samples=1"}));
    window->docks().reveal("Lesson");
    click(control("Capture"));
    type(control("Steps")->findChild<QLineEdit*>(), "Task");
    answerFileDialog(folder.write("figure (1).png", filledPicture(Qt::red)));
    click(control("Put a picture into the text"));
    QTest::keyClick(control("Text to edit"), Qt::Key_Down);
    QTest::keyClicks(control("Step text"), "Why?");
    document().setValue({Scope::Scene, "ambient"}, Color(0.5));
    click(control("Set goal"));
    EXPECT_EQ(scene().ambient, Color(1));
    answerMenu("Save as One File…");
    answerFileDialog(folder.path("all"));
    click(control("Lesson file"));

    QStringList warnings;
    const Lesson saved = must(readLesson(folder.path("all.lbpack"), warnings));
    EXPECT_EQ(saved.steps[0].question, "Why?");
    EXPECT_EQ(saved.steps[0].goal.value_or(Scene()).ambient, Color(0.5));
    EXPECT_EQ(saved.pictures.size(), 1U);
    EXPECT_FALSE(window->lesson().isModified());
}

TEST_F(Course, AMeasurementIsDroppedFittedSavedAndUsed) {
    load(changed({}, {"lights=[{}]", "display.samples=1"}));
    dropFiles(window.get(), {folder.write("cut.binary", QByteArray(5, 1))});
    waitUntil([&] { return window->notices().text().contains("cut short"); });
    dropFiles(window.get(), {folder.write("matte.binary", merlFile([](Vec3, Vec3) { return Vec3(0.1); }, {8, 8, 8}))});
    waitUntil([&] { return !document().stage().measurements.empty(); });
    const QImage measured = settledPicture();
    answer([](QWidget* dialog) {
        waitUntil([&] { return controlIn(dialog, "Use")->isEnabled(); });
        click(controlIn(dialog, "Save as Material"));
        click(controlIn(dialog, "Use"));
    });
    click(control("Fit a reflection model…"));
    EXPECT_NE(document().shownMaterial().reflection, "measured");
    EXPECT_LE(largestDifference(settledPicture(), measured), 1);
    EXPECT_EQ(std::ranges::count(PresetLibrary().all(), false, &Preset::builtIn), 1);
    press("Ctrl+Z");
    EXPECT_EQ(document().shownMaterial().reflection, "measured");

    window->docks().reveal("Shader");
    answer([](QWidget* dialog) {
        EXPECT_THAT(qobject_cast<QMessageBox*>(dialog)->text(), Mentions("at most 31%"));
        dialog->close();
    });
    click(control("Report card"));
}

TEST_F(Course, LightsAreChosenByNameAndACoarseMeshIsOffered) {
    load(changed({}, {R"(lights=[{"name": "Key"}, {"name": "Fill"}])", "inspect.view=n-dot-l", "display.samples=1"}));
    window->docks().reveal("Inspect");
    auto* lights = qobject_cast<QComboBox*>(control("Of light", "Inspect"));
    QTest::keyClick(lights, Qt::Key_Down);
    EXPECT_EQ(lights->currentText(), "Fill");
    EXPECT_EQ(scene().inspect.light, scene().lights.idAt(1));
    click(control("Interpolations"));
    click(control("Compare on a coarse mesh"));
    waitForLoad();
    EXPECT_LT(document().stage().variations.at(0).model().mesh->count(Primitive::Triangles), 300U);
    EXPECT_EQ(scene().model().detail, Scene().model().detail);
}

} // namespace
} // namespace lb::test
