#include "scene/reflection_models.h"
#include "support/reference_layers.h"
#include "support/support.h"

#include <numbers>

namespace lb::test {
namespace {

Scene floorUnder(const QString& light, const QStringList& assignments = {}) {
    return changed({}, QStringList{"model.builtin=plane", "model.fit=false", "model.scale=4",
                                   "material.reflection=lambert", "material.diffuse=1", "lights=[" + light + "]"} +
                           assignments);
}

double radianceOfFloorAt(Scene scene, Vec2 place, int samples) {
    scene.camera = {{place.x, 0.1, place.y + 0.1}, {place.x, 0, place.y}, {0, 1, 0}, 1};
    return centerRadiance(scene, samples).x;
}

/// The form factor of a rectangle from a point under its corner.
double underCorner(double width, double depth, double height) {
    const double a = std::hypot(width, height);
    const double b = std::hypot(depth, height);
    return (width / a * std::atan(depth / a) + depth / b * std::atan(width / b)) / (2 * std::numbers::pi);
}

/// The panel as a grid of point lights.
Vec3 summedOver(const Light& light, const Material& material, Vec3 at, Vec3 toCamera) {
    constexpr int steps = 64;
    const Vec3 forward = glm::normalize(light.direction);
    const Vec3 level = glm::normalize(glm::cross(forward, Vec3(0, 1, 0)));
    const double roll = light.roll * std::numbers::pi / 180;
    const Vec3 across = level * std::cos(roll) + glm::cross(level, forward) * std::sin(roll);
    Vec3 sum(0);
    int count = 0;
    for (int index = 0; index < steps * steps; ++index) {
        const Vec2 spot = (Vec2(glm::ivec2(index % steps, index / steps)) + 0.5) / double(steps) - 0.5;
        if (light.type == LightType::Disc && glm::length(spot) > 0.5)
            continue;
        ++count;
        const Vec3 offset =
            light.position + across * spot.x * light.size.x + glm::cross(across, forward) * spot.y * light.size.y - at;
        const Vec3 toLight = glm::normalize(offset);
        const reference::Terms terms =
            material.others.empty()
                ? reference::reflected(material.reflection, material, Vec3(1), {0, 1, 0}, toLight, toCamera)
                : reference::layered(material, Vec3(1), {0, 1, 0}, {1, 0, 0}, toLight, toCamera);
        sum += (terms.diffuse + terms.specular) * std::max(-glm::dot(toLight, forward), 0.0) / glm::dot(offset, offset);
    }
    return sum * light.intensity / double(count);
}

/// In steps of 1/255, over a grid of the floor's pixels.
double largestErrorOnFloor(const Scene& scene, int samples) {
    constexpr int side = 240;
    const QImage picture = render(scene, {side, side}, samples, {Depth::Float});
    const Material material = stageOf(scene).materials[0];
    double worst = 0;
    for (int y = 30; y < side; y += 20) {
        for (int x = 10; x < side; x += 27) {
            const Ray ray = scene.camera.rayThrough(Vec2(x, y) + 0.5, Vec2(side));
            const Vec3 expected =
                summedOver(scene.lights[0], material, ray.at(-ray.origin.y / ray.direction.y), -ray.direction);
            const Vec3 error = glm::abs(reference::displayed(scene, radianceAt(picture, x, y)) -
                                        reference::displayed(scene, expected));
            worst = std::max({worst, error.x, error.y, error.z});
        }
    }
    return worst;
}

TEST(AreaLights, AMatteFloorUnderARectangleEqualsTheClosedForm) {
    const Scene scene = floorUnder(
        R"({"type": "rectangle", "position": [0, 0.8, 0], "direction": [0, -1, 0], "size": [2, 1], "intensity": 3})");
    for (const Vec2 place : {Vec2(0), Vec2(0.7, 0.2), Vec2(1.8, -1.1)}) {
        double formFactor = 0;
        for (const Vec2 side : {Vec2(1, 1), Vec2(1, -1), Vec2(-1, 1), Vec2(-1, -1)})
            formFactor += underCorner(1 + side.x * place.x, 0.5 + side.y * place.y, 0.8);
        const double expected = formFactor * std::numbers::pi * 3 / 2;
        EXPECT_NEAR(radianceOfFloorAt(scene, place, 1), expected, 0.01 * expected);
        EXPECT_NEAR(radianceOfFloorAt(changed(scene, {"lights.0.shadow=true"}), place, 16), expected, 0.01 * expected);
    }
    EXPECT_EQ(radianceOfFloorAt(changed(scene, {"lights.0.direction=[0,1,0]"}), Vec2(0), 4), 0);
}

TEST(AreaLights, ADiscHasItsClosedFormAndFromAfarIsAPointLight) {
    const Scene disc =
        floorUnder(R"({"type": "disc", "position": [0, 1, 0], "direction": [0, -1, 0], "size": [2, 2]})");
    EXPECT_NEAR(radianceOfFloorAt(disc, Vec2(0), 1), 0.5, 0.005);
    for (const QString& type : QStringList{"disc", "rectangle"})
        EXPECT_NEAR(radianceOfFloorAt(changed(disc, {"lights.0.type=" + type, "lights.0.position=[0,1000,0]",
                                                     "lights.0.intensity=1e6"}),
                                      Vec2(0), 1),
                    1, 0.01);
}

class EachModel : public testing::TestWithParam<const char*> {};

TEST_P(EachModel, ConvergesToASumOverThePanel) {
    // The panel stands in the floor, whose horizon cuts it.
    const Scene scene = floorUnder(
        R"({"type": "rectangle", "position": [0.2, 0.6, -2.2], "direction": [-0.1, -0.2, 1], "size": [1.2, 1.6], "roll": 20, "intensity": 0.6})",
        {"camera.position=[0,1.2,2.4]", "camera.fov=24",
         R"(material={"diffuse": [0.5, 0.3, 0.1], "specular": 0.4, "shininess": 150, "roughness": 0.3})",
         QString("material=") + GetParam()});
    const double rectangle = largestErrorOnFloor(scene, 256);
    const double disc = largestErrorOnFloor(changed(scene, {"lights.0.type=disc"}), 256);
    std::cout << "rectangle " << rectangle << ", disc " << disc << '\n';
    EXPECT_LE(rectangle, 2);
    EXPECT_LE(disc, 2);
}

INSTANTIATE_TEST_SUITE_P(
    AreaLights, EachModel,
    testing::Values(
        R"({"reflection": "lambert"})", R"({"reflection": "phong"})", R"({"reflection": "blinn-phong"})",
        R"({"reflection": "oren-nayar"})", R"({"reflection": "cook-torrance"})",
        R"({"reflection": "pbr", "metallic": 0.5})",
        R"({"reflection": "pbr", "clearcoat": 1, "clearcoatRoughness": 0.2, "anisotropy": 0.6, "anisotropyRotation": 30})"));

TEST(AreaLights, AMirrorShowsThePanelAsTheCameraDoesFromOneSample) {
    for (const QString& type : QStringList{"rectangle", "disc"}) {
        const Scene scene = floorUnder(
            R"({"position": [0, 1, -3], "direction": [0, -0.2, 1], "size": [1.5, 0.8], "roll": 25, "intensity": 0.2, "visible": true})",
            {"lights.0.type=" + type, "camera.position=[0,1,3]", "camera.target=[0,-1,-3]", "camera.fov=20",
             R"(material={"reflection": "pbr", "metallic": 1, "roughness": 0})"});
        const QImage mirrored = render(scene, {100, 100});
        const QImage direct = render(changed(scene, {"model.scale=0.001", "camera.position=[0,-1,3]",
                                                     "camera.target=[0,1,-3]", "model.position=[3,0,0]"}),
                                     {100, 100})
                                  .mirrored();
        EXPECT_LE(meanDifference(mirrored, direct), 2) << type.toStdString();
        EXPECT_GT(meanDifference(mirrored, filledPicture(Qt::black, {100, 100})), 25);
    }
}

TEST(AreaLights, TheCameraSeesOnlyAVisiblePanel) {
    const Scene scene = changed(
        {}, {"model.position=[3,0,0]",
             R"(lights=[{"type": "rectangle", "position": [0, 0, -30], "direction": [0, 0, 1], "size": [2, 4]}])"});
    EXPECT_THAT(centerRadiance(scene), IsNear(Vec3(0), 0));
    EXPECT_THAT(centerRadiance(changed(scene, {"lights.0.visible=true"})), IsNear(Vec3(std::numbers::pi / 8), 1e-5));
    EXPECT_THAT(centerRadiance(changed(scene, {"lights.0.visible=true", "model.position=[0,0,0]"})),
                IsNear(Vec3(0), 1e-5));
}

TEST(AreaLights, APenumbraIsThePartOfThePanelThatIsSeen) {
    // A roof hides all of the panel where x > 0.4 from the floor's middle.
    Scene scene = floorUnder(
        R"({"type": "rectangle", "position": [0, 2, 0], "direction": [0, -1, 0], "size": [2, 2], "shadow": true})",
        {R"(props=[{"builtin": "plane", "fit": false, "position": [1.2, 1, 0]}])"});
    const double expected = 2 * (underCorner(1, 1, 2) + underCorner(0.4, 1, 2)) * std::numbers::pi / 4;
    EXPECT_NEAR(radianceOfFloorAt(scene, Vec2(0), 256), expected, 0.02 * expected);
    EXPECT_EQ(radianceOfFloorAt(scene, {2.4, 0}, 16), 0);
}

} // namespace
} // namespace lb::test
