#include "scene/light_editing.h"
#include "scene/light_placing.h"
#include "support/lit_scene.h"

namespace lb::test {
namespace {

TEST(LightEditing, AnotherTypeLightsTheSubjectAboutAsBrightly) {
    for (const double radius : {1.0, 300.0}) {
        Scene scene = sceneOf(R"({"model": {"builtin": "plane", "scale": 0.1}, "camera": {"position": [0, 1, 1]},
            "material": {"reflection": "lambert", "diffuse": 1}, "lights": [{"type": "directional", "intensity": 0.5, "attenuation": [0, 0, 1]}]})");
        for (const LightType type :
             {LightType::Rectangle, LightType::Spot, LightType::Disc, LightType::Point, LightType::Directional}) {
            scene.lights[0] = withType(scene.lights[0], type, {Vec3(0), radius});
            EXPECT_NEAR(centerRadiance(scene, 4).x, 0.5, 0.01) << int(type);
        }
        EXPECT_EQ(scene.lights[0].size, Vec2(1.5 * radius));
    }
}

TEST(LightEditing, APanelThatPointsDownTurnsWithItsOrbit) {
    const Scene scene = sceneOf(
        R"({"lights": [{"type": "rectangle", "position": [0, 3, 0]}, {"type": "rectangle", "direction": [1, -1, 0], "roll": 20}]})");
    const Scene later = turned(scene, Animated::Light, std::nullopt, Vec3(0), 90);
    EXPECT_THAT(later.lights[0].axes().right, IsNear(Vec3(0, 0, -1), 1e-9));
    EXPECT_EQ(later.lights[1].roll, 20);
}

TEST(LightEditing, AnOrbitReadsBackAndKeepsTheAim) {
    const Vec3 center(5, 1, 0);
    const Light spot{.type = LightType::Spot, .position = center + Vec3(0, 2, 0)};
    const Light moved = withOrbit(spot, {90, 30, 4}, center);
    EXPECT_THAT(moved.position - center, IsNear(Vec3(std::sqrt(12), 2, 0), 1e-4));
    EXPECT_THAT(moved.direction, IsNear(glm::normalize(center - moved.position), 1e-4));
    const LightOrbit orbit = orbitOf(moved, center);
    EXPECT_THAT(Vec3(orbit.azimuth, orbit.height, orbit.distance), IsNear(Vec3(90, 30, 4), 1e-3));
    EXPECT_NEAR(orbitOf(withOrbit(spot, {40, 90, 2}, center), center).azimuth, 40, 0.05);
}

TEST(LightEditing, ARimLightIsBehindWhereverTheClickIs) {
    for (const Vec3& normal : {Vec3(0, 0, 1), Vec3(0.6, 0, 0.8), Vec3(0, -0.96, 0.28)}) {
        const Light light = placedBy(PlaceBy::Rim, {}, normal, normal, {0, 0, 100}, Vec3(0));
        EXPECT_LT(light.position.z - normal.z, -1);
        EXPECT_NEAR(glm::length(light.position), std::sqrt(12), 1e-3);
    }
}

TEST(LightEditing, SoloLeavesOneLightAndNothingElse) {
    const Scene scene = changed(litScene(), {"environment=studio", "lights.1.ambient=0.3"});
    Scene alone = changed(litScene(), {"ambient=0"});
    alone.lights = {litScene().lights[1]};
    EXPECT_EQ(largestDifference(render(soloed(scene, scene.lights.idAt(1))), render(alone)), 0);
}

} // namespace
} // namespace lb::test
