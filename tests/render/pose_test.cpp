#include "output/model_export.h"
#include "render/headless_renderer.h"
#include "stage/decal_placing.h"
#include "stage/floor_finder.h"
#include "stage/model_as_program.h"
#include "support/gl_spy.h"
#include "support/rigs.h"

#include <epoxy/gl.h>
#include <future>

namespace lb::test {
namespace {

class Pose : public testing::Test {
protected:
    Scene inItsOwnPlace(const QString& path) const {
        return changed(showing(path),
                       {"model.fit=false", "camera.position=[1, 0.9, 3]", "camera.target=[0.9, 0.3, 0]"});
    }

    Folder folder;
    Scene arm = inItsOwnPlace(folder.write("arm.gltf", armRig(17, 16).bytes()));
};

TEST_F(Pose, LooksLikeTheMeshThatExportModelWritesOfIt) {
    const Scene bent = posed(arm, "Bend", 2);
    must(exportModel(stageOf(bent), folder.path("bent.glb")));
    const Scene still = inItsOwnPlace(folder.path("bent.glb"));
    const Stage reopened = stageOf(still);
    EXPECT_NEAR(inFile(*reopened.model().mesh, reopened.model().mesh->parts[0].high).y, 1, 1e-4);

    const QString floor = R"(props=[{"builtin": "plane", "detail": 1, "scale": 2, "position": [1, -0.3, 0]}])";
    for (const QStringList& changes : {QStringList{floor, "lights.0.shadow=true", "lights.0.direction=[1, -1, -0.3]"},
                                       {floor, "occlusion=1", "ambient=1"},
                                       {"shading.pipeline=deferred"},
                                       {floor, "shading.transport=traced", "trace.bounces=1", "trace.adaptive=false"},
                                       {"shading.transport=baked", "bake.size=64", "bake.samples=16"}}) {
        const auto pictureOf = [&](const Scene& scene) { return render(changed(scene, changes), {64, 48}, 8); };
        const QImage expected = pictureOf(still);
        EXPECT_LT(meanDifference(pictureOf(bent), expected), 0.5) << changes.last().toStdString();
        EXPECT_GT(meanDifference(pictureOf(arm), expected), 5) << changes.last().toStdString();
    }
    const auto asProgram = [](Scene scene) {
        scene.program = modelAsProgram(stageOf(scene), "blinn-phong", ShaderLanguage::Glsl);
        return render(scene);
    };
    EXPECT_LT(meanDifference(asProgram(bent), asProgram(still)), 0.1);
}

TEST_F(Pose, IsWhatRaysAndTheProbeMeetWhileTheGroundStays) {
    const Ray ray{{1, 0.8, 3}, {0, 0, -1}};
    EXPECT_FALSE(must(castRay(stageOf(arm), ray)));
    const Stage bent =
        stageOf(changed(posed(arm, "Bend", 2), {"camera.position=[1, 0.8, 3]", "camera.target=[1, 0.8, 0]"}));
    EXPECT_THAT(must(castRay(bent, ray))->position, IsNear(Vec3(1, 0.8, armRadius), 1e-4));
    EXPECT_THAT(must(renderer().probe(bent, {65, 65}, {32, 32})).position, IsNear(Vec3(1, 0.8, armRadius), 1e-3));

    GltfBuilder rig = armRig();
    rig.addClip("Jump", 0, "translation", "LINEAR", {0, 1}, {0, 0, 0, 0, 9, 0});
    const Stage high = stageOf(posed(inItsOwnPlace(folder.write("jump.gltf", rig.bytes())), "Jump", 1));
    EXPECT_NEAR(*FloorFinder(FloorFinder::Purpose::Ground).floorOf(high), -armRadius, 1e-5);
    EXPECT_NEAR(must(castRay(high, {{1, 20, 0}, {0, -1, 0}}))->position.y, 9 + armRadius, 1e-4);
}

TEST_F(Pose, OverlaysDecalsAndTriplanarMapsStayOnTheSurface) {
    const Scene worn = changed(
        arm,
        {R"(material={"diffuseMap": "checker", "normalMap": "brick-normals",
        "overlays": [{"mask": "noise", "softness": 0.5, "material": {"diffuse": [1, 0, 0]}}]})",
         R"(decals=[{"picture": "uv-grid", "position": [0.3, 0.25, 0], "direction": [0, -1, 0], "size": [0.6, 0.4]}])"});
    for (const char* change : {"shading.pipeline=forward", "shading.pipeline=deferred", "shading.interpolation=flat",
                               "shading.interpolation=gouraud", "shading.transport=traced"}) {
        const auto pictureOf = [&](const Scene& scene) {
            // Ambient light is traced with random rays, which the two would draw differently.
            return render(changed(scene, {change, "trace.bounces=0", "ambient=0"}), {96, 64}, 4);
        };
        EXPECT_LT(
            meanDifference(pictureOf(posed(worn, "Roll", 1)), pictureOf(changed(worn, {"model.rotation=[90, 0, 0]"}))),
            0.1)
            << change;
    }
    const Stage rolled = stageOf(posed(worn, "Roll", 1));
    const Stage turned = stageOf(changed(worn, {"model.rotation=[90, 0, 0]"}));
    const auto colorAtTheDecal = [](const Stage& stage) {
        return must(renderer().probe(stage, {96, 64}, {58, 41})).sites.at(0).lights.at(0).diffuse;
    };
    EXPECT_THAT(colorAtTheDecal(rolled), IsNear(colorAtTheDecal(turned), 2e-3));

    const Ray ray{{1.3, 0, 3}, {0, 0, -1}};
    const Decal placed = decalAlong(rolled, ray, {.size = {0.1, 0.1}})->decal;
    EXPECT_THAT(placed.position, IsNear(decalAlong(turned, ray, {.size = {0.1, 0.1}})->decal.position, 1e-3));
    EXPECT_THAT(placed.direction, IsNear(Vec3(0, -1, 0), 0.01));
    EXPECT_EQ(decalAt(rolled, *must(castRay(rolled, ray))), 0);
    EXPECT_THAT(worldFromFitted(rolled.model(), placed) * glm::dvec4(placed.position, 1),
                IsNear(Vec3(1.3, 0, armRadius), 1e-3));
}

TEST_F(Pose, SnowStaysOnWhatFacesUpAtRest) {
    const Scene snowy = changed(
        arm, {"lights=[]", "ambient=1", "camera.target=[1, 0, 0]", "camera.position=[1, 0, 3]",
              R"(material={"diffuse": 0, "overlays": [{"mask": "up", "amount": 0.4, "material": {"emissive": 1}}]})"});
    EXPECT_LT(centerRadiance(snowy).r, 0.1);
    EXPECT_GT(centerRadiance(posed(snowy, "Roll", 1)).r, 0.9);
}

TEST_F(Pose, OnAGpuItUploadsNoMeshAndLooksTheSame) {
    const Scene fine = changed(inItsOwnPlace(folder.write("fine.gltf", armRig(81, 64).bytes())),
                               {"lights.0.shadow=true", "material.anisotropy=0.5"});
    for (const char* clip : {"Bend", "Swell"}) {
        const Stage start = stageOf(posed(fine, clip, 0));
        const Stage later = start.withAssetsKeptFor(posed(fine, clip, 0.9));
        const ForcedProfile forced("hardware");
        GLsizeiptr largest = 0;
        const QImage picture =
            std::async(std::launch::async, [&] {
                const HeadlessRenderer gpu = must(HeadlessRenderer::create());
                Progress progress;
                must(renderSnapshot(*gpu, start, {{64, 64}, 1}, progress));
                const GlSpy<epoxy_glBufferData> uploads([&](GLenum target, GLsizeiptr bytes, const void*, GLenum) {
                    largest = std::max(largest, target == GL_UNIFORM_BUFFER ? 0 : bytes);
                });
                return must(renderSnapshot(*gpu, later, {{64, 64}, 1}, progress));
            }).get();
        EXPECT_THAT(largest, testing::AllOf(testing::Gt(0), testing::Lt(1000)));
        const ForcedProfile again("software");
        EXPECT_LT(meanDifference(picture, render(posed(fine, clip, 0.9))), 0.2) << clip;
    }
}

TEST_F(Pose, TwoObjectsOfOneFileHaveTheirOwn) {
    Scene scene = posed(arm, "Bend", 2);
    SceneObject twin = scene.model();
    twin.clipTime = 1;
    scene.objects.add(twin);
    const Stage stage = stageOf(scene);
    EXPECT_THAT(inFile(*stage.objects[1].mesh, stage.objects[1].mesh->positions.back()),
                IsNear(onBentArm(inFile(*stage.model().mesh, stage.model().mesh->restPositions.back()), 45), 1e-5));
    scene.lights[0].intensity = 2;
    EXPECT_EQ(stage.withAssetsKeptFor(scene).objects, stage.objects)
        << "an edit of a light must keep all that was drawn of the poses";
}

} // namespace
} // namespace lb::test
