#include "support/rigs.h"
#include "support/system_support.h"

namespace lb::test {
namespace {

class Movie : public testing::Test {
protected:
    Finished command(const QString& name, const QString& output, const QStringList& more = {}) const {
        return run(QStringList{name, arm, "-o", folder.path(output), "--size", "48x32", "--samples", "2"} + more);
    }
    QImage frame(const QString& name) const { return QImage(folder.path(name)); }

    Folder folder;
    QString arm = folder.write("arm.gltf", armRig().bytes());
};

TEST_F(Movie, AFrameEqualsRenderAtItsTime) {
    // The crease angle has a mesh made anew for each frame.
    const QStringList scene{"--set",
                            "model.clip=Bend",
                            "--set",
                            "model.normals=averaged",
                            "--set",
                            R"(timeline.tracks=[{"key": "lights.0.intensity", "keys": [[0, 0.2], [2, 2]]},
        {"key": "camera.orbit", "keys": [[0, 0], [2, 60]]}, {"key": "model.creaseAngle", "keys": [[0, 80], [2, 0]]}])"};
    for (const QStringList& transport :
         {QStringList(), {"--set", "shading.transport=traced", "--set", "trace.denoise=true"}}) {
        ASSERT_EQ(command("movie", "m#.png", scene + transport + QStringList{"--fps", "2"}).status, 0);
        command("render", "still.png", scene + transport + QStringList{"--set", "timeline.time=1.5"});
        EXPECT_EQ(largestDifference(frame("m4.png"), frame("still.png")), 0);
        EXPECT_GT(largestDifference(frame("m3.png"), frame("still.png")), 30);
        EXPECT_THAT(folder.entries(), testing::Not(testing::Contains("m5.png")));
    }
}

TEST_F(Movie, ItIsSharedResumedAndNeverMixedWithAnotherLength) {
    const QStringList scene{"--set", "model.clip=Bend", "--frames", "4"};
    EXPECT_EQ(command("movie", "m#.png", scene + QStringList{"--share", "2/2"}).status, 0);
    EXPECT_THAT(folder.entries(), testing::UnorderedElementsAre("arm.gltf", "m#.png.lbturn", "m2.png", "m4.png"));
    EXPECT_THAT(command("turntable", "m#.png", scene + QStringList{"--resume"}).err,
                Mentions("spin timeline, not model"));
    EXPECT_EQ(command("movie", "m#.png", scene + QStringList{"--resume", "--set", "timeline.seconds=1"}).status, 1);
    folder.write("m2.png", QByteArray("kept"));
    EXPECT_EQ(command("movie", "m#.png", scene + QStringList{"--resume"}).status, 0);
    EXPECT_EQ(contentOf(folder.path("m2.png")), "kept");
    EXPECT_FALSE(frame("m3.png").isNull());
    EXPECT_EQ(command("movie", "m#.png", {"--set", "model.clip=Bend", "--range", "61"}).status, 2);
}

TEST_F(Movie, ATurntableIsItsReadyMadeTimelineAndHoldsThePose) {
    command("turntable", "t#.png", {"--frames", "4", "--set", "model.clip=Bend", "--set", "timeline.time=2"});
    command("movie", "m#.png",
            {"--frames", "4", "--spin", "model", "--set", "model.clip=Bend", "--set", "model.clipTime=2", "--set",
             "model.clipSpeed=0"});
    EXPECT_EQ(largestDifference(frame("t2.png"), frame("m2.png")), 0);
    EXPECT_GT(largestDifference(frame("t2.png"), frame("m1.png")), 30);
}

TEST_F(Movie, ItPlaysTheFirstClipOrSaysThatNothingMoves) {
    needsFfmpeg();
    EXPECT_THAT(command("movie", "m.gif", {"--fps", "2"}).err, Mentions(R"("Bend" plays)"));
    EXPECT_TRUE(contentOf(folder.path("m.gif")).startsWith("GIF"));
    const Finished still = run({"movie", folder.write("still.lbscene", QByteArray("{}")), "-o", folder.path("s.png")});
    EXPECT_EQ(still.status, 1);
    EXPECT_THAT(still.err, testing::AllOf(Mentions("still.lbscene"), Mentions("nothing in it moves")));
}

TEST_F(Movie, InfoListsTheClips) {
    EXPECT_EQ(
        must(parseJson(run({"info", arm, "--json"}).out.toUtf8()))["clips"],
        must(parseJson(
            R"([{"name": "Bend", "seconds": 2}, {"name": "Swell", "seconds": 1}, {"name": "Roll", "seconds": 1}])")));
}

TEST_F(Movie, WhatStandsStillDoesNotFlickerAfterDenoising) {
    const QStringList room{"--set",    "shading.transport=traced",
                           "--set",    "trace.denoise=true",
                           "--preset", "cornell box",
                           "--set",    R"(timeline.tracks=[{"key": "model.orbit", "keys": [[0, 0], [1, 1]]}])"};
    ASSERT_EQ(command("movie", "m#.png", room + QStringList{"--frames", "3", "--samples", "16"}).status, 0);
    command("render", "fine.png", room + QStringList{"--samples", "256"});
    const double noise = meanDifference(frame("m1.png"), frame("fine.png"));
    EXPECT_LT(meanDifference(frame("m1.png"), frame("m2.png")), noise / 4);
    EXPECT_LT(meanDifference(frame("m2.png"), frame("m3.png")), noise / 4);
}

} // namespace
} // namespace lb::test
