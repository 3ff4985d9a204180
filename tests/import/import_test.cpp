#include "stage/ray_cast.h"
#include "support/mesh_files.h"

#include <QtEndian>

namespace lb::test {
namespace {

TEST(Import, AConcavePolygonKeepsItsNotch) {
    const Folder folder;
    const Stage stage = stageOf(changed(
        showing(folder.write(
            "a.obj", "v 0 0 0\nv 3 0 0\nv 3 3 0\nv 2 3 0\nv 2 1 0\nv 1 1 0\nv 1 3 0\nv 0 3 0\nf 1 2 3 4 5 6 7 8\n")),
        {"model.fit=false"}));
    EXPECT_FALSE(must(castRay(stage, {{1.5, 2, 1}, {0, 0, -1}})));
    EXPECT_TRUE(must(castRay(stage, {{2.5, 2, 1}, {0, 0, -1}})));
    EXPECT_TRUE(must(castRay(stage, {{0.5, 2.9, 1}, {0, 0, -1}})));
}

TEST(Import, InconsistentWindingIsSmoothedLikeConsistentWinding) {
    const Folder folder;
    const QByteArray roof = "v -1 -1 0\nv 0 -1 0.3\nv 1 -1 0\nv -1 1 0\nv 0 1 0.3\nv 1 1 0\nf 1 2 5 4\nf 2 3 6\n";
    EXPECT_LE(largestDifference(render(showing(folder.write("a.obj", roof + "f 2 6 5\n"))),
                                render(showing(folder.write("b.obj", roof + "f 2 5 6\n")))),
              1);
}

TEST(Import, PointsAndLinesAreDrawn) {
    const Folder folder;
    for (const char* elements : {"p 1 2 3\n", "l 1 2 3\n"}) {
        const Scene scene = showing(folder.write("a.obj", QByteArray("v -1 0 0\nv 0 1 0\nv 1 0 0\n") + elements));
        EXPECT_GT(largestDifference(render(scene), render(changed(scene, {R"(model.hidden=["a"])"}))), 100) << elements;
    }
}

TEST(Import, APlyListThatIsDeclaredButNeverWrittenIsEmpty) {
    const Folder folder;
    const QString mesh =
        folder.write("a.ply", "ply\nformat ascii 1.0\nelement vertex 2\nproperty float x\nproperty float y\nproperty "
                              "float z\nproperty list uchar uint vertex_indices\nend_header\n1 2 3\n4 5 6\n");
    EXPECT_EQ(stageOf(showing(mesh)).model().mesh->count(Primitive::Points), 2U);
}

TEST(Import, ZUpStandsUpright) {
    const Folder folder;
    const Stage stage = stageOf(changed(showing(folder.write("a.obj", "v -1 0 0\nv 1 0 0\nv 0 0 2\nf 1 2 3\n")),
                                        {"model.fit=false", "model.up=z"}));
    EXPECT_TRUE(must(castRay(stage, {{0, 1.9, 1}, {0, 0, -1}})));
}

TEST(Import, LostPrecisionIsWarnedOf) {
    const Folder folder;
    QByteArray stl = contentOf(ordinary("stl-clean/model.stl"));
    for (int corner = 0; corner < 18; ++corner) {
        char* x = stl.data() + 96 + corner / 3 * 50 + corner % 3 * 12;
        qToLittleEndian(qFromLittleEndian<float>(x) + 5e6F, x);
    }
    EXPECT_THAT(warningsOf(stageOf(showing(folder.write("a.stl", stl)))), Mentions("lost precision"));
}

TEST(Import, GltfInstancesLightsAndCamerasFollowTheFit) {
    const Folder folder;
    const Stage stage = stageOf(showing(folder.write("a.gltf", triangleGltf(R"({"scenes": [{"nodes": [0, 1, 2, 3]}],
        "nodes": [{"mesh": 0, "scale": [4, 3, 1]}, {"mesh": 0}, {"translation": [0, 0, 10], "extensions": {"KHR_lights_punctual": {"light": 0}}},
                  {"translation": [0, 0, 20], "camera": 0}],
        "cameras": [{"type": "perspective", "perspective": {"yfov": 0.5, "aspectRatio": 2, "znear": 1}}],
        "extensionsUsed": ["KHR_lights_punctual"],
        "extensions": {"KHR_lights_punctual": {"lights": [{"type": "spot", "intensity": 314.159, "spot": {"outerConeAngle": 0.5}}]}}})"))));
    EXPECT_EQ(stage.model().mesh->count(Primitive::Triangles), 2U);
    const Light light = stage.fileLights().at(0);
    EXPECT_THAT(light.position, IsNear(Vec3(0, 0, 2), 1e-4));
    EXPECT_NEAR(light.intensity / light.attenuation.z, 4, 1e-3); // 100 candela / π at 10 units, before and after.
    EXPECT_NEAR(light.outerAngle, glm::degrees(0.5), 1e-3);
    EXPECT_THAT(stage.fileCameras().at(0).camera.position, IsNear(Vec3(0, 0, 4), 1e-4));
    EXPECT_NEAR(stage.fileCameras().at(0).camera.fov, glm::degrees(0.5), 1e-3);
}

TEST(Import, ASkinnedMeshStandsWhereItsJointsAre) {
    const Folder folder;
    Json json = must(
        parseJson(triangleGltf(R"({"scenes": [{"nodes": [0, 1]}], "skins": [{"joints": [1], "inverseBindMatrices": 4}],
        "nodes": [{"mesh": 0, "skin": 0, "translation": [9, 9, 9]}, {"translation": [0, 5, 0]}]})")));
    std::vector<float> numbers{0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0,  0, 0, 1,
                               0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -2, 0, 1};
    folder.write("Skin Data.bin", QByteArray(reinterpret_cast<const char*>(numbers.data()), 124));
    json["buffers"].push_back({{"uri", "skin%20data.BIN"}, {"byteLength", 124}});
    json["bufferViews"].push_back({{"buffer", 1}, {"byteLength", 124}});
    for (const auto& [offset, component, count, type] :
         {std::tuple(0, 5121, 3, "VEC4"), {12, 5126, 3, "VEC4"}, {60, 5126, 1, "MAT4"}})
        json["accessors"].push_back({{"bufferView", 1},
                                     {"byteOffset", offset},
                                     {"componentType", component},
                                     {"count", count},
                                     {"type", type}});
    json["meshes"][0]["primitives"][0]["attributes"].update({{"JOINTS_0", 2}, {"WEIGHTS_0", 3}});
    EXPECT_THAT(stageOf(showing(folder.write("a.gltf", formatJson(json)))).model().mesh->origin,
                IsNear(Vec3(0, 3, 0), 1e-5));
}

TEST(Import, GltfTextureTransformsAndWrapsPickTheRightTexel) {
    const Folder folder;
    QImage quarters = filledPicture(Qt::black, {2, 2});
    quarters.setPixelColor(1, 0, Qt::red);
    quarters.setPixelColor(0, 1, Qt::green);
    folder.write("t.png", quarters);
    const auto colorWith = [&](const QByteArray& transform, const QByteArray& wrap) {
        const QByteArray extra =
            R"({"images": [{"uri": "t.png"}], "textures": [{"source": 0, "sampler": 0}], "samplers": [{"magFilter": 9728, "wrapS": )" +
            wrap +
            R"(}], "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0, "extensions": {"KHR_texture_transform": )" +
            transform + "}}}}]}";
        return centerRadiance(
            changed(withMesh({}, folder.write("a.gltf", triangleGltf(extra.constData()))), {"ambient=1"}));
    };
    // The centre of the picture has glTF's coordinates (0.5, 0.5).
    EXPECT_THAT(colorWith(R"({"offset": [0.25, -0.25]})", "10497"), IsNear(Vec3(1, 0, 0), 0.01));
    EXPECT_THAT(colorWith(R"({"scale": [0.5, 1.5]})", "10497"), IsNear(Vec3(0, 1, 0), 0.01));
    EXPECT_THAT(colorWith(R"({"scale": [0.5, 0.5], "rotation": 1.5708})", "10497"), IsNear(Vec3(0, 1, 0), 0.01));
    EXPECT_THAT(colorWith(R"({"offset": [0.75, -0.25]})", "10497"), IsNear(Vec3(0), 0.01));
    EXPECT_THAT(colorWith(R"({"offset": [0.75, -0.25]})", "33071"), IsNear(Vec3(1, 0, 0), 0.01));
}

TEST(Import, EveryPictureFormatGivesTheSameColour) {
    const Folder folder;
    const QImage orange = filledPicture(QColor(255, 128, 0), {16, 16});
    const QByteArray runLengthTga("\0\0\x0a\0\0\0\0\0\0\0\0\0\x02\0\x02\0\x18\0\x83\0\x80\xff", 22);
    QStringList paths{folder.write("deep.png", orange.convertToFormat(QImage::Format_RGBA64)),
                      folder.write("a.tga", runLengthTga), folder.write("wide.png", orange.scaled(16384, 2))};
    for (const QString& suffix : QStringList{"png", "jpg", "bmp", "tif", "webp"})
        paths << folder.write("a." + suffix, orange);
    paths << folder.write("misnamed.png", contentOf(folder.path("a.jpg")));
    for (const QString& path : paths)
        EXPECT_THAT(centerRadiance(changed({}, {"ambient=1", "material.diffuse=1", "material.diffuseMap=" + path})),
                    IsNear(Vec3(1, 0.216, 0), 0.02))
            << path.toStdString();
    EXPECT_THAT(
        warningsOf(stageOf(changed({}, {"material.diffuseMap=" + folder.write("over.png", orange.scaled(16385, 1))}))),
        Mentions("limit of 16384"));
}

TEST(Import, BlendedPartsAreSortedAndMasksCut) {
    const Folder folder;
    folder.write("a.mtl", "newmtl near\nKe 1 0 0\nd 0.5\nnewmtl far\nKe 0 1 0\nd 0.5\n");
    const Scene scene =
        withMesh({}, folder.write("a.obj", "mtllib a.mtl\nv -1 -1 1\nv 1 -1 1\nv 0 1 1\nv -1 -1 0\nv 1 -1 0\nv 0 1 "
                                           "0\nusemtl near\nf 1 2 3\nusemtl far\nf 4 5 6\n"));
    EXPECT_THAT(centerRadiance(scene), IsNear(Vec3(0.5, 0.25, 0), 1e-4));
    EXPECT_THAT(centerRadiance(changed(scene, {"camera.position=[0,0,-4]"})), IsNear(Vec3(0.25, 0.5, 0), 1e-4));
    EXPECT_THAT(centerRadiance(changed(scene, {"material.alphaMode=mask", "materials.near.alphaCutoff=0.6"})),
                IsNear(Vec3(0, 1, 0), 1e-4));
}

} // namespace
} // namespace lb::test
