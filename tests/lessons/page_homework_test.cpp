#include "lessons/presentation.h"
#include "support/browser.h"
#include "support/homework_answers.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

TEST_F(Window, AnswersFromAPageAreMarkedLikeTheSameFromTheWindow) {
    Lesson lesson = shippedTasks();
    lesson.steps = {lesson.steps[0], lesson.steps[1], lesson.steps[7]};
    const QString file = folder.path("tasks.lblesson");
    must(saveLesson(lesson, file));
    ASSERT_EQ(run({"publish", file, "-o", folder.path("tasks.html")}).status, 0);
    const Folder fromPage;
    inBrowser("homework", {{"page", folder.path("tasks.html")},
                           {"folder", fromPage.path()},
                           {"vertex", vertexAnswer},
                           {"fragment", fragmentAnswer}});

    const QPointer<Presentation> shown = &window->lessonFiles().present(lesson);
    waitForFocusIn(shown);
    const auto waitForScore = [&](const char* score) {
        waitUntil([&] { return shown->findChild<QLabel*>("score")->text().contains(score); });
    };
    type(controlIn(shown, "Direction X"), "-1.4");
    type(controlIn(shown, "Direction Y"), "0.8");
    waitForScore("100%");
    click(controlIn(shown, "Next step"));
    auto* editor = qobject_cast<QPlainTextEdit*>(controlIn(shown, "Shader source"));
    editor->setFocus();
    editor->find("s.Kd");
    QTest::keyClicks(editor, "s.Kd * abs(dot(s.N, L))");
    waitForScore("75%");
    const Folder fromWindow;
    answerButton("Save");
    answer([](QWidget* dialog) { type(dialog->findChild<QLineEdit*>(), "Ada"); });
    answerFileDialog(fromWindow.path("Ada"));
    click(controlIn(shown, "End the lesson (Esc)"));
    waitUntil([&] { return shown.isNull(); });

    // The program was written only on the page.
    EXPECT_THAT(run({"grade", fromWindow.path(), "--lesson", file}).out,
                Mentions(R"("Ada","Ada.lbanswers",35,100,75,)"));
    EXPECT_THAT(run({"grade", fromPage.path(), "--lesson", file}).out,
                Mentions(R"("Ada","Ada.lbanswers",95,100,75,100,)"));
}

} // namespace
} // namespace lb::test
