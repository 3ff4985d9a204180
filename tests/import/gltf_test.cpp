#include "output/model_export.h"
#include "support/mesh_files.h"
#include "support/twins.h"

namespace lb::test {
namespace {

Scene corner(const QString& name) {
    return withMesh(startupScene(), dataPath("exporter-files/gltf-corners/" + name + ".gltf"));
}

class Gltf : public testing::Test {
protected:
    Scene triangle(const char* extra) { return withMesh({}, folder.write("a.gltf", triangleGltf(extra))); }

    std::vector<Vec3> positionsIn(const char* extra) {
        const auto mesh = stageOf(triangle(extra)).model().mesh;
        std::vector<Vec3> positions;
        for (const glm::vec3& position : mesh->positions)
            positions.emplace_back(mesh->fileFromMesh() * glm::dvec4(position, 1));
        return positions;
    }

    Folder folder;
};

TEST_F(Gltf, AnUnlitMaterialShowsItsVertexColours) {
    for (const char* pipeline : {"shading.pipeline=forward", "shading.pipeline=deferred"})
        EXPECT_THAT(centerRadiance(changed(corner("unlit-vertex-colours"), {pipeline})), IsNear(Vec3(1, 0, 0), 0.01));
}

TEST_F(Gltf, EachNodeHasItsOwnLightAndCamera) {
    const Stage stage = stageOf(corner("one-light-on-three-nodes"));
    ASSERT_EQ(stage.fileLights().size(), 3U);
    EXPECT_EQ(stage.fileCameras().size(), 3U);
    EXPECT_NE(stage.fileLights()[0].position, stage.fileLights()[1].position);
}

TEST_F(Gltf, WithoutNormalsItIsFlat) {
    EXPECT_LE(
        meanDifference(render(corner("no-normals")), render(changed(corner("no-normals"), {"model.normals=faces"}))),
        0.01);
    EXPECT_GT(
        meanDifference(render(corner("no-normals")),
                       render(changed(corner("no-normals"), {"model.normals=averaged", "model.creaseAngle=180"}))),
        0.1);
}

TEST_F(Gltf, ASkinNeedsNoBindMatrices) {
    EXPECT_FALSE(stageOf(corner("skin-without-bind-matrices")).parts().empty());
}

TEST_F(Gltf, WithKtx2TheMeshOpensAndThePicturesAreNamed) {
    const Stage stage = stageOf(withMesh({}, exporterFile("gltf-ktx2-required")));
    EXPECT_FALSE(stage.parts().empty());
    EXPECT_THAT(warningsOf(stage), Mentions(".ktx2"));
}

TEST_F(Gltf, DracoAndMeshoptAreDecoded) {
    for (const QString name : {"draco", "meshopt"})
        EXPECT_LE(meanDifference(firstLook(dataPath("exporter-files/glb-compressed/" + name + ".glb")),
                                 firstLook(exporterFile("glb-gltfpack-default/twin"))),
                  0.25)
            << name.toStdString();
}

TEST_F(Gltf, ASparseAccessorNeedsNoView) {
    // The bytes 0 and 2 are the indices; the values are the triangle's first two corners.
    const auto positions =
        positionsIn(R"({"accessors": [{"componentType": 5126, "count": 3, "type": "VEC3", "sparse": {"count": 2,
        "indices": {"bufferView": 1, "componentType": 5121}, "values": {"bufferView": 0}}}, {"componentType": 5126, "count": 3, "type": "VEC2"}],
        "bufferViews": [{"buffer": 0, "byteLength": 24}, {"buffer": 0, "byteOffset": 24, "byteLength": 2}],
        "buffers": [{"byteLength": 26, "uri": "data:;base64,AACAvwAAgL8AAAAAAACAPwAAgL8AAAAAAAI="}]})");
    EXPECT_THAT(positions, testing::ElementsAre(IsNear(Vec3(-1, -1, 0), 1e-6), IsNear(Vec3(0), 1e-6),
                                                IsNear(Vec3(1, -1, 0), 1e-6)));
}

TEST_F(Gltf, ANodesWeightsOverrideItsMeshs) {
    const auto positions = positionsIn(R"({"nodes": [{"mesh": 0, "weights": [2]}],
        "meshes": [{"weights": [1], "primitives": [{"attributes": {"POSITION": 0}, "targets": [{"POSITION": 0}]}]}]})");
    EXPECT_THAT(positions.at(2), IsNear(Vec3(0, 3, 0), 1e-6));
}

TEST_F(Gltf, ChildrenOfAnInvisibleNodeStartHidden) {
    const Stage stage = stageOf(triangle(R"({"scenes": [{"nodes": [0, 1]}], "nodes": [{"mesh": 0, "name": "seen"},
        {"children": [2], "extensions": {"KHR_node_visibility": {"visible": false}}}, {"mesh": 0}]})"));
    EXPECT_EQ(stage.model().mesh->parts.size(), 2U);
    ASSERT_EQ(stage.parts().size(), 1U);
    EXPECT_EQ(stage.parts()[0].part->name, "seen");
}

TEST_F(Gltf, AMaterialMayReadAFurtherUvSet) {
    QImage picture = filledPicture(Qt::red);
    picture.setPixelColor(1, 2, Qt::blue);
    folder.write("a.png", picture);
    const auto lookWith = [&](int set) {
        return render(triangle(
            QString(R"({"meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_%1": 1}, "material": 0}]}],
            "materials": [{"emissiveFactor": [1, 1, 1], "emissiveTexture": {"index": 0, "texCoord": %1}}],
            "textures": [{"source": 0}], "images": [{"uri": "a.png"}]})")
                .arg(set)
                .toUtf8()
                .constData()));
    };
    EXPECT_EQ(largestDifference(lookWith(0), lookWith(3)), 0);
}

TEST_F(Gltf, VariantsAreChosenAndWrittenBack) {
    const Scene scene = changed(withMesh({}, folder.write("a.gltf", gltfWithVariants())), {"model.variant=Blue"});
    EXPECT_THAT(centerRadiance(scene), IsNear(Vec3(0, 0, 1), 0.05));
    EXPECT_THAT(warningsOf(stageOf(changed(scene, {"model.variant=Blew"}))), Mentions("it has Red, Blue"));
    must(exportModel(stageOf(scene), folder.path("b.glb"), {}));
    const Scene again = withMesh({}, folder.path("b.glb"));
    EXPECT_THAT(centerRadiance(again), IsNear(Vec3(0, 0, 1), 0.05));
    EXPECT_THAT(centerRadiance(changed(again, {"model.variant=Red"})), IsNear(Vec3(1, 0, 0), 0.05));
    EXPECT_THAT(must(exportModel(stageOf(scene), folder.path("b.obj"), {})).join('\n'), Mentions("variants"));
}

} // namespace
} // namespace lb::test
