// The files in data/version-1 were written by the program of commit 3284840, and so was the picture in each PNG.

#include "storage/presets.h"
#include "storage/scene_writer.h"
#include "support/support.h"
#include "teaching/lesson.h"

namespace lb::test {
namespace {

class ReleasedPng : public testing::TestWithParam<const char*> {};

TEST_P(ReleasedPng, OpensWholeAndGivesItsOwnPicture) {
    const QString path = dataPath(QString("version-1/") + GetParam() + ".png");
    const SceneFile file = must(readSceneFile(path));
    const ReadScene read = must(file.appliedTo({}));
    EXPECT_THAT(read.warnings, testing::IsEmpty());
    EXPECT_EQ(formatJson(jsonFromScene(read.scene, dataPath("version-1"))).toStdString(),
              formatJson(file.json).toStdString());
    // Two things in them were corrected, and have tests of their own: the occlusion, and the tangents of a normal map.
    // The pictures without occlusion differ from those of version 1 in nothing else.
    const QImage own(read.scene.occlusion > 0 ? QString(path).replace(".png", "-unoccluded.png") : path);
    EXPECT_LE(largestDifference(render(changed(read.scene, {"occlusion=0"}), own.size(), 2), own), 1);
}

INSTANTIATE_TEST_SUITE_P(Version1, ReleasedPng, testing::Values("maps", "shader", "sweep"),
                         [](const auto& info) { return info.param; });

TEST(Version1, ACollectedSceneAndLessonAreSavedAgainAsTheyWere) {
    const Folder folder;
    QStringList warnings;
    must(saveLesson(must(readLesson(dataPath("version-1/saved.lblesson"), warnings)), folder.path("a.lblesson")));
    EXPECT_EQ(contentOf(folder.path("a.lblesson")), contentOf(dataPath("version-1/saved.lblesson")));
    must(saveScene(must(must(readSceneFile(dataPath("version-1/saved.lbscene"))).appliedTo({})).scene,
                   folder.path("a.lbscene")));
    EXPECT_EQ(contentOf(folder.path("a.lbscene")), contentOf(dataPath("version-1/saved.lbscene")));
    EXPECT_THAT(warnings, testing::IsEmpty());
}

TEST(Version1, TheProbeKeepsItsNames) {
    const Json json = must(parseJson(
        run({"probe", dataPath("version-1/maps.png"), "--size", "33x33", "--pixel", "16,16", "--json"}).out.toUtf8()));
    EXPECT_GE(json["sites"][0]["lights"][0]["Fcoat"].get<double>(), 0.04);
}

} // namespace
} // namespace lb::test
