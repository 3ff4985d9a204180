#include "support/browser.h"
#include "support/homework_answers.h"
#include "support/programs.h"
#include "support/typeset_terms.h"

namespace lb::test {
namespace {

class PageReader : public testing::Test {
protected:
    static Scene ball(const QStringList& changes = {}) {
        return plainScene(QStringList{"display.samples=1", "camera.position=[0, 0, 4]"} + changes);
    }

    void publishTwoSteps() {
        publishTo(page, Lesson{"Two",
                               {{"One", R"(Half is $$\frac{1}{2}$$)", ball(), {"material.shininess"}},
                                {"Other", "Text", ball({"ambient=0.5"}), {"material.shininess"}}}});
    }

    Json reading(const char* script, const char* doing, Json job = Json::object()) const {
        job.update({{"page", page}, {"doing", doing}});
        return inBrowser(script, job);
    }

    static double offFrom(const Json& picture, const Scene& scene) {
        return meanDifference(pictureFromBrowser(picture), render(scene, {160, 120}));
    }

    QStringList publishCode(const Scene& scene, const QStringList& controls = {}) {
        return publishTo(page,
                         Lesson{"Code", {{.title = "Code", .scene = scene, .controls = controls, .panel = "shader"}}});
    }

    Json typing(const std::vector<QString>& texts) const { return reading("editing", "", {{"texts", texts}}); }

    Folder folder;
    QString page = folder.path("page.html");
};

TEST_F(PageReader, TheMouseAndKeysTurnZoomAndMoveTheLight) {
    publishTo(page, changed(ball(), {R"(page.controls=["material.shininess"])"}));
    const Json after = reading("handling", "mouseAndKeys");
    EXPECT_LT(offFrom(after["start"], ball()), 0.1);
    EXPECT_LT(offFrom(after["quarterTurn"], ball({"camera.position=[4, 0, 0]"})), 0.3);
    EXPECT_LT(offFrom(after["plusKey"], ball({"camera.position=[0, 0, 3.6]"})), 0.1);
    EXPECT_LT(offFrom(after["wheel"], ball({"camera.position=[0, 0, 3.5]"})), 0.1);
    EXPECT_LT(offFrom(after["sliderByKey"], ball({"material.shininess=1000"})), 0.1);
    EXPECT_GT(offFrom(after["arrowKey"], ball()), 0.5);
    EXPECT_GT(offFrom(after["lightByKey"], ball()), 0.2);
    const auto onTheLeft = [&](const char* name) { return qRed(pictureFromBrowser(after[name]).pixel(50, 55)); };
    EXPECT_GT(onTheLeft("light"), onTheLeft("start") + 20);
}

TEST_F(PageReader, FingersTurnAndZoomOnAPhone) {
    publishTo(page, ball());
    const Json after = reading("handling", "fingers");
    EXPECT_GT(offFrom(after["swipe"], ball()), 2);
    const auto corner = [&](const char* name) { return qRed(pictureFromBrowser(after[name]).pixel(140, 60)); };
    EXPECT_EQ(corner("start"), 0);
    EXPECT_GT(corner("pinch"), 0);
}

TEST_F(PageReader, AProbedPixelHasTheColourOfTheProgramsOwnProbe) {
    const std::vector<Scene> scenes{ball(), ball({"shading.interpolation=gouraud"}),
                                    ball({"shading.interpolation=flat"}),
                                    ball({"material.reflection=pbr", "environment=studio", "material.clearcoat=1"}),
                                    withProgram(ball(), worldVertexShader, phongFragmentShader)};
    Lesson lesson{"Probe"};
    for (const Scene& scene : scenes)
        lesson.steps.push_back({.scene = scene, .panel = "probe"});
    publishTo(page, lesson);
    const Json results = reading("handling", "probe", {{"steps", scenes.size()}});
    ASSERT_EQ(results.size(), 2 * scenes.size());
    for (size_t index = 0; index < results.size(); ++index) {
        const Json& probed = results[index];
        SCOPED_TRACE(probed.dump());
        // Four times as fine, since the pointer is not at the middle of a pixel.
        const auto fine = [&](const char* key, size_t axis) { return int(4 * probed[key][axis].get<double>()); };
        const Probe own = must(renderer().probe(stageOf(scenes[index / 2]), {fine("size", 0), fine("size", 1)},
                                                {fine("pixel", 0), fine("pixel", 1)}));
        const auto sums = sumsIn(textOf(probed["lines"].back()).replace(QChar::Nbsp, ' '));
        ASSERT_EQ(sums.size(), 1);
        EXPECT_THAT(sums[0].color, IsNear(own.color, 0.012));
        EXPECT_GT(probed["lines"].size(), 1);
    }
    EXPECT_EQ(results[0]["arrows"], Json({"N", "V", "L", "R"}));
    EXPECT_NEAR(results[1]["pixel"][0].get<double>(), results[0]["pixel"][0].get<double>() - 40, 1);
}

TEST_F(PageReader, TheLineOfAWipeIsDragged) {
    const Scene scene = ball({R"(compare={"layout": "wipe", "variations": [{"label": "Dark", "set": {"ambient": 0}},
                                 {"label": "Bright", "set": {"ambient": 1}}]})"});
    publishTo(page, scene);
    const Json dragged = reading("handling", "wipe");
    EXPECT_EQ(dragged["labels"], Json({"Dark", "Bright"}));
    const QImage picture = pictureFromBrowser(dragged["picture"]);
    const QRect left(0, 0, 118, 120);
    EXPECT_LT(meanDifference(picture.copy(left), render(ball({"ambient=0"}), {160, 120}).copy(left)), 0.1);
}

TEST_F(PageReader, TheLightIsDraggedInAPlot) {
    publishTo(page, Lesson{"Plot", {{.scene = ball({"plot.lightAngle=10"}), .panel = "plot"}}});
    EXPECT_EQ(reading("handling", "plot"), "45°");
}

TEST_F(PageReader, ATimelinePlays) {
    publishTo(page, ball({R"(timeline={"seconds": 60, "tracks": [{"key": "ambient", "keys": [[0, 0], [60, 1]]}]})"}));
    EXPECT_GT(reading("handling", "playing").get<double>(), 0.2);
}

TEST_F(PageReader, AModelIsEditedWithErrorsAtTheirLines) {
    const auto withModel = [](const QString& source) {
        Scene scene = ball({"shading.reflection=custom"});
        scene.shader.source = source;
        return scene;
    };
    publishCode(withModel(lambertAnswer));
    const QString relaxed = "uniform float gain = 0.5;\n" +
                            replacedIn(blinnAnswer, "s.Ks * ", "gain * 4 * s.Ks * ")
                                .replace("    return", "    for (int i = 0; i < 2; i++) diffuse /= 2;\n    return");
    const Json shown = typing({relaxed, replacedIn(blinnAnswer, "s.Ks", "s.Kz"),
                               replacedIn(blinnAnswer, "    return", "    while (true) diffuse.r += 0.1;\n    return"),
                               cookTorranceAnswer});
    ASSERT_EQ(shown.size(), 5);
    EXPECT_EQ(textOf(shown[0]["text"]), lambertAnswer);
    EXPECT_EQ(shown[1]["error"], "");
    EXPECT_THAT(textOf(shown[1]["remark"]), Mentions("cannot add a control for gain"));
    EXPECT_LT(offFrom(shown[1]["picture"], withModel(relaxed)), 0.1);
    EXPECT_THAT(textOf(shown[2]["error"]), testing::AllOf(Mentions("Line 4: "), Mentions("Kz")));
    EXPECT_EQ(shown[2]["markedLines"], Json({"4"}));
    EXPECT_EQ(shown[2]["picture"], shown[1]["picture"]);
    EXPECT_THAT(textOf(shown[3]["error"]), Mentions("Line 5: this loop does not end"));
    EXPECT_EQ(shown[4]["error"], "");
    EXPECT_LT(offFrom(shown[4]["picture"], withModel(cookTorranceAnswer)), 0.1);
}

TEST_F(PageReader, AProgramIsEditedWithItsBindingsAsPublished) {
    publishCode(withProgram(ball(), worldVertexShader, phongFragmentShader));
    const QString edited = replacedIn(phongFragmentShader, "ks * gloss", "3 * kd.bgr * gloss");
    const Json shown = typing({edited, replacedIn(edited, "normalize(N)", "normalise(N)")});
    ASSERT_EQ(shown.size(), 3);
    EXPECT_EQ(shown[1]["error"], "");
    EXPECT_LT(offFrom(shown[1]["picture"], withProgram(ball(), worldVertexShader, edited)), 0.1);
    EXPECT_THAT(textOf(shown[2]["error"]), testing::AllOf(Mentions("Line 7: "), Mentions("normalise")));
}

TEST_F(PageReader, HlslIsReadButNotEdited) {
    EXPECT_THAT(publishCode(withEffect(ball(), effectAnswer)).join(' '), Mentions("cannot compile HLSL"));
    EXPECT_EQ(typing({})[0], Json({{"text", effectAnswer}, {"isEditable", false}}));
}

TEST_F(PageReader, StepsAreLinkedToAndReachedByKeyboard) {
    publishTwoSteps();
    EXPECT_EQ(reading("reading", "steps"), Json({"Other", "One", "Other"}));
}

TEST_F(PageReader, ItFollowsTheSystemsThemeUntilTheReaderChooses) {
    publishTo(page, ball());
    const Json reds = reading("reading", "themes");
    EXPECT_LT(reds[0], 50);
    EXPECT_GT(reds[1], 200);
}

TEST_F(PageReader, ItRunsInASandboxedFrame) {
    publishTwoSteps();
    const QString outer = folder.write(
        "outer.html",
        QByteArray(R"(<iframe sandbox="allow-scripts" src="page.html#step-2" width="700" height="500"></iframe>)"));
    const Json framed = reading("reading", "frame", {{"outer", outer}});
    EXPECT_EQ(framed["heading"], "Other");
    EXPECT_LT(offFrom(framed["picture"], ball({"ambient=0.5"})), 0.1);
}

TEST_F(PageReader, WithoutWebGlItShowsStillsAndSaysWhy) {
    publishTwoSteps();
    EXPECT_EQ(reading("reading", "withoutWebGl", {{"flags", {"--disable-webgl2"}}}), "Other");
}

TEST_F(PageReader, ALostContextGivesStillsUntilItIsBack) {
    publishTo(page, ball());
    EXPECT_EQ(reading("reading", "lostContext"), true);
}

TEST_F(PageReader, AStillPageDrawsNothing) {
    publishTo(page, ball({"display.samples=4"}));
    const Json draws = reading("reading", "atRest");
    EXPECT_GT(draws["settling"], 8);
    EXPECT_EQ(draws["atRest"], 0);
}

TEST_F(PageReader, NamesTextAndSourceStayText) {
    const QString trick = "</script><script>window.hasRun = 1</script><!-- %1";
    Scene scene = ball({"shading.reflection=custom", "lights.0.name=Light " + trick});
    scene.shader.source = "// " + trick + '\n' + lambertAnswer;
    LessonStep step{"Step " + trick, "Text " + trick, scene, {"lights.0.intensity"}};
    step.panel = "shader";
    publishTo(page, Lesson{"Lesson </title>" + trick, {step}});
    const Json texts = reading("reading", "texts");
    EXPECT_EQ(texts["hasRun"], false);
    EXPECT_EQ(textOf(texts["title"]), "Lesson </title>" + trick);
    for (const char* place : {"Step ", "Text ", "Light "})
        EXPECT_THAT(textOf(texts["shown"]), Mentions(place + trick));
    EXPECT_THAT(textOf(texts["light"]), Mentions(trick));
    EXPECT_EQ(textOf(texts["code"]), scene.shader.source);
    EXPECT_THAT(textOf(texts["policy"]), Mentions("default-src 'none'"));
}

TEST_F(PageReader, AFolderOfLessonsBecomesACourseWithAnIndex) {
    const Folder lessons;
    must(saveLesson({"First", {{"Step", "Text", ball()}}}, lessons.path("1 first #ü.lblesson")));
    must(saveLesson({"Second", {{"Step", "Text", ball()}}}, lessons.path("2 second.lblesson")));
    ASSERT_EQ(run({"publish", lessons.path(), "--title", "Optics", "-o", folder.path("site")}).status, 0);
    page = folder.path("site/index.html");
    EXPECT_EQ(reading("reading", "course"), Json({"First", "Second", "Second", "Optics"}));
}

} // namespace
} // namespace lb::test
