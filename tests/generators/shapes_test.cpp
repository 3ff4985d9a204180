#include "geometry/normals.h"
#include "scene/parameters.h"
#include "stage/ray_cast.h"
#include "support/support.h"

namespace lb::test {
namespace {

TEST(Shapes, AllFitTheUnitSphereAndFaceTheirNormals) {
    for (const Choice& shape : sceneParameters().find("model")->choices) {
        size_t coarse = 0;
        for (const int detail : {1, 24}) {
            const Stage stage =
                stageOf(changed({}, {"model.builtin=" + shape.key, QString("model.detail=%1").arg(detail)}));
            const Mesh& mesh = *stage.model().mesh;
            float farthest = 0;
            float leastAgreement = 1;
            mesh.forEachTriangle([&](uint32_t first) {
                farthest = std::max({farthest, glm::length(mesh.corner(first)), glm::length(mesh.corner(first + 1)),
                                     glm::length(mesh.corner(first + 2))});
                leastAgreement =
                    std::min(leastAgreement, glm::dot(mesh.faceNormal(first), mesh.normals[mesh.indices[first]]));
            });
            EXPECT_NEAR(farthest, 1, 1e-6) << shape.key.toStdString();
            EXPECT_GT(leastAgreement, detail == 1 ? -0.2 : 0.5) << shape.key.toStdString();
            EXPECT_GT(mesh.indices.size(), 20 * std::exchange(coarse, mesh.indices.size()));
        }
    }
}

TEST(Shapes, TheTerrainFollowsAUsersHeightMap) {
    const Folder folder;
    QImage heights = filledPicture(Qt::black, {8, 8});
    for (int x = 0; x < 8; ++x)
        heights.setPixelColor(x, 0, Qt::white);
    const Stage stage = stageOf(changed({}, {"model.builtin=terrain", "model.fit=false", "model.height=0.5",
                                             "model.heightMap=" + folder.write("h.png", heights)}));
    EXPECT_NEAR(must(castRay(stage, {{0.1, 5, -0.95}, {0, -1, 0}})).value().position.y, 0.5, 1e-3);
    EXPECT_NEAR(must(castRay(stage, {{0.1, 5, 0.5}, {0, -1, 0}})).value().position.y, 0, 1e-3);
}

TEST(Normals, TheCreaseAngleDecidesWhetherACubesEdgesStaySharp) {
    const auto normalNearCorner = [](const QStringList& settings) {
        const Stage stage =
            stageOf(changed({}, QStringList{"model.builtin=cube", "model.detail=1", "model.fit=false"} + settings));
        return must(castRay(stage, {{0.9999, 0.9999, 5}, {0, 0, -1}})).value().normal;
    };
    EXPECT_THAT(normalNearCorner({"model.normals=averaged", "model.creaseAngle=89"}), IsNear(Vec3(0, 0, 1), 1e-3));
    EXPECT_THAT(normalNearCorner({"model.normals=averaged", "model.creaseAngle=90"}),
                IsNear(Vec3(std::sqrt(1 / 3.0)), 1e-3));
}

TEST(Normals, FacesCountByTheirAngleAtTheVertex) {
    for (int degrees = 1; degrees < 180; degrees += 7) {
        const double angle = glm::radians(double(degrees));
        // A right angle that faces +Z meets this one, which faces +Y.
        Mesh mesh{.positions = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {std::cos(angle), 0, std::sin(angle)}},
                  .normals = std::vector(4, glm::vec3(0)),
                  .indices = {0, 1, 2, 0, 3, 1},
                  .parts = {{.count = 6}}};
        fillMissingNormals(mesh, 180);
        EXPECT_THAT(Vec3(mesh.normals[0]), IsNear(glm::normalize(Vec3(0, degrees, 90)), 1e-6)) << degrees;
    }
}

TEST(Normals, FromTheFacesMakesACoarseSphereFaceted) {
    const Stage stage = stageOf(changed({}, {"model.detail=1", "model.normals=faces"}));
    EXPECT_THAT(must(castRay(stage, {{0.1, 0.2, 5}, {0, 0, -1}})).value().normal,
                IsNear(Vec3(std::sqrt(1 / 3.0)), 1e-5));
}

} // namespace
} // namespace lb::test
