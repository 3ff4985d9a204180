#include "stage/decal_placing.h"
#include "support/traced_scenes.h"
#include "support/worn_scenes.h"

namespace lb::test {
namespace {

/// Under an even white light a pixel is the colour of the surface. The ball fills the picture.
Scene labelledBall(const Folder& folder, const QStringList& assignments = {}) {
    return changed(
        changed(cubeFromTheFront(48),
                {"model.builtin=sphere", "ambient=1", "material.reflection=lambert", "material.diffuse=1",
                 R"(decals=[{"position": [0, 0, 1], "direction": [0, 0, -1], "size": [1.6, 0.8], "depth": 1}])",
                 "decals.0.picture=" + folder.write("label.png", labelPicture())}),
        assignments);
}

/// At a place from −1 to 1, across and upward.
Vec3 colorAt(const Scene& scene, double x, double y) {
    return radianceAt(render(scene, {100, 100}, 1, {Depth::Float}), int(50 + 50 * x), int(50 - 50 * y));
}

TEST(Decals, ThePictureFallsWhereItIsProjectedAndWrapsOverACurve) {
    const Folder folder;
    for (const char* how : {"pipeline=forward", "pipeline=deferred", "interpolation=gouraud", "transport=traced"}) {
        SCOPED_TRACE(how);
        const Scene scene = labelledBall(folder, {QString("shading.") + how});
        EXPECT_THAT(colorAt(scene, -0.55, 0.25), IsNear(Vec3(1, 0, 0), 0.02));
        EXPECT_THAT(colorAt(scene, 0.55, 0.25), IsNear(Vec3(0, 1, 0), 0.02));
        EXPECT_THAT(colorAt(scene, 0, -0.25), IsNear(Vec3(0, 0, 1), 0.02));
        EXPECT_THAT(colorAt(scene, 0.7, 0), IsNear(Vec3(1), 0.02));
        EXPECT_THAT(colorAt(scene, 0, 0.36), IsNear(Vec3(1), 0.02));
    }
}

TEST(Decals, RollTurnsItAnticlockwiseAndItMovesWithTheModel) {
    const Folder folder;
    const Scene rolled = labelledBall(folder, {"decals.0.roll=90"});
    EXPECT_THAT(colorAt(rolled, -0.2, 0.4), IsNear(Vec3(0, 1, 0), 0.02));
    EXPECT_GT(shareWithin(render(labelledBall(folder, {"model.rotation=[0,0,90]"})), render(rolled), 2), 0.99);
    EXPECT_GT(shareWithin(render(labelledBall(folder, {"model.up=z"})), render(labelledBall(folder)), 2), 0.99);
}

TEST(Decals, ItShowsNeitherOnTheBackNorBeyondItsDepth) {
    const Folder folder;
    const Scene deep = labelledBall(folder, {"decals.0.depth=5", "camera.position=[0,0,-10]"});
    EXPECT_EQ(largestDifference(render(deep), render(changed(deep, {"decals=[]"}))), 0);
    const Scene shallow = labelledBall(folder, {"decals.0.depth=0.05"});
    EXPECT_THAT(colorAt(shallow, 0, -0.1), IsNear(Vec3(0, 0, 1), 0.02));
    EXPECT_THAT(colorAt(shallow, -0.55, 0.25), IsNear(Vec3(1), 0.02));
}

TEST(Decals, TheHiddenColourOfClearTexelsLeavesNoFringe) {
    const Folder folder;
    const QImage picture = render(labelledBall(folder, {"camera.fov=6"}), {300, 300}, 1, {Depth::Float});
    for (int x = 0; x < 150; ++x) // From white to red, red stays at 1.
        EXPECT_NEAR(radianceAt(picture, 100, x - x / 8).r, 1, 0.01) << x;
}

TEST(Decals, ItsMaterialHoldsOnlyWhereItsAlphaIs) {
    const Folder folder;
    const Scene foil = labelledBall(folder, {"decals.0.material.metallic=1", "decals.0.opacity=0.5",
                                             "inspect.view=metallic", "display.encoding=linear"});
    EXPECT_NEAR(colorAt(foil, 0, -0.2).r, 0.5, 0.01);
    EXPECT_EQ(colorAt(foil, 0.7, 0).r, 0);
}

TEST(Decals, AnOpaqueLabelOnGlassHidesWhatIsBehindIt) {
    const Folder folder;
    const Scene bottle = labelledBall(folder, {"material.reflection=pbr", "material.transmission=1",
                                               "decals.0.material.transmission=0", "occlusion=1"});
    const Scene filled = changed(bottle, {R"(props=[{"builtin": "torus-knot", "scale": 0.95}])"});
    EXPECT_LE(largestDifference(render(filled, {100, 100}).copy(25, 52, 50, 10),
                                render(bottle, {100, 100}).copy(25, 52, 50, 10)),
              1);
}

TEST(Decals, WithoutADropItFindsASurfaceAlsoWhereTheMiddleIsEmpty) {
    const Stage ring = stageOf(sceneOf(R"({"model": {"builtin": "torus", "rotation": [90, 0, 0]}})"));
    ASSERT_FALSE(must(castRay(ring, {{0, 0, 4}, {0, 0, -1}})));
    EXPECT_GT(must(castRay(ring, rayForDecal(ring, 0, {}).value_or(Ray()))).value_or(Hit()).normal.z, 0.8);
    EXPECT_FALSE(rayForDecal(ring, 0, "Another material"));
}

TEST(Decals, AMissingPictureIsNamedAndTheModelStillShows) {
    const Folder folder;
    const Scene scene = labelledBall(folder, {"decals.0.picture=" + folder.path("gone.png")});
    EXPECT_THAT(warningsOf(stageOf(scene)), Mentions("gone.png"));
    EXPECT_THAT(colorAt(scene, 0, -0.2), IsNear(Vec3(1), 0.02));
}

TEST(Decals, ARayPlacesOneInTheModelsOwnSpaceAndFindsItAgain) {
    const Folder folder;
    Scene scene =
        labelledBall(folder, {"model.rotation=[0,90,0]", "model.position=[5,0,0]", "model.scale=2", "model.up=z"});
    const Ray ray{{5, 0, 10}, {0, 0, -1}};
    const Decal placed = decalAlong(stageOf(scene), ray, {.size = Vec2(0.3)}).value_or(PlacedDecal()).decal;
    EXPECT_THAT(placed.position, IsNear(Vec3(-1, 0, 0), 0.01));
    EXPECT_THAT(placed.direction, IsNear(Vec3(1, 0, 0), 0.01));
    scene.model().decals.push_back(placed);
    const Stage stage = stageOf(scene);
    EXPECT_EQ(decalAt(stage, must(castRay(stage, ray)).value_or(Hit())), 1U);
    EXPECT_FALSE(decalAlong(stage, {{0, 0, 10}, {0, 0, -1}}, {}));
}

} // namespace
} // namespace lb::test
