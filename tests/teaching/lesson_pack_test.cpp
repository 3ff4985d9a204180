#include "support/mesh_files.h"
#include "support/zip_files.h"
#include "teaching/lesson.h"
#include "teaching/pack_cache.h"

#include <QDirIterator>
#include <QThread>

namespace lb::test {
namespace {

QStringList namesUnpackedFrom(const QString& pack) {
    QStringList names;
    for (QDirIterator files(cacheFolderOfPack(pack), QDir::Files, QDirIterator::Subdirectories); files.hasNext();)
        names << files.nextFileInfo().fileName();
    return names;
}

TEST(LessonPack, UnpacksWhatIsUsedAndNothingElse) {
    const Folder folder;
    const QByteArray picture = contentOf(folder.write("red.png", filledPicture(Qt::red)));
    const QString pack = folder.write(
        "a.lbpack",
        zipOf(
            {{"lesson.lblesson",
              R"json({"title": "T", "steps": [{"text": "![](the%20figure.png)", "preset": {"model": {"file": "files/m/chair.obj"},
            "material": {"emissiveMap": "files/t/glow.<UDIM>.png"}}}]})json"},
             {"the figure.png", picture},
             {"files/m/chair.obj", asUtf16("v 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3\n")},
             {"files/m/chair.mtl", "newmtl m\nmap_Kd C:\\maps\\OAK wood.tga\n"},
             {"files/m/textures/oak wood.png", picture},
             {"files/t/glow.1001.png", picture},
             {"files/t/glow.1002.png", picture},
             {"unused.bin", "junk"},
             {"files/m/a.bin", "junk"},
             {"files/m/textures/marble.png", picture}}));
    QStringList warnings;
    const Lesson lesson = must(readLesson(pack, warnings));
    EXPECT_THAT(warnings, testing::IsEmpty());
    EXPECT_EQ(lesson.pictures.size(), 1U);
    EXPECT_EQ(stageOf(lesson.steps[0].scene).textures.size(), 2U);
    EXPECT_THAT(namesUnpackedFrom(pack),
                testing::UnorderedElementsAre("lesson.lblesson", "the figure.png", "chair.obj", "chair.mtl",
                                              "oak wood.png", "glow.1001.png", "glow.1002.png"));
}

TEST(LessonPack, TheCacheDropsTheOldestButNotOneThatASavedFileNeeds) {
    QDir(QFileInfo(cacheFolderOfPack({})).path()).removeRecursively();
    const Folder folder;
    QStringList unpacked;
    for (int number = 0; number < 5; ++number) {
        const QString pack = folder.write(
            "a.lbpack",
            zipOf({{"lesson.lblesson", R"({"steps": [{}], "title": "Number )" + QByteArray::number(number) + "\"}"}}));
        QStringList warnings;
        must(readLesson(pack, warnings));
        unpacked << cacheFolderOfPack(pack);
        QThread::msleep(30); // So that the folders differ in their dates.
    }
    must(keepUnpackedFiles({unpacked[0] + "/files/a.obj"}));
    noteUseOfPack(unpacked[1], 1);
    std::vector<bool> remain;
    for (const QString& each : unpacked)
        remain.push_back(QFileInfo::exists(each));
    EXPECT_THAT(remain, testing::ElementsAre(true, true, false, false, true));
}

TEST(LessonPack, OfVersion1OpensWhole) { // It was written by the program of commit 1d632ca.
    QStringList warnings;
    const Lesson lesson = must(readLesson(dataPath("version-1/saved.lbpack"), warnings));
    EXPECT_THAT(warnings, testing::IsEmpty());
    Scene original = lesson.steps.at(0).scene;
    original.model().source.file = ordinary("obj-clean/model.obj");
    EXPECT_EQ(warningsOf(stageOf(lesson.steps[0].scene)), "");
    EXPECT_EQ(largestDifference(render(lesson.steps[0].scene), render(original)), 0);
}

} // namespace
} // namespace lb::test
