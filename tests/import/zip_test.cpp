#include "support/mesh_files.h"
#include "support/twins.h"
#include "support/zip_files.h"

#include <QDir>

namespace lb::test {
namespace {

constexpr const char* oneTriangle = "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n";

TEST(Zip, AMeshInAZipInsideFindsThePicturesOutside) {
    const Folder folder;
    const QByteArray inner = zipOf({{"model.obj", contentOf(ordinary("obj-clean/model.obj"))},
                                    {"model.mtl", contentOf(ordinary("obj-clean/model.mtl"))}});
    const QString file = folder.write(
        "a.zip", zipOf({{"source/a.zip", inner}, {"textures/tiles.png", contentOf(ordinary("obj-clean/tiles.png"))}}));
    EXPECT_EQ(largestDifference(render(showing(file)), render(showing(ordinary("obj-clean/model.obj")))), 0);
    EXPECT_THAT(stageOf(showing(file)).files(), testing::ElementsAre(file));
}

TEST(Zip, TheLikeliestMeshOpensAndAnotherCanBeChosen) {
    const Folder folder;
    const Scene scene = showing(folder.write("a.zip", zipOf({{"a_collision.gltf", triangleGltf("{}")},
                                                             {"__MACOSX/._b.glb", "junk"},
                                                             {"b.obj", oneTriangle},
                                                             {"c.gltf", triangleGltf("{}")}})));
    EXPECT_THAT(stageOf(scene).model().asset->entries, testing::ElementsAre("c.gltf", "b.obj", "a_collision.gltf"));
    EXPECT_THAT(warningsOf(stageOf(scene)), Mentions("c.gltf is shown"));
    EXPECT_EQ(stageOf(changed(scene, {"model.entry=b.obj"})).parts().at(0).part->name, "b");
}

TEST(Zip, NothingIsUnpackedOutsideItsFolderOrLeftBehind) {
    const Folder folder;
    const Folder temporary;
    const QString file =
        folder.write("a.zip", zipOf({{"../../../up.obj", oneTriangle}, {folder.path("absolute.txt").toUtf8(), "x"}}));
    EXPECT_EQ(run({"info", file}, {"TMPDIR=" + temporary.path()}).status, 0);
    EXPECT_THAT(folder.entries(), testing::ElementsAre("a.zip"));
    EXPECT_TRUE(QDir(temporary.path()).isEmpty());
}

TEST(Zip, OneThatUnpacksPastTheLimitOrItsClaimIsRefused) {
    const Folder folder;
    EXPECT_THAT(
        run({"info", folder.write("a.zip", zipOf({{"a.obj", oneTriangle}, {"b.obj", oneTriangle}}, 4'000'000'000))})
            .err,
        Mentions("limit of 4 GiB"));
    EXPECT_THAT(run({"info", folder.write("b.zip", zipOf({{"a.obj", oneTriangle}}, 5))}).err,
                Mentions("a.obj in it is damaged"));
    EXPECT_THAT(run({"info", folder.write("c.zip", zipOf({{"a.blend", "BLENDER"}}))}).err,
                Mentions("a.blend in it is a Blender file"));
}

TEST(Zip, TilesComeAlong) {
    const Folder folder;
    std::vector<std::pair<QByteArray, QByteArray>> files;
    for (const QFileInfo& file : QDir(dataPath("exporter-files/obj-udim-token")).entryInfoList(QDir::Files))
        files.emplace_back(file.fileName().toUtf8(), contentOf(file.filePath()));
    EXPECT_LE(meanDifference(firstLook(folder.write("a.zip", zipOf(files))), firstLook(exporterFile("obj-udim-token"))),
              0.25);
}

} // namespace
} // namespace lb::test
