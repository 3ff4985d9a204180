#include "storage/scene_file.h"
#include "support/lit_scene.h"
#include "support/mesh_files.h"
#include "support/system_support.h"
#include "teaching/lesson.h"

#include <filesystem>

namespace lb::test {
namespace {

class Inputs : public testing::Test {
protected:
    void SetUp() override {
        for (const QString& name : QStringList{"model.obj", "model.mtl", "tiles.png"})
            folder.write(name, contentOf(ordinary("obj-clean/" + name)));
        for (const char* name : {"map.png", "sky.png", "shot-Near.png", "turn_0002.png"})
            folder.write(name, filledPicture(Qt::red, {8, 4}));
        folder.write("prop.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        folder.write("a.lbscene", R"({"model": {"file": "model.obj"}, "environment": {"file": "sky.png"},
            "material": {"emissiveMap": "map.png", "specularMap": "shot-Near.png", "opacityMap": "turn_0002.png"},
            "props": [{"file": "prop.obj"}], "cameras": [{"name": "Far"}, {"name": "Near"}],
            "picture": {"width": 16, "height": 16}, "display": {"samples": 1}})");
    }

    Finished runHere(const QString& line) const { return run(line.split(' '), {}, folder.path()); }

    const Folder folder;
};

TEST_F(Inputs, AreNeverReplacedWhateverTheyAreCalled) {
    folder.write("p.bsdf", contentOf(dataPath("measured/ramp.bsdf")));
    folder.write("own.glsl", contentOf(dataPath("version-1/model.glsl")));
    folder.write("look.lbscene", R"({"ambient": 0.5})");
    folder.write("hw/sub/a.lbanswers", contentOf(dataPath("version-1/saved.lbanswers")));
    folder.write("a.lbpack", contentOf(dataPath("version-1/saved.lbpack")));
    must(saveLesson({"Title", {{"Step", "", litScene()}}}, folder.path("a.lblesson")));
    needsUnix("It makes symbolic links.");
    QFile::link("map.png", folder.path("link.png"));
    QFile::link("a.lbscene", folder.path("scene.png"));
    QFile::link("a.lblesson", folder.path("lesson.pdf"));
    QFile::link("hw", folder.path("other"));
    std::filesystem::create_hard_link(folder.path("sky.png").toStdString(), folder.path("twin.png").toStdString());
    const auto before = folder.contents();

    for (const char* line :
         {"fit p.bsdf -o p.bsdf", "fit p.bsdf --model own.glsl -o own.glsl",
          "fit p.bsdf --preset look.lbscene -o look.lbscene", "grade hw -o hw/sub/a.lbanswers",
          "grade hw -o other/sub/a.lbanswers", "render a.lbscene -o map.png", "render a.lbscene -o hw/../sky.png",
          "render a.lbscene -o link.png", "render a.lbscene -o twin.png", "render a.lbscene -o scene.png",
          "render model.obj -o tiles.png", "render model.obj map.png -o map.png",
          "render a.lbscene --all-cameras -o shot.png", "turntable a.lbscene --frames 2 -o turn.png",
          "turntable a.lbscene --frames 2 --resume -o turn.png", "export a.lbscene -o prop.obj",
          "handout a.lblesson -o lesson.pdf", "collect a.lbpack -o a.lbpack"}) {
        const Finished done = runHere(line);
        EXPECT_EQ(done.status, 1) << line;
        EXPECT_THAT(done.err, Mentions("it is made from")) << line;
        ASSERT_TRUE(folder.contents() == before) << line;
    }
}

TEST_F(Inputs, APngIsDrawnAgainFromItsSceneUnlessThatShowsIt) {
    ASSERT_EQ(runHere("render a.lbscene -o a.png").status, 0);
    EXPECT_EQ(runHere("render a.png -o ./a.png --size 20x10").status, 0);
    EXPECT_EQ(QImage(folder.path("a.png")).size(), QSize(20, 10));
    EXPECT_EQ(runHere("render a.png -o a.png --set material.diffuseMap=a.png").status, 1);
}

TEST_F(Inputs, AMeshExportedOverItselfKeepsItsOriginals) {
    const auto before = folder.contents();
    const Finished done = runHere("export model.obj -o model.obj --set material.shininess=7");
    EXPECT_EQ(done.status, 0);
    EXPECT_THAT(done.err, testing::AllOf(Mentions("model.obj.bak"), Mentions("model.mtl.bak")));
    const QByteArray first = contentOf(folder.path("model.obj"));
    EXPECT_NE(first, before.at("model.obj"));
    EXPECT_THAT(runHere("export model.obj -o model.obj").err, Mentions("model.obj.2.bak"));
    EXPECT_EQ(contentOf(folder.path("model.obj.bak")), before.at("model.obj"));
    EXPECT_EQ(contentOf(folder.path("model.mtl.bak")), before.at("model.mtl"));
    EXPECT_EQ(contentOf(folder.path("model.obj.2.bak")), first);
}

TEST_F(Inputs, PropsThatAreExportedIntoTheModelsOwnFileGetAWarning) {
    folder.write("props.lbscene",
                 R"({"lightbench": 1, "model": {"file": "model.obj"}, "props": [{"builtin": "cube"}]})");
    EXPECT_THAT(runHere("export props.lbscene -o model.obj").err, Mentions("shows them twice"));
}

TEST_F(Inputs, APngThatIsDrawnAgainWithoutItsSceneGetsAWarning) {
    ASSERT_EQ(runHere("render model.obj -o again.png --size 8x8").status, 0);
    EXPECT_THAT(runHere("render again.png -o again.png --size 8x8 --no-scene").err, Mentions("no longer carries"));
}

TEST_F(Inputs, ASideFileGivesWayToOne) {
    QFile::rename(folder.path("model.obj"), folder.path("renamed.obj")); // It still names model.mtl.
    const QByteArray materials = contentOf(folder.path("model.mtl"));
    EXPECT_EQ(runHere("export renamed.obj -o model.obj --set material.shininess=7").status, 0);
    EXPECT_EQ(contentOf(folder.path("model.mtl")), materials);
    EXPECT_THAT(contentOf(folder.path("model.obj")), Mentions("mtllib model-2.mtl"));
}

} // namespace
} // namespace lb::test
