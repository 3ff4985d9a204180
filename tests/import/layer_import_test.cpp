#include "import/import_mesh.h"
#include "scene/material_layers.h"
#include "storage/scene_file.h"
#include "support/mesh_files.h"

namespace lb::test {
namespace {

class GltfLayers : public testing::Test {
protected:
    Scene showingMaterial(const QByteArray& material, const QByteArray& rest = R"("scene": 0)") {
        folder.write("a.png", filledPicture(QColor(255, 128, 0, 102)));
        const QByteArray json = R"({"images": [{"uri": "a.png"}], "textures": [{"source": 0}], "materials": [)" +
                                material + "], " + rest + '}';
        return withMesh(
            sceneOf(
                R"({"camera": {"position": [0, 0, 3]}, "lights": [{"type": "directional", "direction": [0, 0, -1]}]})"),
            folder.write("a.gltf", triangleGltf(json.constData())));
    }

    Folder folder;
};

TEST_F(GltfLayers, EveryExtensionIsReadAndMayBeRequired) {
    const QByteArray names =
        R"(["KHR_materials_ior", "KHR_materials_specular", "KHR_materials_clearcoat", "KHR_materials_sheen",
        "KHR_materials_anisotropy", "KHR_materials_iridescence", "KHR_materials_transmission", "KHR_materials_volume",
        "KHR_materials_dispersion", "KHR_materials_diffuse_transmission", "KHR_materials_unlit", "KHR_xmp"])";
    const Stage stage = stageOf(showingMaterial(R"({"extensions": {"KHR_materials_ior": {"ior": 1.33},
        "KHR_materials_specular": {"specularFactor": 0.1, "specularColorFactor": [2, 1, 0], "specularTexture": {"index": 0}},
        "KHR_materials_clearcoat": {"clearcoatFactor": 0.2, "clearcoatRoughnessFactor": 0.3, "clearcoatTexture": {"index": 0},
            "clearcoatRoughnessTexture": {"index": 0}, "clearcoatNormalTexture": {"index": 0, "scale": 2}},
        "KHR_materials_sheen": {"sheenColorFactor": [0, 1, 0], "sheenRoughnessFactor": 0.4, "sheenRoughnessTexture": {"index": 0}},
        "KHR_materials_anisotropy": {"anisotropyStrength": 0.5, "anisotropyRotation": 0.5235987756},
        "KHR_materials_iridescence": {"iridescenceFactor": 0.6, "iridescenceIor": 2, "iridescenceThicknessMinimum": 50,
            "iridescenceThicknessMaximum": 700, "iridescenceTexture": {"index": 0}, "iridescenceThicknessTexture": {"index": 0}},
        "KHR_materials_transmission": {"transmissionFactor": 0.7, "transmissionTexture": {"index": 0}},
        "KHR_materials_volume": {"thicknessFactor": 3, "attenuationDistance": 4, "attenuationColor": [0, 0, 1], "thicknessTexture": {"index": 0}},
        "KHR_materials_dispersion": {"dispersion": 5},
        "KHR_materials_diffuse_transmission": {"diffuseTransmissionFactor": 0.8, "diffuseTransmissionColorFactor": [1, 0, 1],
            "diffuseTransmissionTexture": {"index": 0}}}})",
                                                "\"extensionsUsed\": " + names + ", \"extensionsRequired\": " + names));
    ASSERT_EQ(stage.warnings.size(), 1U); // The one picture stands in every slot.
    EXPECT_THAT(warningsOf(stage), Mentions("a.png: is used as a normal map"));
    const Material& material = stage.materials.at(0);
    for (const auto& [key, value] : std::map<QString, double>{{"ior", 1.33},
                                                              {"specularWeight", 0.1},
                                                              {"clearcoat", 0.2},
                                                              {"clearcoatRoughness", 0.3},
                                                              {"sheenRoughness", 0.4},
                                                              {"anisotropy", 0.5},
                                                              {"anisotropyRotation", 30},
                                                              {"iridescence", 0.6},
                                                              {"iridescenceIor", 2},
                                                              {"iridescenceThicknessMin", 50},
                                                              {"iridescenceThickness", 700},
                                                              {"transmission", 0.7},
                                                              {"thickness", 3},
                                                              {"attenuationDistance", 4},
                                                              {"dispersion", 5},
                                                              {"diffuseTransmission", 0.8}})
        EXPECT_NEAR(material.number(key), value, 1e-6) << key.toStdString();
    for (const auto& [key, value] : std::map<QString, Color>{{"specularTint", {2, 1, 0}},
                                                             {"sheen", {0, 1, 0}},
                                                             {"attenuationColor", {0, 0, 1}},
                                                             {"diffuseTransmissionColor", {1, 0, 1}}})
        EXPECT_EQ(material.color(key), value) << key.toStdString();
    using enum Channel;
    for (const auto& [key, channel] : std::map<QString, Channel>{{"specularWeightMap", Alpha},
                                                                 {"clearcoatMap", Red},
                                                                 {"clearcoatRoughnessMap", Green},
                                                                 {"sheenRoughnessMap", Alpha},
                                                                 {"iridescenceMap", Red},
                                                                 {"iridescenceThicknessMap", Green},
                                                                 {"transmissionMap", Red},
                                                                 {"thicknessMap", Green},
                                                                 {"diffuseTransmissionMap", Alpha}})
        EXPECT_TRUE(material.has(key) && material.map(key).channel == channel) << key.toStdString();
    EXPECT_EQ(material.map("clearcoatNormalMap").strength, 2);
}

TEST_F(GltfLayers, OnlyPartsWithAThicknessKeepTheScaleOfTheirNode) {
    const QByteArray node = R"("nodes": [{"mesh": 0, "scale": [3, -3, 3], "rotation": [0.6, 0, 0, 0.8]}])";
    const auto scaleOf = [&](const QByteArray& material) {
        return stageOf(showingMaterial(material, node)).model().mesh->parts.at(0).scale;
    };
    EXPECT_EQ(scaleOf(R"({"extensions": {"KHR_materials_volume": {"thicknessFactor": 1}}})"), 3);
    EXPECT_EQ(scaleOf("{}"), 1);
}

const char* const glossyMaterial =
    R"({"extensions": {"KHR_materials_pbrSpecularGlossiness": {"diffuseFactor": [0, 0, 0, 1],
    "specularFactor": [0.5, 0.5, 0.5], "glossinessFactor": 0.75, "specularGlossinessTexture": {"index": 0}}}})";

TEST_F(GltfLayers, SpecularGlossinessIsExact) {
    // Head on, GGX reflects F0 / 4α². The texel is (1, 0.2159, 0) with a gloss of 0.4.
    const double alpha = std::pow(1 - 0.75 * 0.4, 2);
    EXPECT_THAT(centerRadiance(showingMaterial(glossyMaterial)),
                IsNear(Vec3(1, 0.2159, 0) * 0.5 / (4 * alpha * alpha), 0.003));
}

const char* const unlitMaterial =
    R"({"pbrMetallicRoughness": {"baseColorFactor": [0.5, 1, 1, 1], "baseColorTexture": {"index": 0}},
    "emissiveFactor": [0, 0, 1], "extensions": {"KHR_materials_unlit": {}}})";

TEST_F(GltfLayers, UnlitShowsItsColourAlone) {
    EXPECT_THAT(centerRadiance(showingMaterial(unlitMaterial)), IsNear(Vec3(0.5, 0.2159, 0), 0.003));
}

TEST_F(GltfLayers, EditsOfTheClassicStandInsKeepTheirMeaning) {
    EXPECT_THAT(centerRadiance(changed(showingMaterial(unlitMaterial), {"material.emissive=[0.25,2,0]"})),
                IsNear(Vec3(0.25, 0.4318, 0), 0.003));
    const Material glossy =
        stageOf(changed(showingMaterial(glossyMaterial), {"material.specular=0.1"})).materials.at(0);
    EXPECT_EQ(glossy.reflection, "cook-torrance");
    EXPECT_EQ(glossy.specular, Color(0.1));
    EXPECT_TRUE(glossy.has("specularMap"));
}

TEST_F(GltfLayers, AWholeMaterialFromBeforeLayersCoversTheMeshsLayers) {
    Scene scene = showingMaterial(R"({"extensions": {"KHR_materials_transmission": {"transmissionFactor": 1}}})");
    scene.model().material["diffuseMap"] = Source();
    EXPECT_EQ(layersOf(stageOf(scene).materials.at(0)), Layers(Layer::Transmission));
    for (const QString input :
         {"specular", "roughness", "metallic", "normal", "bump", "occlusion", "emissive", "opacity"})
        scene.model().material[input + "Map"] = Source();
    must(saveScene(scene, folder.path("a.lbscene")));
    const Scene opened = must(must(readSceneFile(folder.path("a.lbscene"))).appliedTo({})).scene;
    EXPECT_EQ(layersOf(stageOf(opened).materials.at(0)), Layers());
}

/// On a box of 2 by 2 by 1, or on its top alone. Semicolons part the statements.
Material mtlMaterial(QByteArray statements, bool closed = true, const QStringList& literal = {}) {
    const Folder folder;
    folder.write("a.png", filledPicture(Qt::gray));
    folder.write("a.mtl", statements.replace(';', '\n'));
    const QByteArray obj =
        "mtllib a.mtl\nusemtl a\nv 0 0 0\nv 2 0 0\nv 2 2 0\nv 0 2 0\nv 0 0 1\nv 2 0 1\nv 2 2 1\nv 0 2 1\nf 5 6 7 8\n";
    const QByteArray rest = closed ? "f 4 3 2 1\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n" : "f 1 2 6 5\n";
    return resolved(must(importMesh(folder.write("a.obj", obj + rest), {.literal = literal})).materials.at(0).values);
}

TEST(MtlLayers, WhatExportersWriteOnEverythingChangesNothing) {
    for (const char* statements :
         {"newmtl a;Kd .5;Ns 10;Ni 1.5;d 1;Tr 0;Tf 1 1 1;illum 2", "newmtl a;illum 4;Kd .5;Tf 1 1 1;Ni 1.00",
          "newmtl a;illum 4;Kd .5;Tf 1 1 1;Ni 1.5", "newmtl a;Kd .5;Ns 4;illum 7",
          "# Blender 3.4.1;newmtl a;Ns 250;Ni 1.45;d .5;illum 9"}) {
        const Material material = mtlMaterial(statements);
        EXPECT_THAT(material.others, testing::IsEmpty()) << statements;
        EXPECT_EQ(material.reflection, "blinn-phong") << statements;
    }
    for (const char* statements :
         {"# Blender 3.4.1;newmtl a;Ni 1.45;d 1;illum 2;Pr .5;Pm 0;Ps 0;Pc 0;Pcr .03;aniso 0;anisor 0",
          "newmtl a;Pr .5;Ni 1;Tf 1 1 1;illum 2"})
        EXPECT_THAT(mtlMaterial(statements).others, testing::IsEmpty()) << statements;
}

TEST(MtlLayers, ThePbrStatementsAndTheirMapsAreRead) {
    const Material material = mtlMaterial("newmtl a;Pc .75;Pcr .25;map_Ps a.png;aniso .5;anisor .25;Ni 2");
    EXPECT_EQ(material.reflection, "pbr");
    EXPECT_EQ(material.others, (MaterialEdits{{"clearcoat", 0.75},
                                              {"clearcoatRoughness", 0.25},
                                              {"sheen", Color(1)},
                                              {"sheenRoughness", 0.5},
                                              {"anisotropy", 0.5},
                                              {"anisotropyRotation", 90.0},
                                              {"ior", 2.0}}));
    EXPECT_TRUE(material.has("sheenMap"));
}

TEST(MtlLayers, BlendersTfIsItsTransmission) {
    const Material material = mtlMaterial("# Blender 3.4.1;newmtl a;Kd 1 0 0;Ni 1.45;d 1;illum 2;Pr 0;Tf .75 .75 .75");
    EXPECT_EQ(material.number("transmission"), 0.75);
    EXPECT_NEAR(material.number("ior"), 1.45, 1e-6);
    EXPECT_EQ(material.diffuse, Color(1, 0, 0));
}

TEST(MtlLayers, ClassicGlassTakesItsFilterAsItsColour) {
    const Material green = mtlMaterial("newmtl a;Kd 0;Tf .25 1 .5;Ni 1.5;illum 7");
    EXPECT_EQ(green.reflection, "pbr");
    EXPECT_EQ(green.number("transmission"), 1);
    EXPECT_EQ(green.diffuse, Color(0.25, 1, 0.5));
    EXPECT_EQ(mtlMaterial("newmtl a;Kd 0;Tf .25;Ni 2.5;illum 7").diffuse, Color(0.75));
    EXPECT_EQ(mtlMaterial("newmtl a;Kd 0;Tf .25;Ni 2.5;illum 7", true, {"dark-filter"}).diffuse, Color(0.25));

    const QByteArray dissolved = "newmtl a;d .25;Ni 1.5;illum 4";
    EXPECT_EQ(mtlMaterial(dissolved).number("transmission"), 0.75);
    EXPECT_EQ(mtlMaterial(dissolved).opacity, 1);
    EXPECT_EQ(mtlMaterial(dissolved, true, {"mtl-glass"}).opacity, 0.25);
}

TEST(MtlLayers, GlassIsAsThickAsItsShape) {
    const QByteArray glass = "newmtl a;Tf 1;Ni 1.5;illum 7";
    EXPECT_NEAR(mtlMaterial(glass).number("thickness"), 4 * 4.0 / 16, 1e-5);
    EXPECT_EQ(mtlMaterial(glass, false).number("thickness"), 0);
    EXPECT_EQ(mtlMaterial(glass, true, {"solid-glass"}).number("thickness"), 0);
}

} // namespace
} // namespace lb::test
