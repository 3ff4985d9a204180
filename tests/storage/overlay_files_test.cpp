#include "library/preset_library.h"
#include "scene/overlay_editing.h"
#include "scene/parameters.h"
#include "storage/presets.h"
#include "storage/scene_writer.h"
#include "support/support.h"

namespace lb::test {
namespace {

Scene wornScene() {
    return sceneOf(
        R"({"material": {"overlays": [{"name": "Bare metal", "mask": "edges", "amount": 0.4, "material": {"metallic": 1, "diffuse": 0.8}},
                                                 {"mask": "map", "maskMap": {"builtin": "cracks", "tiling": 3}, "material": {"normalMap": null}}]},
        "materials": {"Lid.001": {"overlays": [{"mask": "up"}]}, "Bare": {"overlays": []}, "Foot": {"overlays.0.amount": 0.9}},
        "decals": [{"picture": {"builtin": "checker"}, "size": [1, 0.5], "material": {"roughness": 0.1}}],
        "props": [{"decals": [{"roll": 30}]}]})");
}

std::vector<Overlay> overlaysOf(const Scene& scene, const QString& material) {
    return scene.model().materialFor(material, {}).overlays;
}

TEST(OverlayFiles, AListTakesThePlaceOfTheOneBelowAndAllOfItIsSaved) {
    const Scene scene = wornScene();
    ASSERT_EQ(overlaysOf(scene, "Other").size(), 2U);
    EXPECT_EQ(overlaysOf(scene, "Other")[0].material, (MaterialEdits{{"diffuse", Color(0.8)}, {"metallic", 1.0}}));
    EXPECT_EQ(overlaysOf(scene, "Lid.001"), std::vector{Overlay{.mask = MaskKind::Up}});
    EXPECT_TRUE(overlaysOf(scene, "Bare").empty());
    EXPECT_EQ(overlaysOf(scene, "Foot").at(0).amount, 0.9);
    EXPECT_EQ(scene.objects[1].decals.at(0).roll, 30);
    const Json saved = jsonFromScene(scene, {});
    EXPECT_EQ(saved["decals"][0]["material"]["roughness"], 0.1);
    const ReadScene again = must(applyJson({}, saved, {}));
    EXPECT_EQ(again.scene, scene);
    EXPECT_THAT(again.warnings, testing::IsEmpty());
}

TEST(OverlayFiles, OneValueIsSetByItsPlace) {
    const Scene scene = changed(wornScene(), {"materials.Lid.001.overlays.0.material.diffuseMap.builtin=wood",
                                              "material.overlays.1.maskMap.invert=true", "decals.0.depth=0.2"});
    EXPECT_EQ(overlaysOf(scene, "Lid.001")[0].material.at("diffuseMap"), Value(Source{.builtin = "wood"}));
    EXPECT_TRUE(overlaysOf(scene, "Other")[1].maskMap.invert);
    EXPECT_EQ(scene.model().decals[0].depth, 0.2);
}

TEST(OverlayFiles, AMistakeIsNamedWithItsWholePath) {
    const auto errorOfSetting = [](const QString& assignment) {
        return errorOf(applyAssignment(wornScene(), assignment));
    };
    EXPECT_THAT(errorOfSetting("material.overlays.2.amount=1"),
                Mentions("material.overlays: there is no such overlay; the material has 2"));
    EXPECT_THAT(errorOfSetting("material.overlays.0.amount=2"), Mentions("material.overlays.0.amount: 2 is outside"));
    EXPECT_THAT(errorOfSetting("material.overlays.0.amonut=1"),
                Mentions(R"(nearest known key is "material.overlays.0.amount")"));
    EXPECT_THAT(errorOfSetting("material.overlays.0.material.opacity=0.5"), Mentions("unknown key"));
    EXPECT_THAT(errorOfSetting("material.overlays=[{},{},{},{},{},{},{},{},{}]"),
                Mentions("9 overlays are more than the limit of 8"));
    EXPECT_THAT(errorOfSetting("props.0.decals.1.roll=3"), Mentions("no such decal"));
    EXPECT_THAT(errorOfSetting("decals.0.direction=[0,0,0]"), Mentions("decals.0.direction"));
}

TEST(OverlayFiles, TheirPicturesAreAmongTheScenesFiles) {
    const Folder folder;
    const QStringList files{folder.path("mask.png"), folder.path("rust.png"), folder.path("label.png")};
    const Scene scene =
        changed(wornScene(), {"material.overlays.1.maskMap=" + files[0],
                              "material.overlays.0.material.diffuseMap=" + files[1], "decals.0.picture=" + files[2]});
    EXPECT_THAT(pathsIn(scene), testing::UnorderedElementsAreArray(files));
    EXPECT_THAT(stageOf(changed(scene, {"materials.Lid.001.diffuse=1"})).files(), testing::IsSupersetOf(files));
}

Preset shippedMaterial(const QString& name) {
    const std::vector<Preset> all = PresetLibrary().all();
    return *std::ranges::find(all, name, &Preset::name);
}

TEST(OverlayFiles, APresetBringsItsOverlaysAndTakesAwayThoseThatWereThere) {
    const Scene rusty = must(applyChosenPreset(wornScene(), shippedMaterial("Rust"), "Lid.001")).scene;
    EXPECT_EQ(overlaysOf(rusty, "Lid.001").at(1).name, "Rust");
    EXPECT_EQ(overlaysOf(rusty, "Other").size(), 2U);
    EXPECT_TRUE(overlaysOf(must(applyChosenPreset(rusty, shippedMaterial("Gold"), "Other")).scene, "Other").empty());
    const Material whole = rusty.model().materialFor("Lid.001", {});
    EXPECT_EQ(sceneOf(formatJson({{"material", jsonFromEdits(wholeMaterial(whole), {})}}))
                  .model()
                  .materialFor({}, {})
                  .overlays,
              whole.overlays);
}

TEST(OverlayFiles, ALibraryMaterialAsAnOverlayLooksAsItDoesAlone) {
    const Scene lit = sceneOf(R"({"lights": [{"type": "directional", "direction": [1, -1, -1]}], "ambient": 0.2})");
    const Scene below = must(applyChosenPreset(lit, shippedMaterial("Car paint"), {})).scene;
    for (const char* name : {"Gold", "Brick", "Velvet", "Brushed steel", "Ember"}) {
        const Scene alone = must(applyChosenPreset(lit, shippedMaterial(name), {})).scene;
        std::vector<Overlay> overlays =
            asOverlays(resolved(alone.model().material), name, resolved(below.model().material));
        overlays.at(0).amount = 1;
        Scene overlaid = below;
        setOverlays(overlaid.model(), {}, overlays);
        EXPECT_GT(shareWithin(render(overlaid), render(alone), 3), 0.97) << name;
    }
}

} // namespace
} // namespace lb::test
