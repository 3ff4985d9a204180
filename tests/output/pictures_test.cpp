#include "output/picture_file.h"
#include "output/turntable.h"
#include "storage/scene_file.h"
#include "support/lit_scene.h"
#include "support/mesh_files.h"
#include "support/system_support.h"
#include "teaching/comparisons.h"
#include "teaching/lesson.h"

#include <QColorSpace>
#include <QProcess>

namespace lb::test {
namespace {

TEST(Pictures, ATiledOneEqualsTheUntiledOne) {
    Scene rich = changed(startupScene(), {"model.detail=12", "materials.Ball.diffuseMap=bricks",
                                          "materials.Ball.normalMap=brick-normals", "inspect.probe=true"});
    Scene compared = changed(rich, {"environment.visible=true"});
    compared.compare = {.layout = CompareLayout::Grid, .variations = interpolationVariations()};
    for (const Scene& scene : {rich, compared}) {
        const Stage stage = stageOf(scene);
        Progress progress;
        EXPECT_LE(largestDifference(must(renderSnapshot(renderer(), stage, {{301, 203}, 2, {}, 96}, progress)),
                                    must(renderSnapshot(renderer(), stage, {{301, 203}, 2}, progress))),
                  1);
    }
}

TEST(Pictures, OneWiderThanAnyViewportHasTheSameMiddle) {
    const Scene scene = changed(
        {}, {"environment=overcast", "environment.visible=true", "camera.fov=0.1", "camera.position=[0,0,1500]"});
    EXPECT_LE(largestDifference(render(scene, {32768, 16}).copy(16384 - 32, 0, 64, 16), render(scene, {64, 16})), 2);
}

TEST(Pictures, EveryFormatHoldsThePicture) {
    const Folder folder;
    const Scene scene = changed(litScene(), {"lights.0.intensity=9"});
    for (const PictureFormat& format : pictureFormats()) {
        for (const Depth depth : format.depths) {
            const QString path = folder.path("a." + format.suffixes.first());
            // Colour under partial alpha does not survive Qt's reading of WebP and 8-bit TIFF, so those are tried
            // opaque.
            QImage picture = render(scene, {40, 30}, 2, {depth, format.name == "PNG" || depth != Depth::Eight});
            must(savePicture(picture, path));
            picture.setColorSpace(QImage(path).colorSpace());
            if (depth == Depth::Float)
                EXPECT_THAT(must(loadPanorama(path)).row(10)[18], IsNear(radianceAt(picture, 18, 10), 0));
            else if (format.name == "JPEG")
                EXPECT_NEAR(QImage(path).pixelColor(20, 15).value(), picture.pixelColor(20, 15).value(), 8);
            else
                EXPECT_TRUE(QImage(path).convertToFormat(picture.format()) == picture) << path.toStdString();
        }
    }
}

TEST(Pictures, TransparencyHasNoFringeAndKeepsTheShadow) {
    const Scene scene = changed({}, {"material.emissive=[1,0,0]", "display.background=[0,1,0]"});
    const QImage picture = render(scene, {32, 32}, 16, {.transparent = true});
    int partial = 0;
    for (int pixel = 0; pixel < 32 * 32; ++pixel) {
        const QColor color = picture.pixelColor(pixel % 32, pixel / 32);
        partial += color.alpha() % 255 != 0 ? 1 : 0;
        EXPECT_TRUE(color.alpha() == 0 || color.rgb() == qRgb(255, 0, 0));
    }
    EXPECT_GT(partial, 20);
    const Scene grounded =
        changed({}, {"ground.kind=shadow", "camera.position=[2,6,0.01]", "camera.target=[2,-1,0]",
                     R"(lights=[{"type": "directional", "direction": [2, -1, 0], "shadow": true}])"});
    EXPECT_EQ(render(grounded, {33, 33}, 1, {.transparent = true}).pixelColor(16, 16), QColor(0, 0, 0, 255));
    EXPECT_EQ(render(grounded, {33, 33}, 1, {.transparent = true}).pixelColor(16, 0).alpha(), 0);
}

TEST(Pictures, APngCarriesItsSceneWithoutAbsolutePaths) {
    const Folder folder;
    const QString mesh =
        folder.write("in/'a' " + markupForFileName() + "%1.stl", contentOf(ordinary("stl-clean/model.stl")));
    const QStringList flags{"--size", "40x30", "--samples", "1"};
    EXPECT_EQ(run(QStringList{"render", mesh, "-o", folder.path("a.png"), "--set", "animation.target=model", "--set",
                              "animation.time=0.1"} +
                  flags)
                  .status,
              0);
    EXPECT_EQ(run(QStringList{"render", folder.path("a.png"), "-o", folder.path("b.png"), "--no-scene"} + flags).status,
              0);
    EXPECT_EQ(largestDifference(QImage(folder.path("a.png")), QImage(folder.path("b.png"))), 0);
    EXPECT_FALSE(contentOf(folder.path("a.png")).contains(folder.path().toUtf8()));
    EXPECT_FALSE(isSceneFile(folder.path("b.png")));
}

TEST(Turntable, ARangeGivesTheSameFramesAndAFailedVideoLeavesNothing) {
    needsUnix("A shell script stands in for the other program.");
    const Folder folder;
    const QStringList start{
        "turntable", dataPath("version-1.lbscene"), "--size", "33x31", "--samples", "1", "--frames", "4", "-o"};
    EXPECT_EQ(run(start + QStringList{folder.path("-%d ##.png"), "--range", "2-3"}).status, 0);
    const Scene scene = must(must(readSceneFile(dataPath("version-1.lbscene"))).appliedTo({})).scene;
    EXPECT_LE(largestDifference(QImage(folder.path("-%d 02.png")),
                                render(changed(scene, {"model.rotation=[0,90,0]"}), {33, 31})),
              1);
    EXPECT_THAT(run(start + QStringList{folder.path("a.mp4")}, {"PATH=" + folder.path()}).err,
                Mentions("needs ffmpeg"));
    EXPECT_THAT(folder.entries(), testing::ElementsAre("-%d 02.png", "-%d 03.png"));

    const Folder tools; // A stand-in that stores the frames that it is fed.
    QFile::setPermissions(tools.write("ffmpeg", "#!/bin/sh\nfor last; do :; done\n/bin/cat > \"$last\"\n"),
                          QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
    EXPECT_EQ(run(start + QStringList{folder.path("-a 'b'.webm")}, {"PATH=" + tools.path()}).status, 0);
    EXPECT_EQ(contentOf(folder.path("-a 'b'.webm")).size(), 4 * 34 * 32 * 4);
}

TEST(Turntable, AnInterruptLeavesNoFile) {
    needsUnix("It sends a signal.");
    const Folder folder;
    QProcess process;
    process.start(LIGHTBENCH_PROGRAM, {"turntable", dataPath("version-1.lbscene"), "--frames", "5000", "--size",
                                       "64x64", "-o", folder.path("f.png")});
    while (folder.entries().filter(".lightbench").isEmpty() && !process.waitForFinished(10))
        continue;
    process.terminate();
    process.waitForFinished(-1);
    EXPECT_EQ(process.exitCode(), 1);
    EXPECT_THAT(folder.entries(), testing::IsEmpty());
}

TEST(NothingLost, ACollectedSceneOrLessonNeedsNothingOutsideItsFolder) {
    const Folder out;
    QImage before;
    {
        const Folder folder;
        for (const QString& name : QStringList{"model.obj", "model.mtl", "tiles.png"})
            folder.write((name == "tiles.png" ? "textures/" : "mesh/") + name,
                         contentOf(ordinary("obj-clean/" + name)));
        const Scene scene =
            changed(showing(folder.path("mesh/model.obj")),
                    {"material.emissive=0.3",
                     "material.emissiveMap=" + folder.write("other/tiles.png", filledPicture(Qt::blue))});
        before = render(scene);
        must(saveScene(scene, folder.path("a.lbscene")));
        must(saveLesson({"Title", {{"Step", "", scene}}}, folder.path("a.lblesson")));
        EXPECT_EQ(run({"collect", folder.path("a.lbscene"), "-o", out.path("scene")}).err, "");
        EXPECT_EQ(run({"collect", folder.path("a.lblesson"), "-o", out.path("lesson")}).err, "");
        EXPECT_THAT(run({"collect", folder.path("a.lbscene"), "-o", out.path("scene")}).err, Mentions("new or empty"));
    }
    QStringList warnings;
    EXPECT_EQ(
        largestDifference(render(must(must(readSceneFile(out.path("scene/a.lbscene"))).appliedTo({})).scene), before),
        0);
    EXPECT_EQ(
        largestDifference(render(must(readLesson(out.path("lesson/a.lblesson"), warnings)).steps[0].scene), before), 0);
}

TEST(NothingLost, CollectTakesEveryPictureThatAMeshNames) {
    const Folder folder;
    folder.write("in/coat/coat.png", filledPicture(Qt::red));
    folder.write("in/height.png", filledPicture(Qt::red));
    folder.write("in/b.mtl", "newmtl m\ndisp -bm 2 height.png\n");
    folder.write("in/b.obj", "mtllib b.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3\n");
    folder.write("in/a.gltf", triangleGltf(R"({"images": [{"uri": "coat/coat.png"}], "textures": [{"source": 0}],
        "materials": [{"extensions": {"EXT_unheard_of": {"texture": {"index": 0}}}}]})"));
    EXPECT_EQ(run({"collect", folder.path("in/a.gltf"), "-o", folder.path("a")}).status, 0);
    EXPECT_EQ(run({"collect", folder.path("in/b.obj"), "-o", folder.path("b")}).status, 0);
    EXPECT_TRUE(QFile::exists(folder.path("a/files/a/coat/coat.png")));
    EXPECT_TRUE(QFile::exists(folder.path("b/files/b/height.png")));
}

} // namespace
} // namespace lb::test
