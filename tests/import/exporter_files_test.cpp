#include "stage/ray_cast.h"
#include "support/mesh_files.h"
#include "support/twins.h"

namespace lb::test {
namespace {

class ExporterFile : public testing::TestWithParam<const char*> {};

TEST_P(ExporterFile, LooksLikeItsTwin) {
    expectLikeItsTwin(GetParam());
}

INSTANTIATE_TEST_SUITE_P(Samples, ExporterFile,
                         testing::Values("obj-blender-matte", "obj-scan-no-ks-ns-0", "obj-illum-1-with-ks",
                                         "obj-scan-vertex-colours-and-texture", "fbx-black-vertex-colours",
                                         "fbx-ucx-collider", "fbx-z-up", "fbx-hidden-node", "fbx-lod-group", "3mf-z-up",
                                         "glb-morph-default-weight", "dae-two-sided-front-first",
                                         "obj-two-sided-back-first", "glb-blend-on-solid-mesh", "3mf-production-parts",
                                         "3mf-colour-group", "3mf-base-material-per-triangle", "3mf-texture",
                                         "glb-gltfpack-default", "glb-gpu-instancing", "gltf-normalized-short-uvs",
                                         "zip-gltf-download", "ply-gaussian-splat", "obj-zbrush-polypaint",
                                         "obj-stray-far-triangle", "glb-huge-ground-plane"),
                         [](const auto& sample) { return QString(sample.param).replace('-', '_').toStdString(); });

Stage opened(const QString& path, const QStringList& assignments = {}) {
    return stageOf(changed(withMesh(startupScene(), path), assignments));
}

QStringList shownParts(const Stage& stage) {
    QStringList names;
    for (const StagePart& each : stage.parts())
        names << each.part->name;
    return names;
}

TEST(Assumptions, CanBeRefused) {
    const QString file = exporterFile("obj-illum-1-with-ks");
    EXPECT_EQ(opened(file).model().asset->assumptions.at(0).key, "matte");
    EXPECT_EQ(opened(file).materials[0].specular, Color(0));
    EXPECT_GT(opened(file, {R"(model.literal=["matte"])"}).materials[0].specular.r, 0);
}

TEST(Assumptions, BlendersMetalIsReadFromItsClassicStatements) {
    const Folder folder;
    folder.write("a.mtl",
                 "# Blender 3.4.1 MTL File\nnewmtl gold\nNs 490\nKa 1 1 1\nKd 1 0.7 0.3\nKs 0.5 0.5 0.5\nillum 3\n");
    const Material gold =
        opened(folder.write("a.obj", "mtllib a.mtl\nusemtl gold\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")).materials[0];
    EXPECT_EQ(gold.reflection, "pbr");
    EXPECT_EQ(gold.metallic, 1);
    EXPECT_NEAR(gold.roughness, 0.3, 1e-9);
}

TEST(HelperParts, StartHiddenAndCanBeShown) {
    const Folder folder;
    const QString file = folder.write(
        "a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 5\nv 3 0 5\nv 0 3 5\no Rock_LOD0\nf 1 2 3\no Rock_LOD1\nf 1 2 3\n"
                 "o UCX_Rock\nf 4 5 6\no Melody_LOD2\nf 1 2 3\n");
    EXPECT_THAT(shownParts(opened(file)), testing::ElementsAre("Rock_LOD0", "Melody_LOD2"));
    EXPECT_NEAR(opened(file).model().mesh->unit, std::sqrt(0.5), 1e-6);
    const Stage all = opened(file, {R"(model.shown=["UCX_Rock"])"});
    EXPECT_THAT(shownParts(all), testing::Contains("UCX_Rock"));
    EXPECT_GT(all.bounds.radius, 7);
    EXPECT_NEAR(must(castRay(all, {{1.5, 0, 20}, {0, 0, -1}})).value().position.z, 5 / std::sqrt(0.5), 1e-3);
}

TEST(OlderScenes, KeepTheirPoseAndTheirFloor) {
    const auto older = [](const char* sample) { return stageOf(changed({}, {"model=" + exporterFile(sample)})); };
    EXPECT_EQ(older("3mf-z-up").model().worldFromMesh, glm::dmat4(1));
    EXPECT_EQ(older("glb-huge-ground-plane").parts().size(), 2U);
    EXPECT_EQ(
        largestDifference(firstLook(exporterFile("3mf-z-up"), {"model.up=z"}), firstLook(exporterFile("3mf-z-up"))), 0);
}

TEST(TwoSidedPairs, AreFoundHoweverTheirPolygonsAreCut) {
    const Folder folder;
    folder.write("a.mtl", "newmtl front\nKd 0 0 0\nKe 1 0 0\nnewmtl back\nKd 0 0 0\nKe 0 0 1\n");
    const Scene scene = withMesh(
        {},
        folder.write(
            "a.obj",
            "mtllib a.mtl\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nusemtl front\nf 1 2 3 4\nusemtl back\nf 4 3 2 1\n"));
    EXPECT_THAT(centerRadiance(scene), IsNear(Vec3(1, 0, 0), 0.01));
    EXPECT_THAT(centerRadiance(changed(scene, {"camera.position=[0,0,-4]"})), IsNear(Vec3(0, 0, 1), 0.01));
}

TEST(Blending, TrianglesOfSeveralPartsAreDrawnFromTheFarthest) {
    const Folder folder;
    folder.write("a.mtl", "newmtl red\nKd 0 0 0\nKe 1 0 0\nd 0.5\nnewmtl blue\nKd 0 0 0\nKe 0 0 1\nd 0.5\n");
    QByteArray mesh = "mtllib a.mtl\n";
    for (const auto& [material, z] : {std::pair("red", "0.5"), {"red", "-0.5"}, {"blue", "0"}})
        mesh += QString("usemtl %1\nv -1 -1 %2\nv 1 -1 %2\nv 0 1 %2\nf -3 -2 -1\n").arg(material, z).toUtf8();
    EXPECT_THAT(centerRadiance(changed(withMesh({}, folder.write("a.obj", mesh)), {"display.background=0"})),
                IsNear(Vec3(0.625, 0, 0.25), 0.01));
}

TEST(Scans, ColoursAreReadInTheRangeThatTheyUse) {
    const Folder folder;
    for (const auto& [type, values] : {std::pair("float", "255 51 0"),
                                       {"float", "1 0.2 0"},
                                       {"ushort", "255 51 0"},
                                       {"ushort", "65535 13107 0"},
                                       {"int", "255 51 0"}}) {
        const QString text =
            QString("ply\nformat ascii 1.0\nelement vertex 1\nproperty float x\nproperty float y\nproperty float z\n"
                    "property %1 red\nproperty %1 green\nproperty %1 blue\nend_header\n0 0 0 %2\n")
                .arg(type, values);
        EXPECT_THAT(opened(folder.write("a.ply", text.toUtf8())).model().mesh->colors.at(0),
                    IsNear(Vec3(1, 0.2, 0), 1e-6))
            << type << values;
    }
}

TEST(Framing, ALongModelFillsAWidePicture) {
    const Folder folder;
    const QString bar = folder.write("a.obj", "v -9 0 0\nv 9 0 0\nv 9 1 0\nv -9 1 0\nf 1 2 3 4\n");
    ASSERT_EQ(
        run({"render", bar, "-o", folder.path("a.png"), "--size", "200x100", "--transparent", "--samples", "1"}).status,
        0);
    const Stage stage = stageOf(must(must(readSceneFile(folder.path("a.png"))).appliedTo({})).scene);
    double widest = 0;
    for (const glm::vec3& position : stage.model().mesh->positions)
        widest = std::max(widest, std::abs(stage.scene.camera.project(position, {200, 100}).x - 100));
    EXPECT_NEAR(widest, 85, 1);
}

TEST(ValidFiles, AreNeverCalledDamaged) {
    const Folder folder;
    const std::vector<std::pair<QString, const char*>> files{
        {exporterFile("blend-3x"), "In Blender, export"},
        {folder.write("a.step", "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));\nENDSEC;\n"),
         "a STEP file"},
        {folder.write("a.usdz", "PK\3\4 and so on"), "a USD file"},
        {folder.write("a.abc", "Ogawa and so on"), "an Alembic file"},
        {folder.write("a.skp", "SketchUp Model"), "a SketchUp file"},
        {folder.write("a.max", "and so on"), "a 3ds Max file"},
        {folder.write("a.fbx", "; FBX 6.1.0 project file\nFBXHeaderExtension: {\n FBXVersion: 6100\n}\n"),
         "old version 6.1"}};
    for (const auto& [file, advice] : files) {
        const Finished info = run({"info", file});
        EXPECT_THAT(info.err, Mentions(advice));
        EXPECT_THAT(info.err, testing::Not(Mentions("damaged")));
    }
    EXPECT_EQ(warningsOf(opened(
                  folder.write("a.obj", QByteArray("v 0 0 0\n").repeated(99) + "v 1 0 0\nv 0 1 0\nf -3 -2 -1\n"))),
              "");
}

} // namespace
} // namespace lb::test
