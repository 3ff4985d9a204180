#include "output/label_placer.h"
#include "output/probe_marks.h"
#include "output/probe_text.h"
#include "output/step_figures.h"
#include "render/queries/probe_point.h"
#include "support/lit_scene.h"
#include "support/programs.h"
#include "support/typeset_terms.h"
#include "teaching/homework.h"

namespace lb::test {
namespace {

Annotations probed(const Scene& scene, QSize frame) {
    Progress progress;
    return must(Annotations::of(renderer(), must(renderer().baked(stageOf(scene), progress)), frame));
}

QString presentedText(const Scene& scene, QSize frame) {
    return typesetProbes(probed(scene, frame), EquationLength::Brief);
}

StepFigures figuresOf(const LessonStep& step) {
    StageLoader loader(LIGHTBENCH_PROGRAM);
    Progress progress;
    return must(figuresOfStep(renderer(), loader, {.steps = {step}}, 0, progress));
}

void forEachProbedStep(const std::function<void(const LessonStep&)>& check) {
    QStringList ignored;
    int count = 0;
    for (const QString& path : builtinLessons()) {
        for (const LessonStep& step : must(readLesson(path, ignored)).steps) {
            SCOPED_TRACE((path + ": " + step.title).toStdString());
            if (step.scene.inspect.probe && !step.isTask() && ++count > 0)
                check(step);
        }
    }
    EXPECT_GE(count, 8);
}

/// The linear colour that the renderer itself draws in a pixel whose centre is at the probe.
Color pixelAtProbe(Stage stage) {
    const QSize frame = frameAsFineAsTheProbe(stage.scene.camera, probedPoint(stage));
    stage.scene.camera = centredOnAPixel(stage.scene.camera, probedPoint(stage), frame);
    stage.scene.inspect.wireframe = stage.scene.inspect.hairs = false;
    const Vec3 place = stage.scene.camera.project(probedPoint(stage), {frame.width(), frame.height()});
    renderer().start(stage, {frame, {int(place.x), frame.height() - 1 - int(place.y), 1, 1}}, {Depth::Float});
    must(renderer().addSample());
    return radianceAt(must(renderer().read()), 0, 0);
}

void expectTermsAddUpToThePixels(const Annotations& marks) {
    const std::vector<TypesetSum> sums = sumsIn(plainTextOfHtml(typesetProbes(marks, EquationLength::Brief)));
    size_t next = 0;
    for (size_t cell = 0; cell < marks.probes.size(); ++cell) {
        const Stage& stage = marks.stage.variations.empty() ? marks.stage : marks.stage.variations[cell];
        if (!marks.probes[cell].hit || stage.program || stage.scene.isTraced())
            continue;
        ASSERT_LT(next, sums.size());
        const TypesetSum& sum = sums[next++];
        EXPECT_THAT(sum.ofTerms, IsNear(sum.color, sum.rounding));
        if (stage.scene.inspect.view == InspectView::Result) {
            EXPECT_THAT(sum.ofTerms, IsNear(pixelAtProbe(stage), 0.003 + sum.rounding));
        }
    }
    for (const std::vector<TracedPath>& paths : marks.paths) {
        for (const TracedPath& path : paths) {
            Color added(0);
            for (const PathVertex& vertex : path.vertices)
                added += vertex.added;
            EXPECT_THAT(added, IsNear(path.color, 1e-4));
        }
    }
}

TEST(PresentedProbe, AddsUpToThePixelInEveryStepOfTheCourseAndInItsHandout) {
    forEachProbedStep([](LessonStep step) {
        const Annotations marks = probed(step.scene, {792, 507});
        EXPECT_TRUE(std::ranges::any_of(marks.probes, &Probe::hit));
        expectTermsAddUpToThePixels(marks);
        if (step.panel != "probe" || marks.probes.size() > 2)
            return;
        step.scene = changed(step.scene, {"display.samples=1", "trace.samples=1", "trace.denoise=false"});
        EXPECT_EQ(figuresOf(step).equation, typesetProbes(marks, EquationLength::Brief));
    });
}

Scene probedLitScene(const QStringList& changes = {}) {
    return changed(litScene(),
                   QStringList{"inspect.probe=true", "inspect.probeAt=[0.31,0.42,0.85]", "display.samples=1"} +
                       changes);
}

TEST(PresentedProbe, NamesEveryKindOfLight) {
    for (const char* how : {"flat", "gouraud", "mixed", "phong"}) {
        SCOPED_TRACE(how);
        expectTermsAddUpToThePixels(probed(
            probedLitScene({QString("shading.interpolation=") + how, "environment=overcast", "material.emissive=0.1"}),
            {300, 200}));
    }
    EXPECT_THAT(plainTextOfHtml(presentedText(probedLitScene({"environment=overcast"}), {300, 200})),
                Mentions("colour = diffuse + specular + other lights + ambient + environment"));
    expectTermsAddUpToThePixels(probed(probedLitScene({"lights=[]"}), {300, 200}));
    expectTermsAddUpToThePixels(probed(probedLitScene({"lights.0.direction=[0,0,1]"}), {300, 200}));
}

TEST(PresentedProbe, IsTheSameAtAnySizeAndInBothHalvesOfAComparison) {
    const Scene program = withFragmentCode(probedLitScene(), "", "vec3 n = normalize(N); result = vec4(n, 1.0);");
    for (const Scene& scene :
         {probedLitScene({"material.diffuseMap=uv-grid", "material.shininess=200"}),
          probedLitScene({"camera.orthographic=true"}), program,
          probedLitScene({"shading.transport=traced", "inspect.paths=1", "environment=overcast"})}) {
        const QString text = presentedText(scene, {1200, 540});
        EXPECT_EQ(presentedText(scene, {301, 203}), text);
        EXPECT_EQ(presentedText(changed(scene, {"camera.fov=55"}), {594, 768}), text);

        Scene halves = scene;
        halves.compare = {.layout = CompareLayout::Grid, .variations = {{"A"}, {"B"}}};
        EXPECT_EQ(presentedText(halves, {793, 507}).count(text), 2);
    }
}

TEST(PresentedProbe, ReadsTheLightMapInAHandout) {
    const Scene scene = probedLitScene({"shading.transport=baked", "bake.size=32", "bake.samples=4"});
    const QString equation = figuresOf({.scene = scene, .panel = "probe"}).equation;
    EXPECT_THAT(plainTextOfHtml(equation), Mentions("+ baked"));
    EXPECT_EQ(equation, presentedText(scene, {300, 200}));
}

TEST(PresentedProbe, TellsOnlyTheColourOfAGoal) {
    const Scene start = probedLitScene({"shading.reflection=lambert"});
    const LessonStep task{.scene = start,
                          .panel = "probe",
                          .goal = changed(start, {"shading.reflection=phong", "material.shininess=77"})};
    const QString text = plainTextOfHtml(figuresOf(task).equation);
    EXPECT_THAT(text.section("Start", 0, 0).trimmed().split('\n'), testing::ElementsAre("Goal", Mentions("colour = ")));
    EXPECT_THAT(text.section("Start", 1), testing::AllOf(Mentions("diffuse = "), testing::Not(Mentions("×"))));
}

void expectLabelsAreClear(const Annotations& marks, QSize frame) {
    const double unit = 1.5 * std::min(frame.height() / 540.0, frame.width() / 720.0);
    QFont font;
    font.setPixelSize(qRound(15 * unit));
    const std::vector<Cell> cells = cellsOf(marks.stage, frame);
    for (size_t cell = 0; cell < cells.size(); ++cell) {
        if (!marks.probes[cell].hit || cells[cell].stage.scene.isTraced())
            continue;
        const ProbeMarks laidOut = layOutProbeMarks(cells[cell], marks.probes[cell], font, unit);
        for (const ProbeMarks::Label& label : laidOut.labels) {
            SCOPED_TRACE(label.text.toStdString());
            EXPECT_TRUE(QRectF(cells[cell].visible).contains(label.box));
            EXPECT_FALSE(label.box.intersects(laidOut.sideView) || label.box.contains(laidOut.spot));
            for (const ProbeMarks::Label& other : laidOut.labels)
                EXPECT_TRUE(&other == &label || !other.box.intersects(label.box));
            for (const ProbeMarks::Arrow& arrow : laidOut.arrows)
                for (const QLineF& line : arrow.lines)
                    EXPECT_FALSE(lineCrossesBox(line, label.box));
        }
    }
}

TEST(ProbeLabels, CoverNoArrowAndNotEachOther) {
    EXPECT_TRUE(lineCrossesBox({-1, 1, 9, 1}, {0, 0, 4, 4}));
    EXPECT_FALSE(lineCrossesBox({-1, 0.5, 0.5, -1}, {0, 0, 4, 4}));
    constexpr QSize frame(792, 507);
    forEachProbedStep([&](const LessonStep& step) {
        if (!step.scene.isTraced())
            expectLabelsAreClear(probed(step.scene, frame), frame);
    });
    // From the middle, where all arrows point at us, to the side view's corner.
    for (const char* place : {"[0,0,1]", "[0,0.5,0.86]", "[0.7,0.1,0.7]", "[-0.6,0.6,0.53]", "[-0.1,-0.9,0.42]"}) {
        SCOPED_TRACE(place);
        expectLabelsAreClear(probed(probedLitScene({QString("inspect.probeAt=") + place, "inspect.sideView=true",
                                                    "lights.0.direction=[0,0,-1]"}),
                                    frame),
                             frame);
    }
}

TEST(Handouts, TheBackgroundIsTheLightestThatAModelStandsOutAgainst) {
    const auto contrastAndPaper = [](const QString& color) {
        const Scene ball = changed({}, {"ambient=1", "lights=[]", "display.samples=1", "material.diffuse=" + color});
        const QImage picture = figuresOf({.scene = onPaper(ball)}).picture;
        const int paper = qGray(picture.pixel(2, 2));
        return std::pair(std::abs(qGray(picture.pixel(picture.rect().center())) - paper), paper);
    };
    for (const char* color : {"1", "0.75", "0.4", "0"})
        EXPECT_GE(contrastAndPaper(color).first, 48) << color;
    const Scene litFromTheSide = changed({}, {"display.samples=1", "material.diffuse=0.8",
                                              R"(lights=[{"type": "directional", "direction": [-0.7, 0.4, -0.5]}])"});
    EXPECT_LE(qGray(figuresOf({.scene = onPaper(litFromTheSide)}).picture.pixel(2, 2)), 170);
    EXPECT_EQ(contrastAndPaper("[0.08,0.22,0.6]").second, 255);
}

} // namespace
} // namespace lb::test
