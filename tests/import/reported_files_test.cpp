#include "import/import_mesh.h"
#include "output/model_export.h"
#include "support/mesh_files.h"
#include "support/reported_files.h"
#include "support/zip_files.h"

#include <QtEndian>
#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>

namespace lb::test {
namespace {

class ReportedFile : public testing::TestWithParam<const char*> {};

TEST_P(ReportedFile, LooksLikeItsTwinAndGetsNoWarning) {
    const Scene scene = reportedScene(GetParam());
    EXPECT_EQ(warningsOf(stageOf(scene)), "");
    EXPECT_LE(
        meanDifference(render(scene, {96, 72}, 2), render(reportedScene(GetParam() + QString("/twin")), {96, 72}, 2)),
        scene.environment.source.file.isEmpty() ? 0.25 : 1); // The twins' skies have only RGBE's 8 bits.
}

INSTANTIATE_TEST_SUITE_P(Reports, ReportedFile,
                         testing::Values("obj-s-off", "3ds-no-smoothing-group", "obj-two-channel-normal",
                                         "off-face-colours", "amf-zipped", "obj-two-corner-faces", "glb-clear-texture",
                                         "hdr-cube-cross", "exr-aces-primaries"),
                         [](const auto& sample) { return QString(sample.param).replace('-', '_').toStdString(); });

Result<MeshAsset> importedAs(const QString& name, const QByteArray& bytes, const QStringList& literal = {}) {
    const Folder folder;
    return importMesh(folder.write(name, bytes), {.literal = literal});
}

QStringList partNamesOf(const Mesh& mesh) {
    QStringList names;
    for (const Part& part : mesh.parts)
        names << part.name;
    return names;
}

/// How far the normals of a triangle's corners stray from its own, at most, in degrees.
double roundnessOf(const Mesh& mesh, uint32_t triangle) {
    double least = 1;
    for (uint32_t at = 3 * triangle; !mesh.faceted && at < 3 * triangle + 3; ++at)
        least = std::min<double>(least, glm::dot(mesh.normals[mesh.indices[at]], mesh.faceNormal(3 * triangle)));
    return glm::degrees(std::acos(least));
}

TEST(SmoothingGroups, DecideEitherWayInAnObj) {
    // Two faces with a fold of 90° between them, and two with one of 20°.
    const auto roundness = [](const QByteArray& first, const QByteArray& second, bool isSharp) {
        const QByteArray tip = isSharp ? "v 0 0 -1\n" : "v -0.9397 0 -0.342\n";
        return roundnessOf(must(importedAs("a.obj", "v 0 0 0\nv 0 1 0\nv 1 0 0\n" + tip + first + "\nf 1 3 2\n" +
                                                        second + "\nf 1 2 4\n"))
                               .mesh,
                           0);
    };
    EXPECT_LT(roundness("", "", true), 0.1);
    EXPECT_GT(roundness("", "", false), 5);
    EXPECT_GT(roundness("s 1", "", true), 30);
    EXPECT_GT(roundness("s on", "", true), 30);
    EXPECT_LT(roundness("s off", "", false), 0.1);
    EXPECT_LT(roundness("s 1", "s 0", false), 0.1);
    EXPECT_LT(roundness("s 1", "s 33", false), 0.1);
}

TEST(SmoothingGroups, DecideEitherWayIn3ds) {
    const auto roundness = [](std::array<quint32, 2> groups) {
        QByteArray file = contentOf(reportedFile("3ds-no-smoothing-group"));
        for (int face = 0; face < 12; ++face) // The cube's last chunk. Its first four faces are two opposite sides.
            qToLittleEndian(groups[face < 4 ? 0 : 1], file.data() + file.size() - qsizetype(4) * (12 - face));
        return roundnessOf(must(importedAs("a.3ds", file)).mesh, 0);
    };
    EXPECT_LT(roundness({0, 0}), 0.1);
    EXPECT_LT(roundness({0, 1}), 0.1);
    EXPECT_LT(roundness({2, 1}), 0.1);
    EXPECT_GT(roundness({3, 1}), 30);
}

TEST(Off, ReadsColoursInAllTheirForms) {
    const auto colorOf = [](const QByteArray& file) {
        const MeshAsset model = must(importedAs("a.off", file));
        EXPECT_TRUE(model.warnings.empty()) << file.toStdString();
        EXPECT_EQ(model.mesh.count(Primitive::Triangles), 1U) << file.toStdString();
        return model.mesh.colors.empty() ? Vec3(-1) : Vec3(model.mesh.colors[model.mesh.indices[0]]);
    };
    const auto corners = [](const QByteArray& more) {
        return "0 0 0 " + more + "\n1 0 0 " + more + "\n0 1 0 " + more + "\n3 0 1 2";
    };
    for (const QByteArray& file : QByteArrayList{
             "OFF\n3 1 0\n" + corners("") + " 255 51 0\n", "OFF 3 1 0\n" + corners("") + " 1.0 0.2 0.0 1.0",
             "# a comment\r\nOFF3 1 0\r\n\r\n" + corners("") + " 255 51 0 255 # red\r\n",
             "COFF\n3 1 0\n" + corners("255 51 0 255"), "COFF\n3 1 0\n" + corners("1 0.2 0"),
             "CNOFF\n3 1 0\n" + corners("0 0 1 1 0.2 0 1"), "STCOFF\n3 1 0\n" + corners("255 51 0 255 0.5 0.5"),
             "3 1 0\n" + corners("") + " 255 51 0", "COFF\n3 1 0\n" + corners("0 0 255") + " 255 51 0"})
        EXPECT_THAT(colorOf(file), IsNear(Vec3(1, 0.2, 0), 1e-6)) << file.toStdString();
    EXPECT_THAT(colorOf("OFF\n3 1 0\n" + corners("") + " 1 0 0"), IsNear(Vec3(1, 0, 0), 0));
    EXPECT_NE(colorOf("OFF\n3 1 0\n" + corners("") + " 1"), colorOf("OFF\n3 1 0\n" + corners("") + " 2"));
    EXPECT_EQ(colorOf("OFF\n3 1 0\n" + corners("")), Vec3(-1));

    QByteArray binary;
    QDataStream out(&binary, QIODevice::WriteOnly);
    out.setFloatingPointPrecision(QDataStream::SinglePrecision);
    out << 3 << 1 << 0 << 0.0F << 0.0F << 0.0F << 1.0F << 0.0F << 0.0F << 0.0F << 1.0F << 0.0F << 3 << 0 << 1 << 2 << 3
        << 1.0F << 0.2F << 0.0F;
    EXPECT_THAT(colorOf("OFF BINARY\n" + binary), IsNear(Vec3(1, 0.2, 0), 1e-6));
}

TEST(Xyz, TellsItsColumnsByTheirValues) {
    for (const QByteArray& file :
         QByteArrayList{"1 2 3 255 51 0 0 0 1\n2 2 3 0 51 0 0 1 0\n",
                        "//X,Y,Z,Nx,Ny,Nz,R,G,B\n1,2,3,0,0,1,255,51,0\n2,2,3,0,1,0,0,51,0\n",
                        "2\n1,0;2,0;3,0;-1200;255;51;0;0;0;1\r\n2,0;2,0;3,0;-900;0;51;0;0;1;0"}) {
        const MeshAsset model = must(importedAs("a.xyz", file));
        EXPECT_TRUE(model.warnings.empty());
        EXPECT_EQ(model.mesh.count(Primitive::Points), 2U);
        EXPECT_THAT(model.mesh.origin, IsNear(Vec3(1.5, 2, 3), 1e-6));
        EXPECT_THAT(model.mesh.colors.at(0), IsNear(Vec3(1, 0.2, 0), 1e-6));
        EXPECT_THAT(model.mesh.normals.at(0), IsNear(Vec3(0, 0, 1), 1e-6));
    }
    EXPECT_TRUE(must(importedAs("a.xyz", "1 2 3\n4 5 6\n")).mesh.colors.empty());
    EXPECT_THAT(errorOf(importedAs("a.xyz", "2\nhydrogen\nH 0 0 0\nH 0 0 0.74\n")), Mentions("molecule"));
}

TEST(Draco, AFileOfItsOwnOpensWithItsColours) {
    draco::TriangleSoupMeshBuilder builder;
    builder.Start(1);
    const std::array<glm::vec3, 3> corners{{{0, 0, 0}, {2, 0, 0}, {0, 2, 0}}};
    const glm::u8vec3 orange(255, 51, 0);
    builder.SetAttributeValuesForFace(builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32),
                                      draco::FaceIndex(0), corners.data(), &corners[1], &corners[2]);
    builder.SetPerFaceAttributeValueForFace(builder.AddAttribute(draco::GeometryAttribute::COLOR, 3, draco::DT_UINT8),
                                            draco::FaceIndex(0), &orange);
    draco::EncoderBuffer buffer;
    ASSERT_TRUE(draco::Encoder().EncodeMeshToBuffer(*builder.Finalize(), &buffer).ok());
    const QByteArray file(buffer.data(), qsizetype(buffer.size()));
    const Mesh mesh = must(importedAs("a.drc", file)).mesh;
    EXPECT_EQ(mesh.count(Primitive::Triangles), 1U);
    EXPECT_THAT(mesh.origin, IsNear(Vec3(1, 1, 0), 1e-3));
    EXPECT_THAT(mesh.colors.at(0), IsNear(Vec3(1, 0.2, 0), 1e-6));
    EXPECT_THAT(errorOf(importedAs("a.drc", file.left(20))), Mentions("cut short"));
}

TEST(ForeignFormats, AreNamedWithWhatToExport) {
    for (const auto& [name, bytes, format] : std::vector<std::tuple<QString, QByteArray, QString>>{
             {"a.wrl", contentOf(reportedFile("wrl-vrml97")), "VRML"},
             {"a.txt", "#VRML V1.0 ascii\n", "VRML"},
             {"a.ifc", "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\nENDSEC;\nEND-ISO-10303-21;\n",
              "IFC4"},
             {"a.fbx", QByteArray("Kaydara FBX Binary  \0\x1a\1\0\0\x1c\xe8", 27) + QByteArray(200, '\1'),
              "big-endian FBX"},
             {"a.3dm", "3D Geometry File Format       60", "Rhino"},
             {"a.vtk", "# vtk DataFile Version 3.0\n", "VTK"},
             {"a.vtp", "<VTKFile type=\"PolyData\"/>", "VTK"}})
        EXPECT_THAT(errorOf(importedAs(name, bytes)),
                    testing::AllOf(Mentions(format), Mentions("cannot read. "), Mentions(" it ")));
}

TEST(Amf, StandsZUpAndNeedsNoColours) {
    QByteArray file = contentOf(reportedFile("amf-zipped/twin"));
    const MeshAsset model =
        must(importedAs("a.amf", file.replace("millimeter", "inch").replace(" materialid=\"1\"", "")));
    EXPECT_TRUE(model.warnings.empty());
    EXPECT_TRUE(model.mesh.colors.empty());
    EXPECT_EQ(model.upright, yUpFromZUp);
    EXPECT_EQ(model.metresPerUnit, 0.0254);
}

QByteArray threeMfWith(const QByteArray& attributes) {
    const QByteArray mesh =
        R"(<mesh><vertices><vertex x="0" y="0" z="0"/><vertex x="100" y="0" z="0"/><vertex x="0" y="100" z="0"/>
        </vertices><triangles><triangle v1="0" v2="1" v3="2"/></triangles></mesh>)";
    return zipOf({{"3D/3dmodel.model", "<model " + attributes + R"(><resources><object id="1" name="Gear">)" + mesh +
                                           R"(</object><object id="2">)" + mesh + R"(</object><object id="3">)" + mesh +
                                           R"(</object>
        <object id="4" name="Lid"><components><component objectid="3"/></components></object></resources>
        <build><item objectid="1"/><item objectid="2"/><item objectid="4"/></build></model>)"}});
}

TEST(ThreeMf, PartsHaveTheirNamesUnlessASavedSceneKnowsThemByNumber) {
    const Folder folder;
    const Scene scene = withMesh({}, folder.write("a.3mf", threeMfWith("")));
    EXPECT_THAT(partNamesOf(*stageOf(scene).model().mesh), testing::ElementsAre("Gear", "Object_2", "Lid"));
    const Stage saved = stageOf(changed(scene, {R"(model.hidden=["Object_1"])"}));
    EXPECT_THAT(partNamesOf(*saved.model().mesh), testing::ElementsAre("Object_1", "Object_2", "Lid"));
    EXPECT_EQ(saved.parts().size(), 2U);
}

TEST(ThreeMf, ARequiredExtensionThatIsNotSupportedIsNamed) {
    EXPECT_TRUE(importedAs("a.3mf", threeMfWith(R"(xmlns:p="urn:3mf/production/2015/06" requiredextensions="p")")));
    EXPECT_THAT(errorOf(importedAs("a.3mf", threeMfWith(R"(xmlns:s="urn:3mf/slice/2015/07" requiredextensions="s")"))),
                Mentions("slice/2015/07"));
}

TEST(ModelUnits, AGlbIsInMetresWhereTheSourceDeclaresAUnit) {
    const Folder folder;
    const auto scaleOfExport = [&](const QString& source, const QString& name) {
        const Stage stage = stageOf(withMesh({}, source));
        must(exportModel(stage, folder.path(name)));
        return must(importMesh(folder.path(name), {})).mesh.unit / stage.model().mesh->unit;
    };
    const QString printed = folder.write("a.3mf", threeMfWith(""));
    EXPECT_NEAR(scaleOfExport(printed, "b.glb"), 0.001, 1e-8);
    EXPECT_NEAR(scaleOfExport(printed, "b.obj"), 1, 1e-5);
    EXPECT_NEAR(scaleOfExport(folder.write("a.3mf", threeMfWith(R"(unit="inch")")), "b.glb"), 0.0254, 1e-7);
    EXPECT_NEAR(scaleOfExport(exporterFile("fbx-z-up"), "b.glb"), 0.01, 1e-7);
    EXPECT_NEAR(scaleOfExport(ordinary("obj-clean/model.obj"), "b.glb"), 1, 1e-5);
}

TEST(GltfDefaults, APrimitiveWithoutAMaterialIsARoughWhiteMetal) {
    const MeshAsset model = must(importedAs(
        "a.gltf",
        triangleGltf(R"({"materials": null, "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}]})")));
    const Material material = resolved(model.materials.at(0).values);
    EXPECT_EQ(model.materials[0].name, "Default");
    EXPECT_EQ(
        std::tuple(material.reflection, material.diffuse, material.metallic, material.roughness, material.doubleSided),
        std::tuple(QString("pbr"), Color(1), 1.0, 1.0, false));
}

TEST(GltfDefaults, AnOrthographicCameraKeepsTheHeightOfItsPicture) {
    const Folder folder;
    const Stage stage = stageOf(withMesh({}, folder.write("a.gltf", triangleGltf(R"({"scenes": [{"nodes": [0, 1]}],
        "nodes": [{"mesh": 0}, {"camera": 0, "translation": [0, 0, 7]}],
        "cameras": [{"type": "orthographic", "orthographic": {"xmag": 2, "ymag": 2, "znear": 0.1, "zfar": 99}}]})"))));
    const Camera camera = stage.fileCameras().at(0).camera;
    EXPECT_TRUE(camera.orthographic);
    EXPECT_NEAR(camera.halfHeightAt(0) * stage.model().mesh->unit, 2, 1e-3);
}

TEST(Labels, OneInThePlaneOfItsSurfaceShowsWholeFromAnySide) {
    const Folder folder;
    folder.write("a.mtl", "newmtl label\nKd 0 0 0\nKs 0 0 0\nKe 1 0 0\nnewmtl wall\nKd 0 0 0\nKs 0 0 0\nKe 0 0 1\n");
    const QByteArray corners = "mtllib a.mtl\nv -3 -3 -0.9\nv 3 -3 0.9\nv 3 3 0.9\nv -3 3 -0.9\nv -1 -1.1 -0.3\nv 1.1 "
                               "-1 0.33\nv 1 1 0.3\nv -1 1 -0.3\n";
    const QByteArray wall = "usemtl wall\nf 1 2 3 4\n";
    const QByteArray label = "usemtl label\nf 5 6 7 8\n";
    for (const QByteArray& faces : {wall + label, label + wall}) {
        for (const char* setting :
             {"camera.position=[2,1,3]", "camera.position=[-3.5,0.3,0.5]", "shading.transport=traced"}) {
            const QImage picture = render(
                changed(withMesh({}, folder.write("a.obj", corners + faces)), {"camera.fov=3", setting}), {32, 32});
            EXPECT_EQ(largestDifference(picture, filledPicture(Qt::red, {32, 32})), 0) << setting;
        }
    }
    const auto assumesALabel = [](const MeshAsset& model) {
        return std::ranges::count(model.assumptions, QString("labels"), &Assumption::key) > 0;
    };
    EXPECT_TRUE(assumesALabel(must(importedAs("a.obj", corners + wall + label))));
    EXPECT_FALSE(assumesALabel(must(importedAs("a.obj", corners + "usemtl wall\nf 1 2 3\nusemtl label\nf 1 3 4\n"))));
}

} // namespace
} // namespace lb::test
