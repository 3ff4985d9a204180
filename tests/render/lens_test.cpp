#include "stage/ray_cast.h"
#include "support/support.h"

namespace lb::test {
namespace {

/// A glowing square whose left edge lies on the camera's axis.
Scene edgeAtDepth(double z, const QStringList& assignments) {
    return changed({}, QStringList{"model.builtin=plane", "model.fit=false", "model.rotation=[90,0,0]",
                                   "material.emissive=1", QString("model.position=[1,0,%1]").arg(z)} +
                           assignments);
}

TEST(Lens, AnOrthographicCameraShowsAllDepthsAlike) {
    const QImage atTarget = render(edgeAtDepth(0, {}));
    for (const double z : {-3.0, 0.0, 5.0}) {
        const Scene scene = edgeAtDepth(z, {"camera.orthographic=true"});
        EXPECT_EQ(largestDifference(render(scene), atTarget), 0) << z;
        const Vec3 hit = must(castThroughPixel(stageOf(scene), {64, 64}, {50, 20})).value_or(Hit()).position;
        EXPECT_NEAR(hit.z, z, 1e-6);
        EXPECT_THAT(Vec3(Vec2(scene.camera.project(hit, Vec2(64))), 0), IsNear(Vec3(50, 20, 0), 1e-6));
    }
}

TEST(Lens, BlursByTheThinLensLaw) {
    const auto lightLeftOfTheEdge = [](const Scene& scene) {
        const QImage picture = render(scene, {200, 200}, 128, {Depth::Float});
        double sum = 0;
        for (int x = 60; x < 100; ++x)
            sum += radianceAt(picture, x, 100).x;
        return sum;
    };
    EXPECT_LT(lightLeftOfTheEdge(edgeAtDepth(0, {"camera.fStop=1"})), 0.01);
    EXPECT_LT(lightLeftOfTheEdge(edgeAtDepth(2, {"camera.fStop=1", "camera.focus=2"})), 0.01);
    const Scene near = edgeAtDepth(2, {"camera.fStop=1"});
    const double tangent = std::tan(glm::radians(20.0));
    const double lens = 12 / tangent / 2 / 100 * std::sqrt(2);
    const double circle = lens * (1 / 2.0 - 1 / 4.0) / tangent * 100;
    EXPECT_NEAR(lightLeftOfTheEdge(near), 2 * circle / (3 * M_PI), 0.1 * circle / M_PI); // The mean of a half disc.
}

} // namespace
} // namespace lb::test
