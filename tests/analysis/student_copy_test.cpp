#include "analysis/task_score.h"
#include "base/zip_archive.h"
#include "support/homework_answers.h"

namespace lb::test {
namespace {

Lesson copyForStudents(const Folder& folder, const Lesson& lesson) {
    must(saveLesson(lesson, folder.path("teacher.lblesson")));
    const Finished done =
        run({"collect", folder.path("teacher.lblesson"), "--for-students", "-o", folder.path("students.lbpack")});
    EXPECT_EQ(done.err, "");
    QStringList warnings;
    Lesson copy = must(readLesson(folder.path("students.lbpack"), warnings));
    EXPECT_THAT(warnings, testing::IsEmpty());
    return copy;
}

QString unpackedBytesOf(const QString& pack) {
    qint64 room = maxUnpackedBytes;
    const ZipArchive archive = must(ZipArchive::openFile(pack, room));
    QString all;
    for (const ZipArchive::Entry& entry : archive.entries())
        all += entry.name + QString::fromLatin1(must(archive.read(entry)));
    return all;
}

/// A recorded picture is resampled, which shows within a few pixels of where `truth` meets its background.
int largestDifferenceOffOutlines(QImage picture, const QImage& truth) {
    constexpr int reach = 3;
    const auto isBackground = [&](int x, int y) {
        return !truth.valid(x, y) || truth.pixel(x, y) == truth.pixel(0, 0);
    };
    for (int y = 0; y < truth.height(); ++y)
        for (int x = 0; x < truth.width(); ++x)
            for (const QPoint step : {QPoint(reach, 0), QPoint(-reach, 0), QPoint(0, reach), QPoint(0, -reach)})
                if (isBackground(x + step.x(), y + step.y()) != isBackground(x, y))
                    picture.setPixel(x, y, truth.pixel(x, y));
    return largestDifference(picture, truth);
}

TEST(StudentsCopy, HoldsNoSolution) {
    const Folder folder;
    const Scene plain =
        changed({}, {"model.detail=6", R"(lights=[{"type": "directional", "direction": [1, -1, -1]}])"});
    Scene solved = changed(plain, {"shading.reflection=custom"});
    solved.shader.source = "// secretModel\n" + lambertAnswer;
    Scene leftOver = plain;
    leftOver.shader = solved.shader;
    leftOver.program.enabled = false;
    leftOver.program.vertex.source = vertexAnswer;
    leftOver.program.fragment.file.file = folder.write("solved.frag", fragmentAnswer.toUtf8() + "// secretProgram");
    Scene start = changed(plain, {"material.reflection=oren-nayar"});
    start.program = shippedTasks().steps[7].scene.program;
    const Lesson lesson{"Week 3",
                        {{.scene = leftOver,
                          .controls = {"ambient"},
                          .answer = "secretAnswer ![](secret.png)",
                          .notes = "secretNote",
                          .goal = changed(plain, {"ambient=0.31415"}),
                          .hints = {"A hint"}},
                         {.scene = plain, .panel = "shader", .goal = solved},
                         {.scene = start, .panel = "shader", .goal = changed(start, {"program.enabled=false"})}},
                        {{"secret.png", "picture"}}};
    EXPECT_EQ(copyForStudents(folder, lesson).steps[0].hints, lesson.steps[0].hints);
    EXPECT_EQ(run({"collect", folder.path("teacher.lblesson"), "-o", folder.path("teacher.lbpack")}).status, 0);
    const QString students = unpackedBytesOf(folder.path("students.lbpack"));
    const QString teachers = unpackedBytesOf(folder.path("teacher.lbpack"));
    for (const char* secret :
         {"secretModel", "secretProgram", "secretAnswer", "secretNote", "secret.png", "0.31415", "oren-nayar"}) {
        EXPECT_TRUE(teachers.contains(secret)) << secret;
        EXPECT_FALSE(students.contains(secret)) << secret;
    }
    EXPECT_EQ(
        run({"collect", dataPath("version-1/saved.lbscene"), "--for-students", "-o", folder.path("scene")}).status, 2);
}

TEST(StudentsCopy, ShowsAndScoresAsTheTeachersDoes) {
    const Folder folder;
    Lesson lesson = shippedTasks();
    lesson.steps = {lesson.steps[2], lesson.steps[3], lesson.steps[7]};
    lesson.steps[0].scene.camera = {.position = {2, 2.5, -2}, .exposure = 0.5};
    const Lesson copy = copyForStudents(folder, lesson);
    const auto goalAsShown = [](const LessonStep& step) {
        Scene scene = step.scene;
        scene.display.background = Color(0.8);
        scene.compare = comparisonWithGoal(step, scene);
        return render(scene, {780, 350}, 4); // As above the editor, on a small screen.
    };
    EXPECT_LE(largestDifferenceOffOutlines(goalAsShown(copy.steps[0]), goalAsShown(lesson.steps[0])), 5);
    EXPECT_LT(meanDifference(goalAsShown(copy.steps[2]), goalAsShown(lesson.steps[2])), 1); // Its encoding is linear.

    StageLoader loader(LIGHTBENCH_PROGRAM);
    Progress progress;
    const auto percent = [&](const LessonStep& step, const TaskAnswer& answer) {
        return TaskScorer(step).score({renderer(), loader, progress}, answer).map([](const TaskScore& score) {
            return score.percent;
        });
    };
    const TaskAnswer nearly{Json{{"material.shininess", 12}, {"material.specular", 0.5}}};
    EXPECT_EQ(must(percent(copy.steps[0], nearly)), must(percent(lesson.steps[0], nearly)));
    EXPECT_EQ(must(percent(copy.steps[1], {.shader = phongAnswer})), 100);
    EXPECT_EQ(must(percent(copy.steps[1], {.shader = replacedIn(phongAnswer, "reflect(-L", "reflect(L")})), 75);
    EXPECT_EQ(must(percent(copy.steps[2], programAnswer(vertexAnswer, fragmentAnswer))), 100);

    const Scene typed = must(withAnswer(copy.steps[1], {.shader = phongAnswer}));
    folder.write("in/ada.lbanswers",
                 answersFileBytes({copy.title, "Ada", {{2, answerIn(copy.steps[1], typed).value()}}}));
    EXPECT_THAT(run({"grade", folder.path("in"), "--lesson", folder.path("teacher.lblesson")}).out,
                Mentions(",33,0,100,0,"));

    LessonStep damaged = copy.steps[1];
    damaged.goalResults.chop(10);
    EXPECT_THAT(errorOf(percent(damaged, {})), Mentions("damaged"));
}

} // namespace
} // namespace lb::test
