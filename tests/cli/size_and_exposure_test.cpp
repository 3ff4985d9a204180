#include "storage/scene_file.h"
#include "support/lit_scene.h"
#include "support/mesh_files.h"

namespace lb::test {
namespace {

TEST(RealSize, AModelTwiceAsLargeBlursAsAtTwiceTheFStop) {
    for (const char* transport : {"shading.transport=direct", "shading.transport=traced"}) {
        const auto shown = [&](const QStringList& assignments) {
            return render(changed(litScene(), QStringList{transport, "camera.focus=1"} + assignments), {48, 48}, 16);
        };
        const QImage usual = shown({"camera.fStop=1"});
        EXPECT_EQ(largestDifference(usual, shown({"camera.fStop=1", "model.size=0.2"})), 0);
        EXPECT_LE(largestDifference(usual, shown({"camera.fStop=0.5", "model.size=0.4"})), 1);
        EXPECT_GT(largestDifference(usual, shown({"camera.fStop=1", "model.size=0.4"})), 10);
    }
}

TEST(RealSize, ACommandTakesItFromAMeshThatDeclaresAUnit) {
    const Folder folder;
    const QString obj = folder.write("a.obj", "v -3 0 0\nv 3 0 0\nv 0 0.001 0\nf 1 2 3\n");
    ASSERT_EQ(run({"export", obj, "-o", folder.path("a.glb")}).status, 0);
    const auto sizeOf = [&](const QStringList& arguments) {
        EXPECT_EQ(run(QStringList{"render", "-o", folder.path("a.png"), "--size", "8x8", "--samples", "1"} + arguments)
                      .status,
                  0);
        return must(must(readSceneFile(folder.path("a.png"))).appliedTo({})).scene.model().size;
    };
    EXPECT_EQ(sizeOf({obj}), 0);
    EXPECT_EQ(sizeOf({folder.path("a.glb")}), 6);
    EXPECT_EQ(sizeOf({folder.path("a.glb"), "--set", "model.size=2"}), 2);
}

TEST(CameraExposure, CountsOnlyThroughThatCamera) {
    const Folder folder;
    const Scene scene =
        changed(litScene(), {"display.exposure=0.5", R"(cameras=[{"name": "A", "exposure": -2}, {"name": "B"}])"});
    must(saveScene(scene, folder.path("a.lbscene")));
    const QStringList start{"render", folder.path("a.lbscene"), "--size", "32x32", "--samples", "1", "-o"};
    const auto expected = [&](double stops) {
        Scene plain = litScene();
        plain.camera = {};
        plain.display.exposure = stops;
        return render(plain, {32, 32});
    };
    ASSERT_EQ(run(start + QStringList{folder.path("a.png"), "--camera", "A"}).status, 0);
    EXPECT_EQ(largestDifference(QImage(folder.path("a.png")), expected(-1.5)), 0);
    ASSERT_EQ(run({"render", folder.path("a.png"), "--size", "32x32", "--samples", "1", "-o", folder.path("again.png")})
                  .status,
              0);
    EXPECT_EQ(largestDifference(QImage(folder.path("again.png")), expected(-1.5)), 0);
    ASSERT_EQ(run(start + QStringList{folder.path("all.png"), "--all-cameras"}).status, 0);
    EXPECT_EQ(largestDifference(QImage(folder.path("all-A.png")), expected(-1.5)), 0);
    EXPECT_EQ(largestDifference(QImage(folder.path("all-B.png")), expected(0.5)), 0);
}

} // namespace
} // namespace lb::test
