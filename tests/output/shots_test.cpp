#include "output/shots.h"
#include "scene/cameras.h"
#include "scene/color.h"
#include "storage/scene_writer.h"
#include "support/support.h"

namespace lb::test {
namespace {

const QByteArray twoCameras =
    R"({"model": {"builtin": "cube"}, "material": {"emissive": 1}, "camera": {"position": [0, 0, 30]},
    "cameras": [{"name": "Hero", "position": [1, 1, 4], "focalLength": 50}, {"name": "Top/Down", "position": [0, 9, 1], "orthographic": true}],
    "shot": "Hero", "shotLocked": true, "picture": {"width": 48, "height": 60, "transparent": true}, "display": {"samples": 1}})";

TEST(Shots, AreSavedAndTheirErrorsNameTheirPlace) {
    const Scene scene = sceneOf(twoCameras);
    EXPECT_NEAR(scene.cameras.at(0).camera.fov, 26.99, 0.01);
    EXPECT_EQ(sceneOf(formatJson(jsonFromScene(scene, {}))), scene);
    EXPECT_EQ(changed({}, {R"(cameras=[{"name": "A"}, {"name": "A"}, {}])"}).cameras.at(1).name, "A 2");
    const Folder folder;
    EXPECT_THAT(run({"info", folder.write("a.lbscene", R"({"cameras": [{}, {"fov": "wide"}]})")}).err,
                Mentions("cameras.1.fov"));
}

TEST(Shots, CommandsTakeTheScenesCameraSizeAndTransparency) {
    const Folder folder;
    const QString file = folder.write("a.lbscene", twoCameras);
    const auto rendered = [&](const QStringList& flags, const QString& input = {}) {
        EXPECT_EQ(run(QStringList{"render", input.isEmpty() ? file : input, "-o", folder.path("a.png")} + flags).status,
                  0);
        return QImage(folder.path("a.png"));
    };
    const auto through = [](const QString& name) {
        Scene scene = sceneOf(twoCameras);
        lookThrough(scene, name);
        return render(scene, {48, 60}, 1, {.transparent = true});
    };
    EXPECT_EQ(largestDifference(rendered({}), through("Hero")), 0);
    EXPECT_EQ(largestDifference(rendered({"--set", "shot="}), through({})), 0);
    EXPECT_EQ(largestDifference(rendered({"--camera", "Top/Down"}), through("Top/Down")), 0);
    EXPECT_EQ(
        largestDifference(rendered({}, folder.write("b.png", contentOf(folder.path("a.png")))), through("Top/Down")),
        0);
    EXPECT_GT(largestDifference(rendered({"--set", "camera.fov=60"}), through("Hero")), 0);
    const QImage small = rendered({"--size", "20x10", "--opaque"});
    EXPECT_EQ(small.size(), QSize(20, 10));
    EXPECT_FALSE(small.hasAlphaChannel());
    EXPECT_EQ(run({"render", file, "-o", folder.path("a.jpg")}).status, 0);

    EXPECT_EQ(run({"render", file, "-o", folder.path("all.png"), "--all-cameras"}).status, 0);
    const QStringList paths = pathsOfCameras(folder.path("all.png"), sceneOf(twoCameras));
    EXPECT_EQ(largestDifference(QImage(folder.path("all-Hero.png")), through("Hero")), 0);
    EXPECT_EQ(largestDifference(QImage(paths.at(1)), through("Top/Down")), 0);

    const Finished unknown = run({"render", file, "-o", folder.path("b.png"), "--camera", "Side"});
    EXPECT_EQ(unknown.status, 2);
    EXPECT_THAT(unknown.err, Mentions("Hero"));
}

TEST(Exposure, WhiteBalanceTurnsALampIntoDaylight) {
    const auto shown = [](double lamp, double white) {
        Scene scene = changed({}, {QString("display.whiteBalance=%1").arg(white)});
        scene.model().material["emissive"] = 0.3 * colorOfTemperature(lamp) / luminance(colorOfTemperature(lamp));
        return render(scene);
    };
    EXPECT_LE(largestDifference(shown(3200, 3200), shown(6500, 6500)), 1);
    EXPECT_GT(largestDifference(shown(3200, 6500), shown(6500, 6500)), 30);
}

TEST(Exposure, FalseColoursCountStopsFromMiddleGrey) {
    const auto shown = [](double value, int exposure) {
        return render(changed({}, {"display.falseColor=true", QString("material.emissive=%1").arg(value),
                                   QString("display.exposure=%1").arg(exposure)}))
            .pixelColor(32, 32)
            .name();
    };
    EXPECT_EQ(shown(0.18, 0), "#8c8c8c");
    EXPECT_EQ(shown(0.25, 0), "#8c8c8c");
    EXPECT_EQ(shown(0.26, 0), "#b5d334");
    EXPECT_EQ(shown(0.18, -2), "#17a5d6");
    EXPECT_EQ(shown(1000, 0), "#ffffff");
}

TEST(Exposure, KeyToFillIsMeteredWhateverTheMaterial) {
    const Scene scene = changed(
        {},
        {"ambient=0.1", R"(material={"reflection": "pbr", "metallic": 1, "diffuse": [1, 0.2, 0]})",
         R"(lights=[{"type": "directional", "direction": [0, -1.7320508, -1], "intensity": 0.2}, {"type": "directional", "direction": [0, 0, -1], "intensity": 0.8}])"});
    const KeyToFill light = keyToFill(must(renderer().probe(stageOf(scene), {33, 33}, {16, 16}))).value_or(KeyToFill());
    EXPECT_EQ(light.key, 1);
    EXPECT_NEAR(light.ratio, 4, 0.01);
}

} // namespace
} // namespace lb::test
