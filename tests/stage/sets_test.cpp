#include "library/preset_library.h"
#include "output/model_export.h"
#include "scene/color.h"
#include "scene/props.h"
#include "stage/new_props.h"
#include "stage/sets.h"
#include "stage/standing.h"
#include "storage/scene_file.h"
#include "support/support.h"

namespace lb::test {
namespace {

Scene withStudioProp(Scene scene, const QString& shape) {
    const std::vector<StudioProp> kinds = studioProps();
    addStudioProp(scene, stageOf(scene), *std::ranges::find(kinds, shape, &StudioProp::shape));
    return scene;
}

/// A flat box whose underside is at 170, far from the origin.
Scene largeBox() {
    return changed({},
                   {"model.builtin=cube", "model.detail=1", "model.fit=false", "model.scale=[100,30,100]",
                    "model.position=[500,200,-300]", "camera.position=[900,400,300]", "camera.target=[500,200,-300]"});
}

Scene inSet(const Scene& scene, const QString& name) {
    const ReadScene read = must(withSet(scene, must(PresetLibrary().find(name)), stageOf(scene).model()));
    EXPECT_THAT(read.warnings, testing::IsEmpty());
    return read.scene;
}

TEST(StudioProps, EachStandsOnTheModelsFloorAndClearOfTheOthers) {
    Scene scene = largeBox();
    for (const char* shape : {"backdrop", "room", "balls", "chart", "card"})
        scene = withStudioProp(scene, shape);
    const Stage stage = stageOf(scene);
    const SetFrame frame(scene, stage.model());
    for (size_t index = 1; index < stage.objects.size(); ++index) {
        SCOPED_TRACE(scene.objectName(index).toStdString());
        const ObjectBox extent = extentOf(stage.objects[index], frame.axes);
        EXPECT_NEAR(extent.low.y, 170, 0.01);
        EXPECT_GT(extent.size().x, 0.5 * frame.radius);
        for (size_t other = 0; other < index; ++other) {
            const ObjectBox beside = extentOf(stage.objects[other], frame.axes);
            const bool overlaps =
                glm::all(glm::lessThan(extent.low, beside.high)) && glm::all(glm::lessThan(beside.low, extent.high));
            EXPECT_TRUE(!overlaps || surroundsTheRest(scene.objects[index]) || surroundsTheRest(scene.objects[other]))
                << other;
        }
    }
}

TEST(StudioProps, APedestalGoesBetweenTheModelAndItsBackdrop) {
    const Stage stage = stageOf(withStudioProp(withStudioProp(largeBox(), "backdrop"), "pedestal"));
    EXPECT_EQ(stage.scene.model(), largeBox().model());
    EXPECT_NEAR(extentOf(stage.objects[2]).high.y, 170, 0.1);
    EXPECT_NEAR(extentOf(stage.objects[2]).low.y, extentOf(stage.objects[1]).low.y, 0.01);
    for (size_t index = 0; index < 3; ++index)
        EXPECT_NEAR(dropOf(stage, index), 0, 0.1) << index;
}

TEST(StudioProps, TheChartShowsItsPublishedValuesUnderALightOfOne) {
    const Scene chart = sceneOf(
        R"({"model": {"builtin": "chart", "fit": false, "detail": 1}, "lights": [{"type": "directional", "direction": [0, 0, -1]}]})");
    for (const auto& [place, srgb] : {std::pair(Vec2(-0.8, 1.16), Color(115, 82, 68)),
                                      {Vec2(0.8, 1.16), Color(103, 189, 170)},
                                      {Vec2(-0.16, 0.52), Color(175, 54, 60)},
                                      {Vec2(-0.8, 0.2), Color(243, 243, 242)}}) {
        Scene scene = chart;
        scene.camera = {.position = {place, 2}, .target = {place, 0}};
        EXPECT_THAT(srgbFromLinear(centerRadiance(scene)) * 255.0, IsNear(srgb, 0.5));
    }
}

TEST(Dropping, AnObjectRestsOnWhatIsUnderItWhetherItFloatsOrIsSunk) {
    const Scene scene =
        sceneOf(R"({"model": {"builtin": "cube", "detail": 1, "fit": false, "position": [0, 5, 0]}, "props": [
    {"builtin": "pedestal", "fit": false, "scale": [0.3, 2, 0.3], "position": [0.4, 0, 0.1]}]})");
    EXPECT_NEAR(dropOf(stageOf(scene), 0), 3, 1e-4);
    EXPECT_NEAR(dropOf(stageOf(changed(scene, {"model.position=[0,1.7,0]"})), 0), -0.3, 1e-4);
    EXPECT_NEAR(dropOf(stageOf(changed(scene, {"model.position=[4,-6,0]"})), 0), -7, 1e-4);
    EXPECT_EQ(dropOf(stageOf(changed(scene, {"props.0.visible=false"})), 0), 0);
}

TEST(HiddenObjects, LeaveNoTraceInThePictureOrTheExportedModel) {
    const Folder folder;
    const Scene alone = changed(startupScene(), {"model.detail=6", "environment=none"});
    const Scene hidden = sceneOf(
        R"({"props": [{"builtin": "room", "visible": false, "position": [0, -9, 0], "scale": [5, 5, 5]}]})", alone);
    EXPECT_EQ(stageOf(hidden).bounds, stageOf(alone).bounds);
    EXPECT_EQ(largestDifference(render(hidden), render(alone)), 0);
    const auto exported = [&](const Scene& scene) {
        must(exportModel(stageOf(scene), folder.path("a.glb"), Progress()));
        return contentOf(folder.path("a.glb"));
    };
    EXPECT_TRUE(exported(hidden) == exported(alone));

    exported(changed(hidden, {"model.visible=false", "props.0.visible=true"}));
    const Stage back = stageOf(withMesh({}, folder.path("a.glb")));
    EXPECT_EQ(back.model().mesh->parts.size(), 5U);
    EXPECT_THAT(
        errorOf(exportModel(stageOf(changed(hidden, {"model.visible=false"})), folder.path("a.obj"), Progress())),
        Mentions("no geometry"));
}

TEST(Sets, EachGivesTheSamePictureOfAModelOfAnySizePlaceAndTurn) {
    const Scene small = changed({}, {"model.builtin=cube", "model.detail=1", "model.fit=false", "model.scale=[1,0.3,1]",
                                     "camera.position=[0,2,7]"});
    const Scene large = changed(largeBox(), {"model.rotation=[0,90,0]", "camera.position=[1200,400,-300]"});
    for (const char* name : {"white-sweep", "dark-showroom", "portrait", "cornell-box"}) {
        SCOPED_TRACE(name);
        const Scene set = inSet(large, name);
        EXPECT_EQ(set.model(), large.model());
        EXPECT_NEAR(dropOf(stageOf(set), 0), 0, 0.1);
        EXPECT_LT(meanDifference(render(set, {64, 64}, 4), render(inSet(small, name), {64, 64}, 4)), 1);
    }
}

TEST(Sets, OneReplacesTheSceneryAndKeepsOtherPropsOnItsFloor) {
    const Scene scene =
        inSet(withStudioProp(inSet(withStudioProp(largeBox(), "chart"), "portrait"), "pedestal"), "white-sweep");
    ASSERT_EQ(scene.objects.size(), 3U);
    EXPECT_EQ(scene.objectName(1), "Colour chart");
    EXPECT_NEAR(scene.objects[1].position.y, 170, 0.1);
    EXPECT_NEAR(scene.objects[2].position.y, 170, 0.1);
}

TEST(Sets, TheCommandLineFitsOneToTheModel) {
    const Folder folder;
    must(saveScene(largeBox(), folder.path("box.lbscene")));
    const Finished done = run({"render", folder.path("box.lbscene"), "--preset", "cornell-box", "--size", "64x64",
                               "--samples", "1", "-o", folder.path("a.png")});
    ASSERT_EQ(done.status, 0) << done.err.toStdString();
    EXPECT_LE(largestDifference(QImage(folder.path("a.png")), render(inSet(largeBox(), "cornell-box"))), 1);
}

} // namespace
} // namespace lb::test
