#include "lessons/grading_window.h"
#include "lessons/presentation.h"
#include "support/homework_answers.h"
#include "support/zip_files.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

TEST_F(Window, ACopyForStudentsIsScoredLiveWithFeedback) {
    Lesson lesson = shippedTasks();
    lesson.steps = {lesson.steps[1]};
    window->lesson().open(lesson, lesson, {});
    answerFileDialog(folder.path("students"));
    window->lessonFiles().saveForStudents();
    EXPECT_TRUE(window->lesson().lesson() == lesson);
    QStringList warnings;
    const Lesson copy = must(readLesson(folder.path("students.lbpack"), warnings));
    ASSERT_TRUE(copy.steps[0].hidesItsSolution());

    const QPointer<Presentation> shown = &window->lessonFiles().present(copy);
    waitForFocusIn(shown);
    auto* editor = qobject_cast<QPlainTextEdit*>(controlIn(shown, "Shader source"));
    const auto* score = shown->findChild<QLabel*>("score");
    const auto* feedback = shown->findChild<QLabel*>("scoreFeedback");
    editor->setFocus();
    editor->find("s.Kd");
    QTest::keyClicks(editor, "s.Kd * abs(dot(s.N, L))");
    waitUntil([&] { return score->text() == "Score: 75%"; });
    EXPECT_TRUE(feedback->isVisible());
    EXPECT_THAT(feedback->text(), Mentions("behind the surface"));
    editor->find("abs", QTextDocument::FindBackward);
    QTest::keyClick(editor, Qt::Key_Delete);
    waitUntil([&] { return score->text() == "Solved: 100%"; });
    EXPECT_FALSE(feedback->isVisible());

    shown->document().setValue({Scope::Scene, "camera.position"}, Vec3(3, 1, 1));
    click(controlIn(shown, "Difference"));
    EXPECT_EQ(shown->document().scene().camera.position, copy.steps[0].scene.camera.position);
    answerButton("Discard");
    shown->close();
}

TEST_F(Window, AClassIsGradedInTheWindow) {
    const QString zip =
        folder.write("class.zip", zipOf({{"Ada_1_assignsubmission_file_/task2.glsl", lambertAnswer.toUtf8()},
                                         {"<b>Bob_2_assignsubmission_file_/report.pdf", "%PDF"}}));
    find("Grade Homework");
    waitUntil([&] { return window->findChild<GradingWindow*>() != nullptr; });
    auto* grading = window->findChild<GradingWindow*>();
    waitForFocusIn(grading);
    const auto* status = grading->findChild<QLabel*>("gradingStatus");
    dropFiles(grading, {zip});
    click(controlIn(grading, "Cancel"));
    EXPECT_THAT(status->text(), Mentions("cancelled"));
    EXPECT_FALSE(controlIn(grading, "Save Marks…")->isEnabled());

    answerFileDialog(zip);
    click(controlIn(grading, "Grade a Zip…"));
    auto* marks = qobject_cast<QTableWidget*>(controlIn(grading, "Marks"));
    waitUntil([&] { return marks->rowCount() == 2; });
    EXPECT_THAT(status->text(), Mentions("1 file could not be used"));
    EXPECT_EQ(marks->item(0, 0)->text(), "<b>Bob");
    EXPECT_EQ(marks->item(1, 4)->text(), "100");
    QTest::mouseClick(marks->viewport(), Qt::LeftButton, {}, marks->visualItemRect(marks->item(1, 0)).center());
    EXPECT_THAT(qobject_cast<QTextBrowser*>(controlIn(grading, "Feedback"))->toPlainText(), Mentions("Ada: 8%"));

    answerFileDialog(folder.path("marks"));
    click(controlIn(grading, "Save Marks…"));
    EXPECT_EQ(contentOf(folder.path("marks.csv")).mid(3), run({"grade", zip}).out.toUtf8());
    QDir(folder.path()).mkdir("pages");
    answerFileDialog(folder.path("pages"));
    click(controlIn(grading, "Save Feedback…"));
    EXPECT_TRUE(contentOf(folder.path("pages/Ada, 1.html")).contains("data:image/jpeg"));
}

} // namespace
} // namespace lb::test
