#include "storage/scene_file.h"
#include "support/lit_scene.h"
#include "support/system_support.h"

#include <QRegularExpression>

namespace lb::test {
namespace {

using testing::AllOf;

TEST(CommandLine, RendersASceneWithNoDisplayFromAnyFolder) {
    const Folder folder;
    must(saveScene(litScene(), folder.path("-a b.lbscene")));
    const Finished done = run(
        {"render", "--output=-o %1.png", "--size", "80x50", "--samples", "3", "--", "-a b.lbscene"}, {}, folder.path());
    EXPECT_EQ(done.status, 0);
    EXPECT_EQ(done.out + done.err, "");
    EXPECT_EQ(largestDifference(QImage(folder.path("-o %1.png")), render(litScene(), {80, 50}, 3)), 0);
}

TEST(CommandLine, AppliesAssignmentsAfterPresetsAndPresetsInOrder) {
    const Folder folder;
    const QString green =
        folder.write("green.lbscene",
                     R"({"display": {"background": "#00ff00", "vignette": 0}, "camera": {"position": [0, 0, 90]}})");
    const QStringList start{"render", dataPath("version-1.lbscene"), "-o", folder.path("a.png"), "--size", "8x8"};
    EXPECT_EQ(run(start + QStringList{"--preset", "first lit sphere", "--preset", green}).status, 0);
    EXPECT_EQ(QImage(folder.path("a.png")).pixelColor(0, 0), QColor("#00ff00"));
    EXPECT_EQ(run(start + QStringList{"--set", "display.background=#336699", "--preset", green}).status, 0);
    EXPECT_EQ(QImage(folder.path("a.png")).pixelColor(0, 0), QColor("#336699"));
}

TEST(CommandLine, ABareMeshIsWellLit) {
    const Folder folder;
    EXPECT_EQ(
        run({"render", dataPath("ordinary-files/stl-clean/model.stl"), "-o", folder.path("a.jpg"), "--size", "64x64"})
            .status,
        0);
    EXPECT_THAT(QImage(folder.path("a.jpg")).pixelColor(32, 32).lightness(), AllOf(testing::Gt(120), testing::Lt(250)));
}

TEST(CommandLine, InfoGivesJson) {
    const Finished done = run({"info", dataPath("version-1.lbscene"), "--json"});
    const Json json = must(parseJson(done.out.toUtf8()));
    EXPECT_EQ(json["triangles"], 6);
    EXPECT_EQ(json["lines"], 0);
    EXPECT_EQ(json["points"], 0);
    EXPECT_EQ(json["materials"][0]["name"], "paint");
    EXPECT_EQ(json["materials"][0]["shininess"], 80);
    EXPECT_EQ(json["warnings"], Json::array());
}

TEST(CommandLine, HelpAndVersionGoToStandardOutput) {
    EXPECT_THAT(run({"--help"}).out, AllOf(Mentions("render INPUT"), Mentions("Exit status")));
    EXPECT_THAT(run({"render", "--help"}).out, Mentions("--samples N"));
    EXPECT_TRUE(run({"--version"}).out.contains(QRegularExpression(R"(\Alightbench \d+\.\d+\.\d+\n\z)")));
}

TEST(CommandLine, AFailureGivesItsStatusAndCauseAndTouchesNoFile) {
    const Folder folder;
    const QString out = folder.write("old.png", "precious");
    const QString scene = dataPath("version-1.lbscene");
    const QString moved = folder.write("moved.lbscene", R"({"model": {"file": "gone.obj"}})");
    const std::vector<std::tuple<QStringList, int, QString>> cases{
        {{"rendre", scene}, 2, "the nearest command is \"render\""},
        {{"render", scene}, 2, "-o IMAGE"},
        {{"render", "-o", out}, 2, "one INPUT"},
        {{"render", scene, "-o", out, "--bogus"}, 2, "bogus"},
        {{"render", scene, "-o", out, "--size", "12"}, 2, "--size"},
        {{"render", scene, "-o", out, "--size", "32769x1"}, 2, "32768"},
        {{"render", scene, "-o", out, "--samples", "0"}, 2, "--samples"},
        {{"render", scene, "-o", out, "--set", "camera.fvo=3"}, 2, "camera.fov"},
        {{"render", scene, "-o", out, "--set", "lights.7.color=1"}, 2, "no such light"},
        {{"render", scene, "-o", folder.path("a.doc")}, 2, ".png"},
        {{"render", scene, "-o", out, "--preset", "rembrant"}, 1, "Rembrandt"},
        {{"render", scene, "-o", folder.path("no/a.png")}, 1, "folder does not exist"},
        {{"render", moved, "-o", out}, 1, "gone.obj: no such file"},
        {{"info", folder.path()}, 1, "is a folder"}};
    for (const auto& [arguments, status, cause] : cases) {
        const Finished done = run(arguments);
        EXPECT_EQ(done.status, status) << cause.toStdString();
        EXPECT_THAT(done.err, Mentions(cause));
        EXPECT_EQ(done.out, "");
    }
    EXPECT_EQ(contentOf(out), "precious");
    EXPECT_EQ(folder.entries().size(), 2);
}

TEST(CommandLine, WithoutADisplayTheWindowFailsWithAMessage) {
    needsUnix("Windows always has a display.");
    const Finished done = run({});
    EXPECT_EQ(done.status, 1);
    EXPECT_THAT(done.err, Mentions("no display"));
    EXPECT_EQ(done.out, "");
}

TEST(CommandLine, AnOldOpenGlGetsAMessage) {
    needsUnix("Only there can Mesa be told what to offer.");
    const Folder folder;
    const Finished done =
        run({"render", dataPath("version-1.lbscene"), "-o", folder.path("a.png")},
            {"MESA_GL_VERSION_OVERRIDE=2.1", "__EGL_VENDOR_LIBRARY_FILENAMES=" + folder.path("none.json")});
    EXPECT_EQ(done.status, 1);
    EXPECT_THAT(done.err, testing::AllOf(Mentions("OpenGL 3.3"), Mentions("Install"), Mentions("driver")));
}

} // namespace
} // namespace lb::test
