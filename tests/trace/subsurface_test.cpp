#include "support/lit_scene.h"
#include "support/traced_scenes.h"

#include <random>

namespace lb::test {
namespace {

QString scatteringMaterial(const QString& color, const QString& radius,
                           const QString& more = R"("reflection": "lambert")") {
    return QString(R"({"diffuse": %1, "subsurface": 1, "subsurfaceRadius": %2, %3})").arg(color, radius, more);
}

TEST(Subsurface, AWhiteBallNeitherGainsNorLosesInAFurnace) {
    for (const QString& material :
         {scatteringMaterial("1", "0.005"), scatteringMaterial("1", "[0.5, 0.1, 0.02]"), scatteringMaterial("1", "3"),
          scatteringMaterial("1", "0.1", R"("reflection": "pbr", "roughness": 0.4)"),
          scatteringMaterial("1", "0.1", R"("reflection": "pbr", "clearcoat": 1, "subsurfaceMap": "checker")")}) {
        EXPECT_THAT(meanRadiance(furnace(material), 128), IsNear(Vec3(1), 0.02)) << material.toStdString();
        if (!material.contains("pbr")) {
            EXPECT_THAT(meanRadiance(changed(furnace(material), {"shading.transport=direct"}), 1),
                        IsNear(Vec3(1), 0.02));
        }
    }
}

TEST(Subsurface, AThickObjectKeepsItsColour) {
    const Scene ball = furnace(scatteringMaterial("[0.85, 0.5, 0.1]", "[0.004, 0.003, 0.002]"));
    EXPECT_THAT(meanRadiance(ball), IsNear(Vec3(0.85, 0.5, 0.1), 0.02));
    EXPECT_THAT(meanRadiance(changed(ball, {"shading.transport=direct"}), 1), IsNear(Vec3(0.85, 0.5, 0.1), 0.005));
}

/// A wide slab, lit from straight behind. Its thickness is about 0.014 of its radius.
Scene backlitSlab(const QString& color, double meanFreePaths) {
    return changed(sceneOf(R"({"model": {"builtin": "cube", "detail": 1, "fit": false, "scale": [1, 1, 0.01]},
        "camera": {"position": [0, 0, 10], "fov": 1}, "lights": [{"type": "directional", "direction": [0, 0, 1], "shadow": true}]})"),
                   {"material=" + scatteringMaterial(color, QString::number(0.02 / meanFreePaths /
                                                                            (std::sqrt(3.0) * std::cbrt(0.01))))});
}

/// The share of diffuse light that crosses an endless slab, by a walk in one dimension.
double transmittanceOfSlab(double albedo, double meanFreePaths) {
    constexpr int walks = 200'000;
    std::mt19937 random(1);
    std::uniform_real_distribution even(0.0, 1.0);
    double sum = 0;
    for (int walk = 0; walk < walks; ++walk) {
        double weight = 1;
        double depth = -std::log(1 - even(random)) * std::sqrt(even(random));
        for (; depth > 0 && depth < meanFreePaths; weight *= albedo)
            depth += -std::log(1 - even(random)) * (2 * even(random) - 1);
        sum += depth > 0 ? weight : 0;
    }
    return sum / walks;
}

TEST(Subsurface, ABacklitSlabPassesWhatAWalkOfItsOwnFinds) {
    // Van de Hulst's tables: a thick layer whose events keep 0.9 gives back 0.478 of diffuse light.
    for (const auto& [color, albedo] : {std::pair("1", 1.0), {"0.478", 0.9}})
        for (const double thickness : {0.5, 4.0})
            EXPECT_NEAR(meanRadiance(traced(backlitSlab(color, thickness)), 128).r,
                        transmittanceOfSlab(albedo, thickness), 0.01)
                << color << ' ' << thickness;
}

TEST(Subsurface, InRealTimeAThinPartGlowsAgainstTheLightUnlessItIsInAShadow) {
    const Folder folder;
    const QString slab = folder.write(
        "slab.obj",
        "v -1 -1 -.05\nv 1 -1 -.05\nv 1 1 -.05\nv -1 1 -.05\nv -1 -1 .05\nv 1 -1 .05\nv 1 1 .05\nv -1 1 .05\n"
        "f 4 3 2 1\nf 5 6 7 8\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n");
    const Scene scene = changed(backlitSlab("1", 1), {"model.file=" + slab, "model.scale=1"});
    for (const double thickness : {1.0, 8.0}) {
        const Scene lit =
            changed(scene, {QString("material.subsurfaceRadius=%1").arg(0.1 / std::sqrt(2.0025) / thickness)});
        const double walked = meanRadiance(traced(lit)).r;
        EXPECT_NEAR(centerRadiance(lit).r, walked, 0.3 * walked) << thickness;
    }
    EXPECT_EQ(centerRadiance(changed(scene, {"material.subsurface=0"})).r, 0);
    EXPECT_LT(centerRadiance(changed(scene, {R"(props=[{"builtin": "cube", "position": [0, 0, -2]}])"})).r, 0.001);
}

TEST(Subsurface, DeferredAndTheProbeAgreeWithTheForwardPicture) {
    for (const char* model : {"phong", "pbr"}) {
        const Scene scene = changed(litScene(), {"material.subsurface=0.8", "material.subsurfaceRadius=[0.5,0.3,0.2]",
                                                 "environment=clear-sky", "lights.0.shadow=true",
                                                 QString("shading.reflection=") + model});
        const Scene deferred = changed(scene, {"shading.pipeline=deferred"});
        EXPECT_TRUE(Renderer::defers(stageOf(deferred)));
        EXPECT_LE(largestDifference(render(deferred), render(scene)), 1);
        EXPECT_GT(largestDifference(render(changed(scene, {"material.subsurface=0"})), render(scene)), 10);
        const Probe probe = must(renderer().probe(stageOf(scene), {33, 33}, {16, 16}));
        EXPECT_THAT(probe.color, IsNear(centerRadiance(scene), 0.003));
        EXPECT_NEAR(probe.subsurface, 0.8, 1e-6);
    }
}

} // namespace
} // namespace lb::test
