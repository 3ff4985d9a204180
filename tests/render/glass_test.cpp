#include "support/support.h"

namespace lb::test {
namespace {

/// A pane that faces the camera, before a glowing white card that covers the left of the picture.
Scene paneScene(const QStringList& assignments = {}) {
    return changed(sceneOf(R"({
        "model": {"builtin": "plane", "fit": false, "rotation": [90, 0, 0]},
        "camera": {"position": [0, 0, 6], "fov": 25},
        "material": {"reflection": "pbr", "diffuse": 1, "roughness": 0, "transmission": 1},
        "props": [{"builtin": "plane", "fit": false, "rotation": [90, 0, 0], "scale": 2, "position": [-1.9, 0, -1],
                   "material": {"diffuse": 0, "emissive": 1}}]})"),
                   assignments);
}

/// Where the middle row falls to half its brightness.
double edgeOfTheCard(const Scene& scene, int channel = 1) {
    const QImage picture = render(scene, {200, 200}, 4, {Depth::Float});
    double sum = 0;
    for (int x = 70; x < 130; ++x)
        sum += radianceAt(picture, x, 100)[channel];
    return 70 + sum / radianceAt(picture, 70, 100)[channel];
}

TEST(Glass, PassesWhatFresnelAndBeerLeave) {
    EXPECT_THAT(centerRadiance(paneScene()), IsNear(Vec3(0.96), 0.003));
    EXPECT_THAT(centerRadiance(paneScene({"material.diffuse=[1,0.5,0.2]", "material.ior=2"})),
                IsNear(Vec3(1, 0.5, 0.2) * 8.0 / 9.0, 0.003));
    EXPECT_THAT(centerRadiance(paneScene({"material.thickness=0.4", "material.attenuationColor=[1,0.5,0.2]",
                                          "material.attenuationDistance=0.2"})),
                IsNear(Vec3(1, 0.25, 0.04) * 0.96, 0.003));
    EXPECT_THAT(centerRadiance(paneScene({"material.metallic=1"})), IsNear(Vec3(0), 1e-4));
    EXPECT_THAT(centerRadiance(paneScene({"material.diffuse=0.5", "material.opacity=0.5"})), IsNear(Vec3(0.74), 0.003));
}

TEST(Glass, BendsBySnellsLawAndBlueMost) {
    const QStringList slanted{"model.rotation=[90,40,0]", "props.0.position=[-2,0,-1]", "camera.position=[0,0,60]",
                              "camera.fov=2"};
    EXPECT_NEAR(edgeOfTheCard(paneScene(slanted)), 100, 0.3);
    const double pixelsPerUnit = 100 / (60 * std::tan(glm::radians(1.0)));
    const auto shiftAt = [&](double ior) {
        return 0.5 * std::sin(glm::radians(40.0) - std::asin(std::sin(glm::radians(40.0)) / ior)) * pixelsPerUnit;
    };
    const Scene thick = paneScene(slanted + QStringList{"material.thickness=0.5", "material.dispersion=10"});
    for (int channel = 0; channel < 3; ++channel)
        EXPECT_NEAR(edgeOfTheCard(thick, channel), 100 + shiftAt(1.375 + 0.125 * channel), 0.4) << channel;
}

TEST(Glass, BlursWithRoughnessAlikeAtAnySize) {
    const auto beside = [](double roughness, int side) {
        return radianceAt(
                   render(paneScene({"props.0.position=[-2,0,-1]", QString("material.roughness=%1").arg(roughness)}),
                          {side, side}, 16, {Depth::Float}),
                   side * 213 / 400, side / 2)
            .g;
    };
    EXPECT_EQ(beside(0, 200), 0);
    EXPECT_GT(beside(0.5, 200), 0.1);
    EXPECT_GT(beside(0.9, 200), beside(0.5, 200) + 0.05);
    EXPECT_NEAR(beside(0.5, 200), beside(0.5, 600), 0.04);
}

TEST(Glass, ShowsOtherGlassAndBlendedParts) {
    const auto before = [](const QString& material, double z) {
        Scene scene = paneScene({"material.diffuse=[1,0.5,0.5]"});
        scene.objects.add(
            sceneOf(
                QString(
                    R"({"props": [{"builtin": "plane", "fit": false, "rotation": [90, 0, 0], "position": [0, 0, %1], "material": %2}]})")
                    .arg(z)
                    .arg(material)
                    .toUtf8())
                .objects[1]);
        return centerRadiance(scene);
    };
    for (const double z : {-0.5, 0.5}) {
        EXPECT_THAT(before(R"({"reflection": "pbr", "diffuse": [0.5, 0.5, 1], "roughness": 0, "transmission": 1})", z),
                    IsNear(Vec3(0.5, 0.25, 0.5) * 0.96 * 0.96, 0.003));
        EXPECT_THAT(before(R"({"diffuse": 0, "opacity": 0.5})", z), IsNear(Vec3(0.48, 0.24, 0.24), 0.003));
    }
    // A bubble has two walls.
    EXPECT_THAT(centerRadiance(paneScene({"model.builtin=sphere", "model.scale=0.5", "material.diffuse=0.5"})),
                IsNear(Vec3(0.48 * 0.48), 0.003));
}

TEST(Glass, ShowsTheBackgroundAsItIsUnderEveryToneMap) {
    for (const QString& toneMap : QStringList{"none", "neutral", "aces", "reinhard"}) {
        for (const QString& color : QStringList{"[0.02,0.03,0.05]", "[0.9,0.6,0.3]"}) {
            const Scene scene =
                paneScene({"props=[]", "material.specularWeight=0", "display.vignette=0.5", "display.exposure=1.5",
                           "display.toneMap=" + toneMap, "display.background=" + color});
            EXPECT_LE(largestDifference(render(scene), render(changed(scene, {"model.scale=0.0001"}))), 1)
                << toneMap.toStdString();
        }
    }
}

TEST(Glass, IsSeeThroughInATransparentPicture) {
    const Scene scene = paneScene({"props=[]", "material.diffuse=[1,0.6,0.4]", "display.encoding=linear"});
    const QColor pixel = render(scene, {33, 33}, 1, {Depth::Sixteen, true}).pixelColor(16, 16);
    EXPECT_NEAR(pixel.alphaF(), 1 - 0.4 * 0.96, 0.003);
    EXPECT_THAT(Vec3(pixel.redF(), pixel.greenF(), pixel.blueF()) * double(pixel.alphaF()) + (1.0 - pixel.alphaF()),
                IsNear(Vec3(1, 0.6, 0.4) * 0.96, 0.003));
    EXPECT_EQ(render(paneScene(), {33, 33}, 1, {.transparent = true}).pixelColor(16, 16).alpha(), 255);
}

TEST(Glass, TilesLeaveNoSeams) {
    const Stage stage = stageOf(paneScene(
        {"model.builtin=torus", "model.fit=true", "model.rotation=[50,0,0]", "material.thickness=0.5",
         "material.roughness=0.3", "material.dispersion=3", "environment=sunset", "environment.visible=true",
         "props.0.material.transmission=0.5", "props.0.material.reflection=pbr", "props.0.material.diffuse=1"}));
    for (const bool transparent : {false, true}) {
        Progress progress;
        SnapshotSettings settings{.size = {150, 110}, .samples = 3, .format = {.transparent = transparent}};
        const QImage whole = must(renderSnapshot(renderer(), stage, settings, progress));
        settings.tileSide = 48;
        EXPECT_LE(largestDifference(whole, must(renderSnapshot(renderer(), stage, settings, progress))), 1);
    }
}

TEST(Glass, CastsALighterShadowInItsColour) {
    const Scene scene = sceneOf(R"({
        "model": {"builtin": "cube", "fit": false, "scale": [0.3, 0.05, 0.3], "position": [0, 0.6, 0]},
        "camera": {"position": [0, 0.3, 3]},
        "material": {"reflection": "pbr", "diffuse": [1, 0.5, 0.2], "roughness": 0, "transmission": 1},
        "props": [{"builtin": "plane", "fit": false, "material": {"reflection": "lambert", "diffuse": 1}}]})");
    for (const char* light :
         {R"({"type": "directional", "direction": [0, -1, 0], "shadow": true})",
          R"({"position": [0, 5, 0], "shadow": true})", R"({"position": [0, 1, 0], "shadow": true})"}) {
        const Scene lit = changed(scene, {QString("lights=[%1]").arg(light)});
        EXPECT_THAT(centerRadiance(lit), IsNear(Vec3(1, 0.25, 0.04) * 0.96 * 0.96, 0.01)) << light;
        EXPECT_THAT(centerRadiance(changed(lit, {"material.thickness=0.1"})),
                    IsNear(Vec3(1, 0.5, 0.2) * 0.96 * 0.96, 0.01))
            << light;
        EXPECT_THAT(centerRadiance(changed(lit, {"material.transmission=0"})), IsNear(Vec3(0), 0.01)) << light;
        EXPECT_THAT(centerRadiance(changed(lit, {"model.position=[0,-0.6,0]"})), IsNear(Vec3(1), 0.01)) << light;
    }
}

TEST(Glass, ALeafIsNotInItsOwnShadow) {
    const Scene leaf = paneScene({"props=[]", "material.transmission=0", "material.specularWeight=0",
                                  "material.diffuseTransmission=0.5",
                                  R"(lights=[{"type": "directional", "direction": [0, 0, 1], "shadow": true}])"});
    EXPECT_THAT(centerRadiance(leaf), IsNear(Vec3(0.5), 0.003));
}

} // namespace
} // namespace lb::test
