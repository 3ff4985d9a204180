#include "library/preset_library.h"
#include "storage/preset_preview.h"
#include "support/lit_scene.h"

namespace lb::test {
namespace {

Scene laidOver(const Scene& base, const Preset& preset) {
    const ReadScene read = must(withPreset(base, preset));
    EXPECT_THAT(read.warnings, testing::IsEmpty());
    return read.scene;
}

TEST(Presets, EveryBuiltInOneAppliesCleanlyAndChangesThePicture) {
    QStringList problems;
    const std::vector<Preset> presets = PresetLibrary().all(&problems);
    EXPECT_THAT(problems, testing::IsEmpty());
    EXPECT_GE(presets.size(), 8U);
    const QImage before = render(litScene());
    for (const Preset& preset : presets)
        EXPECT_GT(largestDifference(render(laidOver(litScene(), preset)), before), 10) << preset.name.toStdString();
}

TEST(Presets, TheClassicTerrainHasTheTutorialsValueOverTheStartupScene) {
    const Scene scene = changed(laidOver(startupScene(), must(PresetLibrary().find("terrain"))),
                                {"model.builtin=plane", "camera.position=[2,2,0]", "camera.target=[0,0,0]"});
    EXPECT_EQ(scene.display.encoding, Encoding::Linear);
    EXPECT_THAT(centerRadiance(scene), IsNear(Vec3(0.1 + 0.5 * std::sqrt(0.5) + 0.5), 0.002));
}

TEST(Presets, AUsersPresetIsSavedExportedImportedAndDeleted) {
    const Folder folder;
    const PresetLibrary library(folder.path("mine"));
    const QString name = "../<b>Gold</b> 100%";
    Material material{.diffuse = {1, 0.5, 0}};
    material.maps["diffuseMap"].source.file = folder.write("maps/t.png", filledPicture(Qt::red));
    must(library.save({.name = name,
                       .parts = PresetPart::Lights | PresetPart::Materials,
                       .scene = litScene(),
                       .materials = {{"", {material}}}}));
    const QByteArray picture = contentOf(folder.path("maps/t.png"));
    QDir(folder.path("maps")).removeRecursively();
    must(library.exportTo(must(library.find(name)), folder.path("shared.lbscene")));
    must(library.import(must(readPreset(folder.path("shared.lbscene")))));
    QDir(folder.path("shared.files")).removeRecursively();
    must(library.remove(must(library.find(name)).file.path));

    EXPECT_FALSE(library.userPreset(name));
    const Scene scene = laidOver({}, must(library.find(name + " 2")));
    EXPECT_TRUE(scene.lights == litScene().lights);
    EXPECT_EQ(resolved(scene.model().material).diffuse, material.diffuse);
    EXPECT_EQ(contentOf(resolved(scene.model().material).map("diffuseMap").source.file), picture);
}

TEST(Presets, ALibraryMaterialLooksTheSameWhateverWasThere) {
    const Preset gold = must(PresetLibrary().find("gold"));
    const Scene start = changed(startupScene(), {"model.detail=8"});
    const Scene golden = laidOver(start, gold);
    EXPECT_EQ(stageOf(golden).materials[0].metallic, 1);
    EXPECT_EQ(
        largestDifference(render(laidOver(laidOver(start, must(PresetLibrary().find("brick"))), gold)), render(golden)),
        0);

    const Stage textured = stageOf(laidOver(withMesh({}, dataPath("ordinary-files/obj-clean/model.obj")), gold));
    EXPECT_FALSE(textured.materials[0].has("diffuseMap"));
}

TEST(Presets, EveryLibraryMaterialHasACategoryAndASettingThatShowsIt) {
    for (const Preset& preset : PresetLibrary().all()) {
        if (!preset.builtIn || preset.kind != PresetKind::Material)
            continue;
        SCOPED_TRACE(preset.name.toStdString());
        EXPECT_NE(preset.category, "");
        const QString setting = textAt(preset.file.json, "preview");
        EXPECT_TRUE(setting.isEmpty() || QFile::exists(":/resources/previews/" + setting + ".lbscene"));
        const Stage stage = stageOf(changed(must(previewScene(preset)), {"environment=none", "occlusion=0"}));
        EXPECT_EQ(warningsOf(stage), "");
        const Material& shown = stage.materials[0];
        EXPECT_EQ(shown.diffuse, resolved(laidOver({}, preset).model().material).diffuse);
        EXPECT_TRUE(shown.number("thickness") == 0 || (shown.relativeLengths && stage.objects.size() > 1));
    }
}

TEST(Presets, OneOfAFewKeysChangesOnlyThose) {
    const Folder folder;
    const Preset dull = must(readPreset(folder.write("dull.lbscene", R"({"material": {"roughness": 0.9}})")));
    const Material ball = laidOver(startupScene(), dull).model().materialFor("Ball", {});
    EXPECT_EQ(ball.roughness, 0.9);
    EXPECT_EQ(ball.diffuse, startupScene().model().materialFor("Ball", {}).diffuse);
}

TEST(Presets, AMaterialKeepsThePicturesInsideItsMesh) {
    const Folder folder;
    const PresetLibrary library(folder.path());
    const QByteArray picture = contentOf(folder.write("t.png", filledPicture(Qt::red)));
    must(library.save({.name = "Inside",
                       .parts = PresetPart::Materials,
                       .materials = {{"", {resolved({{"diffuseMap", embeddedPicture(1)}})}}},
                       .embedded = {"other", picture}}));
    EXPECT_EQ(
        contentOf(resolved(laidOver({}, must(library.find("Inside"))).model().material).map("diffuseMap").source.file),
        picture);
}

} // namespace
} // namespace lb::test
