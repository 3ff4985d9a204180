#include "support/support.h"

#include <QBuffer>
#include <QColorSpace>
#include <QImageWriter>

namespace lb::test {
namespace {

/// A small ball in the middle, under all that must leave a plate alone.
Scene beforePlate(const QString& plate, const QStringList& assignments = {}) {
    return changed(sceneOf(R"({"model": {"detail": 8}, "camera": {"position": [0, 5, 9]},
        "lights": [{"type": "directional", "direction": [1, -1, 0], "shadow": true}],
        "environment": {"builtin": "studio", "visible": true, "intensity": 0.1},
        "display": {"exposure": 1.5, "toneMap": "aces", "whiteBalance": 4000, "vignette": 1, "dither": true}})"),
                   QStringList{"display.plate=" + plate} + assignments);
}

TEST(Plate, ItsPixelsComeOutUnchanged) {
    const Folder folder;
    const QImage photograph = noisePicture({96, 64}).convertToFormat(QImage::Format_RGB32);
    const QString path = folder.write("plate.png", photograph);
    const QRect top(0, 0, 96, 18);
    for (const QStringList& way : {QStringList(),
                                   {"shading.transport=traced", "trace.denoise=true"},
                                   {"display.encoding=linear"},
                                   {"shading.pipeline=deferred"}}) {
        const QImage picture = render(beforePlate(path, way), {96, 64}, 4);
        EXPECT_EQ(largestDifference(picture.copy(top), photograph.copy(top)), 0) << way.join(' ').toStdString();
        EXPECT_GT(largestDifference(picture, photograph), 50);
    }
    Progress progress;
    EXPECT_EQ(must(renderSnapshot(renderer(), stageOf(beforePlate(path, {"model.visible=false"})),
                                  {{96, 64}, 1, {}, 26}, progress))
                  .convertToFormat(QImage::Format_RGB32),
              photograph);
    EXPECT_EQ(render(beforePlate(path), {96, 64}, 1, {.transparent = true}).pixelColor(0, 0).alpha(), 0);
}

TEST(Plate, ItCoversAPictureOfAnotherShapeFromItsMiddle) {
    const Folder folder;
    const QImage photograph = noisePicture({96, 64}).convertToFormat(QImage::Format_RGB32);
    const Scene scene =
        beforePlate(folder.write("plate.png", photograph),
                    {"model.visible=false", R"(picture={"width": 10, "height": 20, "showFrame": true})"});
    EXPECT_EQ(largestDifference(render(scene, {32, 64}), photograph.copy(32, 0, 32, 64)), 0);
    EXPECT_EQ(largestDifference(render(scene, {96, 20}), photograph.copy(0, 22, 96, 20)), 0);
    EXPECT_LE(largestDifference(render(scene, {48, 32}), photograph.scaled(48, 32, {}, Qt::SmoothTransformation)), 2);
}

TEST(Plate, TheGroundCatchesShadowsAndReflectionsOnIt) {
    const Folder folder;
    const Scene scene = beforePlate(folder.write("plate.png", filledPicture(QColor(60, 160, 200))),
                                    {"ground.kind=shadow", "ground.reflection=0.8", "material.emissive=[1,0,0]"});
    for (const char* transport : {"shading.transport=direct", "shading.transport=traced"}) {
        const QImage picture = render(changed(scene, {transport}), {96, 96}, 16);
        EXPECT_LT(picture.pixelColor(66, 58).green(), 100) << transport;
        EXPECT_GT(picture.pixelColor(48, 69).red(), 180) << transport;
        EXPECT_NEAR(picture.pixelColor(8, 58).green(), 160, 2) << transport;
    }
}

TEST(Plate, GlassShowsIt) {
    const Folder folder;
    QImage photograph = filledPicture(QColor(200, 120, 90), {64, 64});
    for (int pixel = 0; pixel < 64 * 32; ++pixel)
        photograph.setPixelColor(pixel % 64, pixel / 64, QColor(70, 110, 190));
    const Scene scene = beforePlate(
        folder.write("plate.png", photograph),
        {"camera.position=[0,0,4]", "lights=[]", "environment=none", "model.detail=32",
         R"(material={"reflection": "pbr", "diffuse": 1, "transmission": 1, "roughness": 0, "specularWeight": 0})"});
    for (const char* transport : {"shading.transport=direct", "shading.transport=traced"})
        EXPECT_LE(largestDifference(render(changed(scene, {transport}), {64, 64}, 4).copy(24, 20, 16, 8),
                                    photograph.copy(24, 20, 16, 8)),
                  3)
            << transport;
    // A solid ball is a lens, which turns it upside down.
    const QImage lens =
        render(changed(scene, {"shading.transport=traced", "material.thickness=2", "material.ior=1.9"}), {64, 64}, 4);
    EXPECT_GT(lens.pixelColor(32, 22).red(), lens.pixelColor(32, 22).blue());
}

TEST(Plate, APhonesPhotographIsTurnedUprightAndKeepsItsColours) {
    const Folder folder;
    QImage stored = filledPicture(QColor(200, 100, 100), {32, 16});
    stored.setColorSpace(QColorSpace::DisplayP3);
    QBuffer jpeg;
    QImageWriter writer(&jpeg, "jpeg");
    ASSERT_TRUE(writer.write(stored));
    const QByteArray turnedRight =
        QByteArray::fromHex("ffe100224578696600004d4d002a00000008000101120003000000010006000000000000");
    const Stage stage = stageOf(beforePlate(folder.write("phone.jpg", QByteArray(jpeg.data()).insert(2, turnedRight))));
    const QImage& plate = stage.picture(stage.scene.display.plate)->image;
    EXPECT_EQ(plate.size(), QSize(16, 32));
    EXPECT_NEAR(plate.pixelColor(8, 8).red(), 215, 3);
}

TEST(Plate, AMissingOneIsAnErrorThatNamesIt) {
    const Folder folder;
    Progress progress;
    const Stage stage = StageLoader(LIGHTBENCH_PROGRAM).load(beforePlate(folder.path("gone.jpg")), progress);
    EXPECT_EQ(stage.errors.at(0).missingFile, folder.path("gone.jpg"));
    EXPECT_EQ(must(renderSnapshot(renderer(), stage, {{16, 16}, 1}, progress)).pixelColor(0, 0), QColor(Qt::black));
}

} // namespace
} // namespace lb::test
