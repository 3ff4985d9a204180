#include "support/lit_scene.h"
#include "support/traced_scenes.h"

#include <numbers>

namespace lb::test {
namespace {

Scene glowingRoom(const QStringList& assignments = {}) {
    return traced(sceneOf(R"({"model": {"builtin": "cube", "detail": 1}, "trace": {"bounces": 64},
        "camera": {"position": [0.1, 0.2, 0.3], "fov": 90},
        "material": {"reflection": "lambert", "diffuse": [0.2, 0.5, 0.8], "emissive": 0.3}})"),
                  assignments);
}

void expectWithinOnePercent(Vec3 actual, Vec3 expected) {
    EXPECT_THAT(actual / expected, IsNear(Vec3(1), 0.01));
}

TEST(TracedForms, AGlowingRoomSumsItsSeries) {
    const Vec3 albedo(0.2, 0.5, 0.8);
    expectWithinOnePercent(meanRadiance(glowingRoom()), 0.3 / (1.0 - albedo));
    for (const int bounces : {0, 1, 3})
        expectWithinOnePercent(meanRadiance(glowingRoom({QString("trace.bounces=%1").arg(bounces)})),
                               0.3 * (1.0 - glm::pow(albedo, Vec3(bounces + 2))) / (1.0 - albedo));
}

TEST(TracedForms, EachBounceOfTheRoomIsOneTerm) {
    const Vec3 albedo(0.2, 0.5, 0.8);
    expectWithinOnePercent(meanRadiance(glowingRoom({"trace.show=direct"})), 0.3 * (1.0 + albedo));
    expectWithinOnePercent(meanRadiance(glowingRoom({"trace.show=bounce", "trace.bounce=2"})),
                           0.3 * albedo * albedo * albedo);
    expectWithinOnePercent(meanRadiance(glowingRoom({"trace.show=bounced"})), 0.3 * albedo * albedo / (1.0 - albedo));
}

TEST(TracedForms, WhiteThingsVanishInAFurnace) {
    for (
        const char* material :
        {R"({"reflection": "lambert", "diffuse": 1})",
         R"({"reflection": "pbr", "diffuse": 1, "metallic": 1, "roughness": 0})",
         R"({"reflection": "pbr", "diffuse": 1, "metallic": 1, "roughness": 0.5})",
         R"({"reflection": "pbr", "diffuse": 1, "metallic": 1, "roughness": 1})",
         R"({"reflection": "pbr", "diffuse": 1, "metallic": 1, "roughness": 0.1, "anisotropy": 1})",
         R"({"reflection": "pbr", "diffuse": 1, "metallic": 1, "roughness": 0.5, "anisotropy": 0.5})",
         R"({"reflection": "pbr", "diffuse": 1, "roughness": 0.4})",
         R"({"reflection": "pbr", "diffuse": 1, "roughness": 0, "transmission": 1})",
         R"({"reflection": "pbr", "diffuse": 1, "roughness": 0, "transmission": 1, "thickness": 1})",
         R"({"reflection": "pbr", "diffuse": 1, "roughness": 0, "transmission": 1, "thickness": 1, "dispersion": 5})"}) {
        SCOPED_TRACE(material);
        expectWithinOnePercent(meanRadiance(furnace(material), 96), Vec3(1));
    }
}

TEST(TracedForms, RoughSolidGlassLosesNoLightInAFurnace) {
    for (const char* roughness : {"0.2", "0.5", "1"}) {
        const Scene scene =
            changed(furnace(R"({"reflection": "pbr", "diffuse": 1, "transmission": 1, "thickness": 1})"),
                    {QString("material.roughness=") + roughness});
        EXPECT_THAT(meanRadiance(scene, 96), IsNear(Vec3(1), 0.02)) << roughness;
    }
}

TEST(TracedForms, AFoldedWhiteShapeVanishesToo) {
    const Scene knot = changed(furnace(R"({"reflection": "lambert", "diffuse": 1})"),
                               {"model=torus-knot", "camera.fov=2.4", "trace.backgroundInGlass=false"});
    const QImage picture = render(knot, {24, 24}, 64, {Depth::Float, true});
    Vec3 sum(0);
    int covered = 0;
    for (int pixel = 0; pixel < 24 * 24; ++pixel) {
        if (picture.pixelColor(pixel % 24, pixel / 24).alphaF() == 1) {
            sum += radianceAt(picture, pixel % 24, pixel / 24);
            ++covered;
        }
    }
    ASSERT_GT(covered, 50);
    expectWithinOnePercent(sum / double(covered), Vec3(1));
}

TEST(TracedForms, AGlassSlabPassesWhatFresnelAndBeerSay) {
    const Scene slab = traced(sceneOf(R"({
        "model": {"builtin": "cube", "fit": false, "scale": [1, 1, 0.25], "detail": 1},
        "camera": {"position": [0, 0, 20], "fov": 0.5}, "trace": {"bounces": 64},
        "material": {"reflection": "pbr", "diffuse": 1, "roughness": 0, "transmission": 1, "thickness": 1,
                     "attenuationColor": [1, 0.5, 0.2], "attenuationDistance": 1},
        "props": [{"builtin": "plane", "fit": false, "rotation": [90, 0, 0], "position": [0, 0, -2],
                   "material": {"reflection": "lambert", "diffuse": 0, "emissive": 1}}]})"));
    const Stage stage = stageOf(changed(slab, {"model.scale=1"}));
    const double side = 2 * stage.model().bounds.radius / std::sqrt(3.0);
    for (const double ior : {1.5, 2.4}) {
        // The distance grows with the model, by the cube root of its volume.
        const Vec3 once = glm::pow(Vec3(1, 0.5, 0.2), Vec3(0.25 * side / std::cbrt(0.25)));
        const double mirrored = std::pow((ior - 1) / (ior + 1), 2);
        expectWithinOnePercent(meanRadiance(changed(slab, {QString("material.ior=%1").arg(ior)})),
                               std::pow(1 - mirrored, 2) * once / (1.0 - mirrored * mirrored * once * once));
    }
}

TEST(TracedForms, APanelAndAGlowingMeshLightAFloorByTheirFormFactor) {
    // A square 2 wide, 1 above the point.
    const double formFactor = 4 / std::numbers::pi / std::sqrt(2.0) * std::atan(1 / std::sqrt(2.0));
    const QString panel = R"(lights=[{"type": "rectangle", "position": [0, 1, 0], "size": [2, 2]}])";
    expectWithinOnePercent(meanRadiance(floorScene({panel})), Vec3(0.5 * formFactor * std::numbers::pi / 4));
    const QString mesh = R"(props=[{"builtin": "plane", "fit": false, "position": [0, 1, 0], "detail": 3,
        "material": {"reflection": "lambert", "diffuse": 0, "emissive": 2}}])";
    expectWithinOnePercent(meanRadiance(floorScene({mesh})), Vec3(0.5 * formFactor * 2));
}

TEST(TracedForms, ManyLightsAddUp) {
    QStringList lights;
    double expected = 0;
    for (int index = 1; index <= 9; ++index) {
        lights << QString(R"({"position": [%1, 1, 0], "intensity": %1, "attenuation": [0, 0, 1]})").arg(index);
        expected += 0.5 * index / std::pow(1 + index * index, 1.5);
    }
    expectWithinOnePercent(meanRadiance(floorScene({"lights=[" + lights.join(',') + ']'})), Vec3(expected));
}

TEST(TracedForms, WithNoBouncesItEqualsRealTimeUnderEveryModel) {
    const Scene lit = changed(litScene(), {"ambient=0", "lights.0.ambient=0", "model.detail=64"});
    const auto expectAlike = [](const Scene& scene) {
        const QImage realTime = render(scene, {48, 48}, 128);
        const QImage paths = render(traced(scene, {"trace.bounces=0"}), {48, 48}, 128);
        EXPECT_LE(meanDifference(paths, realTime), 0.15);
        EXPECT_LE(largestDifference(paths.copy(16, 18, 16, 12), realTime.copy(16, 18, 16, 12)), 1);
    };
    for (const char* model : {"lambert", "phong", "blinn-phong", "oren-nayar", "cook-torrance", "pbr"}) {
        SCOPED_TRACE(model);
        expectAlike(changed(lit, {QString("shading.reflection=") + model, "material.emissive=0"}));
    }
    expectAlike(
        changed(lit, {R"(material={"reflection": "pbr", "emissive": 0, "clearcoat": 1, "clearcoatRoughness": 0.3,
        "sheen": 0.3, "sheenRoughness": 0.5, "anisotropy": 0.6, "iridescence": 0.7})"}));
}

} // namespace
} // namespace lb::test
