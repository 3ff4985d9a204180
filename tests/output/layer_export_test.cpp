#include "import/gltf_document.h"
#include "output/model_export.h"
#include "support/lit_scene.h"
#include "support/mesh_files.h"

namespace lb::test {
namespace {

/// A ball before a patterned sky, so that what it reflects and lets through can be seen.
Scene layeredBall(const QByteArray& keys) {
    return sceneOf(R"({"model": {"detail": 12, "scale": 1}, "environment": {"builtin": "studio"},
        "material": {"reflection": "pbr", "ambient": null, "diffuse": [0.7, 0.5, 0.4], "metallic": 0.1, "roughness": 0.3, )" +
                       keys + "}}",
                   litScene());
}

/// An export as other programs see it: without what only Lightbench reads.
struct StrippedGlb {
    explicit StrippedGlb(const Scene& scene) {
        warnings = must(exportModel(stageOf(scene), folder.path("own.glb"))).join('\n');
        GltfDocument document = must(GltfDocument::parse(contentOf(folder.path("own.glb"))));
        for (nlohmann::json& material : document.json["materials"])
            material.erase("extras");
        json = document.json;
        path = folder.write("stripped.glb", document.packed());
    }

    nlohmann::json extensions(size_t material = 0) const {
        return json["materials"][material].value("extensions", nlohmann::json::object());
    }

    Folder folder;
    QString path;
    QString warnings;
    nlohmann::json json;
};

void expectSameWhenStripped(const Scene& scene, QSize size = {64, 64}) {
    const StrippedGlb exported(scene);
    const Scene reopened = withMesh(scene, exported.path);
    EXPECT_EQ(warningsOf(stageOf(reopened)), "");
    EXPECT_LE(largestDifference(render(reopened, size), render(scene, size)), 2);
}

struct ExportedLayer {
    const char* name;
    QByteArray values;
    QByteArray maps;
};

const std::vector<ExportedLayer> exportedLayers{
    {"Specular", R"("ior": 1.9, "specularWeight": 0.8, "specularTint": [3, 1, 0.2])",
     R"("specularWeightMap": {"builtin": "uv-grid", "channel": "g"}, "specularTintMap": {"builtin": "bricks", "strength": 0.7})"},
    {"Clearcoat", R"("clearcoat": 0.9, "clearcoatRoughness": 0.4)",
     R"("clearcoatMap": {"builtin": "checker", "invert": true}, "clearcoatRoughnessMap": {"builtin": "noise", "tiling": 2},
        "clearcoatNormalMap": {"builtin": "brick-normals", "strength": 0.5, "green": "down"})"},
    {"Sheen", R"("sheen": [0.2, 0.6, 0.9], "sheenRoughness": 0.7)",
     R"("sheenMap": "uv-grid", "sheenRoughnessMap": {"builtin": "noise", "strength": 0.6})"},
    {"Anisotropy", R"("anisotropy": 0.8, "anisotropyRotation": 35)",
     R"("anisotropyMap": {"builtin": "uv-grid", "strength": 0.4, "invert": true})"},
    {"Iridescence", R"("iridescence": 0.9, "iridescenceIor": 2, "iridescenceThickness": 500)",
     R"("iridescenceThicknessMin": 250, "iridescenceMap": "checker", "iridescenceThicknessMap": "noise")"},
    {"Glass",
     R"("transmission": 0.9, "thickness": 0.8, "attenuationColor": [0.3, 0.9, 0.6], "attenuationDistance": 0.7, "dispersion": 3, "relativeLengths": true)",
     R"("transmissionMap": {"builtin": "uv-grid", "channel": "b"}, "thicknessMap": "noise")"},
    {"Translucency", R"("diffuseTransmission": 0.6, "diffuseTransmissionColor": [0.2, 0.9, 0.1])",
     R"("diffuseTransmissionMap": "checker", "diffuseTransmissionColorMap": "uv-grid")"},
    {"Unlit", R"("unlit": true, "opacity": 0.8)", R"("diffuseMap": "uv-grid")"}};

class LayerInGlb : public testing::TestWithParam<ExportedLayer> {};

TEST_P(LayerInGlb, LooksTheSameWithoutOurExtras) {
    const Scene plain = layeredBall(GetParam().values);
    const Scene mapped = layeredBall(GetParam().values + ',' + GetParam().maps);
    EXPECT_GT(largestDifference(render(plain), render(layeredBall(R"("unlit": false)"))), 6);
    EXPECT_GT(largestDifference(render(plain), render(mapped)), 6);
    expectSameWhenStripped(plain);
    expectSameWhenStripped(mapped);
}

TEST_P(LayerInGlb, ComesBackFromObjToo) {
    const Folder folder;
    const Scene scene = layeredBall(GetParam().values);
    must(exportModel(stageOf(scene), folder.path("a.obj")));
    EXPECT_LE(largestDifference(render(withMesh(scene, folder.path("a.obj"))), render(scene)), 2);
}

INSTANTIATE_TEST_SUITE_P(Each, LayerInGlb, testing::ValuesIn(exportedLayers),
                         [](const auto& each) { return each.param.name; });

TEST(LayerExport, AllLayersTogetherLookTheSameWithoutOurExtras) {
    QByteArrayList keys;
    for (const ExportedLayer& layer : std::span(exportedLayers).first(exportedLayers.size() - 1))
        keys << layer.values << layer.maps;
    expectSameWhenStripped(layeredBall(keys.join(',')));
}

TEST(LayerExport, ARoughnessMapKeepsItsSixteenBits) {
    expectSameWhenStripped(layeredBall(R"("roughnessMap": "noise")"), {200, 200});
}

TEST(LayerExport, BakesAStrengthInSixteenBitsWhereOneStepOfEightShows) {
    const Folder folder;
    const QString picture = folder.write("a.png", filledPicture({100, 100, 100}));
    for (const QString& slot : QStringList{"roughnessMap", "iridescenceThicknessMap", "anisotropyMap"}) {
        const Scene scene = changed(layeredBall(R"("iridescence": 1, "anisotropy": 1)"),
                                    {"material." + slot + '=' + picture, "material." + slot + ".strength=0.7"});
        const Stage reopened = stageOf(showing(StrippedGlb(scene).path));
        const glm::dvec4 texel = reopened.texture(reopened.materials.at(0), slot)->at(Vec2(0.5));
        EXPECT_NEAR(slot == "anisotropyMap" ? texel.b : texel.g, 0.3 + 0.7 * 100 / 255, 1e-4) << slot.toStdString();
    }
}

TEST(LayerExport, DelicateMapsOfEightBitsLookTheSameWithTheirSettingsBakedIn) {
    for (const QString& slot : QStringList{"roughnessMap", "iridescenceThicknessMap", "anisotropyMap"}) {
        SCOPED_TRACE(slot.toStdString());
        expectSameWhenStripped(changed(layeredBall(R"("iridescence": 1, "anisotropy": 1)"),
                                       {"material." + slot + "=uv-grid", "material." + slot + ".strength=0.7",
                                        "material." + slot + ".invert=true"}),
                               {200, 200});
    }
}

TEST(LayerExport, InvertingADirectionMapInvertsItsAmount) {
    const Folder folder;
    const Scene brushed = layeredBall(R"("anisotropy": 1)");
    const Scene inverted =
        changed(brushed, {"material.anisotropyMap=" + folder.write("a.png", filledPicture({255, 0, 0})),
                          "material.anisotropyMap.invert=true"});
    const Scene plain =
        changed(brushed, {"material.anisotropyMap=" + folder.write("b.png", filledPicture({255, 0, 255}))});
    EXPECT_EQ(largestDifference(render(inverted), render(plain)), 0);
    expectSameWhenStripped(inverted);
}

TEST(LayerExport, AMapThatIsBlackAllOverStaysSoInAlpha) {
    const Folder folder;
    expectSameWhenStripped(changed(layeredBall(R"("ior": 2)"),
                                   {"material.specularWeightMap=" + folder.write("a.png", filledPicture(Qt::black))}));
}

TEST(LayerExport, WritesOnlyWhatShowsAndWhatGltfAllows) {
    EXPECT_FALSE(
        StrippedGlb(layeredBall(R"("clearcoatRoughness": 0.5, "sheenMap": "checker", "thickness": 1, "dispersion": 1)"))
            .json.contains("extensionsUsed"));
    EXPECT_FALSE(StrippedGlb(changed(layeredBall(R"("clearcoat": 1, "unlit": true)"), {"material.reflection=phong"}))
                     .json.contains("extensionsUsed"));
    EXPECT_EQ(
        StrippedGlb(changed(layeredBall(R"("clearcoat": 1, "unlit": true)"), {"material.emissive=3"})).extensions(),
        nlohmann::json::parse(R"({"KHR_materials_unlit": {}})"));

    const StrippedGlb exported(layeredBall(
        R"("sheen": [2, 0.5, 0], "ior": 0.5, "transmission": 1, "thickness": 2, "iridescence": 1, "iridescenceThicknessMin": 5)"));
    EXPECT_EQ(exported.extensions(), nlohmann::json::parse(R"({"KHR_materials_sheen": {"sheenColorFactor": [1, 0.5, 0]},
        "KHR_materials_ior": {"ior": 2}, "KHR_materials_transmission": {"transmissionFactor": 1},
        "KHR_materials_volume": {"thicknessFactor": 2}, "KHR_materials_iridescence": {"iridescenceFactor": 1}})"));
    EXPECT_THAT(exported.warnings, testing::AllOf(Mentions("sheen above 1"), Mentions("ior below 1")));
    EXPECT_EQ(stageOf(showing(exported.folder.path("own.glb"))).materials.at(0).color("sheen"), Color(2, 0.5, 0));
}

TEST(LayerExport, TangentsFollowUWithTheBitangentUpThePicture) {
    const Folder folder;
    const Scene scene = changed(showing(folder.write("a.gltf", triangleGltf("{}"))),
                                {"material.anisotropy=1", "material.anisotropyRotation=90"});
    const StrippedGlb exported(scene);
    EXPECT_NEAR(exported.extensions()["KHR_materials_anisotropy"]["anisotropyRotation"].get<double>(), 1.570796, 1e-6);
    EXPECT_THAT(stageOf(showing(exported.path)).model().asset->mesh.tangents,
                testing::ElementsAreArray(std::vector(3, glm::vec4(1, 0, 0, 1))));
}

TEST(LayerExport, WithoutUvsTangentsCircleTheYAxis) {
    const Scene scene = changed(showing(ordinary("stl-clean/model.stl")),
                                {"material.reflection=pbr", "material.metallic=1", "material.anisotropy=0.8",
                                 "material.anisotropyRotation=30"});
    const Stage reopened = stageOf(showing(StrippedGlb(scene).path));
    const Mesh& mesh = reopened.model().asset->mesh;
    ASSERT_EQ(mesh.tangents.size(), mesh.normals.size());
    for (size_t vertex = 0; vertex < mesh.normals.size(); ++vertex) {
        const Vec3 around = glm::cross(Vec3(0, 1, 0), Vec3(mesh.normals[vertex]));
        EXPECT_NEAR(glm::dot(Vec3(mesh.tangents[vertex]), around), glm::length(around), 1e-5);
    }
    expectSameWhenStripped(scene);
}

TEST(LayerExport, LengthsAreThoseOfTheExportedFile) {
    const Folder folder;
    // The triangle's radius is 3√2.
    const Scene scene = showing(folder.write("a.gltf", triangleGltf(R"({"nodes": [{"mesh": 0, "scale": [3, 3, 3]}],
        "materials": [{"pbrMetallicRoughness": {"metallicFactor": 0}, "extensions": {"KHR_materials_transmission": {"transmissionFactor": 1},
        "KHR_materials_volume": {"thicknessFactor": 0.5, "attenuationDistance": 2, "attenuationColor": [0.2, 0.5, 0.9]}}}]})")));
    const double radius = 3 * std::sqrt(2.0);
    const auto lengthsIn = [](const QString& path, size_t part) {
        const Stage stage = stageOf(showing(path));
        const Part& own = stage.model().mesh->parts.at(part);
        const Material& material = stage.materials.at(own.material);
        return Vec3(material.number("thickness") * own.scale, material.number("attenuationDistance"), 0);
    };
    expectSameWhenStripped(scene);
    EXPECT_THAT(lengthsIn(StrippedGlb(scene).path, 0), IsNear(Vec3(1.5, 2, 0), 1e-5));
    must(exportModel(stageOf(scene), folder.path("b.obj")));
    EXPECT_THAT(lengthsIn(folder.path("b.obj"), 0), IsNear(Vec3(1.5, 2, 0), 1e-5));
    EXPECT_THAT(lengthsIn(StrippedGlb(changed(scene, {"material.relativeLengths=true"})).path, 0),
                IsNear(Vec3(0.5, 2, 0) * radius, 1e-5));

    const Scene withProp =
        sceneOf(R"({"props": [{"builtin": "sphere", "detail": 4, "scale": 0.25, "material": {"reflection": "pbr",
        "transmission": 1, "thickness": 2, "attenuationDistance": 1, "relativeLengths": true}}]})",
                scene);
    EXPECT_THAT(lengthsIn(StrippedGlb(withProp).path, 1), IsNear(Vec3(2, 1, 0) * 0.25 * radius, 1e-5));
}

TEST(LayerExport, ObjHasWhatMtlCanSayAndNamesTheRest) {
    const Folder folder;
    const Scene scene = layeredBall(
        R"("clearcoat": 0.75, "clearcoatMap": "checker", "clearcoatNormalMap": "noise-normals", "sheen": [0.5, 0.25, 0],
        "anisotropy": 0.5, "anisotropyRotation": -90, "transmission": 0.5, "iridescence": 1)");
    EXPECT_THAT(
        must(exportModel(stageOf(scene), folder.path("a.obj"))).join('\n'),
        testing::AllOf(Mentions("no iridescence"), Mentions("no colour of sheen"), Mentions("no coat normal map")));
    folder.write("a.mtl", contentOf(folder.path("a.mtl")).replace("#lightbench", "#"));
    const Material material = stageOf(showing(folder.path("a.obj"))).materials.at(0);
    for (const auto& [key, value] : MaterialEdits{{"clearcoat", 0.75},
                                                  {"sheen", Color(0.5)},
                                                  {"anisotropy", 0.5},
                                                  {"anisotropyRotation", 270.0},
                                                  {"transmission", 0.5}})
        EXPECT_EQ(material.others.at(key), value) << key.toStdString();
    EXPECT_TRUE(material.has("clearcoatMap"));
    EXPECT_THAT(material.diffuse, IsNear(Vec3(0.7, 0.5, 0.4), 1e-6));
}

} // namespace
} // namespace lb::test
