#include "lessons/presentation.h"
#include "lessons/step_text_window.h"
#include "output/probe_text.h"
#include "support/lit_scene.h"
#include "support/programs.h"
#include "support/typeset_terms.h"
#include "teaching/homework.h"
#include "viewport/viewport.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class Presenting : public Window {
protected:
    static Scene ball(const QStringList& changes = {}) {
        return changed({}, QStringList{"display.samples=1", "ambient=0.1",
                                       R"(lights=[{"type": "directional", "direction": [0.2, -0.2, -1]}])"} +
                               changes);
    }
    static LessonStep pictureTask() {
        return {.text = "Match it.",
                .scene = ball({"shading.reflection=phong"}),
                .controls = {"material.shininess"},
                .goal = ball({"shading.reflection=phong", "material.shininess=77"})};
    }

    void present(const Lesson& lesson) {
        shown = &window->lessonFiles().present(lesson);
        waitForFocusIn(shown);
    }
    void key(const QString& keys) { QTest::keySequence(shown->windowHandle(), QKeySequence(keys)); }
    QTextBrowser* text() { return shown->findChild<QTextBrowser*>("stepText"); }
    QString probeText() {
        return qobject_cast<QTextBrowser*>(controlIn(shown, "Equation at the probe"))->toPlainText();
    }
    QString visibleCode() {
        QString code;
        for (const QPlainTextEdit* editor : shown->findChildren<QPlainTextEdit*>())
            code += editor->isVisible() ? editor->toPlainText() : QString();
        return code;
    }

    QPointer<Presentation> shown;
};

TEST_F(Presenting, TheLessonsTitleAndLargeControlsFitBesideANinetyWordText) {
    const QString words = QString("The highlight narrows as its exponent grows, and fades. ").repeated(10);
    present(
        {"On light",
         {{"One", words + "\n\n$$K_s (R \\cdot V)^n$$", ball(), {"material.shininess", "lights.0.direction"}, "shader"},
          {"Two", words.repeated(4), ball()}}});
    EXPECT_EQ(shown->findChild<QLabel*>("lessonTitle")->text(), "On light");
    EXPECT_TRUE(shown->findChild<QLabel*>("lessonTitle")->isVisible());
    for (const char* name : {"Shininess n", "Direction Z", "Shader source"}) {
        const QWidget* widget = controlIn(shown, name);
        EXPECT_GE(QFontInfo(widget->font()).pixelSize(), shown->height() / 35) << name;
        EXPECT_EQ(widget->visibleRegion().boundingRect().size(), widget->size()) << name;
    }
    EXPECT_EQ(shown->size(), shown->screen()->size());
    waitUntil([&] { return text()->verticalScrollBar()->maximum() == 0; });

    key("PgDown");
    waitUntil([&] { return text()->verticalScrollBar()->maximum() > 0; });
    key("Shift+PgDown");
    EXPECT_GT(text()->verticalScrollBar()->value(), 0);
    key("Shift+PgUp");
    EXPECT_EQ(text()->verticalScrollBar()->value(), 0);
}

TEST_F(Presenting, TheLongestTextsOfTheCourseNeedNoScrolling) {
    Lesson texts{"The course"};
    QStringList ignored;
    for (const QString& path : builtinLessons())
        for (const LessonStep& step : must(readLesson(path, ignored)).steps)
            texts.steps.push_back(
                {step.title, step.text, ball(), {"material.shininess"}, {}, step.question, step.answer});
    std::ranges::stable_sort(texts.steps, std::greater(),
                             [](const LessonStep& step) { return (step.text + step.question).size(); });
    texts.steps.resize(20);
    present(texts);
    for (const LessonStep& step : texts.steps) {
        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
        EXPECT_EQ(text()->verticalScrollBar()->maximum(), 0) << step.title.toStdString();
        key("PgDown");
    }
}

TEST_F(Presenting, ACapturedProbeKeepsItsNumbersAndTheyAddUp) {
    load(ball({"inspect.probe=true", "inspect.probeAt=[0.31,0.42,0.85]", "environment=overcast"}));
    settledPicture();
    const QString inTheWindow =
        plainTextOfHtml(typesetProbes(window->viewport().feedback().annotations(), EquationLength::Brief));
    press("Ctrl+Shift+L");
    click(control("Present"));
    shown = window->findChild<Presentation*>();
    waitUntil([&] { return shown->viewport().isSettled(); });
    EXPECT_EQ(probeText(), inTheWindow);
    const TypesetSum sum = sumsIn(probeText()).at(0);
    EXPECT_THAT(sum.ofTerms, IsNear(sum.color, sum.rounding));
}

TEST_F(Presenting, HintsOpenOneAtATimeAndStayOpen) {
    LessonStep task = pictureTask();
    task.hints = QStringList{"Look at its size.", "", "Try a larger $n$."};
    present({"Tasks", {task, pictureTask()}});
    EXPECT_EQ(text()->toPlainText(), "Match it.");
    click(controlIn(shown, "Hint 1 of 2"));
    EXPECT_THAT(text()->toPlainText(), testing::AllOf(Mentions("its size"), testing::Not(Mentions("larger"))));
    key("PgDown");
    key("H");
    EXPECT_EQ(text()->toPlainText(), "Match it.");
    key("PgUp");
    key("H");
    EXPECT_THAT(text()->toPlainText(), testing::AllOf(Mentions("Hint 1: Look"), Mentions("Hint 2: Try a larger n.")));
    EXPECT_FALSE(controlIn(shown, "Next hint")->isEnabled());
}

TEST_F(Presenting, TheProbeOfATaskComparesColoursAndGivesNothingAway) {
    present({"Tasks", {pictureTask()}});
    key("P");
    waitUntil([&] { return sumsIn(probeText()).size() == 2; });
    EXPECT_THAT(probeText().section("Yours", 0, 0), testing::Not(Mentions("specular")));
    EXPECT_THAT(probeText(), testing::AllOf(Mentions("specular"), testing::Not(Mentions("max("))));

    QWidget* pictures = &shown->viewport().input();
    const QRect goal = cellsOf(shown->document().stage(), pictures->size()).front().area;
    QTest::mouseClick(pictures, Qt::LeftButton, {}, goal.center() + QPoint(40, 0));
    EXPECT_GT(shown->document().scene().inspect.probeAt.x, 0.1);
    type(controlIn(shown, "Shininess n"), "77");
    waitUntil([&] { return shown->viewport().isSettled(); });
    EXPECT_THAT(sumsIn(probeText()).at(0).color, IsNear(sumsIn(probeText()).at(1).color, 0));
    click(controlIn(shown, "Probe both pictures (P)"));
    EXPECT_FALSE(shown->document().scene().inspect.probe);
}

TEST_F(Presenting, NoKeyShowsABuiltInModelInALessonWithTasks) {
    LessonStep writing{.scene = ball({"shading.reflection=custom"}),
                       .controls = {"shading.reflection"},
                       .panel = "shader",
                       .goal = ball()};
    writing.scene.shader.source = "Reflected reflection(Surface s, vec3 L) { return Reflected(s.Kd, vec3(0.0)); }";
    present({"Tasks", {{"Intro", "Read this.", ball()}, pictureTask(), writing}});
    for (int step = 0; step < 2; ++step) {
        key("S");
        QCoreApplication::processEvents();
        EXPECT_EQ(visibleCode(), "");
        for (const QAction* action : shown->actions())
            EXPECT_FALSE(action->isVisible() && action->text() == "Shader");
        key("PgDown");
    }
    QWidget* editor = controlIn(shown, "Shader source");
    EXPECT_EQ(visibleCode(), writing.scene.shader.source);
    editor->setFocus();
    key("Ctrl+A");
    key("Del");
    waitUntil([&] { return shown->document().scene().shader.source.isEmpty(); });
    QTest::keyClicks(editor, "x");
    waitUntil([&] { return shown->document().scene().shader.source == "x"; });
    key("Ctrl+Z");
    EXPECT_THAT(visibleCode(), testing::Not(Mentions("dot(")));

    QTest::keyClick(controlIn(shown, "Reflection"), Qt::Key_Home);
    EXPECT_NE(shown->document().scene().shading.reflection, "custom");
    EXPECT_EQ(visibleCode(), "");
}

TEST_F(Presenting, AProgramTaskIsWrittenInTheEditorAndProbesOnlyTheStudentsVariables) {
    const Scene plain = plainScene({"display.samples=1"});
    present({"Tasks",
             {{.text = "Write it.",
               .scene = withFragmentCode(plain, "", "float mine = 0.25; result = vec4(mine);"),
               .panel = "shader",
               .goal = withFragmentCode(plain, "", "float secret = 0.75; result = vec4(secret);")}}});
    key("P");
    waitUntil([&] { return sumsIn(probeText()).size() == 2; });
    QStringList names;
    for (const ProbedVariable& each : probedVariables(shown->viewport().feedback().annotations()))
        names << each.variable.name;
    EXPECT_THAT(names, testing::AllOf(testing::Contains("mine"), testing::Not(testing::Contains("secret"))));

    auto* editor = qobject_cast<QPlainTextEdit*>(controlIn(shown, "Program source"));
    editor->setFocus();
    ASSERT_TRUE(editor->find("0.25"));
    QTest::keyClicks(editor, "0.75");
    waitUntil([&] { return sumsIn(probeText()).size() == 2 && sumsIn(probeText()).back().color == Vec3(0.75); });
    key("Esc");
    key("R");
    EXPECT_THAT(visibleCode(), Mentions("0.25"));
}

class LessonEditor : public Presenting {
protected:
    void SetUp() override {
        Presenting::SetUp();
        load(ball());
        press("Ctrl+Shift+L");
        type(QApplication::focusWidget(), "One");
    }
    const LessonStep& step() { return *window->lesson().selectedStep(); }
};

TEST_F(LessonEditor, PresentingRightAfterNamingAStepWarnsOfNothing) {
    static QStringList warnings;
    const QtMessageHandler before = qInstallMessageHandler(
        [](QtMsgType, const QMessageLogContext&, const QString& message) { warnings << message; });
    click(controlIn(window.get(), "Present"));
    QCoreApplication::processEvents();
    qInstallMessageHandler(before);
    EXPECT_THAT(warnings.filter("QAbstractItemView"), testing::IsEmpty());
    EXPECT_EQ(window->findChild<Presentation*>()->findChild<QLabel*>("stepTitle")->text(), "One");
}

TEST_F(LessonEditor, TheLargeEditorPreviewsWarnsAndUndoes) {
    click(control("Preview"));
    auto* large = window->findChild<StepTextWindow*>();
    waitForFocusIn(large);
    QWidget* field = controlIn(large, "Step text");
    const auto* preview = qobject_cast<QTextBrowser*>(controlIn(large, "Preview of the text"));
    const auto* warning = large->findChild<QLabel*>("mathsWarning");
    EXPECT_GT(field->height(), 20 * field->fontMetrics().height());
    QTest::keyClicks(field, R"(**See** $\alpha$)");
    waitUntil([&] { return preview->toPlainText() == "See α"; });
    EXPECT_FALSE(warning->isVisible());
    QTest::keyClicks(field, R"( $\frak{a}$)");
    EXPECT_TRUE(warning->isVisible());
    EXPECT_THAT(warning->text(), Mentions(R"(\frak is not known)"));
    EXPECT_EQ(step().text, R"(**See** $\alpha$ $\frak{a}$)");
    QTest::keySequence(large->windowHandle(), QKeySequence::Undo);
    EXPECT_THAT(step().text, testing::Not(Mentions("{a}$")));
}

TEST_F(LessonEditor, HintsAWeightAndAProgramTaskAreSetUndoneAndSavedForStudents) {
    for (const char* hint : {"First", "Second"}) {
        click(control("Add hint"));
        QTest::keyClicks(control("Step text"), hint);
    }
    QTest::keyClick(control("Text to edit"), Qt::Key_Up);
    click(control("Remove this hint"));
    EXPECT_EQ(step().hints, QStringList{"Second"});
    press("Ctrl+Z");
    EXPECT_EQ(step().hints, QStringList({"First", "Second"}));

    QTest::keyClick(control("Kind of task"), Qt::Key_End);
    press("Ctrl+Z");
    EXPECT_FALSE(step().scene.program.exists() || scene().program.exists());
    press("Ctrl+Shift+Z");
    waitForLoad();
    ASSERT_TRUE(document().stage().program);
    EXPECT_EQ(document().stage().program->error, "");
    document().setValue({Scope::Scene, "program.enabled"}, false);
    click(control("Set goal"));
    EXPECT_TRUE(asksForAProgram(step()));

    type(control("Weight"), "2.5");
    press("Ctrl+Z");
    EXPECT_EQ(step().weight, 1);
    press("Ctrl+Shift+Z");
    answerMenu("Save for Students…");
    answerFileDialog(folder.path("class"));
    click(control("Lesson file"));
    QStringList warnings;
    const LessonStep saved = must(readLesson(folder.path("class.lbpack"), warnings)).steps.at(0);
    EXPECT_TRUE(saved.hidesItsSolution() && asksForAProgram(saved));
    EXPECT_EQ(saved.weight, 2.5);
    EXPECT_EQ(saved.hints, step().hints);
}

} // namespace
} // namespace lb::test
