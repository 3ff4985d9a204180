#include "storage/scene_reader.h"
#include "storage/scene_writer.h"
#include "support/lit_scene.h"
#include "teaching/comparisons.h"
#include "teaching/lesson.h"

namespace lb::test {
namespace {

/// The probe, an orbit and a sweep, all on the spot light.
Scene aboutTheSpot() {
    Scene scene =
        changed(litScene(), {"inspect.probe=true", "inspect.light=2", "animation.target=light", "animation.light=2"});
    scene.compare = {.layout = CompareLayout::Grid,
                     .variations = sweepVariations(addressOf(scene, "lights.2.intensity"), 2, 3, 2)};
    return scene;
}

void expectAboutTheSpot(const Scene& scene) {
    EXPECT_EQ(scene.lights.find(scene.inspect.light)->type, LightType::Spot);
    EXPECT_EQ(scene.lights.find(*scene.animation.light)->type, LightType::Spot);
    const Scene swept = varied(scene, scene.compare.variations.at(1));
    for (const Light& light : swept.lights)
        EXPECT_EQ(light.intensity == 3, light.type == LightType::Spot);
}

TEST(Identity, ReferencesStayWithTheirLightWhenOthersGoOrMove) {
    Scene scene = aboutTheSpot();
    EXPECT_THAT(removeLight(scene, scene.lights.idAt(0)), testing::IsEmpty());
    expectAboutTheSpot(scene);
    scene.lights.swap(0, 1);
    expectAboutTheSpot(scene);

    const Json saved = jsonFromScene(scene, {});
    EXPECT_TRUE(saved["compare"]["variations"][0]["set"].contains("lights.0.intensity"));
    expectAboutTheSpot(must(applyJson({}, saved, {})).scene);
    EXPECT_EQ(changed(scene, {"lights.0.radius=7"}).lights.find(scene.inspect.light)->radius, 7);
}

TEST(Identity, WhatRefersToARemovedLightEndsAndSaysSo) {
    Scene scene = aboutTheSpot();
    EXPECT_EQ(removeLight(scene, scene.inspect.light).size(), 3);
    EXPECT_FALSE(scene.compare.isOn());
    EXPECT_EQ(scene.animation.target, Animated::Nothing);
}

TEST(Identity, AFileMayReferToALightBeforeItListsIt) {
    const Scene scene = sceneOf(R"({"inspect": {"light": 1}, "lights": [{}, {"name": "This"}]})", litScene());
    EXPECT_EQ(scene.lights.find(scene.inspect.light)->name, "This");
    const Scene later = changed({}, {"inspect.light=1", R"(lights=[{}, {"name": "This"}])"});
    EXPECT_EQ(later.lights.find(later.inspect.light)->name, "This");
}

TEST(Identity, AStepsControlsFollowTheirLights) {
    LessonStep step{.scene = litScene(), .controls = {"lights.0.color", "lights.2.color", "material.diffuse"}};
    Scene fewer = step.scene;
    removeLight(fewer, fewer.lights.idAt(0));
    step.setScene(fewer);
    EXPECT_THAT(step.controls, testing::ElementsAre("lights.1.color", "material.diffuse"));
}

TEST(Identity, APropsMaterialIsFoundAfterAnotherPropGoes) {
    Scene scene = sceneOf(R"({"props": ["cube", "torus"]})");
    const Address address = addressOf(scene, "props.1.materials.A.001.diffuse");
    scene.objects.remove(scene.objects.idAt(1));
    EXPECT_EQ(pathOf(scene, address), "props.0.materials.A.001.diffuse");
    setValue(scene, address, Color(0.25));
    EXPECT_EQ(scene.objects[1].materialFor("A.001", {}).diffuse, Color(0.25));
}

} // namespace
} // namespace lb::test
