#include "library/preset_library.h"
#include "library/preset_pack.h"
#include "stage/sets.h"
#include "stage/standing.h"
#include "support/lit_scene.h"
#include "support/zip_files.h"

namespace lb::test {
namespace {

TEST(PresetParts, EachChangesItsOwnKeysAndNoOthers) {
    const Folder folder;
    const PresetLibrary library(folder.path());
    const std::map<PresetPart, QString> changes{{PresetPart::Lights, "lights=[{}]"},
                                                {PresetPart::Environment, "environment=sunset"},
                                                {PresetPart::Background, "display.background=0.5"},
                                                {PresetPart::Display, "display.whiteBalance=4000"},
                                                {PresetPart::Shading, "shading.interpolation=flat"},
                                                {PresetPart::Camera, R"(cameras=[{"name": "A", "fov": 9}])"},
                                                {PresetPart::Set, "props=[{}]"},
                                                {PresetPart::Inspection, "mistakes.noClamp=true"}};
    Scene all;
    for (const auto& [part, change] : changes)
        all = changed(all, {change});
    for (const auto& [part, change] : changes) {
        must(library.save({.name = "A", .parts = part, .scene = all}));
        const Preset saved = must(library.find("A"));
        EXPECT_EQ(partsOf(saved), PresetParts(part));
        const ReadScene read = must(withPreset({}, saved));
        EXPECT_THAT(read.warnings, testing::IsEmpty());
        EXPECT_EQ(read.scene, changed({}, {change})) << change.toStdString();
    }
}

TEST(PresetParts, ASavedSetFitsAnotherModelAndIsNotDoubled) {
    const Folder folder;
    const PresetLibrary library(folder.path());
    const Scene built = sceneOf(R"({"model": {"detail": 4, "position": [0, 5, 0]}, "lights": [{"position": [0, 8, 0]}],
        "props": [{"name": "Box", "builtin": "cube", "detail": 1, "position": [2, 4, 0]}]})");
    must(library.save({.name = "A",
                       .parts = PresetPart::Set | PresetPart::Lights,
                       .scene = built,
                       .builtAround = builtAround(built, stageOf(built).model())}));
    const Preset set = must(library.find("A"));
    EXPECT_EQ(must(withSet(built, set, stageOf(built).model())).scene, built);
    const Scene larger = sceneOf(R"({"model": {"detail": 4, "scale": 2}})");
    const Scene fitted = must(withSet(larger, set, stageOf(larger).model())).scene;
    EXPECT_THAT(fitted.objects[1].position, IsNear(Vec3(4, -2, 0), 1e-3));
    EXPECT_THAT(fitted.lights[0].position, IsNear(Vec3(0, 6, 0), 1e-3));
}

TEST(PresetPacks, OneCarriesAPropsMeshWithItsOwnFiles) {
    const Folder folder;
    for (const QString& name : QStringList{"model.obj", "model.mtl", "tiles.png"})
        folder.write("in/" + name, contentOf(dataPath("ordinary-files/obj-clean/" + name)));
    const QString preset = folder.write("in/a.lbscene", R"({"name": "A", "props": [{"file": "model.obj"}]})");
    ASSERT_EQ(run({"collect", preset, "gold", "-o", folder.path("a.lbpack")}).status, 0);
    QDir(folder.path("in")).removeRecursively();
    const std::vector<Preset> packed = must(readPresets(folder.path("a.lbpack")));
    ASSERT_EQ(packed.size(), 2U);
    EXPECT_EQ(packed[1].kind, PresetKind::Material);
    const QString imported = must(PresetLibrary(folder.path("mine")).import(packed[0]));
    const Stage stage = stageOf(must(withPreset({}, must(readPreset(imported)))).scene);
    EXPECT_THAT(stage.files(), testing::Each(Mentions(folder.path("mine"))));
    EXPECT_EQ(stage.textures.size(), 1U);
}

TEST(PresetPacks, ABrokenOneIsNamedWithItsCause) {
    const Folder folder;
    const auto errorOfPack = [&](const QByteArray& bytes) {
        return errorOf(readPresets(folder.write("a.lbpack", bytes)));
    };
    EXPECT_THAT(errorOfPack("no zip"), Mentions("a.lbpack: "));
    EXPECT_THAT(errorOfPack(zipOf({{"other.txt", ""}})), Mentions("is not a pack of presets"));
    EXPECT_THAT(errorOfPack(zipOf({{"presets.json", R"({"presets": [{"ambient": "dark"}]})"}})),
                Mentions("a.lbpack: preset 1: ambient"));
    EXPECT_THAT(errorOfPack(zipOf({{"presets.json", R"({"lightbench": 99})"}})), Mentions("newer Lightbench"));
}

TEST(PresetPacks, OneOfTheFirstVersionOpensWhole) {
    const std::vector<Preset> packed = must(readPresets(dataPath("version-1/presets.lbpack")));
    ASSERT_EQ(packed.size(), 2U);
    const Scene scene = must(withPreset(must(withPreset({}, packed[0])).scene, packed[1])).scene;
    EXPECT_EQ(scene.ambient, Color(0.25));
    EXPECT_EQ(stageOf(scene).textures.size(), 1U);
}

TEST(PresetFolders, AreSearchedAfterTheUsersOwnAndTheBuiltInOnes) {
    const Folder folder;
    for (const auto& [file, json] : {std::pair("a/gold.lbscene", R"({"display": {"background": "#ff0000"}})"),
                                     {"a/house.lbscene", R"({"display": {"background": "#00ff00", "vignette": 0}})"},
                                     {"b/house.lbscene", R"({"display": {"background": "#0000ff"}})"}})
        folder.write(file, json);
    ASSERT_EQ(run({"render", dataPath("version-1.lbscene"), "-o", folder.path("a.png"), "--size", "8x8", "--preset",
                   "house", "--preset", "gold", "--set", "camera.position=[0,0,90]"},
                  {"LIGHTBENCH_PRESETS=" + folder.path("a") + QDir::listSeparator() + folder.path("b")})
                  .status,
              0);
    EXPECT_EQ(QImage(folder.path("a.png")).pixelColor(0, 0), QColor("#00ff00"));
}

TEST(MaterialFlag, AWrongNameOrKindIsWrongUsage) {
    const auto outcome = [](const QString& assignment) {
        return run({"info", dataPath("reported-files/room-with-window/room.obj"), "--json", "--material", assignment});
    };
    const Finished unknown = outcome("nothing=gold");
    EXPECT_EQ(unknown.status, 2);
    const QString first =
        stageOf(withMesh({}, dataPath("reported-files/room-with-window/room.obj"))).materialName(0, 0);
    EXPECT_THAT(unknown.err, Mentions('"' + first + '"'));
    EXPECT_EQ(outcome(first + "=rembrandt").status, 2);
    EXPECT_EQ(outcome(first + "=unobtainium").status, 1);
    EXPECT_EQ(outcome("gold").status, 2);
    EXPECT_EQ(outcome(first + "=gold").status, 0);
}

} // namespace
} // namespace lb::test
