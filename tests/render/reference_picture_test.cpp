#include "storage/scene_file.h"
#include "support/lit_scene.h"

namespace lb::test {
namespace {

Scene heldAgainst(const QString& reference, const QString& layout) {
    return changed(litScene(), {"display.toneMap=aces", "display.exposure=1", "display.samples=1",
                                "compare.reference=" + reference, "compare.layout=" + layout});
}

/// Above the labels.
QImage upperPart(const QImage& picture, int left, int width) {
    return picture.copy(left, 0, width, 40);
}

TEST(ReferencePicture, AWipeShowsItBesideTheScene) {
    const Folder folder;
    const QImage photograph = noisePicture({96, 64}).convertToFormat(QImage::Format_RGB32);
    for (const char* transport : {"shading.transport=direct", "shading.transport=traced"}) {
        const Scene scene = changed(heldAgainst(folder.write("photo.png", photograph), "wipe"), {transport});
        const QImage wiped = render(scene, {96, 64});
        EXPECT_EQ(largestDifference(upperPart(wiped, 0, 44), upperPart(photograph, 0, 44)), 0);
        EXPECT_EQ(largestDifference(upperPart(wiped, 52, 44),
                                    upperPart(render(changed(scene, {"compare.layout=off"}), {96, 64}), 52, 44)),
                  0);
    }
}

TEST(ReferencePicture, TheDifferenceFromItsOwnPictureIsBlackUntilTheSceneChanges) {
    const Folder folder;
    const QString own = folder.write("own.png", render(heldAgainst("none", "off"), {96, 64}));
    const Scene scene = changed(heldAgainst(own, "difference"), {"compare.gain=1"});
    const QImage black = filledPicture(Qt::black, {96, 40});
    EXPECT_LE(largestDifference(upperPart(render(scene, {96, 64}), 0, 96), black), 1);
    EXPECT_GT(largestDifference(upperPart(render(changed(scene, {"lights.0.intensity=0"}), {96, 64}), 0, 96), black),
              10);
}

TEST(ReferencePicture, TheProbeGivesBothColoursOnEitherSideOfTheWipe) {
    const Folder folder;
    const Scene scene = heldAgainst(folder.write("photo.png", filledPicture(QColor(10, 120, 230))), "wipe");
    must(saveScene(scene, folder.path("a.lbscene")));
    const QImage alone = render(changed(scene, {"compare.layout=off"}), {96, 64});
    for (const int x : {41, 55}) {
        const Json probe = Json::parse(
            run({"probe", folder.path("a.lbscene"), "--size", "96x64", "--pixel", QString("%1,27").arg(x), "--json"})
                .out.toStdString());
        const QColor shown = alone.pixelColor(x, 27);
        EXPECT_EQ(probe["hit"], true);
        EXPECT_EQ(probe["reference"], Json({10, 120, 230}));
        EXPECT_EQ(probe["shown"], Json({shown.red(), shown.green(), shown.blue()}));
    }
}

} // namespace
} // namespace lb::test
