#include "editors/glsl_editor.h"
#include "lessons/presentation.h"
#include "support/programs.h"
#include "window/window_fixture.h"

namespace lb::test {
namespace {

class DiagnosisWindow : public Window {
protected:
    void loadFragmentShader(const QString& right, const QString& wrong) {
        load(plainScene({"display.samples=1"}));
        dropFiles(window.get(), {folder.write("lit.frag", QString(phongFragmentShader).replace(right, wrong).toUtf8()),
                                 folder.write("lit.vert", worldVertexShader.toUtf8())});
        waitUntil([&] { return document().stage().program != nullptr; });
    }
    /// Returns all that the dialog said before the button was pressed.
    QString diagnoseAndPress(const QString& button) {
        QString said;
        answer([&](QWidget* dialog) {
            waitUntil([&] { return !dialog->findChild<QProgressBar*>()->isVisible(); });
            for (const QLabel* label : dialog->findChildren<QLabel*>())
                said += label->isVisible() ? label->text() + '\n' : QString();
            click(controlIn(dialog, button));
        });
        click(control("Diagnose"));
        waitUntil([&] { return hasAnswered(); });
        return said;
    }
};

TEST_F(DiagnosisWindow, AFindingLeadsToItsLineItsViewAndItsLesson) {
    loadFragmentShader("max(dot(n, l), 0.0)", "dot(n, l)");
    EXPECT_THAT(diagnoseAndPress("Go to the Line"),
                testing::AllOf(Mentions("the Phong model"), Mentions("allowed to go negative"),
                               Mentions("line 9 of lit.frag"), Mentions("At the marked pixel")));
    EXPECT_THAT(qobject_cast<GlslEditor*>(control("Program source"))->textCursor().selectedText(),
                Mentions("float facing"));

    const Scene before = scene();
    diagnoseAndPress("Show in Viewport");
    EXPECT_TRUE(scene().compare.isOn() && scene().inspect.probe);
    EXPECT_EQ(scene().program, before.program);
    settledPicture();
    EXPECT_TRUE(window->viewport().feedback().annotations().probes.back().hit);
    press("Ctrl+Z");
    EXPECT_EQ(scene(), before);

    diagnoseAndPress("Open the Lesson");
    waitUntil([&] { return window->findChild<Presentation*>() != nullptr; });
    EXPECT_TRUE(window->findChild<Presentation*>()->document().scene().compare.isOn());
    EXPECT_TRUE(controlIn(window->findChild<Presentation*>(), "Negative light"));
}

TEST_F(DiagnosisWindow, AShaderThatIsMendedOnTheBallComesBackToTheUsersScene) {
    loadFragmentShader("max(dot(n, l), 0.0)", "dot(n, l)");
    Scene expected = scene();
    diagnoseAndPress("Show in Viewport");
    auto* editor = qobject_cast<GlslEditor*>(control("Program source"));
    editor->moveCursor(QTextCursor::End);
    QTest::keyClicks(editor, "// mended");
    waitUntil([&] { return scene().program.fragment.source.contains("mended"); });
    expected.program = scene().program;
    click(control("Back to My Scene"));
    EXPECT_EQ(scene(), expected);
}

TEST_F(DiagnosisWindow, WithoutAFindingEnterOnlyClosesIt) {
    loadFragmentShader("vec3 n =", "vec3 m =");
    QStringList buttons;
    answer([&](QWidget* dialog) {
        for (const QPushButton* button : dialog->findChildren<QPushButton*>())
            if (button->isVisible())
                buttons << button->text();
        controlIn(dialog, "Close")->clearFocus(); // Enter must work wherever the focus is.
        QTest::keyClick(dialog, Qt::Key_Return);
        EXPECT_FALSE(dialog->isVisible());
        dialog->close();
    });
    click(control("Diagnose"));
    EXPECT_THAT(buttons, testing::ElementsAre("Close"));
}

TEST_F(DiagnosisWindow, ABrokenProgramGetsItsError) {
    loadFragmentShader("vec3 n =", "vec3 m =");
    EXPECT_THAT(diagnoseAndPress("Close"), Mentions("lit.frag, line 9"));
}

TEST_F(DiagnosisWindow, ACustomModelIsJudgedToo) {
    load({.lights = {Light()},
          .shading = {.reflection = "custom"},
          .shader = {
              .source = "Reflected reflection(Surface s, vec3 L) { return Reflected(s.Kd * dot(s.N, L), vec3(0)); }"}});
    find("Shader");
    EXPECT_THAT(diagnoseAndPress("Close"), testing::AllOf(Mentions("Lambert"), Mentions("No mistake was found")));
}

} // namespace
} // namespace lb::test
