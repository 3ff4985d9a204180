#include "pictures/texture_sets.h"
#include "scene/material_inputs.h"
#include "scene/material_layers.h"
#include "support/twins.h"

namespace lb::test {
namespace {

/// As "roughness=a.png:-g", for a map that is inverted and read from green.
QString mapsOf(const Material& material) {
    QStringList maps;
    for (const auto& [slot, map] : material.maps) {
        const QString how = QString(map.invert ? "-" : "") + QStringList{"", "g", "b", "a"}[int(map.channel)];
        maps << slot.chopped(3) + '=' + QFileInfo(map.source.file).fileName() + (how.isEmpty() ? "" : ':' + how);
    }
    return maps.join(' ');
}

QString onlySetOf(const QStringList& paths) {
    const TextureSets found = textureSetsOf(paths, {});
    return found.sets.size() == 1 ? mapsOf(resolved(found.sets[0].edits)) : QString("%1 sets").arg(found.sets.size());
}

QString samplePath(const QString& name) {
    return dataPath("exporter-files/" + name);
}

TEST(TextureSets, TheSamplesRenderLikeTheirTwins) {
    const Folder folder;
    for (const QString name : {"set-polyhaven", "set-poliigon"}) {
        const Finished set = run({"render", samplePath(name + "/scene.lbscene"), samplePath(name + "/maps"), "--size",
                                  "96x72", "-o", folder.path("set.png")});
        ASSERT_EQ(set.status, 0) << set.err.toStdString();
        EXPECT_EQ(set.err.contains("brick_wall_disp_1k.png"), name == "set-polyhaven");
        run({"render", samplePath(name + "/twin/scene.lbscene"), "--size", "96x72", "-o", folder.path("twin.png")});
        EXPECT_LE(meanDifference(QImage(folder.path("set.png")), QImage(folder.path("twin.png"))), 0.25)
            << name.toStdString();
    }
    EXPECT_THAT(run({"info", samplePath("set-unity/scene.lbscene"), Folder().path("none.png")}).err,
                Mentions("none.png"));
}

TEST(TextureSets, TheSamplesWithoutTwinsFillTheirSlots) {
    EXPECT_EQ(onlySetOf(mapPicturesIn(samplePath("set-hdrp/maps"))),
              "diffuse=Crate_BaseMap.png metallic=Crate_MaskMap.png normal=Crate_Normal.png "
              "occlusion=Crate_MaskMap.png:g roughness=Crate_MaskMap.png:-a");
    EXPECT_EQ(onlySetOf(mapPicturesIn(samplePath("set-unity/maps"))),
              "diffuse=Crate_AlbedoTransparency.png metallic=Crate_MetallicSmoothness.png normal=Crate_Normal.png "
              "roughness=Crate_MetallicSmoothness.png:-a");
    const QStringList quixel = mapPicturesIn(samplePath("set-quixel/maps"));
    EXPECT_EQ(onlySetOf(quixel), "diffuse=abcd_2K_Albedo.png normal=abcd_2K_Normal.png occlusion=abcd_2K_AO.png "
                                 "roughness=abcd_2K_Gloss.png:- specular=abcd_2K_Specular.png");
    Scene scene;
    const QString notes = applyTextureSets(textureSetsOf(quixel, {}), scene, {}, {}, 0).join('\n');
    for (const char* unused : {"Cavity.png", "Displacement.exr", "Specular.png"})
        EXPECT_THAT(notes, Mentions(unused));
}

TEST(TextureSets, TheNamesOfEachLibraryAreKnown) {
    EXPECT_EQ(onlySetOf({"Metal032.png", "Metal032_1K-JPG_Color.jpg", "Metal032_1K-JPG_NormalDX.jpg",
                         "Metal032_1K-JPG_NormalGL.jpg"}),
              "diffuse=Metal032_1K-JPG_Color.jpg normal=Metal032_1K-JPG_NormalGL.jpg");
    EXPECT_EQ(onlySetOf({"rusty_metal_arm_4k.jpg", "rusty_metal_rough_4k.exr"}),
              "metallic=rusty_metal_arm_4k.jpg:b occlusion=rusty_metal_arm_4k.jpg roughness=rusty_metal_rough_4k.exr");
    EXPECT_EQ(
        onlySetOf({"A1_COL_VAR1_3K_SPECULAR.jpg", "A1_GLOSS_3K_SPECULAR.jpg", "A1_NRM16_3K_SPECULAR.tif"}),
        "diffuse=A1_COL_VAR1_3K_SPECULAR.jpg normal=A1_NRM16_3K_SPECULAR.tif roughness=A1_GLOSS_3K_SPECULAR.jpg:-");
    EXPECT_EQ(onlySetOf({"x_2K_Gloss.jpg", "x_2K_Roughness.jpg", "x_2K_Normal_LOD0.jpg", "x_2K_Metalness.jpg"}),
              "metallic=x_2K_Metalness.jpg normal=x_2K_Normal_LOD0.jpg roughness=x_2K_Roughness.jpg");
    EXPECT_EQ(onlySetOf({"Gun_Base_Color.png", "Gun_Mixed_AO.png", "Gun_Normal_OpenGL.png"}),
              "diffuse=Gun_Base_Color.png normal=Gun_Normal_OpenGL.png occlusion=Gun_Mixed_AO.png");
    EXPECT_THAT(mapPicturesIn("/metal_workshop_4k.exr"), testing::IsEmpty());
    EXPECT_THAT(mapPicturesIn("/wall_nor_gl_4k.exr"), testing::SizeIs(1));
}

TEST(TextureSets, TheMapsOfLayersTurnThemOn) {
    const auto materialOf = [](const QStringList& paths) {
        return resolved(textureSetsOf(paths, {}).sets.at(0).edits);
    };
    const Material car =
        materialOf({"Car_BaseColor.png", "Car_CoatRoughness.png", "Car_CoatNormal_DX.png", "Car_Sheen_Color.png"});
    EXPECT_EQ(mapsOf(car), "clearcoatNormal=Car_CoatNormal_DX.png clearcoatRoughness=Car_CoatRoughness.png "
                           "diffuse=Car_BaseColor.png sheen=Car_Sheen_Color.png");
    EXPECT_EQ(car.reflection, "pbr");
    EXPECT_EQ(layersOf(car), Layer::Clearcoat | Layer::Sheen);
    EXPECT_EQ(car.map("clearcoatNormalMap").green, GreenAxis::Down);
    EXPECT_EQ(layersOf(materialOf({"Vase_Transmission.png", "Vase_Thickness.png"})),
              Layer::Transmission | Layer::Volume);
    EXPECT_EQ(layersOf(materialOf({"leaf_2K_Albedo.jpg", "leaf_2K_Translucency.jpg", "leaf_2K_Transmission.jpg"})),
              Layers(Layer::DiffuseTransmission));
    EXPECT_EQ(materialOf({"Oil_Iridescence_Thickness.png"}).number("iridescenceThickness"), 400);
}

TEST(TextureSets, AGarmentIsNoClearCoatAndABakedThicknessNoGlass) {
    EXPECT_EQ(onlySetOf({"Rain_Coat_Color.png", "Rain_Coat_Normal.png", "Rain_Coat_Roughness.png"}),
              "diffuse=Rain_Coat_Color.png normal=Rain_Coat_Normal.png roughness=Rain_Coat_Roughness.png");
    const TextureSet head = textureSetsOf({"Head_Color.png", "Head_Thickness.png"}, {}).sets.at(0);
    EXPECT_EQ(mapsOf(resolved(head.edits)), "diffuse=Head_Color.png");
    EXPECT_THAT(head.notes.join('\n'), Mentions("Head_Thickness.png"));
}

TEST(TextureSets, TilesAreOneMap) {
    const Folder folder;
    for (const char* name : {"a_Color.1001.png", "a_Color.1012.png"})
        folder.write(name, filledPicture(Qt::red));
    EXPECT_EQ(onlySetOf(mapPicturesIn(folder.path())), "diffuse=a_Color.<UDIM>.png");
}

TEST(TextureSets, EachSetGoesToTheMaterialOfItsName) {
    const QStringList paths = mapPicturesIn(samplePath("set-two-materials/maps"));
    Scene scene;
    EXPECT_THAT(applyTextureSets(textureSetsOf(paths, {"M_Head", "Body.001", "Eyes", "Robot"}), scene, {}, {}, 0),
                testing::IsEmpty());
    EXPECT_EQ(scene.model().materials.size(), 2U);
    EXPECT_EQ(mapsOf(scene.model().materialFor("M_Head", {})), "diffuse=Robot_Head_BaseColor.png");
    EXPECT_EQ(mapsOf(scene.model().materialFor("Body.001", {})),
              "diffuse=Robot_Body_BaseColor.png roughness=Robot_Body_Roughness.png");
    EXPECT_THAT(run({"info", samplePath("set-two-materials/scene.lbscene"), samplePath("set-two-materials/maps")}).err,
                Mentions("Robot Head"));
}

TEST(TextureSets, SmoothnessOfZeroEverywhereIsFullyRough) {
    const Folder folder;
    QImage picture(4, 4, QImage::Format_RGBA8888);
    picture.fill(QColor(255, 0, 0, 0));
    const Scene base = changed(startupScene(), {"material.reflection=pbr", "material.roughness=1"});
    Scene mapped = base;
    mapped.model().material.merge(editsForMap("roughnessMap", {.file = folder.write("a_MaskMap.png", picture)}));
    EXPECT_LE(largestDifference(render(mapped), render(base)), 1);
}

} // namespace
} // namespace lb::test
