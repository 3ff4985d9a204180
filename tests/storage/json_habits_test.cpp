#include "storage/scene_file.h"
#include "support/support.h"
#include "teaching/lesson.h"

namespace lb::test {
namespace {

TEST(JsonHabits, ATrailingCommaIsAcceptedButNotALoneOne) {
    const Scene scene = sceneOf("{\"lights\": [{\"name\": \"a\\\",]\", \"position\": [1, 2, 3,], /* , */ }, // ]\n],}");
    EXPECT_EQ(scene.lights.items().at(0).name, "a\",]");
    EXPECT_EQ(scene.lights.items().at(0).position, Vec3(1, 2, 3));
    EXPECT_THAT(errorOf(parseJson("[,]")), Mentions("column 2"));
    EXPECT_FALSE(parseJson("[1,,]"));
}

TEST(JsonHabits, ANameOfNullIsNoName) {
    EXPECT_EQ(sceneOf(R"({"lights": [{"name": null}]})").lights.items().at(0).name, "");
    const Folder folder;
    QStringList warnings;
    const Lesson lesson =
        must(readLesson(folder.write("a.lblesson", R"({"title": null, "steps": [{"text": null}]})"), warnings));
    EXPECT_EQ(lesson.title + lesson.steps[0].text, "");
}

TEST(JsonHabits, ACodePageThatIsNotWesternIsNamedAsTheCause) {
    const Folder folder;
    const auto complaintAbout = [&](const QByteArray& name) {
        const auto read = readSceneFile(folder.write("a.lbscene", R"({"lights": [{"name": ")" + name + "\"}]}"))
                              .and_then([](const SceneFile& file) { return file.appliedTo({}); });
        return read ? read->warnings.join('\n') : read.error().message;
    };
    // "Light" in Windows-1251, GBK, Big5 and EUC-KR; and Shift JIS, whose second byte may be a backslash.
    for (const char* name : {"\xd1\xe2\xe5\xf2", "\xb5\xc6", "\xbfO", "\xba\xfb", "\x95\x5c"})
        EXPECT_THAT(complaintAbout(name), Mentions("a.lbscene: is not UTF-8"));
    EXPECT_EQ(complaintAbout("Gr\xf6\xdf"
                             "e \xe0 45\xb0"),
              "");
}

} // namespace
} // namespace lb::test
