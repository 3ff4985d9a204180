#include "scene/reflection_models.h"
#include "storage/value_json.h"
#include "support/lit_scene.h"
#include "support/reference_picture.h"

namespace lb::test {
namespace {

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
