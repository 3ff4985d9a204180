#include "library/preset_library.h"
#include "scene/material_editing.h"
#include "support/lit_scene.h"

namespace lb::test {
namespace {

TEST(MaterialEditing, ALayerOfTheMeshsOwnIsClearedWithItsMaps) {
    const MaterialEdits fromMesh{
        {"clearcoat", 1.0}, {"clearcoatMap", embeddedPicture(0)}, {"clearcoatMap.rotation", 9.0}};
    const LayerSection& coat = layerSections().front();
    for (const char* name : {"", "Paint"}) {
        SceneObject object{.material = {{"clearcoatRoughness", 0.5}}, .materials = {{"Paint", {{"clearcoat", 0.5}}}}};
        EXPECT_TRUE(hasLayer(object.materialFor("Paint", fromMesh), coat));
        clearKeys(object, {name, {fromMesh}}, coat.keys);
        EXPECT_TRUE(object.materialFor("Paint", fromMesh) == Material());
    }
}

TEST(MaterialEditing, DroppingIdleEditsLeavesEveryLibraryMaterialAsItIs) {
    const MaterialEdits fromMesh{
        {"sheen", Color(1)}, {"normalMap", embeddedPicture(0)}, {"diffuseMap.tiling", Vec2(4)}};
    for (const Preset& preset : PresetLibrary().all()) {
        if (preset.kind != PresetKind::Material)
            continue;
        SceneObject object =
            must(applyChosenPreset(changed({}, {"material.clearcoat=1"}), preset, "Paint")).scene.model();
        const Material whole = object.materialFor("Paint", fromMesh);
        dropIdleEdits(object, {"Paint", {fromMesh}});
        EXPECT_TRUE(object.materialFor("Paint", fromMesh) == whole) << preset.name.toStdString();
        const auto isOfTheBase = [](const auto& edit) { return !isOverlayKey(edit.first); };
        EXPECT_LT(std::ranges::count_if(object.materials.at("Paint"), isOfTheBase), 25) << preset.name.toStdString();
    }
}

TEST(MaterialEditing, TheMaterialsPlacementComesBeforeEachMapsOwn) {
    const TextureMap shared{.tiling = {2, 3}, .offset = {0.1, 0.2}, .rotation = 30};
    for (const TextureMap& own : {TextureMap{.tiling = {4, 4}, .offset = {0.5, 0}, .rotation = 70},
                                  TextureMap{.tiling = {2, -2}, .offset = {0, 1}}}) {
        const Material placed = withMapsPlaced({.tiling = shared.tiling,
                                                .offset = shared.offset,
                                                .rotation = shared.rotation,
                                                .maps = {{"bumpMap", own}}});
        const Vec3 uv(0.3, 0.8, 1);
        EXPECT_THAT(placed.map("bumpMap").textureFromUv() * uv,
                    IsNear(own.textureFromUv() * shared.textureFromUv() * uv, 1e-12));
        EXPECT_TRUE(withMapsPlaced(placed) == placed);
    }
}

TEST(MaterialEditing, OnePlacementDrawsAsThatOfEachMapDoes) {
    const Scene mapped = changed(litScene(), {"material.diffuseMap=uv-grid", "material.normalMap=brick-normals"});
    QStringList shared;
    QStringList each;
    for (const QString& setting : QStringList{"tiling=[2,3]", "offset=[0.1,0.3]", "rotation=25"}) {
        shared << "material." + setting;
        each << "material.diffuseMap." + setting << "material.normalMap." + setting;
    }
    EXPECT_EQ(largestDifference(render(changed(mapped, shared)), render(changed(mapped, each))), 0);
    EXPECT_GT(largestDifference(render(changed(mapped, shared)), render(mapped)), 30);
}

} // namespace
} // namespace lb::test
