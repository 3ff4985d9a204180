#include "output/snapshot.h"
#include "render/adaptive_sampling.h"
#include "storage/scene_file.h"
#include "support/support.h"

namespace lb::test {
namespace {

constexpr QSize adaptiveSize(400, 256);

TEST(Adaptive, MendsMostOfThePixelsThatOneSampleGetsWrong) {
    const Scene start = changed(startupScene(), {"model.detail=16"});
    const QString lamps =
        R"(lights=[{"position": [1.5, 2, 1], "radius": 0.4, "shadow": true}, {"type": "directional", "direction": [1, -1, 0], "shadow": true, "intensity": 0.3}])";
    for (const Scene& scene : {start, changed(start, {lamps, "occlusion=0", "ground.kind=solid", "model=torus",
                                                      "material.diffuseMap=bricks"})}) {
        ASSERT_TRUE(withSamplingPlanned(stageOf(scene), adaptiveSize, 24).isAdaptive);
        const QImage many = render(scene, adaptiveSize, 65);
        const auto shareOff = [&](int samples) {
            return 1 - shareWithin(render(scene, adaptiveSize, samples), many, 4);
        };
        EXPECT_LT(shareOff(24), std::min(0.4 * shareOff(1), 0.0125));
    }
}

TEST(Adaptive, AWireThatTheFirstSampleMissesIsUnbroken) {
    const Folder folder;
    const QString wire = folder.write("a.obj", "v -2 0 0\nv 2 0.02 0\nv 2 0.024 0\nv -2 0.004 0\nf 1 2 3 4\n");
    const Scene scene = changed({}, {"model.file=" + wire, "model.fit=false", "material.emissive=1"});
    const auto gapsIn = [](const QImage& picture) {
        int gaps = 0;
        for (int x = 40; x < 360; ++x)
            gaps += int(std::ranges::none_of(std::array{124, 125, 126, 127, 128, 129},
                                             [&](int y) { return picture.pixelColor(x, y).red() > 0; }));
        return gaps;
    };
    EXPECT_GT(gapsIn(render(scene, adaptiveSize, 1)), 100);
    EXPECT_EQ(gapsIn(render(scene, adaptiveSize, 24)), 0);
}

TEST(Adaptive, IsOnlyForWhatSettlesAtOnceAndTilesAgree) {
    const Scene scene = changed(startupScene(), {"model.detail=16"});
    for (const char* change : {"camera.fStop=2", "lights.0.type=disc", "material.opacity=0.5", "ground.reflection=0.5",
                               "shading.interpolation=flat"})
        EXPECT_FALSE(withSamplingPlanned(stageOf(changed(scene, {change})), adaptiveSize, 24).isAdaptive) << change;
    Progress progress;
    const Stage stage = stageOf(scene);
    EXPECT_GT(shareWithin(must(renderSnapshot(renderer(), stage, {adaptiveSize, 8, {}, 128}, progress)),
                          render(scene, adaptiveSize, 8), 1),
              0.998);
}

} // namespace
} // namespace lb::test
