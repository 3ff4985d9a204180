#include "support/support.h"

#include <QRegularExpression>

namespace lb::test {
namespace {

const QStringList smallScene{"--set", "model.detail=4", "--size", "32x32"};

TEST(Diagnostics, BenchNamesTheDriverAndTimesFrames) {
    const Finished done = run(QStringList{"bench"} + smallScene, {"LIGHTBENCH_PROFILE=hardware"});
    EXPECT_EQ(done.status, 0) << done.err.toStdString();
    EXPECT_THAT(done.out, testing::AllOf(Mentions("Renderer: "), Mentions("OpenGL"), Mentions("hardware, forced")));
    EXPECT_EQ(done.out.count(QRegularExpression(R"(\d ms\n)")), 4);
    EXPECT_EQ(run({"bench", "missing.obj"}).status, 1);
}

TEST(Diagnostics, ShaderPrintsAProgramWithNothingLeftToFillIn) {
    const QStringList command = QStringList{"shader"} + smallScene;
    const QString number = QRegularExpression(R"((\d+)  mesh.vert, mesh.frag)").match(run(command).out).captured(1);
    ASSERT_NE(number, "");
    const QStringList print = command + QStringList{"--program", number, "--stage", "frag"};
    const QString general = run(print, {"LIGHTBENCH_PROFILE=hardware"}).out;
    EXPECT_THAT(general,
                testing::AllOf(Mentions("#version 330"), Mentions("void main()"), Mentions("#define GENERAL")));
    EXPECT_THAT(general,
                testing::Not(testing::AnyOf(Mentions("#include"), Mentions("// <"), Mentions("// mesh.vert"))));
    EXPECT_THAT(run(print, {"LIGHTBENCH_PROFILE=software"}).out, testing::Not(Mentions("#define GENERAL")));
    EXPECT_EQ(run(command + QStringList{"--program", "99"}).status, 2);
}

TEST(Diagnostics, VerboseLogsTheDriverCompilesAndPasses) {
    const Folder folder;
    const QStringList command = QStringList{
        "render", dataPath("version-1.lbscene"), "-o", folder.path("a.png"), "--size", "32x32", "--samples", "1"};
    EXPECT_EQ(run(command).err, "");
    const Finished done = run(command + QStringList{"--verbose"});
    EXPECT_EQ(done.out, "");
    EXPECT_THAT(done.err, testing::AllOf(Mentions("Renderer: "), Mentions("mesh.frag"), Mentions("shadow maps: ")));
}

} // namespace
} // namespace lb::test
