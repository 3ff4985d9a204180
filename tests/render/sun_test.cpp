#include "generators/skies.h"
#include "output/picture_file.h"
#include "support/reference.h"
#include "support/support.h"

#include <numbers>

namespace lb::test {
namespace {

/// A blue sky over grass, with three quarters of its light in a sun of a few texels.
QString sunnySky(const Folder& folder, Vec3 toSun = glm::normalize(Vec3(-0.5, 0.7, 0.5))) {
    const Panorama layout(256, 128);
    QImage picture(layout.width, layout.height, QImage::Format_RGBX32FPx4);
    for (int y = 0; y < layout.height; ++y) {
        for (int x = 0; x < layout.width; ++x) {
            const Vec3 direction = layout.directionOf(x, y);
            const double fromSun = std::acos(glm::dot(direction, toSun));
            const Vec3 sky = direction.y > 0 ? Vec3(0.1, 0.2, 0.45) + std::exp(-8 * fromSun) : Vec3(0.08, 0.12, 0.03);
            reinterpret_cast<glm::vec4*>(picture.scanLine(y))[x] =
                glm::vec4(sky + (fromSun < 0.025 ? Vec3(2200, 2000, 1600) : Vec3(0)), 1);
        }
    }
    must(savePicture(picture, folder.path("sunny.exr")));
    return folder.path("sunny.exr");
}

/// In steps of 1/255, over a ball.
double meanErrorAgainstSum(const Scene& scene) {
    constexpr int side = 20;
    const Panorama sky = must(loadPanorama(scene.environment.source.file));
    const Stage stage = stageOf(scene);
    const QImage picture = render(scene, {side, side}, 1, {Depth::Float});
    Vec2 sumAndCount(0);
    for (int pixel = 0; pixel < side * side; ++pixel) {
        const auto ball = reference::trace(stage, Vec2(glm::ivec2(pixel % side, pixel / side)) + 0.5, Vec2(side));
        if (!ball.hit)
            continue;
        const Vec3 expected = reference::underPanorama(sky, stage.materials[0].reflection, stage.materials[0],
                                                       glm::normalize(ball.position),
                                                       glm::normalize(scene.camera.position - ball.position));
        const Vec3 error = glm::abs(reference::displayed(scene, expected) -
                                    reference::displayed(scene, radianceAt(picture, pixel % side, pixel / side)));
        sumAndCount += Vec2(error.r + error.g + error.b, 3);
    }
    std::cout << "mean error " << sumAndCount.x / sumAndCount.y << "/255\n";
    return sumAndCount.x / sumAndCount.y;
}

TEST(Sun, MatteAndMetalBallsAgreeWithASumOverThePanorama) {
    const Folder folder;
    const Scene scene =
        changed({}, {"environment=" + sunnySky(folder), "camera.fov=30", "model.detail=24", "material.diffuse=0.5"});
    const Scene matte = changed(scene, {"material.reflection=lambert"});
    EXPECT_LE(meanErrorAgainstSum(matte), 3);
    EXPECT_GT(meanErrorAgainstSum(changed(matte, {"environment.sunApart=false"})), 3);
    EXPECT_LE(
        meanErrorAgainstSum(changed(scene, {R"(material={"reflection": "pbr", "metallic": 1, "roughness": 0.3})"})), 6);
}

TEST(Sun, ItsHighlightFallsOffEvenlyAtEveryRoughness) {
    const Folder folder;
    const Scene scene = changed({}, {"environment=" + sunnySky(folder, {0, 0, 1}), "camera.fov=8", "model.detail=96",
                                     R"(material={"reflection": "pbr", "metallic": 1})"});
    for (const double roughness : {0.15, 0.2, 0.3, 0.4, 0.5, 0.7}) {
        const QImage picture =
            render(changed(scene, {QString("material.roughness=%1").arg(roughness)}), {65, 65}, 1, {Depth::Float});
        for (int step = 1; step <= 30; ++step) {
            const double here = radianceAt(picture, 32 + step, 32).r;
            EXPECT_LE(here, radianceAt(picture, 31 + step, 32).r * 1.001) << roughness << ' ' << step;
            EXPECT_NEAR(radianceAt(picture, 32, 32 - step).r, here, 0.1 * here + 0.03) << roughness << ' ' << step;
        }
    }
}

TEST(Sun, CastsAShadowThatTurnsWithTheSkyAndLeavesTheSkysLight) {
    const Folder folder;
    const QString sky = sunnySky(folder, glm::normalize(Vec3(-1, 1, 0)));
    const Scene open = changed({}, {"environment=" + sky, "ground.kind=solid", "ground.color=1",
                                    "camera.position=[1.6,0,0.1]", "camera.target=[1.2,-1,0]"});
    const Scene shadowed = changed(open, {"environment.shadow=true"});
    EXPECT_GT(centerRadiance(open).r, 0.8);
    EXPECT_THAT(centerRadiance(shadowed, 4), IsNear(Vec3(0.12, 0.22, 0.47), 0.03));
    EXPECT_THAT(centerRadiance(changed(shadowed, {"environment.rotation=180"}), 4), IsNear(centerRadiance(open), 0.01));
}

TEST(Sun, TheSoftboxesOfAStudioCastShadowsToo) {
    const Scene open = changed(
        {}, {"environment=studio", "ground.kind=solid", "camera.position=[1.6,0,-0.5]", "camera.target=[0.9,-1,-0.7]"});
    EXPECT_LT(centerRadiance(changed(open, {"environment.shadow=true"}), 16).g, 0.75 * centerRadiance(open).g);
}

// Cook-Torrance without Kd shows the table as it is, where a white metal would hide its errors by compensating.
TEST(Environment, TheAlbedoTableEqualsASumOverAnEvenSky) {
    Panorama even(512, 256);
    std::ranges::fill(even.texels, glm::vec3(1));
    const Folder folder;
    const Scene scene =
        changed({}, {"environment=" + folder.write("even.png", filledPicture(Qt::white)), "model.builtin=plane",
                     R"(material={"reflection": "cook-torrance", "diffuse": 0, "specular": [1, 0.5, 0]})"});
    for (const double roughness : {0.3, 0.6, 1.0}) {
        for (const double cosine : {0.15, 0.5, 0.95}) {
            const Vec3 toCamera(std::sqrt(1 - cosine * cosine), cosine, 0);
            Scene seen = changed(scene, {QString("material.roughness=%1").arg(roughness)});
            seen.camera.position = 4.0 * toCamera;
            const Material metal =
                resolved({{"diffuse", Color(1, 0.5, 0)}, {"roughness", roughness}, {"metallic", 1.0}});
            EXPECT_THAT(centerRadiance(seen),
                        IsNear(reference::underPanorama(even, "pbr", metal, {0, 1, 0}, toCamera), 0.01))
                << roughness << ' ' << cosine;
        }
    }
}

TEST(Environment, ThePrefilteredPicturesEqualSumsOverTheirLobes) {
    const Environment environment(generatedPanorama("studio"));
    const Panorama sky = environment.background.resized(256, 128);
    for (size_t level = 2; level < environment.prefiltered.size(); ++level) {
        const Panorama& blurred = environment.prefiltered[level];
        const double a2 = std::pow(double(level) / 5, 4);
        for (const Vec2 place : {Vec2(0.14, 0.3), {0.5, 0.02}, {0.8, 0.45}, {0.3, 0.8}, {0.2, 0.42}}) {
            const glm::ivec2 texel(place * Vec2(blurred.width, blurred.height));
            const Vec3 axis = blurred.directionOf(texel.x, texel.y);
            Vec2 sumAndWeight(0);
            for (int at = 0; at < sky.width * sky.height; ++at) {
                const Vec3 direction = sky.directionOf(at % sky.width, at / sky.width);
                const double cosine = std::max(glm::dot(axis, direction), 0.0);
                const double weight =
                    cosine * std::hypot(direction.x, direction.z) / std::pow((1 + cosine) / 2 * (a2 - 1) + 1, 2);
                sumAndWeight += Vec2(sky.texels[size_t(at)].g, 1) * weight;
            }
            const double expected = sumAndWeight.x / sumAndWeight.y;
            EXPECT_NEAR(blurred.row(texel.y)[texel.x].g, expected, 0.05 * expected) << level << ' ' << place.x;
        }
    }
}

TEST(Sun, RoughMetalUnderAWideAndHarshLampIsNearTheSum) {
    const Folder folder;
    const Panorama layout(256, 128);
    QImage picture(layout.width, layout.height, QImage::Format_RGBX32FPx4);
    const Vec3 toLamp = glm::normalize(Vec3(0.8, 0.2, -0.6));
    for (int y = 0; y < layout.height; ++y)
        for (int x = 0; x < layout.width; ++x)
            reinterpret_cast<glm::vec4*>(picture.scanLine(y))[x] = {
                glm::vec3(glm::dot(layout.directionOf(x, y), toLamp) > 0.985 ? 60 : 0.05), 1};
    must(savePicture(picture, folder.path("lamp.exr")));
    const Scene scene =
        changed({}, {"environment=" + folder.path("lamp.exr"), "camera.fov=30",
                     R"(material={"reflection": "pbr", "diffuse": 1, "metallic": 1, "roughness": 0.3})"});
    EXPECT_LT(meanErrorAgainstSum(scene), 4);
}

} // namespace
} // namespace lb::test
