#include "storage/scene_file.h"
#include "support/lit_scene.h"
#include "support/system_support.h"

#include <QFileInfo>

namespace lb::test {
namespace {

/// Where scripts/test installs it.
constexpr const char* installedOidn = LIGHTBENCH_SOURCE "/build/oidn";

Scene sceneForOidn() {
    return changed(litScene(), {"shading.transport=traced", "ground.kind=solid", "ambient=0.5",
                                "material.diffuseMap=checker", "trace.denoise=true", "trace.denoiser=oidn"});
}

class Oidn : public testing::Test {
protected:
    void SetUp() override {
        needsUnix("scripts/test installs only the library for Linux.");
        if (!QFileInfo::exists(installedOidn))
            GTEST_SKIP() << "Open Image Denoise is not installed";
        qputenv("LIGHTBENCH_OIDN", installedOidn);
    }
};

TEST_F(Oidn, BringsATexturedPictureNearerToTheConvergedOne) {
    const Scene raw = changed(sceneForOidn(), {"trace.denoise=false"});
    const QImage converged = render(raw, {96, 64}, 256);
    const QImage denoised = render(sceneForOidn(), {96, 64}, 8);
    EXPECT_LT(meanDifference(denoised, converged), 0.6 * meanDifference(render(raw, {96, 64}, 8), converged));
    EXPECT_NE(denoised, render(changed(sceneForOidn(), {"trace.denoiser=builtin"}), {96, 64}, 8));
}

TEST_F(Oidn, TilesLeaveNoSeamAndAPlateStaysAsItIs) {
    const Folder folder;
    const QImage plate = noisePicture({400, 48}).convertToFormat(QImage::Format_RGB32);
    const Scene scene =
        changed(sceneForOidn(), {"ground.kind=shadow", "display.plate=" + folder.write("plate.png", plate)});
    Progress progress;
    const QImage whole = render(scene, {400, 48}, 4);
    EXPECT_LE(
        largestDifference(must(renderSnapshot(renderer(), stageOf(scene), {{400, 48}, 4, {}, 208}, progress)), whole),
        1);
    EXPECT_EQ(largestDifference(whole.copy(0, 0, 400, 2), plate.copy(0, 0, 400, 2)), 0);
}

TEST_F(Oidn, AMovieNeverMixesTheTwoDenoisers) {
    const Folder folder;
    must(saveScene(sceneForOidn(), folder.path("a.lbscene")));
    const QStringList turntable{"turntable", folder.path("a.lbscene"),
                                "-o",        folder.path("turn.png"),
                                "--frames",  "2",
                                "--size",    "16x16",
                                "--samples", "1",
                                "--resume"};
    ASSERT_EQ(run(turntable).status, 0);
    EXPECT_THAT(run(turntable + QStringList{"--set", "trace.denoiser=builtin"}).err,
                Mentions("drawn with denoiser oidn, not builtin"));
}

TEST(MissingOidn, IsAnErrorThatSaysHowToInstallIt) {
    const Folder folder;
    must(saveScene(sceneForOidn(), folder.path("a.lbscene")));
    const QStringList render{"render", folder.path("a.lbscene"), "-o", folder.path("a.png"), "--size", "16x16"};
    const Finished refused = run(render, {"LIGHTBENCH_OIDN=" + folder.path("nowhere")});
    EXPECT_EQ(refused.status, 1);
    EXPECT_THAT(refused.err, testing::AllOf(Mentions("openimagedenoise.org"), Mentions("nowhere")));
    EXPECT_FALSE(QFileInfo::exists(folder.path("a.png")));
    EXPECT_EQ(
        run(render + QStringList{"--set", "trace.denoise=false"}, {"LIGHTBENCH_OIDN=" + folder.path("nowhere")}).status,
        0);
}

} // namespace
} // namespace lb::test
