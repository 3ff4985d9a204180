#include "output/model_export.h"
#include "stage/ray_cast.h"
#include "storage/scene_file.h"
#include "support/mesh_files.h"

namespace lb::test {
namespace {

/// A white ball at the origin and a red one to its right, under a light along X.
Scene twoBalls(int lightFrom) {
    return changed(
        sceneOf(R"({"model": {"builtin": "sphere", "detail": 12}, "material": {"diffuse": 1, "reflection": "lambert"},
        "props": [{"name": "Red", "builtin": "sphere", "detail": 12, "position": [4, 0, 0], "material": {"diffuse": [1, 0, 0], "reflection": "lambert"}}]})"),
        {QString(R"(lights=[{"type": "directional", "direction": [%1, 0, 0]}])").arg(-lightFrom)});
}

Scene lookingAt(Scene scene, Vec3 target) {
    scene.camera = {.position = {2, 0, 0.3}, .target = target, .fov = 2};
    return scene;
}

TEST(Props, TwoObjectsShadowEachOther) {
    for (const auto& [scene, color] :
         {std::pair(lookingAt(twoBalls(1), {1, 0, 0}), Vec3(1)), {lookingAt(twoBalls(-1), {3, 0, 0}), Vec3(1, 0, 0)}}) {
        for (const QString& pipeline : QStringList{"forward", "deferred"}) {
            EXPECT_THAT(centerRadiance(changed(scene, {"shading.pipeline=" + pipeline})), IsNear(color, 0.01));
            EXPECT_THAT(centerRadiance(changed(scene, {"shading.pipeline=" + pipeline, "lights.0.shadow=true"})),
                        IsNear(Vec3(0), 0));
        }
    }
}

TEST(Props, AreProbedAndPickedByName) {
    const Folder folder;
    const Scene scene = lookingAt(twoBalls(-1), {3, 0, 0});
    must(saveScene(scene, folder.path("a.lbscene")));
    const Json probe = must(parseJson(run({"probe", folder.path("a.lbscene"), "--size", "33x33", "--pixel", "16,16",
                                           "--json", "--set", "props.0.material.diffuse=0.5"})
                                          .out.toUtf8()));
    EXPECT_EQ(probe["object"], "Red");
    EXPECT_NEAR(probe["lights"][0]["diffuse"][1].get<double>(), 0.5, 0.01);
    EXPECT_NEAR(probe["color"][1].get<double>(), 0.5, 0.01);

    const auto hit = must(castRay(stageOf(scene), {{4, 1e6, 0.01}, {0, -1, 0}}));
    ASSERT_TRUE(hit);
    EXPECT_EQ(hit->object, 1U);
    EXPECT_THAT(hit->position, IsNear(Vec3(4, 1, 0.01), 0.002));
    EXPECT_FALSE(must(castRay(stageOf(changed(scene, {R"(props.0.hidden=["Sphere"])"})), {{4, 5, 0}, {0, -1, 0}})));
}

TEST(Props, TheGroundLiesUnderTheLowestOfThem) {
    const Scene scene =
        changed({}, {R"(props=[{"builtin": "cube", "position": [3, -2, 0]}])", "ground.kind=solid", "ground.color=1",
                     R"(lights=[{"position": [0, -1.5, 3], "attenuation": [0, 0, 1]}])", "camera.position=[0,0,3]",
                     "camera.target=[0,-2,3]", "camera.up=[0,0,-1]"});
    EXPECT_NEAR(centerRadiance(scene).r, 1 / std::pow(0.5 + 1 / std::sqrt(3.0), 2), 1e-3);
}

TEST(Props, ACustomShadersPositionStillCountsFromTheModel) {
    Scene scene = changed({}, {"shading.reflection=custom", R"(lights=[{"position": [0, 0, 9]}])",
                               R"(props=[{"builtin": "cube", "position": [30, 0, 0]}])"});
    scene.shader.source = "Reflected reflection(Surface s, vec3 L) { return Reflected(s.position, vec3(0)); }";
    EXPECT_THAT(centerRadiance(scene), IsNear(Vec3(0, 0, 1), 0.002));
}

/// A model and a mirrored prop, each with another picture inside its file.
Scene withEmbeddedPictures(const Folder& folder) {
    for (const auto& [name, color] : {std::pair("red.glb", Qt::red), {"green.glb", Qt::green}})
        must(exportModel(stageOf(changed({}, {"model=cube", "model.detail=1", "material.reflection=pbr",
                                              "material.diffuseMap=" + folder.write("t.png", filledPicture(color))})),
                         folder.path(name)));
    QFile::remove(folder.path("t.png"));
    return changed(
        showing(folder.path("red.glb")),
        {"model.scale=0.5", "model.position=[-0.5,0,0]",
         R"(props=[{"position": [0.6, 0, 0], "scale": [-0.5, 0.3, 0.5], "rotation": [0, 30, 0]}, {"builtin": "plane", "position": [0, -0.5, 0]}])",
         "props.0.file=" + folder.path("green.glb")});
}

TEST(Props, KeepTheirOwnPicturesAndAreCollectedAndExported) {
    const Folder out;
    QImage before;
    {
        const Folder folder;
        const Scene scene = withEmbeddedPictures(folder);
        EXPECT_EQ(stageOf(scene).textures.size(), 2U);
        before = render(scene);
        must(saveScene(scene, folder.path("a.lbscene")));
        EXPECT_EQ(run({"collect", folder.path("a.lbscene"), "-o", out.path("all")}).err, "");
        for (const QString& name : QStringList{"a.glb", "a.obj"})
            EXPECT_EQ(run({"export", folder.path("a.lbscene"), "-o", out.path(name)}).status, 0);
    }
    const Scene collected = must(must(readSceneFile(out.path("all/a.lbscene"))).appliedTo({})).scene;
    EXPECT_EQ(largestDifference(render(collected), before), 0);
    for (const QString& name : QStringList{"a.glb", "a.obj"})
        EXPECT_LE(meanDifference(render(changed(collected, {"props=[]", "model.fit=false", "model.scale=0.288675",
                                                            "model.file=" + out.path(name)})),
                                 before),
                  0.2);
}

TEST(Props, ShareTheMeshOfTheirFileAndOutliveTheModel) {
    const QString mesh = ordinary("obj-clean/model.obj");
    const Scene scene = changed(
        showing(mesh), {"props=[{}, {}]", "props.0.file=" + mesh, "props.1.file=" + mesh, "material.diffuse=0.25"});
    const Stage stage = stageOf(scene);
    EXPECT_EQ(stage.objects[1].mesh, stage.model().mesh);
    EXPECT_EQ(stage.objects[2].rays, stage.model().rays);
    EXPECT_NE(stage.materials[1].diffuse, Color(0.25));
    EXPECT_EQ(withMesh(scene, "/other.obj").objects.size(), 3U);
}

TEST(Props, WrongOnesAreNamed) {
    const auto errorFor = [](const QString& assignment) {
        return errorOf(applyAssignment(sceneOf(R"({"props": [{}]})"), assignment));
    };
    EXPECT_THAT(errorFor("props=[" + QString("{},").repeated(1001) + ']'),
                Mentions("1001 props are more than the limit of 1000"));
    EXPECT_THAT(errorFor("props.1.scale=2"), Mentions("no such prop"));
    EXPECT_THAT(errorFor("props.0.detail=0"), Mentions("props.0.detail: "));
    EXPECT_THAT(errorFor("props.0.positon=[0,0,0]"), Mentions("\"props.0.position\""));
}

TEST(Props, ADistantOneDoesNotHideTheModel) {
    const Scene scene =
        sceneOf(R"({"material": {"emissive": [1, 0, 0]}, "props": [{"builtin": "cube", "position": [100000, 0, 0]}]})");
    EXPECT_GT(centerRadiance(scene).r, 0.99);
}

} // namespace
} // namespace lb::test
