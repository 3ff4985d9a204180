#include "output/annotations.h"
#include "stage/traced_stage.h"
#include "storage/scene_file.h"
#include "support/support.h"
#include "teaching/comparisons.h"

namespace lb::test {
namespace {

Scene tracedCorner() {
    return changed({}, {R"(lights=[{"type": "directional", "direction": [1, -1, -1], "shadow": true}])",
                        "model.detail=6", "ground.kind=solid", "shading.reflection=lambert", "shading.transport=traced",
                        "trace.bounces=2", "trace.samples=4", "display.samples=2"});
}

Scene comparing(Scene scene, const std::vector<Variation>& variations, CompareLayout layout) {
    scene.compare = {.layout = layout, .variations = variations};
    return scene;
}

TEST(StandIns, AreOffWithTheirAmbientLightOnlyWhereLightBounces) {
    Scene helped = tracedCorner();
    helped.lights.add({.ambient = Color(0.2), .standIn = true});
    EXPECT_EQ(largestDifference(render(helped), render(tracedCorner())), 0);
    const Scene realTime = changed(helped, {"shading.transport=direct"});
    EXPECT_GT(largestDifference(render(realTime), render(changed(realTime, {"lights.1.enabled=false"}))), 30);
    EXPECT_TRUE(inRealTime(stageOf(helped)).scene == stageOf(realTime).scene);
}

TEST(TracedSamples, ServeAnotherStageOnlyIfItIsLitAlike) {
    const auto serve = [](const Scene& scene, const QString& change) {
        const Stage stage = stageOf(scene);
        return sampleAlike(stage, stage.withAssetsKeptFor(changed(scene, {change})));
    };
    for (const char* change :
         {"display.exposure=1", "display.whiteBalance=4000", "display.toneMap=aces", "display.background=1",
          "trace.denoise=true", "trace.samples=99", "inspect.probe=true", "lights.0.name=Sun"})
        EXPECT_TRUE(serve(tracedCorner(), change)) << change;
    for (const char* change : {"display.encoding=linear", "trace.show=direct", "trace.clamp=1", "camera.fov=20",
                               "material.diffuse=0.1", "inspect.wireframe=true"})
        EXPECT_FALSE(serve(tracedCorner(), change)) << change;
    const Scene glass = changed(tracedCorner(), {"shading.reflection=pbr", "material.transmission=1"});
    EXPECT_TRUE(serve(glass, "display.background=1"));
    EXPECT_FALSE(serve(changed(glass, {"trace.backgroundInGlass=true"}), "display.background=1"));
}

TEST(TracedComparisons, DirectAndBouncedLightAddUpToAll) {
    std::vector<Vec3> colors;
    for (const Variation& variation : bouncedVariations())
        colors.push_back(radianceAt(render(varied(tracedCorner(), variation), {16, 16}, 16, {Depth::Float}), 8, 10));
    EXPECT_GT(colors[1].x, 0.01);
    EXPECT_THAT(colors[0] + colors[1], IsNear(colors[2], 1e-4));
}

TEST(TracedComparisons, ACellStopsAtItsOwnCountOfPaths) {
    const Scene wiped =
        comparing(tracedCorner(), sweepVariations({Scope::Scene, "trace.samples"}, 1, 4, 2), CompareLayout::Wipe);
    const QImage both = render(wiped, {64, 64}, 0);
    for (const auto& [strip, samples] : {std::pair(QRect(0, 0, 28, 52), 1), {QRect(36, 0, 28, 52), 4}})
        EXPECT_EQ(largestDifference(both.copy(strip), render(tracedCorner(), {64, 64}, samples).copy(strip)), 0)
            << samples;
}

TEST(TracedComparisons, AnExportIsLabelledWithTheErrorWhateverItsTiles) {
    const Stage stage = stageOf(comparing(tracedCorner(), transportVariations(), CompareLayout::Wipe));
    const QSize size(240, 180);
    renderer().start(stage, Crop::whole(size));
    while (renderer().samples() < 4)
        must(renderer().addSample());
    QImage labelled = must(renderer().read());
    const Annotations annotations{.stage = stage, .meanError = must(renderer().meanError())};
    ASSERT_TRUE(annotations.meanError);
    {
        QPainter painter(&labelled);
        annotations.paint(painter, size);
    }
    Progress progress;
    EXPECT_LE(
        largestDifference(must(renderSnapshot(renderer(), stage, {.size = size, .tileSide = 100}, progress)), labelled),
        1);
}

TEST(TracedComparisons, TheCommandPrintsTheErrorWhereverTheWipeIs) {
    const Folder folder;
    must(saveScene(comparing(tracedCorner(), transportVariations(), CompareLayout::Wipe), folder.path("a.lbscene")));
    const double error = meanDifference(render(tracedCorner(), {32, 32}, 0),
                                        render(changed(tracedCorner(), {"shading.transport=direct"}), {32, 32}, 0));
    const auto printed = [&](const QString& change) {
        return run({"render", folder.path("a.lbscene"), "-o", folder.path("a.png"), "--size", "32x32", "--set", change})
            .out;
    };
    for (const char* change : {"compare.wipe=0", "compare.layout=difference"})
        EXPECT_EQ(printed(change), QString::asprintf("mean error: %.2f of 255\n", error)) << change;
    EXPECT_EQ(printed("compare.layout=grid"), "");
}

TEST(TracedProbe, TheCommandAddsPathsToTheTermsOfRealTime) {
    const Folder folder;
    must(saveScene(tracedCorner(), folder.path("a.lbscene")));
    const auto probed = [&](const QString& change) {
        return Json::parse(
            run({"probe", folder.path("a.lbscene"), "--size", "32x32", "--pixel", "14,16", "--json", "--set", change})
                .out.toStdString());
    };
    Json traced = probed("inspect.paths=5");
    ASSERT_EQ(traced["paths"].size(), 5U);
    for (const Json& path : traced["paths"]) {
        double sum = 0;
        for (const Json& vertex : path["vertices"])
            sum += vertex["added"][0].get<double>();
        EXPECT_GT(sum, 0);
        EXPECT_NEAR(sum, path["color"][0].get<double>(), 1e-5);
    }
    traced.erase("paths");
    EXPECT_EQ(traced, probed("shading.transport=direct"));
}

} // namespace
} // namespace lb::test
