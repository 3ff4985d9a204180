#include "support/profile_files.h"
#include "support/support.h"
#include <numeric>

namespace lb::test {
namespace {

/// A white wall at z = 0 that fills the picture from −1 to 1, and a spot of 45° one unit before it.
Scene wallUnderGobo(const QString& gobo, const QStringList& assignments = {}) {
    Scene scene = sceneOf(R"({"model": {"builtin": "plane", "fit": false, "scale": 40, "rotation": [90, 0, 0]},
        "camera": {"position": [0, 0, 1], "fov": 90}, "material": {"reflection": "lambert", "diffuse": 1},
        "lights": [{"type": "spot", "position": [0, 0, 1], "direction": [0, 0, -1], "innerAngle": 45, "outerAngle": 45}]})");
    return changed(scene, QStringList{"lights.0.gobo=" + gobo} + assignments);
}

/// Black, with an orange box that reaches from −0.5 to 0.25 across, and from 0.125 to 0.5 upward.
QImage boxSlide() {
    QImage slide = filledPicture(Qt::black, {512, 256});
    for (int y = 64; y < 112; ++y)
        for (int x = 128; x < 320; ++x)
            slide.setPixelColor(x, y, QColor(255, 188, 0));
    return slide;
}

QRect litPixels(const QImage& picture) {
    QRect lit;
    for (int y = 0; y < picture.height(); ++y)
        for (int x = 0; x < picture.width(); ++x)
            if (picture.pixelColor(x, y).red() > 150)
                lit |= QRect(x, y, 1, 1);
    return lit;
}

TEST(Gobos, ThePatternFallsOnItsPixelsInEveryWayOfDrawing) {
    const Folder folder;
    const Scene scene = wallUnderGobo(folder.write("slide.png", boxSlide()));
    for (const char* way : {"shading.pipeline=forward", "shading.pipeline=deferred", "shading.transport=traced"}) {
        EXPECT_EQ(litPixels(render(changed(scene, {way}), {128, 128}, 4)), QRect(32, 32, 48, 24)) << way;
        const Vec3 color = radianceAt(render(changed(scene, {way}), {128, 128}, 4, {Depth::Float}), 63, 47);
        EXPECT_THAT(color, IsNear(Vec3(1, 0.503, 0) / std::hypot(1, 16.5 / 64), 0.003)) << way;
    }
    const Probe probe = must(renderer().probe(stageOf(scene), {128, 128}, {63, 47}));
    EXPECT_THAT(probe.color, IsNear(Vec3(1, 0.503, 0) / std::hypot(1, 16.5 / 64), 0.003));
}

TEST(Gobos, ItRollsFollowsTheConeAndStopsAt80Degrees) {
    const Folder folder;
    const QString slide = folder.write("slide.png", boxSlide());
    EXPECT_EQ(litPixels(render(wallUnderGobo(slide, {"lights.0.roll=90"}), {128, 128})), QRect(32, 48, 24, 48));
    EXPECT_EQ(litPixels(render(wallUnderGobo(slide, {"lights.0.outerAngle=26.565"}), {128, 128})),
              QRect(48, 48, 24, 12));
    const Scene wide = wallUnderGobo(
        slide, {"lights.0.outerAngle=120", "lights.0.innerAngle=120", "camera.fov=160", "lights.0.intensity=2.5"});
    EXPECT_EQ(litPixels(render(wide, {128, 128})), QRect(32, 32, 48, 24));
    const Scene point = wallUnderGobo(slide, {"lights.0.type=point"});
    EXPECT_EQ(render(point), render(changed(point, {"lights.0.gobo=none"})));
}

TEST(Gobos, SoftnessBlursItAndKeepsItsLight) {
    const auto rowOf = [](double softness) {
        const Scene scene = wallUnderGobo("barn-doors", {"camera.fov=1", "camera.position=[0,0,114.6]",
                                                         QString("lights.0.goboSoftness=%1").arg(softness)});
        const QImage picture = render(scene, {128, 128}, 1, {Depth::Float});
        std::vector<double> shares;
        shares.reserve(64);
        for (int y = 0; y < 64; ++y)
            shares.push_back(radianceAt(picture, 64, y).x * std::hypot(1, (63.5 - y) / 64));
        return shares;
    };
    const std::vector<double> sharp = rowOf(0);
    const std::vector<double> soft = rowOf(1);
    EXPECT_NEAR(std::accumulate(soft.begin(), soft.end(), 0.0), std::accumulate(sharp.begin(), sharp.end(), 0.0), 0.3);
    EXPECT_EQ(sharp[34], 0);
    EXPECT_NEAR(soft[34], 0.16, 0.02); // One deviation outside the edge.
}

TEST(Gobos, TheyShareTheirTextureWithProfilesAndEachOther) {
    const Folder folder;
    const std::vector<QStringList> lamps{{"lights.0.gobo=window"},
                                         {"lights.0.gobo=leaves", "lights.0.goboSoftness=0.3"},
                                         {"lights.0.gobo=blinds", "lights.0.profile=batwing"},
                                         {"lights.0.profile=" + folder.write("a.ies", lopsidedIes())}};
    Scene all = changed(wallUnderGobo("none"), {"lights=[]"});
    std::vector<QImage> alone;
    for (const QStringList& lamp : lamps) {
        const Scene scene = wallUnderGobo("none", lamp);
        alone.push_back(render(scene, {32, 32}, 1, {Depth::Float}));
        all.lights.add(scene.lights[0]);
    }
    const QImage together = render(all, {32, 32}, 1, {Depth::Float});
    for (int pixel = 0; pixel < 32 * 32; ++pixel) {
        Vec3 sum(0);
        for (const QImage& picture : alone)
            sum += radianceAt(picture, pixel % 32, pixel / 32);
        ASSERT_THAT(radianceAt(together, pixel % 32, pixel / 32), IsNear(sum, 0.003));
    }
}

TEST(Gobos, AShapeOnATransparentPictureIsAShadowIfDarkAndTheLightIfBright) {
    const Folder folder;
    for (const auto& [shape, around] : {std::pair(Qt::black, 255), {Qt::white, 0}}) {
        QImage slide(8, 8, QImage::Format_ARGB32);
        slide.fill(Qt::transparent);
        slide.setPixelColor(1, 3, shape);
        EXPECT_EQ(render(wallUnderGobo(folder.write(QString("%1.png").arg(around), slide))).pixelColor(33, 32).red(),
                  around);
    }
}

} // namespace
} // namespace lb::test
