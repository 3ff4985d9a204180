#include "support/lit_scene.h"
#include "trace/sample_plan.h"

namespace lb::test {
namespace {

TEST(BrightSpots, GuidedDirectionsKeepTheMeanOfAnyFunction) {
    const std::vector<BrightSpot> spots{
        {{0, 2, 0}, 0.4F, 0.2F}, {{0.3F, 2, 0}, 0.2F, 0.1F}, {{2, 0.05F, 0}, 0.3F, 0.2F}};
    const SpotCones cones(spots, glm::vec3(0), {0, 1, 0});
    constexpr int count = 1 << 15;
    Vec3 mean(0);
    for (uint32_t index = 0; index < count; ++index) {
        glm::vec2 u = Sampler(0, index).pair(0);
        const std::optional<glm::vec3> guided = cones.draw(u);
        const glm::vec3 way = guided.value_or(glm::vec3(inDisc(u).x, std::sqrt(1 - u.y), inDisc(u).y));
        if (way.y > 0)
            mean += Vec3(1, way.y, way.y > 0.99F ? 1 : 0) * double(cones.weightOf(way, way.y / glm::pi<float>())) /
                    double(count);
    }
    EXPECT_THAT(mean, IsNear(Vec3(1, 2.0 / 3, 1 - 0.99 * 0.99), 0.002));
}

/// A floor that is lit only by a small patch of a wall, on which a spot shines.
Scene litByAPatch() {
    return sceneOf(
        R"({"model": {"builtin": "plane", "detail": 1}, "material": {"reflection": "lambert", "diffuse": 0.8},
        "props": [{"builtin": "plane", "detail": 1, "rotation": [90, 0, 0], "position": [0, 0.7, -0.7], "material": {"reflection": "lambert", "diffuse": 1}}],
        "lights": [{"type": "spot", "position": [0, 0.7, 1.3], "direction": [0, 0, -1], "innerAngle": 3, "outerAngle": 3, "intensity": 100}],
        "camera": {"position": [0, 3, 0.01], "fov": 12}, "shading": {"transport": "traced"}, "trace": {"bounces": 1, "adaptive": false}})");
}

TEST(BrightSpots, APatchOfLightIsFoundAndGivesWhatItsFormFactorSays) {
    const QImage picture = render(litByAPatch(), {100, 100}, 16, {Depth::Float});
    // Seen from 0.7 below and 0.7 before it, as a small disc of radiance 100.
    const double expected = 0.8 * 100 * std::pow(2 * std::tan(glm::radians(3.0)), 2) * 0.5 / 0.98;
    Vec2 sums(0);
    for (int pixel = 0; pixel < 400; ++pixel) {
        const double value = radianceAt(picture, 40 + pixel % 20, 40 + pixel / 20).x / expected;
        sums += Vec2(value, value * value) / 400.0;
    }
    EXPECT_NEAR(sums.x, 1, 0.08);
    EXPECT_LT(std::sqrt(sums.y - sums.x * sums.x), 1); // By chance alone one ray in 180 finds it, which gives 3.3.
}

TEST(AdaptiveSampling, NoisyBlocksGetMorePathsAndTheAverageStays) {
    std::mt19937 random(3); // NOLINT(cert-msc32-c,cert-msc51-cpp)
    constexpr size_t side = 256;
    std::vector<PixelSpread> pixels(side * side);
    for (size_t pixel = 0; pixel < pixels.size(); ++pixel)
        for (int sample = 0; sample < evenSamples; ++sample)
            pixels[pixel].add({.brightness = pixel % side < 64 ? float(random() % 100) / 250 : 0.2F});
    std::vector<PixelSpread> some;
    for (const QPoint pixel : pixelsOfSomeBlocks({side, side}))
        some.push_back(pixels[size_t(pixel.y()) * side + size_t(pixel.x())]);
    const SamplePlan plan(pixels, {side, side}, FrameNoise::of(some));
    Vec2 paths(0);
    for (size_t pixel = 0; pixel < pixels.size(); ++pixel)
        paths[pixel % side < 64 ? 0 : 1] += plan.pathsAfter(64, pixel) / double(pixels.size());
    EXPECT_NEAR(paths.x + paths.y, 64, 3);
    EXPECT_GT(paths.x, 4 * paths.y);
    EXPECT_EQ(plan.pathsAfter(evenSamples, 0), evenSamples);
}

TEST(AdaptiveSampling, ItLowersTheErrorAndIsTheSameInTilesAndInSteps) {
    const Scene scene = changed(litScene(), {"shading.transport=traced", "environment=studio", "camera.fov=70"});
    const Scene even = changed(scene, {"trace.adaptive=false"});
    const QImage converged = render(even, {66, 50}, 512).copy(1, 0, 64, 50);
    const QImage picture = render(scene, {64, 50}, 24);
    EXPECT_LT(meanDifference(picture, converged), 0.8 * meanDifference(render(even, {64, 50}, 24), converged));

    Progress progress;
    EXPECT_EQ(must(renderSnapshot(renderer(), stageOf(scene), {{64, 50}, 24, {}, 34}, progress)), picture);
    renderer().start(stageOf(scene), Crop::whole({64, 50}));
    while (renderer().samples() < 24)
        must(renderer().addSamples(3, progress));
    EXPECT_EQ(largestDifference(must(renderer().read()), picture), 0);
}

} // namespace
} // namespace lb::test
