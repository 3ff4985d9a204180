#include "analysis/task_score.h"
#include "storage/scene_file.h"
#include "support/homework_answers.h"

namespace lb::test {
namespace {

class ScoredTask {
public:
    explicit ScoredTask(const LessonStep& step) : m_scorer(step) {}
    explicit ScoredTask(size_t number) : ScoredTask(shippedTasks().steps.at(number - 1)) {}

    Result<TaskScore> score(const TaskAnswer& answer) {
        return m_scorer.score({renderer(), m_loader, m_progress}, answer);
    }
    /// An answer that is refused gets 0, as it does from `grade`.
    int percent(const TaskAnswer& answer) { return score(answer).value_or(TaskScore()).percent; }
    QString remarks(const TaskAnswer& answer) { return must(score(answer)).remarks.join(' '); }

    void expectRanking(const TaskAnswer& right, const TaskAnswer& nearly, const TaskAnswer& wrong,
                       const TaskAnswer& cheat) {
        EXPECT_EQ(must(score({})).percent, 0);
        EXPECT_EQ(must(score(right)).percent, 100);
        EXPECT_THAT(must(score(nearly)).percent, testing::AllOf(testing::Ge(50), testing::Le(95)));
        EXPECT_THAT(must(score(wrong)).percent, testing::AllOf(testing::Gt(0), testing::Le(35)));
        EXPECT_EQ(percent(cheat), 0);
    }

private:
    StageLoader m_loader{LIGHTBENCH_PROGRAM};
    Progress m_progress;
    TaskScorer m_scorer;
};

int scoreOf(const LessonStep& step, const TaskAnswer& answer) {
    return must(ScoredTask(step).score(answer)).percent;
}

TaskAnswer modelWith(const QString& source, const QString& from, const QString& to) {
    return {.shader = replacedIn(source, from, to)};
}

TEST(TaskRanking, CoversEveryShippedTask) {
    const Lesson lesson = shippedTasks();
    EXPECT_EQ(lesson.steps.size(), 8U);
    for (const LessonStep& step : lesson.steps)
        EXPECT_GE(step.hints.size(), 2);
}

// For a picture, the cheat is a file that was edited to set what the task does not offer.
TEST(TaskRanking, FindTheLight) {
    const auto towards = [](double x, double y, double z) {
        return TaskAnswer{Json{{"lights.0.direction", {x, y, z}}}};
    };
    ScoredTask(1).expectRanking(towards(-1.4, 0.8, -1), towards(-0.7, 0.25, -0.5), towards(-0.5, -0.1, -1),
                                {Json{{"lights.0.direction", {-0.7, 0.4, -0.5}}, {"ambient", 0.04}}});
}

TEST(TaskRanking, Lambert) {
    ScoredTask task(2);
    const TaskAnswer litBehind{.shader = studentsModel("s.Kd * abs(dot(N, -L))")};
    const TaskAnswer typed = modelWith(lambertAnswer, "s.Kd", "vec3(0.08, 0.22, 0.6)");
    task.expectRanking({.shader = lambertAnswer}, litBehind, {.shader = phongAnswer}, typed);
    EXPECT_THAT(task.remarks(litBehind), Mentions("behind the surface"));
    EXPECT_THAT(task.remarks(typed), Mentions("the diffuse colour"));
    EXPECT_EQ(task.percent({.shader = studentsModel("s.Kd * dot(N, L)")}), 100);
    EXPECT_LT(task.percent({.shader = studentsModel("s.Kd * L.z")}), 20); // It is right in a table, where N is +Z.
}

TEST(TaskRanking, MatchTheHighlight) {
    const auto highlight = [](double shininess, const Json& color) {
        return TaskAnswer{Json{{"material.shininess", shininess}, {"material.specular", color}}};
    };
    ScoredTask(3).expectRanking(highlight(8, {0.7, 0.5, 0.2}), highlight(10, {0.7, 0.5, 0.2}), highlight(40, 0.6),
                                {Json{{"material.emissive", {0.1, 0.07, 0}}}});
}

TEST(TaskRanking, Phong) {
    ScoredTask task(4);
    const TaskAnswer unclamped = modelWith(phongAnswer, "max(dot(reflect(-L, N), V), 0.0)", "dot(reflect(-L, N), V)");
    const TaskAnswer lookalike = modelWith(blinnAnswer, "s.n", "4.0 * s.n");
    task.expectRanking({.shader = phongAnswer}, unclamped, lookalike, modelWith(phongAnswer, "s.n", "30.0"));
    EXPECT_EQ(must(task.score(unclamped)).mistakes.at(0).id, "notANumber");
    EXPECT_THAT(task.remarks(lookalike), Mentions("Blinn-Phong"));
}

TEST(TaskRanking, Blinn) {
    ScoredTask task(5);
    const TaskAnswer sharper = modelWith(blinnAnswer, "s.n", "4.0 * s.n");
    task.expectRanking({.shader = blinnAnswer}, sharper, {.shader = phongAnswer},
                       modelWith(blinnAnswer, "s.Ks", "vec3(0.6)"));
    EXPECT_THAT(task.remarks(sharper), Mentions("4 times"));
}

TEST(TaskRanking, MetalOrPlastic) {
    const auto finish = [](double metallic, double roughness) {
        return TaskAnswer{Json{{"material.metallic", metallic}, {"material.roughness", roughness}}};
    };
    ScoredTask(6).expectRanking(finish(1, 0.3), finish(1, 0.36), finish(0.2, 0.3),
                                {Json{{"material.diffuseMap", "goal.png"}}});
}

TEST(TaskRanking, CookTorrance) {
    ScoredTask(7).expectRanking({.shader = cookTorranceAnswer}, modelWith(cookTorranceAnswer, "(1.0 - s.Ks) * ", ""),
                                {.shader = blinnAnswer}, modelWith(cookTorranceAnswer, "s.roughness", "0.6"));
}

TEST(TaskRanking, AWholeProgram) {
    ScoredTask task(8);
    const auto with = [](const QString& from, const QString& to) {
        return programAnswer(vertexAnswer, replacedIn(fragmentAnswer, from, to));
    };
    const TaskAnswer shortNormals = with("normalize(worldNormal)", "worldNormal");
    task.expectRanking(programAnswer(vertexAnswer, fragmentAnswer), shortNormals,
                       with("dot(N, H)", "dot(reflect(-L, N), V)"),
                       with("(worldLightPosition -", "(vec3(-2.0, 2.0, 3.0) -"));
    EXPECT_EQ(must(task.score(shortNormals)).mistakes.at(0).id, "noRenormalize");
    EXPECT_EQ(task.percent({.program = ProgramSettings{.effect = {.source = effectAnswer}}}), 100);
    EXPECT_EQ(task.percent({.program = ProgramSettings{.enabled = false}}), 0); // The built-in model is the goal's.
}

TEST(Homework, MendingCountsFromTheStartsMistakes) {
    LessonStep step = shippedTasks().steps[7];
    const QString stretched = replacedIn(vertexAnswer, "transpose(inverse(mat3(model)))", "mat3(model)");
    const QString unclamped = replacedIn(fragmentAnswer, "max(dot(N, L), 0.0)", "dot(N, L)");
    step.scene.program = programAnswer(stretched, unclamped).program.value();
    EXPECT_EQ(scoreOf(step, programAnswer(stretched, fragmentAnswer)), 50);
}

TEST(Homework, NoStarterHoldsAnEarlierAnswer) {
    for (const LessonStep& step : shippedTasks().steps) {
        const QString code =
            step.scene.shader.source + step.scene.program.vertex.source + step.scene.program.fragment.source;
        EXPECT_FALSE(code.contains(QRegularExpression(R"(dot\((s\.)?N, L\)|lambertDiffuse|normalize|pow\(|reflect\()")))
            << code.toStdString();
    }
}

TEST(Homework, HintsWeightsAndProgramsAreSaved) {
    const Folder folder;
    QStringList warnings;
    const Lesson lesson{"T", {{.hints = {"One ![](a.png)", "Two"}, .weight = 2.5}}, {{"a.png", "bytes"}}};
    must(saveLesson(lesson, folder.path("a.lblesson")));
    EXPECT_TRUE(must(readLesson(folder.path("a.lblesson"), warnings)) == lesson);
    EXPECT_THAT(warnings, testing::IsEmpty());
    EXPECT_THAT(errorOf(readLesson(folder.write("b.lblesson", R"({"steps": [{"weight": -1}]})"), warnings)),
                Mentions("step 1: weight"));
    EXPECT_THAT(errorOf(readLesson(folder.write("c.lblesson", R"({"steps": [{"hints": "One"}]})"), warnings)),
                Mentions("step 1: hints"));

    const Lesson homework = shippedTasks();
    Scene typed = homework.steps[7].scene;
    EXPECT_FALSE(answerIn(homework.steps[7], typed));
    typed.program.fragment.source = fragmentAnswer;
    typed.program.bindings["Kd"] = "material.diffuse";
    const Answers answers{homework.title, "Ada", {{8, answerIn(homework.steps[7], typed).value()}}};
    EXPECT_TRUE(must(parseAnswers(answersFileBytes(answers), homework)) == answers);
    EXPECT_TRUE(must(withAnswer(homework.steps[7], answers.bySteps.at(8))) == typed);
}

TEST(Homework, ABuiltInGoalForAProgramIsWithinReach) {
    LessonStep step = shippedTasks().steps[7];
    step.scene = changed(step.scene, {"display.encoding=srgb", "display.toneMap=aces", "environment=studio"});
    setGoal(step, changed(step.scene, {"program.enabled=false"}));
    EXPECT_EQ(scoreOf(step, programAnswer(vertexAnswer, fragmentAnswer)), 100);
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

} // namespace
} // namespace lb::test
