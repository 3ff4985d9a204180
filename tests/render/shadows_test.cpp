#include "support/support.h"

namespace lb::test {
namespace {

/// A square of side 1 at height 1 over a floor of side 4, both matte white, seen from between the two.
Scene squareOverFloor(const Folder& folder) {
    const QString mesh = folder.write("a.obj", "v -2 0 2\nv 2 0 2\nv 2 0 -2\nv -2 0 -2\nf 1 2 3 4\nv -.5 1 .5\nv .5 1 "
                                               ".5\nv .5 1 -.5\nv -.5 1 -.5\nf 5 6 7 8\n");
    return changed(withMesh({}, mesh), {"model.fit=false", "material.diffuse=1", "material.reflection=lambert"});
}

double floorRadiance(Scene scene, double x, int samples = 1) {
    scene.camera = {{x, 0.5, 0.3}, {x, 0, 0}, {0, 1, 0}, 1};
    return centerRadiance(scene, samples).x;
}

TEST(Shadows, ASquaresShadowFallsWhereGeometrySays) {
    const Folder folder;
    const std::vector<std::tuple<QString, double, double>> cases{
        {R"({"type": "directional", "direction": [0.5, -1, 0]})", 0, 1},
        {R"({"type": "point", "position": [0, 6, 0]})", -0.6, 0.6},
        {R"({"type": "point", "position": [0.2, 1.5, 0]})", -1.9, 1.1},
        {R"({"type": "spot", "position": [-1, 5, 0], "innerAngle": 60, "outerAngle": 70})", -0.375, 0.875}};
    for (const auto& [light, left, right] : cases) {
        const Scene open = changed(squareOverFloor(folder), {"lights=[" + light + "]"});
        const Scene shadowed = changed(open, {"lights.0.shadow=true"});
        for (const double x : {left + 0.03, right - 0.03})
            EXPECT_EQ(floorRadiance(shadowed, x), 0) << light.toStdString();
        for (const double x : {left - 0.03, right + 0.03})
            EXPECT_NEAR(floorRadiance(shadowed, x), floorRadiance(open, x), 1e-4) << light.toStdString();
    }
}

TEST(Shadows, ALightWithASizeHasAPenumbra) {
    const Folder folder;
    const Scene scene = changed(squareOverFloor(folder),
                                {R"(lights=[{"type": "directional", "shadow": true, "angularRadius": 11.31}])"});
    EXPECT_NEAR(floorRadiance(scene, 0.5, 64), 0.5, 0.07);
    EXPECT_NEAR(floorRadiance(scene, 0.6, 64), 0.8, 0.07); // A disc cut at half its radius.
    EXPECT_NEAR(floorRadiance(scene, 0.75, 64), 1, 1e-3);
}

TEST(Shadows, AConvexShapeHasNoAcne) {
    for (const QString& shape : QStringList{"sphere", "cube", "plane"}) {
        const Scene open = changed(
            {}, {"model.builtin=" + shape, "camera.position=[1,2,3]", "material.reflection=lambert",
                 "display.encoding=linear",
                 R"(lights=[{"type": "directional", "direction": [1, -0.2, -0.3]}, {"position": [1, 2, 0.1]}])"});
        EXPECT_LE(
            largestDifference(render(open, {200, 200}),
                              render(changed(open, {"lights.0.shadow=true", "lights.1.shadow=true"}), {200, 200})),
            2)
            << shape.toStdString();
    }
}

} // namespace
} // namespace lb::test
