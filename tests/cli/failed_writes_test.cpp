#include "base/files.h"
#include "library/preset_library.h"
#include "output/plot.h"
#include "storage/scene_file.h"
#include "support/lit_scene.h"
#include "support/system_support.h"
#include "teaching/homework.h"

namespace lb::test {
namespace {

/// One format that Lightbench writes. `write` puts its files into `out`, and gives the status and what was said.
struct Format {
    const char* name;
    std::function<Finished(const Folder& in, const Folder& out, const QStringList& environment)> write;
    bool isCommand = true;
    bool replaces = true; ///< Otherwise its place must be free.
};

void PrintTo(const Format& format, std::ostream* out) { // NOLINT(readability-identifier-naming)
    *out << format.name;
}

Format commandFormat(const char* name, const QString& line, const QString& output, bool replaces = true) {
    const auto write = [=](const Folder& in, const Folder& out, const QStringList& environment) {
        return run(line.split(' ') << "-o" << out.path(output), environment, in.path());
    };
    return {name, write, true, replaces};
}

/// For what only the window writes.
Format savedFormat(const char* name, const std::function<Result<>(const Folder& in, const Folder& out)>& save) {
    const auto write = [=](const Folder& in, const Folder& out, const QStringList&) {
        const Result<> saved = save(in, out);
        return Finished{saved ? 0 : 1, {}, saved ? QString() : saved.error().message};
    };
    return {name, write, false};
}

Scene sceneWithFiles(const Folder& in) {
    return changed(litScene(),
                   {"material.diffuseMap=" + in.path("noise.png"), "display.samples=1", "picture.width=96",
                    "picture.height=64",
                    R"(cameras=[{"name": "Far", "position": [0, 0, 30]}, {"name": "Near", "position": [0, 0, 2]}])"});
}

Lesson lessonWithFiles(const Folder& in) {
    return {"Title", {{"Step", "Text", sceneWithFiles(in)}}};
}

std::vector<Format> everyFormat() {
    const QString turn = "turntable a.lbscene --frames 3";
    return {
        commandFormat("Png", "render a.lbscene", "a.png"),
        commandFormat("Jpeg", "render a.lbscene", "a.jpg"),
        commandFormat("WebP", "render a.lbscene", "a.webp"),
        commandFormat("Tiff", "render a.lbscene", "a.tif"),
        commandFormat("OpenExr", "render a.lbscene", "a.exr"),
        commandFormat("Layers", "render a.lbscene --layers --set shading.transport=traced", "a.exr"),
        commandFormat("AllCameras", "render a.lbscene --all-cameras", "a.png"),
        commandFormat("Frames", turn, "a.tif"),
        commandFormat("Mp4", turn, "a.mp4"),
        commandFormat("WebM", turn, "a.webm"),
        commandFormat("Gif", turn, "a.gif"),
        commandFormat("Glb", "export a.lbscene", "a.glb"),
        commandFormat("ObjWithLargeMap", "export a.lbscene", "a.obj"),
        commandFormat("Obj", "export a.lbscene --set model.detail=40", "a.obj"),
        commandFormat("Pdf", "handout a.lblesson", "a.pdf"),
        commandFormat("Html", "handout a.lblesson", "a.html"),
        commandFormat("Page", "publish a.lblesson", "a.html"),
        commandFormat("Course", "publish .", "site"),
        commandFormat("Pack", "collect a.lblesson", "a.lbpack"),
        commandFormat("CollectedFolder", "collect a.lbscene", "a", false),
        commandFormat("Fit", "fit grey.binary --model phong",
                      "a fit with a name that is long enough to be cut in the middle.lbscene"),
        commandFormat("Grades", "grade a.lbanswers", "a.csv"),
        savedFormat("Scene", [](const Folder& in,
                                const Folder& out) { return saveScene(sceneWithFiles(in), out.path("a.lbscene")); }),
        savedFormat("Lesson",
                    [](const Folder& in, const Folder& out) {
                        return saveLesson(lessonWithFiles(in), out.path("a.lblesson"));
                    }),
        savedFormat(
            "Answers",
            [](const Folder&, const Folder& out) {
                return saveAnswers({"Title", "Student", {{1, {.shader = QString(900, 'x')}}}}, out.path("a.lbanswers"));
            }),
        savedFormat("PresetWithFiles",
                    [](const Folder& in, const Folder& out) {
                        return PresetLibrary::exportTo(must(readPreset(in.path("preset.lbscene"))),
                                                       out.path("a.lbscene"));
                    }),
        savedFormat("PlotSvg", [](const Folder&,
                                  const Folder& out) { return Plot::ofSpectrum(litScene()).save(out.path("a.svg")); }),
        savedFormat("PlotCsv", [](const Folder&, const Folder& out) {
            return Plot::ofSpectrum(litScene()).save(out.path("a.csv"));
        })};
}

class FailedWrite : public testing::TestWithParam<Format> {
protected:
    void SetUp() override {
        if (QStringList{"Mp4", "WebM", "Gif"}.contains(GetParam().name))
            needsFfmpeg();
        in.write("noise.png", noisePicture({100, 100}));
        in.write("preset.lbscene", R"({"material": {"diffuseMap": "noise.png"}})");
        in.write("grey.binary", contentOf(dataPath("measured/grey.binary")));
        must(saveScene(sceneWithFiles(in), in.path("a.lbscene")));
        must(saveLesson(lessonWithFiles(in), in.path("a.lblesson")));
        QStringList warnings;
        must(saveAnswers({must(readLesson(shippedHomework(), warnings)).title, "Student"}, in.path("a.lbanswers")));

        const Folder trial;
        const Finished done = GetParam().write(in, trial, {});
        ASSERT_EQ(done.status, 0) << done.err.toStdString();
        for (const auto& [name, bytes] : trial.contents()) {
            largest = std::max(largest, qint64(bytes.size()));
            if (GetParam().replaces && !name.contains('/'))
                out.write(name, "precious");
        }
        before = out.contents();
    }

    void expectNothingLost(const Finished& done) const {
        EXPECT_EQ(done.status, 1);
        EXPECT_THAT(done.err, testing::AllOf(Mentions(out.path()), Mentions("cannot be written")));
        EXPECT_THAT(done.err, testing::Not(Mentions(".lightbench-")));
        EXPECT_EQ(done.out, "");
        EXPECT_TRUE(out.contents() == before) << out.entries().join(' ').toStdString();
    }

    const Folder in, out;
    qint64 largest = 0;
    std::map<QString, QByteArray> before;
};

TEST_P(FailedWrite, AtTheStartInTheMiddleOrInTheLastBytesLeavesTheOldFileAndNothingElse) {
    constexpr qint64 pastTheLock = 120;
    for (const qint64 bytes : {qint64(0), pastTheLock, std::max(largest / 2, pastTheLock), largest - 9, largest - 1}) {
        SCOPED_TRACE(std::to_string(bytes) + " of " + std::to_string(largest) + " bytes");
        const Finished done = [&] {
            const FileSizeLimit full(bytes);
            return GetParam().write(in, out, {});
        }();
        expectNothingLost(done);
    }
    for (const QString& call : GetParam().isCommand ? QStringList{"fsync", "close"} : QStringList()) {
        SCOPED_TRACE(call.toStdString());
        expectNothingLost(GetParam().write(in, out, {"LD_PRELOAD=" LIGHTBENCH_FAILING_DISK, "FAILING_CALL=" + call}));
    }
}

INSTANTIATE_TEST_SUITE_P(EveryFormat, FailedWrite, testing::ValuesIn(everyFormat()),
                         [](const auto& info) { return info.param.name; });

TEST(NothingLost, ResumingKeepsNoFrameThatWasCut) {
    const Folder folder;
    const QStringList command{
        "turntable", dataPath("version-1.lbscene"), "--size", "64x64", "--samples", "1", "--frames", "2", "--resume",
        "-o",        folder.path("f#.tif")};
    const auto withLimit = [&](qint64 bytes) {
        const FileSizeLimit full(bytes);
        return run(command).status;
    };
    EXPECT_EQ(withLimit(600), 1);
    EXPECT_THAT(folder.entries(), testing::ElementsAre("f#.tif.lbturn"));
    EXPECT_EQ(withLimit(1 << 20), 0);
    EXPECT_EQ(QImage(folder.path("f1.tif")).size(), QSize(64, 64));
}

TEST(Results, AWarningGoesToStandardErrorAndIsNoFailure) {
    const Finished done =
        run({"info", dataPath("version-1.lbscene"), "--json", "--set", "material.emissiveMap=/gone.png"});
    EXPECT_EQ(done.status, 0);
    EXPECT_THAT(done.err, Mentions("warning: " + absolutePath("/gone.png")));
    EXPECT_EQ(must(parseJson(done.out.toUtf8()))["warnings"].size(), 1U);
}

TEST(Results, AFullStandardOutputIsAnError) {
    needsUnix("It writes to /dev/full.");
    const QByteArray said = outputOf("sh", {"-c", R"("$0" info "$1" --json 2>&1 >/dev/full; echo "status $?")",
                                            LIGHTBENCH_PROGRAM, dataPath("version-1.lbscene")});
    EXPECT_THAT(said, testing::AllOf(Mentions("standard output cannot be written"), Mentions("status 1")));
}

} // namespace
} // namespace lb::test
