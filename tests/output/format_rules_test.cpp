#include "output/picture_file.h"
#include "storage/scene_file.h"
#include "support/lit_scene.h"
#include "support/system_support.h"

#include <ImfRgbaFile.h>
#include <QColorSpace>

namespace lb::test {
namespace {

TEST(FormatRules, OpenExrIsMultipliedByItsAlpha) {
    const Folder folder;
    const Scene scene = changed({}, {"material.emissive=2", "material.opacity=0.25", "material.doubleSided=false"});
    must(savePicture(render(scene, {9, 9}, 1, {Depth::Float, true}), folder.path("a.exr")));
    EXPECT_THAT(must(loadPanorama(folder.path("a.exr"))).row(4)[4], IsNear(Vec3(0.5), 1e-6));
}

TEST(FormatRules, PicturesSayThatTheyAreSrgb) {
    const Folder folder;
    for (const QString& name : QStringList{"a.png", "a.jpg", "a.tif"}) {
        must(savePicture(render(litScene()), folder.path(name)));
        EXPECT_EQ(QImage(folder.path(name)).colorSpace().transferFunction(), QColorSpace::TransferFunction::SRgb)
            << name.toStdString();
    }
}

TEST(FormatRules, AnExrOfLuminanceAndChromaKeepsItsColour) {
    const Folder folder;
    {
        const std::vector<Imf::Rgba> pixels(64 * 32, Imf::Rgba(2, 1, 0.25F));
        Imf::RgbaOutputFile file(qPrintable(folder.path("a.exr")), 64, 32, Imf::WRITE_YC);
        file.setFrameBuffer(pixels.data(), 1, 64);
        file.writePixels(32);
    }
    EXPECT_THAT(must(loadPanorama(folder.path("a.exr"))).row(16)[30], IsNear(Vec3(2, 1, 0.25), 0.05));
}

class Video : public testing::Test {
protected:
    Finished write(const QString& name, const QStringList& flags) {
        must(saveScene(changed(litScene(), {"display.background=#c86432", "camera.fov=90"}), folder.path("a.lbscene")));
        return run(QStringList{"turntable", folder.path("a.lbscene"), "--size", "65x47", "--samples", "1", "-o",
                               folder.path(name)} +
                   flags);
    }

    QString described(const QString& name) const {
        return outputOf("ffprobe", {"-v", "error", "-show_streams", "-show_format", folder.path(name)});
    }

    Folder folder;
};

TEST_F(Video, OfOddSizeHasNoBlackLineAndIsTaggedSrgb) {
    needsFfmpeg();
    constexpr QSize size(66, 48);
    for (const char* name : {"a.mp4", "a.webm"}) {
        const Finished done = write(name, {"--frames", "3"});
        EXPECT_EQ(done.status, 0);
        EXPECT_THAT(done.err, Mentions("drawn at 66x48"));
        EXPECT_THAT(described(name),
                    testing::AllOf(Mentions("color_transfer=iec61966-2-1"), Mentions("color_primaries=bt709")));
        const QImage frame = QImage::fromData(
            outputOf("ffmpeg", {"-i", folder.path(name), "-frames:v", "1", "-c:v", "ppm", "-f", "image2pipe", "-"}));
        ASSERT_EQ(frame.size(), size);
        EXPECT_LE(largestDifference(frame.copy(size.width() - 4, size.height() - 4, 4, 4),
                                    filledPicture(QColor(0xc8, 0x64, 0x32))),
                  5);
    }
}

TEST_F(Video, AGifAboveFiftyFramesASecondKeepsItsLength) {
    needsFfmpeg();
    EXPECT_THAT(write("a.gif", {"--frames", "20", "--fps", "100"}).err, Mentions("at most 50 frames"));
    EXPECT_THAT(described("a.gif"), testing::AllOf(Mentions("nb_frames=10\n"), Mentions("duration=0.2")));
}

TEST(Progress, CountsItsPartsByName) {
    Progress progress;
    EXPECT_EQ(progress.summary(), "");
    progress.partName = "frame";
    progress.part(11, 120);
    EXPECT_THAT(progress.summary(), Mentions("frame 12 of 120"));
}

} // namespace
} // namespace lb::test
