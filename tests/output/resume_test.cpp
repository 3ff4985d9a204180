#include "output/kept_frames.h"
#include "storage/scene_file.h"
#include "support/lit_scene.h"
#include "support/system_support.h"

#include <QProcess>

namespace lb::test {
namespace {

class Resume : public testing::Test {
protected:
    void SetUp() override { must(saveScene(scene, folder.path("a.lbscene"))); }

    Finished turn(const QString& output, const QStringList& flags) const {
        return run(QStringList{"turntable", "a.lbscene", "--frames", "5", "-o", output} + flags, {}, folder.path());
    }
    QStringList frames() const { return QDir(folder.path("turn.frames")).entryList({"*.png"}); }

    Folder folder;
    Scene scene = changed(litScene(), {"picture.width=24", "picture.height=16", "display.samples=1"});
};

TEST_F(Resume, DrawsOnlyTheMissingFrames) {
    EXPECT_EQ(turn("f#.png", {"--share", "2/3"}).err, "");
    EXPECT_THAT(folder.entries(), testing::ElementsAre("a.lbscene", "f#.png.lbturn", "f2.png", "f5.png"));
    folder.write("f2.png", "finished");
    EXPECT_EQ(turn("f#.png", {"--resume"}).err, "");
    EXPECT_EQ(contentOf(folder.path("f2.png")), "finished");
    EXPECT_EQ(turn("g#.png", {}).err, "");
    for (const int number : {1, 3, 4, 5})
        EXPECT_EQ(contentOf(folder.path(QString("f%1.png").arg(number))),
                  contentOf(folder.path(QString("g%1.png").arg(number))));
}

TEST_F(Resume, GoesOnWithTheRecordOfAnEarlierRelease) {
    folder.write("a.lbscene", QByteArray(R"({"lightbench": 1, "model": {"builtin": "cube"}, "lights": [{}],
        "animation": {"target": "light", "light": 0, "time": 0.25}})"));
    // As commit 1d632ca wrote it.
    folder.write("f#.png.lbturn", QByteArray(R"({"size": "24x16", "samples": 1, "depth": 8, "transparent": false,
        "layers": false, "frames": 5, "spin": "model", "scene": "593591d0648166be11f4dca14ef0c7e5a109cab8",
        "files": "da39a3ee5e6b4b0d3255bfef95601890afd80709"})"));
    folder.write("f1.png", "finished");
    EXPECT_EQ(turn("f#.png", {"--resume", "--size", "24x16", "--samples", "1"}).err, "");
    EXPECT_EQ(contentOf(folder.path("f1.png")), "finished");
    EXPECT_FALSE(QImage(folder.path("f5.png")).isNull());
}

TEST_F(Resume, NeverMixesInTheFramesOfAnotherTurntable) {
    needsFfmpeg();
    ASSERT_EQ(turn("turn.mp4", {"--share", "1/5"}).err, "");
    const std::vector<std::pair<QStringList, QString>> others{{{"--size", "32x16"}, "size 24x16, not 32x16"},
                                                              {{"--samples", "2"}, "samples 1, not 2"},
                                                              {{"--frames", "6"}, "frames 5, not 6"},
                                                              {{"--spin", "lights"}, "spin model, not lights"},
                                                              {{"--set", "lights.0.intensity=2"}, "another scene"}};
    for (const auto& [flags, cause] : others) {
        const Finished done = turn("turn.mp4", flags + QStringList{"--resume"});
        EXPECT_EQ(done.status, 1);
        EXPECT_THAT(done.err, testing::AllOf(Mentions("turn.frames"), Mentions(cause)));
    }
    EXPECT_THAT(frames(), testing::ElementsAre("0001.png"));

    // A run that does not resume replaces frames, so their record no longer holds.
    EXPECT_EQ(turn("f#.png", {"--share", "1/5"}).err, "");
    EXPECT_EQ(turn("f#.png", {"--range", "1", "--size", "8x8"}).err, "");
    EXPECT_THAT(turn("f#.png", {"--resume"}).err, Mentions("no record"));
}

TEST_F(Resume, KnowsTheScenesFilesByTheirContentAndNotTheirPlace) {
    const auto framesWith = [&](const QString& map, const QColor& color) {
        const Scene mapped = changed(scene, {"material.diffuseMap=" + folder.write(map, filledPicture(color))});
        return KeptFrames(stageOf(mapped), {}, {}, folder.path("f#.png"));
    };
    must(framesWith("here/map.png", Qt::red).claim());
    folder.write("f1.png", "finished");
    must(framesWith("there/map.png", Qt::red).check());
    EXPECT_THAT(errorOf(framesWith("other/map.png", Qt::blue).check()), Mentions("files have changed"));
}

TEST_F(Resume, AnInterruptKeepsTheFinishedFrames) {
    needsUnix("It sends a signal.");
    QProcess process;
    process.setWorkingDirectory(folder.path());
    process.start(LIGHTBENCH_PROGRAM, {"turntable", "a.lbscene", "--frames", "5000", "-o", "turn.mp4", "--resume"});
    while (frames().size() < 2 && !process.waitForFinished(10))
        continue;
    process.terminate();
    process.waitForFinished(-1);
    EXPECT_EQ(process.exitCode(), 1);
    EXPECT_THAT(folder.entries(), testing::ElementsAre("a.lbscene", "turn.frames"));
    EXPECT_GE(frames().size(), 2);
    for (const QString& name : frames())
        EXPECT_EQ(QImage(folder.path("turn.frames/" + name)).size(), QSize(24, 16));
}

TEST_F(Resume, RefusesAWrongShareAndNamesADamagedFrame) {
    needsFfmpeg();
    for (const QString& share : QStringList{"0/2", "3/2", "2", "1/0", "a/b", "1/99999999999"})
        EXPECT_EQ(turn("turn.mp4", {"--share", share}).status, 2) << share.toStdString();
    EXPECT_EQ(turn("turn.mp4", {"--share", "1/2"}).err, "");
    folder.write("turn.frames/0003.png", contentOf(folder.path("turn.frames/0003.png")).left(60));
    EXPECT_THAT(turn("turn.mp4", {"--resume"}).err, Mentions("0003.png is damaged"));
    EXPECT_FALSE(QFile::exists(folder.path("turn.mp4")));
}

TEST_F(Resume, TheManualsParallelCommandsGiveTheVideoOfOneRun) {
    const QStringList manual = QString(contentOf(LIGHTBENCH_SOURCE "/docs/exporting.md")).split('\n');
    const auto example = std::ranges::find_if(manual, [](const QString& line) { return line.startsWith("parallel "); });
    ASSERT_NE(example, manual.end());
    const auto runLine = [&](const QString& line) {
        outputOf("sh", {"-c", R"(cd "$0" && PATH="$1:$PATH" PARALLEL_HOME="$0" && export PARALLEL_HOME && )" + line,
                        folder.path(), QFileInfo(LIGHTBENCH_PROGRAM).path()});
    };
    runLine(example[0]);
    EXPECT_EQ(frames().size(), 120);
    EXPECT_FALSE(QFile::exists(folder.path("turn.mp4")));
    runLine(example[1]);
    runLine("lightbench turntable a.lbscene -o whole.mp4");
    EXPECT_TRUE(contentOf(folder.path("turn.mp4")) == contentOf(folder.path("whole.mp4")));
}

} // namespace
} // namespace lb::test
