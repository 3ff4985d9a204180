#include "scene/reflection_models.h"
#include "storage/value_json.h"
#include "support/lit_scene.h"
#include "support/reference.h"

namespace lb::test {
namespace {

/// Compares every pixel, but for those within 1/50 of a pixel of a jump in the true picture.
void expectMatchesReference(const Scene& scene, Vec3 textureColor = Vec3(1)) {
    constexpr int side = 48;
    const Stage stage = stageOf(scene);
    const QImage picture = render(scene, {side, side});
    const auto expectedAt = [&](Vec2 point) {
        return reference::displayed(scene, reference::trace(stage, point, Vec2(side), textureColor).color);
    };
    int lit = 0;
    int skipped = 0;
    double worst = 0;
    for (int pixel = 0; pixel < side * side; ++pixel) {
        const Vec2 center = Vec2(glm::ivec2(pixel % side, pixel / side)) + 0.5;
        const Vec3 expected = expectedAt(center);
        const QColor actual = picture.pixelColor(pixel % side, pixel / side);
        const Vec3 error = glm::abs(Vec3(actual.red(), actual.green(), actual.blue()) - expected);
        const double largest = std::max({error.x, error.y, error.z});
        const auto jumps = [&](Vec2 step) { return glm::distance(expectedAt(center + step / 50.0), expected) > 2; };
        if (largest > 1 && std::ranges::any_of(std::array<Vec2, 4>{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}}, jumps))
            ++skipped;
        else
            worst = std::max(worst, largest);
        lit += expected != Vec3(0) ? 1 : 0;
    }
    EXPECT_LE(worst, 2);
    EXPECT_LE(skipped, 5);
    EXPECT_GT(lit, side * side / 8);
    std::cout << "largest error " << worst << "/255, " << skipped << " pixels on an edge\n";
}

std::vector<std::string> reflectionKeys() {
    std::vector<std::string> keys;
    for (const ReflectionModel& model : reflectionModels())
        keys.push_back(model.key.toStdString());
    return keys;
}

class Combination : public testing::TestWithParam<std::tuple<std::string, std::string>> {
protected:
    static Scene scene(const QStringList& assignments = {}) {
        return changed(litScene(),
                       QStringList{"shading.reflection=" + QString::fromStdString(std::get<0>(GetParam())),
                                   "shading.interpolation=" + QString::fromStdString(std::get<1>(GetParam()))} +
                           assignments);
    }
};

TEST_P(Combination, MatchesTheReferenceWithEveryLightType) {
    expectMatchesReference(scene());
    expectMatchesReference(scene(
        {"display.encoding=linear", "display.exposure=0.5", "model.scale=[-1,0.8,1.1]", "lights.2.innerAngle=22"}));
}

TEST_P(Combination, LightsBackFacesWithTheReversedNormal) {
    expectMatchesReference(scene({"model.builtin=plane", "model.position=[0,1.9,-0.5]", "camera.target=[0,1.9,-0.5]",
                                  "camera.position=[0.3,0,1]", "lights.0.direction=[0,3,1]"}));
}

TEST_P(Combination, MultipliesByTheTextureAndTheVertexColours) {
    const Folder folder;
    const QString texture = folder.write("t.png", filledPicture(QColor(255, 153, 51)));
    const QString mesh = folder.write(
        "m.obj", "v -1 -1 0 1 0 0\nv 1 -1 0.3 0 1 0\nv 1 1 0 0 0 1\nv -1 1 0.4 1 1 1\nvt 1 1\nf 1/1 2/1 3/1 4/1\n");
    const Scene textured = scene({"model.file=" + mesh, "material.diffuseMap=" + texture, "display.encoding=linear"});
    expectMatchesReference(textured, {1, 0.6, 0.2});
    expectMatchesReference(changed(textured, {"shading.textureTintsSpecular=true"}), {1, 0.6, 0.2});
}

INSTANTIATE_TEST_SUITE_P(Lighting, Combination,
                         testing::Combine(testing::ValuesIn(reflectionKeys()),
                                          testing::Values("flat", "gouraud", "mixed", "phong")),
                         [](const auto& info) {
                             return QString::fromStdString(std::get<0>(info.param) + '_' + std::get<1>(info.param))
                                 .remove('-')
                                 .toStdString();
                         });

TEST(Lighting, TheReferenceGivesTheWorkedValues) {
    const Json worked = must(readJsonFile(dataPath("worked-values.json")));
    const auto vector = [](const Json& json) {
        return Vec3(json[0].get<double>(), json[1].get<double>(), json[2].get<double>());
    };
    const Material material = resolved(sceneOf(formatJson({{"material", worked["material"]}})).model().material);
    for (const Json& example : worked["cases"]) {
        for (const ReflectionModel& model : reflectionModels()) {
            const auto terms = reference::reflected(model.key, material, Vec3(1), vector(worked["normal"]),
                                                    glm::normalize(vector(example["toLight"])),
                                                    glm::normalize(vector(example["toCamera"])));
            EXPECT_THAT(terms.diffuse + terms.specular, IsNear(vector(example["color"][model.key.toStdString()]), 1e-5))
                << model.key.toStdString();
        }
    }
}

TEST(Lighting, SixtyFourLightsAllCount) {
    Scene scene = litScene();
    const IdList<Light> kinds = std::exchange(scene.lights, {});
    for (size_t i = 0; i < maxLights; ++i) {
        Light& light = *scene.lights.find(scene.lights.add(kinds[i % 3]));
        light.intensity = 0.05;
        light.ambient = Color(0.001);
        light.position.x += 0.02 * double(i);
    }
    expectMatchesReference(scene);
}

TEST(Lighting, ColourTexturesAreDecodedOnlyInSrgb) {
    const Folder folder;
    const Scene scene =
        changed({}, {"ambient=1", "material.diffuse=1",
                     "material.diffuseMap=" + folder.write("grey.png", filledPicture(QColor(128, 128, 128)))});
    EXPECT_THAT(centerRadiance(scene), IsNear(Vec3(0.2159), 0.002));
    EXPECT_THAT(centerRadiance(changed(scene, {"display.encoding=linear"})), IsNear(Vec3(0.502), 0.002));
}

TEST(Lighting, ANeutralSceneIsBlack) {
    EXPECT_EQ(largestDifference(render({}), filledPicture(Qt::black, {64, 64})), 0);
}

TEST(Lighting, SamplesAverageTheCoverageOfAnEdge) {
    // A glowing square whose edge runs through the middle of the centre pixel.
    const Scene scene = changed({}, {"model.builtin=plane", "model.fit=false", "model.rotation=[90,0,0]",
                                     "model.position=[1,0,0]", "material.emissive=1"});
    EXPECT_THAT(centerRadiance(scene, 64), IsNear(Vec3(0.5), 0.03));
}

} // namespace
} // namespace lb::test
