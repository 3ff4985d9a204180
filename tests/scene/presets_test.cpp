#include "scene/presets.h"
#include "support/lit_scene.h"

namespace lb::test {
namespace {

Scene withPreset(const Scene& base, const Preset& preset) {
    const ReadScene read = must(preset.file.appliedTo(base));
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
        EXPECT_GT(largestDifference(render(withPreset(litScene(), preset)), before), 10) << preset.name.toStdString();
}

TEST(Presets, TheClassicTerrainHasTheTutorialsValueOverTheStartupScene) {
    const Scene scene = changed(withPreset(startupScene(), must(PresetLibrary().find("terrain"))),
                                {"model.builtin=plane", "camera.position=[2,2,0]", "camera.target=[0,0,0]"});
    EXPECT_EQ(scene.display.encoding, Encoding::Linear);
    EXPECT_THAT(centerRadiance(scene), IsNear(Vec3(0.1 + 0.5 * std::sqrt(0.5) + 0.5), 0.002));
}

TEST(Presets, AUsersPresetIsSavedExportedImportedAndDeleted) {
    const Folder folder;
    const PresetLibrary library(folder.path("mine"));
    const QString name = "../<b>Gold</b> 100%";
    Material material{.diffuse = {1, 0.5, 0}};
    material.maps[0].source.file = folder.write("maps/t.png", filledPicture(Qt::red));
    must(library.save(name, PresetKind::Look, litScene(), material));
    must(library.exportTo(must(library.find(name)), folder.path("shared.lbscene")));
    must(library.import(folder.path("shared.lbscene")));
    must(library.remove(must(library.find(name))));

    EXPECT_FALSE(library.userPreset(name));
    const Scene scene = withPreset({}, must(library.find(name + " 2")));
    EXPECT_TRUE(scene.lights == litScene().lights);
    EXPECT_EQ(resolved(scene.material).diffuse, material.diffuse);
    EXPECT_EQ(resolved(scene.material).maps[0].source.file, folder.path("maps/t.png"));
}

} // namespace
} // namespace lb::test
