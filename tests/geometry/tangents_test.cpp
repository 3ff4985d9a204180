#include "geometry/tangents.h"
#include "support/support.h"

namespace lb::test {
namespace {

/// Triangles in the plane z = 0. A corner is x, y, u and v.
Mesh flatMesh(const std::vector<glm::vec4>& vertices, const std::vector<uint32_t>& indices) {
    Mesh mesh{.indices = indices, .parts = {{.count = uint32_t(indices.size()), .hasUvs = true}}};
    for (const glm::vec4 vertex : vertices) {
        mesh.positions.emplace_back(vertex.x, vertex.y, 0);
        mesh.normals.emplace_back(0, 0, 1);
        mesh.uvs[0].emplace_back(vertex.z, vertex.w);
    }
    return mesh;
}

glm::vec4 tangentAtCorner(const Mesh& mesh, size_t corner) {
    return mesh.tangents[mesh.indices[corner]];
}

TEST(MikkTSpace, WeighsTrianglesByTheirAngleHoweverTheyAreIndexed) {
    // At the origin, a triangle of 90° has U along X, and one of 45° has it along (1, 1).
    const std::vector<glm::vec4> corners{{0, 0, 0, 0}, {1, 0, 1, 0}, {0, 1, 0, 1}, {-1, 1, -1, 2}};
    const Vec3 expected = glm::normalize(2.0 * Vec3(1, 0, 0) + glm::normalize(Vec3(1, 1, 0)));
    const Mesh shared = withTangents(flatMesh(corners, {0, 1, 2, 0, 2, 3}));
    EXPECT_EQ(shared.positions.size(), 4U);
    EXPECT_THAT(Vec3(tangentAtCorner(shared, 0)), IsNear(expected, 1e-6));

    const Mesh apart = withTangents(
        flatMesh({corners[0], corners[1], corners[2], corners[0], corners[2], corners[3]}, {0, 1, 2, 3, 4, 5}));
    for (size_t corner = 0; corner < 6; ++corner)
        EXPECT_EQ(tangentAtCorner(apart, corner), tangentAtCorner(shared, corner));
}

TEST(MikkTSpace, SplitsTheSeamOfMirroredUvs) {
    const Mesh mesh =
        withTangents(flatMesh({{0, 0, 0, 0}, {1, 0, 1, 0}, {0, 1, 0, 1}, {-1, 0, 1, 0}}, {0, 1, 2, 0, 2, 3}));
    EXPECT_EQ(mesh.positions.size(), 6U);
    for (size_t corner = 0; corner < 6; ++corner)
        EXPECT_EQ(tangentAtCorner(mesh, corner), corner < 3 ? glm::vec4(1, 0, 0, 1) : glm::vec4(-1, 0, 0, -1));
}

TEST(MikkTSpace, KeepsTheFilesOwnTangentsAndGoesByTheMapsUvSet) {
    Mesh mesh = flatMesh({{0, 0, 0, 0}, {1, 0, 1, 0}, {0, 1, 0, 1}}, {0, 1, 2});
    mesh.uvs[1] = {{0, 0}, {0, -1}, {1, 0}};
    EXPECT_EQ(withTangents(mesh, {0}).tangents[0], glm::vec4(0, 1, 0, 1));
    mesh.tangents.assign(3, {0.6F, 0.8F, 0, -1});
    EXPECT_EQ(withTangents(mesh).tangents, mesh.tangents);
}

TEST(MikkTSpace, AMeshGetsThemWithItsNormalMap) {
    const Folder folder;
    const Scene plain =
        withMesh({}, folder.write("a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 0 1\nf 1/1 2/2 3/3\n"));
    EXPECT_TRUE(stageOf(plain).model().mesh->tangents.empty());
    EXPECT_THAT(stageOf(changed(plain, {"material.normalMap=brick-normals"})).model().mesh->tangents,
                testing::AllOf(testing::SizeIs(3), testing::Each(glm::vec4(1, 0, 0, 1))));
}

} // namespace
} // namespace lb::test
