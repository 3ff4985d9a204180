#include "geometry/draft_mesh.h"
#include "gl/gl.h"
#include "pictures/mipmaps.h"
#include "render/adaptive_sampling.h"
#include "render/headless_renderer.h"
#include "storage/scene_file.h"
#include "support/lit_scene.h"

#include <future>

namespace lb::test {
namespace {

TEST(Deferred, AgreesWithForward) {
    const Scene ball = changed(startupScene(), {"model.detail=10"});
    for (const Scene& scene :
         {litScene(), ball,
          changed(ball,
                  {"materials.Ball.diffuseMap=bricks", "materials.Ball.normalMap=brick-normals",
                   "materials.Ball.roughnessMap=noise", "materials.Core.opacity=0.5", "inspect.wireframe=true"})}) {
        const Scene deferred = changed(scene, {"shading.pipeline=deferred"});
        const Scene forward = changed(scene, {"shading.pipeline=forward"});
        EXPECT_TRUE(Renderer::defers(stageOf(deferred)) && !Renderer::defers(stageOf(forward)));
        EXPECT_LE(largestDifference(render(deferred, {128, 96}, 3), render(forward, {128, 96}, 3)), 1);
    }
}

TEST(Deferred, AKeptSurfaceFollowsEveryKindOfEdit) {
    StageLoader loader(LIGHTBENCH_PROGRAM);
    Progress progress;
    Scene scene = changed(litScene(), {"shading.pipeline=deferred", "lights.0.shadow=true"});
    std::vector<std::pair<Scene, QImage>> frames;
    for (const QString& edit : QStringList{
             "ambient=0.2", "lights.0.direction=[-1,-1,0]", "material.shininess=80", "material.diffuseMap=checker",
             "material.diffuseMap.tiling=2", "camera.fov=50", "model.rotation=[0,0,40]", "material.opacity=0.5",
             "material.opacity=1", "shading.interpolation=flat", "shading.interpolation=phong"}) {
        scene = changed(scene, {edit});
        frames.emplace_back(scene,
                            must(renderSnapshot(renderer(), loader.load(scene, progress), {{64, 64}, 1}, progress)));
    }
    for (const auto& [state, picture] : frames)
        EXPECT_LE(largestDifference(picture, render(changed(state, {"shading.pipeline=forward"}))), 1);
}

TEST(LargeStl, SharedCornersLookLikeStoredFaceNormals) {
    const Mesh ball = *stageOf(changed({}, {"model.detail=160"})).model().mesh;
    QByteArray stl(80, ' ');
    const auto put = [&](const auto& value) { stl.append(reinterpret_cast<const char*>(&value), sizeof value); };
    put(uint32_t(ball.count(Primitive::Triangles)));
    ball.forEachTriangle([&](uint32_t first) {
        put(glm::vec3(0)), put(ball.corner(first)), put(ball.corner(first + 1)), put(ball.corner(first + 2)),
            put(uint16_t(0));
    });
    const Folder folder;
    const Scene scene =
        changed(litScene(), {"model.file=" + folder.write("a.stl", stl), "camera.fov=12", "model.scale=[-1,0.7,1]"});
    EXPECT_TRUE(stageOf(scene).model().mesh->faceted);
    for (const QString& how : QStringList{"flat", "gouraud", "phong"})
        EXPECT_LE(largestDifference(render(changed(scene, {"shading.interpolation=" + how})),
                                    render(changed(scene, {"shading.interpolation=" + how, "model.normals=faces"}))),
                  1);
}

TEST(Drafts, OnlyALargeMeshGetsADraftMeshAndExportsIgnoreIt) {
    StageLoader loader(LIGHTBENCH_PROGRAM, StageLoader::DraftMeshes::Made);
    Progress progress;
    EXPECT_FALSE(loader.load(changed(litScene(), {"model.detail=48"}), progress).model().draftMesh);
    const Scene fine = changed(litScene(), {"model.detail=200", "lights.0.shadow=true"});
    const Stage stage = loader.load(fine, progress);
    ASSERT_TRUE(stage.model().draftMesh);
    EXPECT_LT(stage.model().draftMesh->count(Primitive::Triangles), 25000U);
    EXPECT_EQ(largestDifference(must(renderSnapshot(renderer(), stage, {{64, 64}, 1}, progress)), render(fine)), 0);
}

TEST(Mipmaps, AverageLightAndNotItsEncoding) {
    QImage picture(4, 2, QImage::Format_RGBA8888);
    picture.fill(QColor(1, 128, 254, 40));
    for (int y = 0; y < 2; ++y) {
        picture.setPixelColor(0, y, QColor(0, 0, 0, 0));
        picture.setPixelColor(1, y, Qt::white);
    }
    const QImage half = halvedInLinearLight(picture);
    EXPECT_EQ(half.pixelColor(0, 0), QColor(188, 188, 188, 128));
    EXPECT_EQ(half.pixelColor(1, 0), QColor(1, 128, 254, 40));
}

TEST(Occlusion, ThatWasGivenUpLeavesThePictureTheSame) {
    constexpr QSize size(480, 360);
    const Stage stage = stageOf(changed(startupScene(), {"camera.fov=33.3"}));
    // Each has a renderer of its own, so that neither picture comes from the other's cache.
    const auto pictureAfter = [&](bool isFirstCancelled) {
        return std::async(std::launch::async,
                          [&] {
                              const HeadlessRenderer own = must(HeadlessRenderer::create());
                              Progress cancelled, progress;
                              cancelled.cancelled = true;
                              own->start(withSamplingPlanned(stage, size, 8), Crop::whole(size));
                              EXPECT_TRUE(!isFirstCancelled ||
                                          failedWith(own->addSamples(1, cancelled), ErrorKind::Cancelled));
                              return must(renderSnapshot(*own, stage, {size, 8}, progress));
                          })
            .get();
    };
    EXPECT_EQ(largestDifference(pictureAfter(true), pictureAfter(false)), 0);
}

TEST(Drafts, ShowTheSamePictureOnlyRougher) {
    StageLoader loader(LIGHTBENCH_PROGRAM, StageLoader::DraftMeshes::Made);
    Progress progress;
    const Scene scene = changed(startupScene(), {"model.detail=120"});
    Stage rough = loader.load(scene, progress);
    rough.useDraftMeshes();
    constexpr QSize size(240, 180);
    const QImage settled = render(scene, size, 16).convertToFormat(QImage::Format_RGBA8888);

    for (const auto& [pipeline, divisor] :
         {std::pair(Pipeline::Forward, 1), {Pipeline::Forward, 3}, {Pipeline::Deferred, 2}}) {
        rough.scene.shading.pipeline = pipeline;
        must(renderer().preview(rough, size / divisor, Renderer::Preview::Draft));
        const QImage draft = must(renderer().readPreview())
                                 .scaled(size, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                                 .convertToFormat(QImage::Format_RGBA8888);
        EXPECT_LE(meanDifference(draft, settled), 1 + divisor / 2.0);
        EXPECT_GT(meanDifference(draft.mirrored(), settled), 10);
    }
}

} // namespace
} // namespace lb::test
