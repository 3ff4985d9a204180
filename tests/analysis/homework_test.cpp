#include "analysis/task_score.h"
#include "scene/reflection_models.h"
#include "storage/scene_file.h"
#include "support/support.h"

namespace lb::test {
namespace {

Lesson homeworkLesson() {
    QStringList warnings;
    return must(readLesson(shippedHomework(), warnings));
}

int scoreOf(const LessonStep& step, const TaskAnswer& answer) {
    StageLoader loader(LIGHTBENCH_PROGRAM);
    Progress progress;
    return must(scoreOfAnswer(renderer(), loader, step, answer, progress));
}

TaskAnswer solutionOf(const LessonStep& step) {
    const Scene goal = step.goal.value_or(Scene());
    return asksForAShader(step) ? TaskAnswer{.shader = reflectionModel(goal.shading.reflection).source}
                                : answerIn(step, goal).value_or(TaskAnswer());
}

TEST(Homework, EveryShippedTaskCanBeSolvedAndStartsAtZero) {
    const Lesson lesson = homeworkLesson();
    EXPECT_GE(lesson.steps.size(), 6U);
    for (const LessonStep& step : lesson.steps) {
        EXPECT_EQ(scoreOf(step, {}), 0) << step.title.toStdString();
        EXPECT_EQ(scoreOf(step, solutionOf(step)), 100) << step.title.toStdString();
    }
}

TEST(Homework, ANearMissGetsAPartAndTypedInNumbersDoNotPass) {
    const Lesson lesson = homeworkLesson();
    const auto between = testing::AllOf(testing::Gt(0), testing::Lt(100));
    EXPECT_THAT(scoreOf(lesson.steps[0], {Json{{"lights.0.direction", {-0.7, 0.1, -0.5}}}}), between);
    EXPECT_LT(scoreOf(lesson.steps[1], {.shader = "Reflected reflection(Surface s, vec3 L) { return "
                                                  "Reflected(vec3(0.08, 0.22, 0.6) * dot(s.N, L), vec3(0)); }"}),
              30);
    EXPECT_THAT(scoreOf(lesson.steps[3], solutionOf(lesson.steps[4])), between);
    // As a student would write it from the lesson's text.
    EXPECT_EQ(scoreOf(lesson.steps[6],
                      {.shader = QString(lesson.steps[6].scene.shader.source)
                                     .replace("G = 1.0",
                                              "G = min(1.0, 2.0 * dot(N, H) * min(dot(N, V), dot(N, L)) / dot(V, H))")
                                     .replace("F = s.Ks", "F = s.Ks + (1.0 - s.Ks) * pow(1.0 - dot(V, H), 5.0)")}),
              100);
}

TEST(Homework, AGoalThatWasSetOnOnePartIsWithinReach) {
    LessonStep step{.scene = changed(startupScene(), {"occlusion=0"})};
    setGoal(step, changed(step.scene, {"materials.Ball.roughness=0.6", "lights.0.intensity=2", "camera.fov=20"}));
    EXPECT_EQ(step.controls, (QStringList{"lights.0.intensity", "material.roughness"}));
    EXPECT_EQ(scoreOf(step, {Json{{"lights.0.intensity", 2}, {"material.roughness", 0.6}}}), 100);
}

TEST(Homework, AnAnswerSetsOnlyItsControlsAndNamesNoFile) {
    const LessonStep step{.controls = {"material.diffuseMap", "shader"}, .goal = Scene()};
    EXPECT_THAT(errorOf(withAnswer(step, {Json{{"ambient", 1}}})), Mentions("not one of the task's controls"));
    for (const Json& value :
         {Json("../other.png"), Json{{"file", "other.png"}}, Json{{"builtin", "none"}, {"file", "a"}}})
        for (const char* key : {"material.diffuseMap", "shader"})
            EXPECT_THAT(errorOf(withAnswer(step, {Json{{key, value}}})), Mentions("no file"));
    EXPECT_TRUE(withAnswer(step, {Json{{"material.diffuseMap", {{"builtin", "bricks"}}}}}));
}

TEST(Grade, ABadAnswerFailsAloneAndNamesStayText) {
    const Folder folder;
    const Folder elsewhere;
    const Lesson lesson = homeworkLesson();
    const auto handIn = [&](const QString& path, const QString& student, const QString& shader) {
        must(saveAnswers({lesson.title, student, {{1, solutionOf(lesson.steps[0])}, {2, {.shader = shader}}}}, path));
    };
    handIn(folder.path("a.lbanswers"), "Zoë \"Z\", Jr", solutionOf(lesson.steps[1]).shader);
    handIn(folder.path("b.lbanswers"), "=1+1",
           "Reflected reflection(Surface s, vec3 L) {\nfor (;;) {}\nreturn Reflected(L, L); }");
    handIn(folder.path("c.lbanswers"), "007", "oops");
    folder.write("sub/d.lbanswers", "{ cut");
    handIn(elsewhere.path("e.lbanswers"), "Outside", {});
    QFile::link(elsewhere.path("e.lbanswers"), folder.path("e.lbanswers"));

    const Finished done = run({"grade", folder.path(), "-o", elsewhere.path("marks.csv")});
    EXPECT_EQ(done.status, 0);
    const QStringList rows = QString::fromUtf8(contentOf(elsewhere.path("marks.csv"))).trimmed().split('\n');
    ASSERT_EQ(rows.size(), 6);
    EXPECT_THAT(rows[1], Mentions(R"("Zoë ""Z"", Jr","a.lbanswers",29,100,100,0,)"));
    EXPECT_THAT(rows[2], testing::AllOf(Mentions(R"("'=1+1","b.lbanswers",14,100,0,)"),
                                        Mentions("line 2: this loop does not end")));
    EXPECT_THAT(rows[3],
                testing::AllOf(Mentions(R"("'007",)"), Mentions(",100,0,"), Mentions("step 2: custom model, line 1")));
    EXPECT_THAT(rows[4], testing::AllOf(Mentions("leads out of the folder"), testing::Not(Mentions("Outside"))));
    EXPECT_THAT(rows[5], testing::AllOf(Mentions("sub/d.lbanswers"), Mentions("line 1")));
}

TEST(Grade, TheFileOfVersion1StillScores) {
    EXPECT_THAT(run({"grade", dataPath("version-1/saved.lbanswers")}).out,
                Mentions("\"A Student\",\"saved.lbanswers\",29,100,100,"));
}

} // namespace
} // namespace lb::test
