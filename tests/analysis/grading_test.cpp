#include "analysis/grade_tables.h"
#include "support/homework_answers.h"
#include "support/system_support.h"
#include "support/zip_files.h"

#include <filesystem>
#include <fstream>

namespace lb::test {
namespace {

const TaskAnswer rightLight{Json{{"lights.0.direction", {-0.7, 0.4, -0.5}}}};

QByteArray answersOfStudent(const QString& student) {
    return answersFileBytes({shippedTasks().title, student, {{1, rightLight}}});
}

SortedClass sortedClassIn(const QString& input) {
    return sortIntoSubmissions(must(readHandedIn(input, {})), shippedTasks());
}

/// "Ada [account]: 2, 4/5" for each: the steps that its answers may be for.
QStringList outlineOf(const SortedClass& sorted) {
    QStringList lines;
    for (const Submission& submission : sorted.submissions) {
        QStringList answers;
        for (const OfferedAnswer& offered : submission.offered) {
            QStringList steps;
            for (const int step : offered.steps)
                steps << QString::number(step);
            answers << steps.join('/');
        }
        lines << submission.student + " [" + submission.account + "]: " + answers.join(", ");
    }
    return lines;
}

QString useOfFile(const SortedClass& sorted, const QString& end) {
    const auto found = std::ranges::find_if(sorted.files, [&](const FileUse& file) { return file.path.endsWith(end); });
    return found == sorted.files.end() ? "(not listed)" : found->use;
}

TEST(Grade, ABadAnswerFailsAloneAndNamesStayText) {
    const Folder folder;
    const Folder elsewhere;
    const Lesson lesson = shippedTasks();
    const auto handIn = [&](const QString& path, const QString& student, const QString& shader) {
        must(saveAnswers({lesson.title, student, {{1, rightLight}, {2, {.shader = shader}}}}, path));
    };
    handIn(folder.path("a.lbanswers"), "Zoë \"Z\", Jr", lambertAnswer);
    handIn(folder.path("b.lbanswers"), "=1+1",
           "Reflected reflection(Surface s, vec3 L) {\nfor (;;) {}\nreturn Reflected(L, L); }");
    handIn(folder.path("c.lbanswers"), "007", "oops");
    folder.write("sub/d.lbanswers", "{ cut");
    handIn(elsewhere.path("e.lbanswers"), "Outside", {});
    needsUnix("It makes a symbolic link.");
    QFile::link(elsewhere.path("e.lbanswers"), folder.path("e.lbanswers"));

    const Finished done = run({"grade", folder.path(), "-o", elsewhere.path("marks.csv")});
    EXPECT_EQ(done.status, 0);
    const QStringList rows = QString::fromUtf8(contentOf(elsewhere.path("marks.csv"))).trimmed().split('\n');
    ASSERT_EQ(rows.size(), 6);
    EXPECT_THAT(rows[1], Mentions(R"("Zoë ""Z"", Jr","a.lbanswers",15,100,100,0,)"));
    EXPECT_THAT(rows[2], testing::AllOf(Mentions(R"("'=1+1","b.lbanswers",8,100,0,)"),
                                        Mentions("line 2: this loop does not end")));
    EXPECT_THAT(rows[3],
                testing::AllOf(Mentions(R"("'007",)"), Mentions(",100,0,"), Mentions("step 2: custom model, line 1")));
    EXPECT_THAT(rows[4], testing::AllOf(Mentions("leads out of the folder"), testing::Not(Mentions("Outside"))));
    EXPECT_THAT(rows[5], testing::AllOf(Mentions("sub/d.lbanswers"), Mentions("line 1")));
}

TEST(Grade, TheFileOfVersion1StillScores) {
    EXPECT_THAT(run({"grade", dataPath("version-1/saved.lbanswers")}).out,
                Mentions("\"A Student\",\"saved.lbanswers\",15,100,100,"));
}

TEST(Grade, KnowsTheNamesOfMoodleCanvasAndBlackboard) {
    const Folder folder;
    const QByteArray pair = zipOf({{"hw/lit.vert", vertexAnswer.toUtf8()},
                                   {"hw/lit.frag", fragmentAnswer.toUtf8()},
                                   {"__MACOSX/hw/._lit.vert", "junk"}});
    const SortedClass moodle = sortedClassIn(folder.write(
        "moodle.zip", zipOf({{"Ada Lovelace_101_assignsubmission_file_/a.lbanswers", answersOfStudent("Ada")},
                             {"Ada Lovelace_101_assignsubmission_file_/task4.txt", asUtf16(phongAnswer.toUtf8())},
                             {"J\x81rgen_102_assignsubmission_file_/work.zip", zipOf({{"inner.zip", pair}})},
                             {"Ren\xe9_103_assignsubmission_file_report.pdf", "%PDF"}})));
    EXPECT_THAT(outlineOf(moodle),
                testing::ElementsAre("Ada [Ada Lovelace, 101]: 1, 4", "Jürgen [Jürgen, 102]: 8", "René [René, 103]: "));
    EXPECT_EQ(moodle.files.size(), 8U);
    EXPECT_THAT(useOfFile(moodle, "._lit.vert"), Mentions("a system or a tool"));
    EXPECT_THAT(useOfFile(moodle, "report.pdf"), Mentions("not used"));

    folder.write("canvas/submissions.zip", zipOf({{"lovelaceada_LATE_123_456_lambert.glsl", lambertAnswer.toUtf8()},
                                                  {"lovelaceada_LATE_123_457_mine-1.glsl", blinnAnswer.toUtf8()},
                                                  {"turingalan_124_458_Lit.fx", effectAnswer.toUtf8()}}));
    EXPECT_THAT(
        outlineOf(sortedClassIn(folder.path("canvas"))),
        testing::ElementsAre("lovelaceada [lovelaceada, 123, late]: 2, 2/4/5/7", "turingalan [turingalan, 124]: 8"));

    const SortedClass blackboard = sortedClassIn(
        folder.write("gradebook.zip", zipOf({{"Week_3_ghopper_attempt_2026-03-01-10-20-30.txt",
                                              "Name: Grace Hopper (ghopper)\r\nAssignment: Week 3\r\n"},
                                             {"Week_3_ghopper_attempt_2026-03-01-10-20-30_shaders.zip", pair}})));
    EXPECT_THAT(outlineOf(blackboard), testing::ElementsAre("Grace Hopper [ghopper, 2026-03-01-10-20-30]: 8"));
    EXPECT_THAT(useOfFile(blackboard, "30.txt"), Mentions("receipt"));
}

TEST(Grade, WithoutAPlatformFoldersAndNamesTellStudentsApart) {
    const Folder folder;
    folder.write("class/ada.vert", vertexAnswer.toUtf8());
    folder.write("class/ada.frag", fragmentAnswer.toUtf8());
    folder.write("class/ada_task2.glsl", lambertAnswer.toUtf8());
    folder.write("class/bob/5.glsl", blinnAnswer.toUtf8());
    folder.write("class/cy.zip", "not a zip");
    folder.write("class/readme.txt", "Dear teacher");
    using Path = std::filesystem::path;
    const Path::string_type inLatin1{'z', 'o', Path::value_type(0xeb), '.', 'f', 'x'};
    std::ofstream(Path(folder.path("class").toStdU16String()) / inLatin1) << effectAnswer.toStdString();
    const SortedClass sorted = sortedClassIn(folder.path());
    EXPECT_THAT(outlineOf(sorted), testing::ElementsAre("ada []: 2, 8", "bob []: 5", "cy []: ", "zoë []: 8"));
    EXPECT_THAT(useOfFile(sorted, "cy.zip"), Mentions("damaged"));
    EXPECT_THAT(useOfFile(sorted, "readme.txt"), Mentions("no whole shader"));
    std::filesystem::remove_all(folder.path("class").toStdString());
}

TEST(Grade, RefusesBombsAndWhatLeadsOut) {
    const Folder folder;
    QByteArray nested = zipOf({{"a.glsl", lambertAnswer.toUtf8()}});
    for (int depth = 0; depth < 5; ++depth)
        nested = zipOf({{"deeper.zip", nested}});
    std::vector<std::pair<QByteArray, QByteArray>> many;
    many.reserve(300);
    for (int index = 0; index < 300; ++index)
        many.emplace_back(QByteArray::number(index) + ".txt", "x");
    const auto including = [](const QString& name) {
        return replacedIn(fragmentAnswer, "out vec4 color;", "#include \"" + name + '"').toUtf8();
    };
    const QString secret = folder.write("secret.glsl", "out vec4 color;");
    const SortedClass sorted =
        sortedClassIn(folder.write("class.zip", zipOf({{"../out.glsl", lambertAnswer.toUtf8()},
                                                       {"bomb.zip", zipOf(many, 1 << 20)},
                                                       {"huge.zip", zipOf({{"huge.glsl", "x"}}, 1 << 30)},
                                                       {"liar.zip", zipOf({{"liar.glsl", lambertAnswer.toUtf8()}}, 3)},
                                                       {"nested.zip", nested},
                                                       {"own/lit.frag", including("lib/Color.glsl")},
                                                       {"own/lib/color.glsl", "out vec4 color;"},
                                                       {"peeks/next.frag", including("../own/lib/color.glsl")},
                                                       {"peeks/disk.frag", including(secret)},
                                                       {"peeks/self.frag", including("self.frag")}})));
    EXPECT_THAT(useOfFile(sorted, "out.glsl"), Mentions("leads out"));
    EXPECT_THAT(useOfFile(sorted, "bomb.zip"), Mentions("more than the limit"));
    EXPECT_THAT(useOfFile(sorted, "huge.glsl"), Mentions("larger than the limit"));
    EXPECT_THAT(useOfFile(sorted, "liar.glsl"), Mentions("damaged"));
    EXPECT_THAT(useOfFile(sorted, "deeper.zip/deeper.zip/deeper.zip/deeper.zip"), Mentions("lies within"));
    EXPECT_THAT(useOfFile(sorted, "next.frag"), Mentions("not a shader of this submission"));
    EXPECT_THAT(useOfFile(sorted, "disk.frag"), Mentions("not a shader of this submission"));
    EXPECT_THAT(useOfFile(sorted, "self.frag"), Mentions("nest too deeply"));
    EXPECT_THAT(outlineOf(sorted), testing::IsSupersetOf({"own []: 8", "peeks []: "}));

    // Nor can typed text use the place of the task's own file.
    LessonStep step = shippedTasks().steps[7];
    step.scene.program.fragment = {{.file = folder.write("start.frag", fragmentAnswer.toUtf8())}};
    EXPECT_THAT(stageOf(must(withAnswer(step, programAnswer(vertexAnswer, including("secret.glsl"))))).program->error,
                Mentions("cannot include"));
}

TEST(Grade, AccountsForEveryFileFlagsCopiesAndWritesFeedback) {
    const Folder folder;
    const QByteArray behind = studentsModel("s.Kd * abs(dot(N, -L))").toUtf8();
    const QString input = folder.write(
        "class.zip", zipOf({{"Ada <b>_1_assignsubmission_file_/task2.glsl", "// <script>\n" + behind},
                            {"Bob_2_assignsubmission_file_/lambert.txt", QByteArray(behind).replace("    ", "\t")},
                            {"Cy_3_assignsubmission_file_/a.lbanswers", answersOfStudent("Cy")},
                            {"Cy_3_assignsubmission_file_/task2.glsl", lambertAnswer.toUtf8()},
                            {"Cy_3_assignsubmission_file_/task2 old.glsl", behind},
                            {"Cy_3_assignsubmission_file_/lit.fx", effectAnswer.toUtf8()},
                            {"index.html", "Index"}}));
    const Finished done =
        run({"grade", input, "--feedback", folder.path("pages"), "--files", folder.path("files.csv")});
    ASSERT_EQ(done.status, 0) << done.err.toStdString();
    const QStringList rows = done.out.trimmed().split('\n');
    ASSERT_EQ(rows.size(), 4);
    EXPECT_TRUE(rows[0].startsWith(R"(student,file,total,"step 1: Find the light",)"));
    EXPECT_TRUE(rows[0].endsWith(",problems,account,identical"));
    EXPECT_THAT(rows[1], testing::AllOf(Mentions(",6,0,75,0,"), Mentions("\"all answers: Bob (id 2)\"")));
    EXPECT_THAT(rows[3], testing::AllOf(Mentions(",38,100,100,0,0,0,0,0,100,"), Mentions("task2 old.glsl: not used"),
                                        Mentions(R"("Cy, 3","")")));
    EXPECT_THAT(done.err, testing::AllOf(Mentions("index.html: not used"), Mentions("3 submissions from 7 files")));
    const QString files = QString::fromUtf8(contentOf(folder.path("files.csv")));
    EXPECT_EQ(files.count('\n'), 8);
    EXPECT_THAT(files, Mentions(R"(lit.fx","Cy","step 8")"));

    EXPECT_EQ(QDir(folder.path("pages")).entryList(QDir::Files).size(), 3);
    const QString page = QString::fromUtf8(contentOf(folder.path("pages/Ada _b_, 1.html")));
    EXPECT_THAT(page, testing::AllOf(Mentions("Ada &lt;b&gt;: 6%"), Mentions("behind the surface"),
                                     Mentions("&lt;script&gt;"), testing::Not(Mentions("Bob"))));
    const QString picture = page.section("src=\"data:image/jpeg;base64,", 1, 1).section('"', 0, 0);
    EXPECT_GT(QImage::fromData(QByteArray::fromBase64(picture.toLatin1())).pixelColor(80, 80).blue(), 150);
    EXPECT_EQ(page.count("src="), page.count("src=\"data:"));
    EXPECT_THAT(run({"grade", input, "-o", input}).err, Mentions("class.zip"));
    EXPECT_TRUE(contentOf(input).startsWith("PK"));
}

TEST(Grade, AShaderThatNamesNoTaskCountsWhereItScoresBest) {
    const Folder folder;
    Lesson lesson = shippedTasks();
    lesson.steps = {lesson.steps[3], lesson.steps[4]};
    folder.write("ada/mine.glsl", blinnAnswer.toUtf8());
    Progress progress;
    const ClassGrades grades =
        must(gradeClass({LIGHTBENCH_PROGRAM}, lesson, must(readHandedIn(folder.path(), progress)), {}, progress));
    EXPECT_EQ(grades.files.at(0).use, "step 2");
    EXPECT_EQ(grades.rows.at(0).total(lesson), 50);
}

// No shader is known to crash every driver, so a script plays the child.
TEST(Grade, ACrashOrAStallCostsOnlyItsOwnAnswer) {
    needsUnix("A shell script stands in for the other program.");
    const Folder folder;
    const QString child = folder.write("child", R"(#!/bin/sh
while read -r line; do
    case "$line" in
        *crash*) exit 1 ;;
        *stall*) read -r never ;;
        *poison*) poisoned=1 ;;
        *) [ -n "$poisoned" ] && exit 1 ;;
    esac
    echo '{"percent": 100}'
done
)");
    QFile::setPermissions(child, QFile::ReadOwner | QFile::ExeOwner);
    Progress progress;
    MarkingProcess process({child, 1}, {}, progress);
    const auto markOf = [&](const QString& shader) { return must(process.mark(2, {.shader = shader})); };
    EXPECT_THAT(markOf("crash").problem, Mentions("crashed"));
    EXPECT_THAT(markOf("stall").problem, Mentions("stopped after 1 s"));
    EXPECT_EQ(markOf("poison").percent, 100);
    EXPECT_EQ(markOf("sound").percent, 100);
    progress.cancelled = true;
    EXPECT_TRUE(failedWith(process.mark(2, {.shader = "stall"}), ErrorKind::Cancelled));
}

} // namespace
} // namespace lb::test
