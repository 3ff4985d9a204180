#include "scene/color.h"
#include "support/support.h"

namespace lb::test {
namespace {

Vec3 levelsAt(const QImage& picture, int x, int y) {
    const QColor color = picture.pixelColor(x, y);
    return 255.0 * Vec3(color.redF(), color.greenF(), color.blueF());
}

/// In levels of 255.
Vec3 shownUnder(ToneMap toneMap, Color radiance) {
    Scene scene = sceneOf(R"({"model": {"detail": 4}, "material": {"reflection": "lambert"}})");
    scene.model().material["emissive"] = radiance;
    scene.display.toneMap = toneMap;
    return levelsAt(render(scene, {3, 3}, 1, {Depth::Sixteen}), 1, 1);
}

TEST(ToneMaps, AgxMatchesItsReferenceOnAChart) {
    // From the matrix and the table of Troy Sobotka's OpenColorIO configuration, for the view AgX on an sRGB display.
    const std::vector<std::pair<Color, Vec3>> chart{{{0, 0, 0}, {0, 0, 0}},
                                                    {{0.002, 0.002, 0.002}, {7.1, 7.1, 7.1}},
                                                    {{0.02, 0.02, 0.02}, {40.4, 40.4, 40.4}},
                                                    {{0.18, 0.18, 0.18}, {127.5, 127.5, 127.5}},
                                                    {{1, 1, 1}, {200.8, 200.8, 200.8}},
                                                    {{16, 16, 16}, {254.9, 254.9, 254.9}},
                                                    {{1, 0, 0}, {194.3, 65.4, 65.4}},
                                                    {{0, 1, 0}, {90.7, 195.9, 90.7}},
                                                    {{0, 0, 1}, {91.2, 91.1, 195.9}},
                                                    {{40, 0, 0}, {255, 218.6, 218.7}},
                                                    {{0, 8, 0}, {182.3, 247.5, 182.3}},
                                                    {{0, 0, 40}, {234.6, 234.6, 255}},
                                                    {{4, 2, 0.1}, {236.8, 222.5, 164.5}},
                                                    {{0.1, 3, 3}, {177.3, 232.5, 232.5}},
                                                    {{6, 0.2, 6}, {244.4, 197, 244.4}},
                                                    {{0.45, 0.3, 0.22}, {165.1, 150.3, 139.6}},
                                                    {{0.02, 0.05, 0.01}, {42.5, 68.2, 30.7}},
                                                    {{0.01, 0, 0.04}, {27.3, 11.3, 58.9}}};
    for (const auto& [radiance, levels] : chart)
        EXPECT_THAT(shownUnder(ToneMap::Agx, radiance), IsNear(levels, 0.2));
}

TEST(ToneMaps, NeutralTakesKhronossOffsetFromDarkColours) {
    for (const auto& [radiance, offset] :
         {std::pair(Color(0.02, 0.03, 0.06), 0.0175), {{0.06, 0.1, 0.2}, 0.0375}, {{0.5, 0.3, 0.1}, 0.04}})
        EXPECT_THAT(shownUnder(ToneMap::Neutral, radiance), IsNear(255.0 * srgbFromLinear(radiance - offset), 0.2));
}

TEST(ToneMaps, ClearGlassShowsTheBackgroundAsItIsUnderAgx) {
    const QImage picture = render(sceneOf(R"({"display": {"toneMap": "agx", "background": "#8090b0"},
        "material": {"reflection": "pbr", "diffuse": 1, "transmission": 1, "roughness": 0, "specularWeight": 0}})"));
    EXPECT_THAT(levelsAt(picture, 32, 32), IsNear(Vec3(0x80, 0x90, 0xb0), 1));
}

Scene faintGradient() {
    return sceneOf(
        R"({"model": {"visible": false}, "display": {"background": "#505050", "vignette": 0.15, "dither": true}})");
}

TEST(Dither, HidesStepsAndMovesNoPixelByMoreThanOneLevel) {
    const QImage dithered = render(faintGradient(), {256, 256});
    const QImage plain = render(changed(faintGradient(), {"display.dither=false"}), {256, 256});
    const QImage exact = render(faintGradient(), {256, 256}, 1, {Depth::Sixteen});
    EXPECT_EQ(largestDifference(dithered, plain), 1);
    const auto largestStep = [&](const QImage& picture) { // As the eye sees it, over 6×6 pixels.
        double largest = 0;
        for (int block = 0; block < 42 * 42; ++block) {
            double error = 0;
            for (int pixel = 0; pixel < 36; ++pixel) {
                const QPoint at(block % 42 * 6 + pixel % 6, block / 42 * 6 + pixel / 6);
                error += (levelsAt(picture, at.x(), at.y()) - levelsAt(exact, at.x(), at.y())).r / 36;
            }
            largest = std::max(largest, std::abs(error));
        }
        return largest;
    };
    EXPECT_GT(largestStep(plain), 0.35);
    EXPECT_LT(largestStep(dithered), 0.15);
    EXPECT_EQ(exact, render(changed(faintGradient(), {"display.dither=false"}), {256, 256}, 1, {Depth::Sixteen}));
}

TEST(Dither, LeavesExactLevelsAloneAndIsTheSameInTiles) {
    const Scene even = changed(faintGradient(), {"display.vignette=0"});
    EXPECT_EQ(largestDifference(render(even), filledPicture(QColor(0x50, 0x50, 0x50), {64, 64})), 0);
    Progress progress;
    EXPECT_EQ(must(renderSnapshot(renderer(), stageOf(faintGradient()), {{161, 123}, 1, {}, 54}, progress)),
              render(faintGradient(), {161, 123}));
}

} // namespace
} // namespace lb::test
