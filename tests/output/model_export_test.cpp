#include "import/gltf_document.h"
#include "library/preset_library.h"
#include "output/baked_map.h"
#include "output/map_export.h"
#include "output/model_export.h"
#include "support/lit_scene.h"
#include "support/mesh_files.h"

namespace lb::test {
namespace {

/// Exports, opens the file under the same lights, and returns the warnings.
QString expectRoundTrip(const Scene& scene, const QString& name) {
    const Folder folder;
    const QStringList warnings = must(exportModel(stageOf(scene), folder.path(name)));
    const Scene reopened = withMesh(scene, folder.path(name));
    EXPECT_EQ(warningsOf(stageOf(reopened)), "");
    EXPECT_LE(largestDifference(render(reopened), render(scene)), 2) << name.toStdString();
    return warnings.join('\n');
}

/// Overlays travel as baked maps. They are compared on average, since a mipmap softens the border of a chip.
void expectBakedRoundTrip(const Scene& scene, const QString& name) {
    const Folder folder;
    Progress progress;
    must(bakeAndExportModel([] { return &renderer(); }, stageOf(changed(scene, {"export.mapSize=512"})),
                            folder.path(name), progress));
    const Scene reopened = withMesh(scene, folder.path(name));
    EXPECT_EQ(warningsOf(stageOf(reopened)), "");
    EXPECT_LT(meanDifference(render(reopened, {192, 192}, 4), render(scene, {192, 192}, 4)), 3) << name.toStdString();
}

TEST(ModelExport, EveryLibraryMaterialComesBackTheSame) {
    int materials = 0;
    for (const Preset& preset : PresetLibrary().all()) {
        if (preset.kind != PresetKind::Material)
            continue;
        SCOPED_TRACE(preset.name.toStdString());
        const Scene scene =
            must(applyChosenPreset(changed(litScene(), {"model.scale=1", "model.detail=8"}), preset, {})).scene;
        const QString name = ++materials % 2 == 0 ? "a.glb" : "-a #1.obj";
        if (scene.model().materialFor({}, {}).isOverlaid())
            expectBakedRoundTrip(scene, name);
        else
            expectRoundTrip(scene, name);
    }
    EXPECT_GE(materials, 24);
}

TEST(ModelExport, MapsWithAllTheirSettingsComeBackTheSame) {
    const Scene scene = sceneOf(
        R"({"model": {"builtin": "cube", "detail": 1, "scale": 1}, "material": {"reflection": "pbr", "metallic": 0.8, "roughness": 0.9, "emissive": 2,
        "diffuseMap": {"builtin": "uv-grid", "tiling": [0.5, 1.5], "offset": [0.1, 0.2], "rotation": 30, "wrapU": "mirror", "strength": 0.9},
        "roughnessMap": {"builtin": "uv-grid", "channel": "g"}, "metallicMap": {"builtin": "noise", "strength": 0.5},
        "normalMap": {"builtin": "brick-normals", "green": "down", "strength": 0.5}, "bumpMap": "noise", "occlusionMap": "checker",
        "emissiveMap": {"builtin": "bricks", "tiling": 0.5}}, "display": {"exposure": -1}})",
        litScene());
    EXPECT_THAT(expectRoundTrip(scene, "a.glb"), Mentions("glTF has no bump map"));
    EXPECT_THAT(expectRoundTrip(scene, "a.obj"), Mentions("cannot turn or mirror diffuseMap"));
}

TEST(ModelExport, KeepsTheFilesCoordinatesAndVertexColours) {
    for (const QString& name : QStringList{"a.glb", "a.obj"}) {
        expectRoundTrip(showing(ordinary("ply-clean/model.ply")), name);
        expectRoundTrip(showing(ordinary("obj-survey-coordinates/model.obj")), name);
        const Folder folder;
        EXPECT_EQ(
            run({"export", ordinary("obj-clean/model.obj"), "-o", folder.path(name), "--set", "model.scale=3"}).status,
            0);
        const Stage stage = stageOf(showing(folder.path(name)));
        EXPECT_THAT(stage.model().mesh->origin, IsNear(Vec3(0, 0.15, -0.035), 1e-5));
        EXPECT_NEAR(stage.model().mesh->unit, 1.5201, 1e-3);
    }
}

TEST(ModelExport, AFailureLeavesNoFile) {
    const Folder folder;
    QDir(folder.path()).mkdir("a.mtl");
    EXPECT_THAT(errorOf(exportModel(stageOf(showing(ordinary("obj-clean/model.obj"))), folder.path("a.obj"))),
                Mentions("a.mtl: cannot be written"));
    EXPECT_THAT(folder.entries(), testing::ElementsAre("a.mtl"));
}

TEST(ModelExport, ReplacesOnlyFilesThatBearItsName) {
    const Folder folder;
    const Scene scene = showing(ordinary("obj-clean/model.obj"));
    const QStringList others{folder.write("my_model.mtl", "precious"),
                             folder.write("my_model_1_diffuse.png", "precious"),
                             folder.write("own_1_diffuse.png", "precious")};
    folder.write("own.mtl", "old");
    for (const QString& name : QStringList{"my model.obj", "own.obj", "my model.obj"}) {
        must(exportModel(stageOf(scene), folder.path(name)));
        EXPECT_LE(largestDifference(render(showing(folder.path(name))), render(scene)), 2);
    }
    for (const QString& other : others)
        EXPECT_EQ(contentOf(other), "precious");
    EXPECT_THAT(contentOf(folder.path("own.mtl")), Mentions("newmtl"));
    EXPECT_EQ(folder.entries().size(), 9); // Exporting the same again adds nothing.
}

TEST(ModelExport, NamesWhatWasNeverImported) {
    const Folder folder;
    const QString mesh =
        folder.write("a.gltf", triangleGltf(R"({"extensionsUsed": ["EXT_unheard_of"], "animations": [{}],
        "cameras": [{"type": "perspective", "perspective": {"yfov": 1, "znear": 1}}], "nodes": [{"mesh": 0, "camera": 0}]})"));
    EXPECT_THAT(must(exportModel(stageOf(showing(mesh)), folder.path("b.glb"))).join('\n'),
                testing::AllOf(Mentions("EXT_unheard_of"), Mentions("animations"), Mentions("cameras")));
}

TEST(ModelExport, ATexturedMeshWithoutUvsGetsSomeAsGltfDemands) {
    const Scene scene = changed(showing(ordinary("stl-clean/model.stl")), {"material.diffuseMap=checker"});
    const auto document = must(GltfDocument::parse(must(glbFiles(stageOf(scene), "a.glb", {})).files.back().bytes));
    EXPECT_TRUE(document.json["meshes"][0]["primitives"][0]["attributes"].contains("TEXCOORD_0"));
    expectRoundTrip(scene, "a.glb");
}

TEST(ModelExport, CancelStopsTheBaking) {
    const Stage stage = stageOf(changed({}, {"material.roughnessMap=noise"}));
    Progress progress;
    EXPECT_TRUE(bakeMap(stage, stage.materials[0], "roughnessMap", progress));
    progress.cancelled = true;
    EXPECT_FALSE(bakeMap(stage, stage.materials[0], "roughnessMap", progress));
}

} // namespace
} // namespace lb::test
