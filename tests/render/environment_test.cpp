#include "support/support.h"

namespace lb::test {
namespace {

/// A flat Radiance file whose upper and lower halves are grey, at 0 or a power of two.
QString halves(const Folder& folder, double upper, double lower) {
    QByteArray file = "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 4\n";
    for (const double value : {upper, lower})
        file += (QByteArray(3, char(value > 0 ? 128 : 0)) + char(value > 0 ? 129 + std::log2(value) : 0)).repeated(4);
    return folder.write("sky.hdr", file);
}

TEST(Environment, EvenLightShowsKdAndAWhiteMetalLosesNothing) {
    const Folder folder;
    const Scene furnace = changed({}, {"environment=" + halves(folder, 0.5, 0.5), "camera.fov=26"});
    EXPECT_THAT(centerRadiance(changed(furnace, {"material.reflection=lambert", "material.diffuse=0.8"})),
                IsNear(Vec3(0.4), 0.001));
    for (const double roughness : {0.0, 0.2, 0.4, 0.6, 0.8, 1.0}) {
        const Scene metal = changed(furnace, {R"(material={"reflection": "pbr", "diffuse": 1, "metallic": 1})",
                                              QString("material.roughness=%1").arg(roughness)});
        const QImage picture = render(metal, {33, 33}, 1, {Depth::Float});
        for (const int x : {0, 4, 10, 16})
            EXPECT_THAT(radianceAt(picture, x, 16), IsNear(Vec3(0.5), 0.015)) << roughness;
    }
}

TEST(Environment, AWhiteUpperHemisphereFollowsTheNormal) {
    const Folder folder;
    const Scene scene =
        changed({}, {"environment=" + halves(folder, 1, 0), "material.reflection=lambert", "material.diffuse=0.8"});
    for (const double ny : {-0.9, -0.3, 0.0, 0.5, 0.95})
        EXPECT_THAT(centerRadiance(changed(
                        scene, {QString("camera.position=[0,%1,%2]").arg(4 * ny).arg(4 * std::sqrt(1 - ny * ny))})),
                    IsNear(Vec3(0.8 * (1 + ny) / 2), 0.003));
}

TEST(Environment, TurningItEqualsTurningTheCameraTheOtherWay) {
    const Scene scene =
        changed({}, {"environment=sunset", "environment.visible=true", "material.reflection=pbr", "model.detail=95"});
    EXPECT_LE(largestDifference(render(changed(scene, {"environment.rotation=90"})),
                                render(changed(scene, {"camera.position=[-4,0,0]"}))),
              2);
}

TEST(Environment, ACutFileIsAnError) {
    const Folder folder;
    const QByteArray whole = contentOf(halves(folder, 1, 1));
    for (qsizetype length = 0; length < whole.size(); length += 7)
        EXPECT_THAT(errorOf(loadPanorama(folder.write("cut.hdr", whole.left(length)))), Mentions("cut.hdr: "));
}

TEST(Display, ToneMapsGiveTheirPublishedGreys) {
    const std::vector<std::tuple<QString, double, double>> cases{{"neutral", 0.18, 0.14}, {"neutral", 1, 0.86909},
                                                                 {"neutral", 4, 0.98326}, {"reinhard", 3, 0.75},
                                                                 {"aces", 1, 0.8038},     {"none", 4, 1}};
    for (const auto& [name, in, out] : cases) {
        const Scene scene = changed({}, {"display.encoding=linear", "display.toneMap=" + name, "display.exposure=1",
                                         QString("material.emissive=%1").arg(in / 2)});
        EXPECT_NEAR(render(scene, {9, 9}, 1, {Depth::Sixteen}).pixelColor(4, 4).redF(), out, 1e-4)
            << name.toStdString();
    }
}

TEST(Display, OnlyClippedPixelsAreMarked) {
    EXPECT_EQ(
        render(changed({}, {"display.markClipping=true", "material.emissive=[1.1,1,1]"})).pixelColor(32, 32).green(),
        0);
    EXPECT_EQ(render(changed({}, {"display.markClipping=true", "material.emissive=1"})).pixelColor(32, 32).green(),
              255);
}

} // namespace
} // namespace lb::test
