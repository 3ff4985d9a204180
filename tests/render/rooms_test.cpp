#include "stage/indoors.h"
#include "support/reported_files.h"

namespace lb::test {
namespace {

/// The root mean square of how far the pixels of an area lie from the mean of those `reach` to each side, as a share
/// of the area's mean. It is 0 for an even slope.
double blotchiness(const QImage& picture, QRect area, int reach) {
    const auto at = [&](int x, int y) { return radianceAt(picture, x, y).g; };
    double sum = 0;
    double squares = 0;
    for (int y = area.top(); y <= area.bottom(); ++y) {
        for (int x = area.left(); x <= area.right(); ++x) {
            sum += at(x, y);
            squares +=
                std::pow(at(x, y) - (at(x - reach, y) + at(x + reach, y) + at(x, y - reach) + at(x, y + reach)) / 4, 2);
        }
    }
    return std::sqrt(squares * area.width() * area.height()) / sum;
}

TEST(Rooms, OcclusionIsSmoothIndoorsAndAsDarkAsTracedLight) {
    Scene room =
        changed(withMesh({}, dataPath("reported-files/room-with-window/room.obj")),
                {"ambient=1", "occlusion=1", "shading.reflection=lambert", "material.diffuse=1", "material.ambient=1"});
    // At the wall that faces the window.
    room = changed(room, {"camera.position=[-0.3,0,-0.4]", "camera.target=[0.5,0,-0.4]", "camera.fov=65"});
    const QRect wall(230, 90, 70, 30);
    const QImage picture = render(room, {320, 240}, 1, {Depth::Float});
    EXPECT_LT(blotchiness(picture, wall, 5), 0.03);
    const QImage traced =
        render(changed(room, {"shading.transport=traced", "trace.bounces=0"}), {32, 24}, 1024, {Depth::Float});
    const auto meanOf = [](const QImage& of, QRect area) {
        double sum = 0;
        for (int index = 0; index < area.width() * area.height(); ++index)
            sum += radianceAt(of, area.x() + index % area.width(), area.y() + index / area.width()).g;
        return sum / area.width() / area.height();
    };
    EXPECT_NEAR(meanOf(picture, wall) / meanOf(traced, {23, 9, 7, 3}), 1, 0.15);
}

TEST(Rooms, ADefaultBakeHasNoBlotches) {
    const Scene box = sceneOf(R"({"model": {"builtin": "room", "detail": 1}, "camera": {"position": [0, 0, 2.2]},
        "props": [{"builtin": "cube", "detail": 1, "scale": [0.2, 0.01, 0.2], "position": [0, 0.52, 0], "material": {"emissive": 15}}],
        "shading": {"transport": "baked", "reflection": "lambert"}, "bake": {"show": "light"}})");
    const QImage picture = render(box, {200, 200}, 1, {Depth::Float});
    EXPECT_LT(blotchiness(picture, {70, 90, 60, 45}, 6), 0.008);
}

TEST(Rooms, ARoomIsToldFromASolid) {
    EXPECT_TRUE(isModelARoom(stageOf(withMesh({}, dataPath("reported-files/room-with-window/room.obj")))));
    for (const char* solid : {"sphere", "cube", "torus", "torus-knot", "material-ball", "terrain"})
        EXPECT_FALSE(isModelARoom(stageOf(changed({}, {QString("model=") + solid})))) << solid;
}

TEST(Rooms, ACommandsRimLightStaysOutsideUnlessItIsToldOtherwise) {
    const Folder folder;
    const auto shown = [&](const QStringList& more) {
        EXPECT_EQ(
            run(QStringList{"render", dataPath("reported-files/room-with-window/room.obj"), "-o", folder.path("a.png"),
                            "--size", "64x48", "--samples", "1", "--set", "camera.position=[0.1,0,-0.3]"} +
                more)
                .status,
            0);
        return QImage(folder.path("a.png"));
    };
    const QImage plain = shown({});
    EXPECT_EQ(largestDifference(plain, shown({"--set", "lights.1.shadow=true"})), 0);
    EXPECT_GT(meanDifference(plain, shown({"--set", "lights.1.shadow=false"})), 10);
}

} // namespace
} // namespace lb::test
