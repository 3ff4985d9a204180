#include "stage/locate.h"
#include "support/mesh_files.h"
#include "support/system_support.h"

namespace lb::test {
namespace {

TEST(Cache, AFileThatChangedUnwatchedIsReadAgain) {
    const Folder folder;
    StageLoader loader(LIGHTBENCH_PROGRAM);
    Progress progress;
    const QString path = folder.write("t.png", filledPicture(Qt::red));
    const Scene scene = changed({}, {"material.diffuseMap=" + path});
    loader.load(scene, progress);
    EXPECT_TRUE(loader.loadedAlready(scene));
    folder.write("t.png", filledPicture(Qt::blue, {40, 40}));
    EXPECT_TRUE(loader.loadedAlready(scene)); // The window's thread asks this, so it does not look at the disk.
    EXPECT_EQ(loader.load(scene, progress).textures.at(path)->image.width(), 40);
}

TEST(Cache, ASaveDuringTheLoadIsNotMissed) {
    needsUnix("A shell script stands in for the other program.");
    const Folder folder;
    const QString mesh = folder.write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    // An importer that is overtaken by the user's next save.
    const QString importer =
        folder.write("importer", "#!/bin/sh\n'" LIGHTBENCH_PROGRAM
                                 "' \"$@\" > \"$0.out\"\necho 'f 3 2 1' >> \"$2\"\ncat \"$0.out\"\n");
    QFile::setPermissions(importer, QFile::ReadOwner | QFile::ExeOwner);
    StageLoader loader(importer);
    Progress progress;
    EXPECT_EQ(loader.load(showing(mesh), progress).model().mesh->count(Primitive::Triangles), 1U);
    EXPECT_FALSE(loader.loadedAlready(showing(mesh)));
}

TEST(Cache, CountsEmbeddedPicturesAndDropsOldFailures) {
    EXPECT_GE((MeshAsset{.pictures = {QByteArray(5000, 'x')}}).bytes(), 5000U);
    AssetCache cache(1 << 20);
    for (int number = 0; number < 1000; ++number)
        cache.store(QString::number(number), {.error = "no such file"});
    EXPECT_FALSE(cache.find("0"));
    EXPECT_TRUE(cache.find("999"));
}

TEST(Cache, KeepsAllThatAStageWasMadeFromAndNothingOnceThatIsGone) {
    const Folder folder;
    StageLoader loader(LIGHTBENCH_PROGRAM);
    Progress progress;
    // Neither the heights, the mesh before its tangents nor the failure is an asset of the stage.
    const Scene scene =
        changed({}, {"model=terrain", "model.heightMap=" + folder.write("heights.png", noisePicture({8, 8})),
                     "model.normals=faces", "material.reflection=pbr", "material.anisotropy=0.5",
                     "material.diffuseMap=/missing.png"});
    std::optional<Stage> stage = loader.load(scene, progress);
    ASSERT_THAT(stage->errors, testing::IsEmpty());
    const std::weak_ptr<const Mesh> mesh = stage->model().mesh;
    loader.trim(false);
    EXPECT_TRUE(loader.loadedAlready(scene));
    stage.reset();
    loader.trim(true);
    EXPECT_FALSE(mesh.expired());
    loader.trim(false);
    EXPECT_TRUE(mesh.expired());
}

TEST(Cache, KeepsNoMorePicturesThanItsBudgetHolds) {
    const Folder folder;
    StageLoader loader(LIGHTBENCH_PROGRAM);
    Progress progress;
    const QByteArray picture = contentOf(folder.write("a.png", filledPicture(Qt::red, {2048, 2048})));
    std::vector<std::weak_ptr<const Texture>> loaded;
    for (int number = 0; number < 10; ++number) {
        const QString path = folder.write(QString("%1.png").arg(number), picture);
        loaded.push_back(loader.load(changed({}, {"material.diffuseMap=" + path}), progress).textures.at(path));
    }
    loader.trim(true);
    const auto kept = size_t(std::ranges::count(loaded, false, &std::weak_ptr<const Texture>::expired));
    EXPECT_FALSE(loaded.back().expired());
    EXPECT_LE(kept * 2 * 2048 * 2048 * 4, spareMemoryBytes); // Each has a copy on the GPU.
}

TEST(Locate, OneFileOfAMovedFolderFindsTheRest) {
    const Folder folder;
    const QString mesh = folder.write("new/meshes/a.stl", contentOf(ordinary("stl-clean/model.stl")));
    folder.write("new/maps/wood/t.png", filledPicture(Qt::red));
    folder.write("new/skies/sky.png", filledPicture(Qt::blue, {8, 4}));
    const Scene lost =
        changed(showing(folder.path("old/meshes/a.stl")), {"material.diffuseMap=" + folder.path("old/maps/wood/t.png"),
                                                           "environment=" + folder.path("old/skies/sky.png")});
    const Stage found = stageOf(withLocatedFile({}, lost, lost.model().source.file, mesh));
    EXPECT_EQ(warningsOf(found), "");
    EXPECT_TRUE(found.environment && found.textures.size() == 1);
}

} // namespace
} // namespace lb::test
