#include "bake/atlas.h"
#include "bake/overlap.h"
#include "support/support.h"

#include <rapidcheck.h>

#include <cmath>
#include <vector>

namespace lb::test {
namespace {

/// Checks the unwrap by rasterizing it finely, which shares no code with it. Returns the share that it covers.
double coveredOnce(const Atlas& atlas) {
    constexpr int fine = 384;
    std::vector<int> hits(size_t(fine) * fine, 0);
    for (const Faces& faces : atlas.objects) {
        for (const Faces::Face& face : faces.all) {
            std::array<Vec2, 3> at;
            for (uint32_t corner = 0; corner < 3; ++corner) {
                at[corner] = Vec2(faces.mesh->lightUvs[faces.mesh->indices[face.first + corner]]) * double(fine);
                EXPECT_EQ(at[corner], glm::clamp(at[corner], 0.0, double(fine)));
            }
            const glm::ivec2 low(glm::min(at[0], glm::min(at[1], at[2])));
            const glm::ivec2 high = glm::min(glm::ivec2(glm::max(at[0], glm::max(at[1], at[2]))), fine - 1);
            for (int y = low.y; y <= high.y; ++y) {
                for (int x = low.x; x <= high.x; ++x) {
                    int left = 0;
                    for (size_t edge = 0; edge < 3; ++edge) {
                        const Vec2 a = at[edge];
                        const Vec2 b = at[(edge + 1) % 3];
                        const double side = (b.x - a.x) * (y + 0.4142 - a.y) - (b.y - a.y) * (x + 0.7321 - a.x);
                        left += side > 0 ? 1 : side < 0 ? -1 : 0;
                    }
                    hits[size_t(y) * fine + size_t(x)] += std::abs(left) == 3 ? 1 : 0;
                }
            }
        }
    }
    EXPECT_LE(std::ranges::max(hits), 1);
    return double(std::ranges::count(hits, 1)) / double(hits.size());
}

Stage stageOfObj(const QString& text, const QStringList& assignments = {}) {
    const Folder folder;
    return stageOf(changed({}, QStringList{"model.file=" + folder.write("a.obj", text.toUtf8())} + assignments));
}

TEST(Unwrap, LaysShapesAndPropsFlatWithoutOverlap) {
    EXPECT_TRUE(rc::check([] {
        const auto shape = [] { return QString(*rc::gen::element<const char*>("sphere", "torus", "cube", "room")); };
        const Stage stage = stageOf(
            changed({}, {"model.builtin=" + shape(), QString("model.detail=%1").arg(*rc::gen::inRange(3, 12)),
                         QString("model.scale=[%1,1,%2]").arg(*rc::gen::inRange(1, 4)).arg(*rc::gen::element(-2, 1)),
                         QString(R"(props=[{"builtin": "%1", "detail": 4, "rotation": [%2, 0, 0]}])")
                             .arg(shape())
                             .arg(*rc::gen::inRange(0, 90)),
                         QString("bake.size=%1").arg(*rc::gen::inRange(64, 300))}));
        const Atlas atlas = must(unwrap(stage, {}));
        RC_ASSERT(coveredOnce(atlas) > 0.25);
        const Mesh& before = *stage.model().mesh;
        const Mesh& after = *atlas.objects[0].mesh;
        for (uint32_t offset = 0; offset < before.indices.size(); ++offset)
            RC_ASSERT(after.corner(offset) == before.corner(offset) &&
                      after.uvs[0][after.indices[offset]] == before.uvs[0][before.indices[offset]]);
    }));
}

TEST(Unwrap, CutsARampThatWindsOverItself) {
    QString text;
    for (int step = 0; step <= 96; ++step) {
        const double angle = step * M_PI / 16;
        for (const double radius : {1.0, 2.0})
            text +=
                QString("v %1 %2 %3\n").arg(radius * std::cos(angle)).arg(step * 0.01).arg(radius * std::sin(angle));
        if (step > 0)
            text += "f -4 -3 -1 -2\n";
    }
    EXPECT_GT(coveredOnce(must(unwrap(stageOfObj(text), {}))), 0.15);
}

TEST(Unwrap, GrowsForAMeshOfManyPieces) {
    std::mt19937 random(1);
    std::uniform_real_distribution<double> place(-1, 1);
    QString text;
    for (int corner = 1; corner <= 3 * 700; ++corner) {
        for (int axis = 0; axis < 3; ++axis)
            text += (axis == 0 ? "v " : " ") + QString::number(place(random));
        text += corner % 3 == 0 ? "\nf -3 -2 -1\n" : "\n";
    }
    const Atlas atlas = must(unwrap(stageOfObj(text, {"bake.size=32"}), {}));
    EXPECT_EQ(atlas.side, 128);
    EXPECT_GT(coveredOnce(atlas), 0.05);
}

TEST(Unwrap, KeepsASecondUvSetOnlyIfItIsUsable) {
    const auto keeps = [](const QString& shape, float scale) {
        Stage stage = stageOf(changed({}, {"model.builtin=" + shape, "model.detail=2"}));
        Mesh mesh = *stage.model().mesh;
        mesh.uvs[1] = mesh.uvs[0];
        for (glm::vec2& uv : mesh.uvs[1])
            uv *= scale;
        stage.objects[0].mesh = std::make_shared<Mesh>(mesh);
        const Atlas atlas = must(unwrap(stage, {}));
        coveredOnce(atlas);
        const Mesh& made = *atlas.objects[0].mesh;
        for (size_t offset = 0; offset < mesh.indices.size(); ++offset)
            EXPECT_EQ(made.uvs[1][made.indices[offset]], mesh.uvs[1][mesh.indices[offset]]);
        return made.lightUvs == made.uvs[1];
    };
    EXPECT_TRUE(keeps("plane", 0.9F));
    EXPECT_FALSE(keeps("plane", 2));
    EXPECT_FALSE(keeps("plane", 0));
    EXPECT_FALSE(keeps("cube", 1)); // Each side has the whole square.
}

TEST(Unwrap, NoTriangleOfADraftSpansTheAtlas) {
    const Atlas atlas = must(unwrap(stageOf(changed({}, {"model.builtin=sphere", "model.detail=256"})), {}));
    const Mesh draft = draftOfUnwrapped(*atlas.objects[0].mesh);
    EXPECT_LT(draft.indices.size(), atlas.objects[0].mesh->indices.size());
    float longest = 0;
    draft.forEachTriangle([&](uint32_t first) {
        for (const uint32_t other : {first + 1, first + 2})
            longest = std::max(
                longest, glm::distance(draft.lightUvs[draft.indices[first]], draft.lightUvs[draft.indices[other]]));
    });
    EXPECT_LT(longest, 0.05);
}

} // namespace
} // namespace lb::test
