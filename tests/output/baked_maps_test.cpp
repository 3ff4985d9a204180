#include "output/map_export.h"
#include "storage/scene_file.h"
#include "support/worn_scenes.h"

namespace lb::test {
namespace {

Scene litForExport() {
    return sceneOf(
        R"({"lights": [{"type": "directional", "direction": [0.5, -0.5, -1]}], "ambient": 0.2, "camera": {"fov": 30}, "export": {"mapSize": 512}})");
}

Scene wornAndLabelled(const Folder& folder) {
    return changed(
        withMesh(litForExport(), folder.write("scan.obj", scannedBall())),
        {R"(material={"reflection": "pbr", "diffuse": 1, "diffuseMap": "wood", "normalMap": "noise-normals", "overlays": [
            {"amount": 0.7, "breakUp": 0.5, "material": {"metallic": 1, "diffuse": 0.8, "roughness": 0.4, "normalMap": null}},
            {"mask": "cavities", "amount": 0.8, "softness": 0.5, "material": {"roughness": 1, "emissive": [0, 0, 0.2]}}]})",
         R"(decals=[{"size": 0.8, "material": {"metallic": 0, "roughness": 0.7}}])",
         "decals.0.picture=" + folder.write("label.png", labelPicture())});
}

QStringList bakeAndExport(const Scene& scene, const QString& path) {
    Progress progress;
    return must(bakeAndExportModel([] { return &renderer(); }, stageOf(scene), path, progress));
}

/// On average, since a mipmap softens the border of a chip by more than that.
void expectToLookAlike(const Scene& original, const Scene& reopened) {
    const QImage before = render(original, {192, 192}, 4);
    const QImage after = render(reopened, {192, 192}, 4);
    EXPECT_LT(meanDifference(after, before), 3);
    EXPECT_GT(shareWithin(after, before, 3), 0.7);
}

TEST(BakedMaps, ASoftOverlayComesBackInEveryPixelWithoutSeams) {
    const Folder folder;
    const Scene scene = changed(
        withMesh(litForExport(), folder.write("scan.obj", scannedBall())),
        {R"(material={"reflection": "pbr", "diffuse": 0.4, "roughness": 0.7, "overlays": [{"mask": "up", "softness": 1, "material": {"diffuse": 0.8}}]})",
         "camera.fov=15"});
    bakeAndExport(scene, folder.path("soft.glb"));
    EXPECT_LE(largestDifference(render(withMesh(scene, folder.path("soft.glb")), {192, 192}, 4),
                                render(scene, {192, 192}, 4)),
              3);
}

TEST(BakedMaps, AWornAndLabelledScanLooksTheSameWhenItsExportIsOpened) {
    const Folder folder;
    const Scene scene = wornAndLabelled(folder);
    for (const char* name : {"worn.glb", "worn.obj"}) {
        SCOPED_TRACE(name);
        EXPECT_THAT(bakeAndExport(scene, folder.path(name)), testing::IsEmpty());
        const Scene reopened = withMesh(litForExport(), folder.path(name));
        expectToLookAlike(scene, reopened);
        expectToLookAlike(changed(scene, {"camera.position=[-2,3,-2]", "lights.0.direction=[1,-1,1]"}),
                          changed(reopened, {"camera.position=[-2,3,-2]", "lights.0.direction=[1,-1,1]"}));
        const Stage stage = stageOf(reopened);
        EXPECT_TRUE(stage.model().mesh->parts[0].hasUvs);
        EXPECT_EQ(stage.texture(stage.materials[0], "diffuseMap")->image.size(), QSize(512, 512));
    }
}

TEST(BakedMaps, UsableUvsAreKeptAndOverlappingOnesAreNot) {
    const Folder folder;
    const QByteArray square =
        "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0.1 1.1\nvt 0.9 1.1\nvt 0.9 1.9\nvt 0.1 1.9\nf 1/1 2/2 3/3\n";
    for (const auto& [second, isKept] : {std::pair("f 1/1 3/3 4/4\n", true), {"f 1/1 3/3 4/2\n", false}}) {
        const Scene scene = changed(
            withMesh(litForExport(), folder.write(QString("square%1.obj").arg(isKept), square + second)),
            {R"(material={"reflection": "pbr", "diffuseMap": "wood", "overlays": [{"mask": "noise", "material": {"diffuse": 0.1}}]})"});
        const QString path = folder.path(QString("square%1.glb").arg(isKept));
        bakeAndExport(scene, path);
        expectToLookAlike(scene, withMesh(litForExport(), path));
        const std::vector<glm::vec2> uvs = stageOf(withMesh({}, path)).model().mesh->uvs[0];
        EXPECT_EQ(
            std::ranges::any_of(uvs, [](glm::vec2 uv) { return glm::distance(uv, glm::vec2(0.9F, 0.1F)) < 1e-5; }),
            isKept);
    }
}

TEST(BakedMaps, LayersPropsAndScatteringGoAlong) {
    const Folder folder;
    const Scene scene = changed(
        litForExport(), {"model.detail=16",
                         R"(material={"reflection": "pbr", "anisotropy": 0.8, "anisotropyRotation": 30, "subsurface": 1,
        "overlays": [{"mask": "up", "softness": 0.5, "material": {"clearcoat": 1, "clearcoatRoughness": 0.3, "subsurface": 0, "ior": 2}}]})"});
    EXPECT_THAT(bakeAndExport(scene, folder.path("ior.glb")).join('\n'), Mentions("no format has a map for ior"));
    const Scene fair = changed(scene, {"material.overlays.0.material.ior=1.5"});
    bakeAndExport(fair, folder.path("layers.glb"));
    expectToLookAlike(fair, withMesh(litForExport(), folder.path("layers.glb")));

    bakeAndExport(
        changed(litForExport(),
                {R"(props=[{"builtin": "cube", "position": [2, 0, 0], "decals": [{"picture": "checker"}]}])"}),
        folder.path("props.glb"));
    const Stage stage = stageOf(withMesh({}, folder.path("props.glb")));
    EXPECT_FALSE(stage.materials.at(0).hasMaps());
    EXPECT_TRUE(stage.materials.at(1).has("diffuseMap"));
}

TEST(BakedMaps, MapsAloneArePackedAsEachEngineExpects) {
    const Folder folder;
    const QString square = folder.write(
        "in/square.obj", "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n");
    const QStringList material{
        "--set", R"(material={"reflection": "pbr", "diffuse": "#4080c0", "roughness": 0.2, "metallic": 0.6})",
        "--set", "material.normalMap=" + folder.write("in/tilted.png", filledPicture({128, 204, 230})),
        "--set", "material.occlusionMap=" + folder.write("in/dark.png", filledPicture({102, 102, 102})),
        "--set", "export.mapSize=64"};
    for (const QString& packing : QStringList{"gltf", "unity", "unreal"})
        EXPECT_EQ(run(QStringList{"export", square, "-o", folder.path(packing + ".png"), "--set",
                                  "export.packing=" + packing} +
                      material)
                      .err,
                  "");
    const auto texel = [&](const QString& name) {
        const QColor color = QImage(folder.path(name + ".png")).pixelColor(20, 40);
        return Vec3(color.red(), color.green(), color.blue());
    };
    EXPECT_THAT(texel("gltf_BaseColor"), IsNear(Vec3(0x40, 0x80, 0xc0), 1));
    EXPECT_THAT(texel("gltf_ORM"), IsNear(Vec3(102, 51, 153), 1));
    EXPECT_THAT(texel("unreal_ORM"), IsNear(Vec3(102, 51, 153), 1));
    EXPECT_THAT(texel("unity_MaskMap"), IsNear(Vec3(153, 102, 0), 1));
    EXPECT_EQ(QImage(folder.path("unity_MaskMap.png")).pixelColor(20, 40).alpha(), 204);
    EXPECT_THAT(texel("unity_Normal"), IsNear(Vec3(128, 204, 230), 1));
    EXPECT_THAT(texel("unreal_Normal"), IsNear(Vec3(128, 51, 230), 1));
    EXPECT_EQ(folder.entries().size(), 10);
}

TEST(BakedMaps, MapsOfAnUnwrappedMeshComeWithItsUvsAndHaveNoGaps) {
    const Folder folder;
    Progress progress;
    const Scene scene = changed(wornAndLabelled(folder), {"export.packing=unity"});
    EXPECT_THAT(must(exportMaps(renderer(), stageOf(scene), folder.path("w.png"), progress)).join('\n'),
                Mentions("w_Unwrapped.obj"));
    expectToLookAlike(
        scene,
        changed(
            withMesh(litForExport(), folder.path("w_Unwrapped.obj")),
            {R"(material={"reflection": "pbr", "diffuse": 1, "ambient": 1, "roughness": 1, "metallic": 1, "emissive": 1})",
             "material.diffuseMap=" + folder.path("w_BaseColor.png"),
             "material.normalMap=" + folder.path("w_Normal.png"),
             "material.emissiveMap=" + folder.path("w_Emissive.png"),
             "material.metallicMap=" + folder.path("w_MaskMap.png"),
             "material.roughnessMap=" + folder.path("w_MaskMap.png"),
             R"(material.roughnessMap={"channel": "a", "invert": true})"}));
    const QImage colors(folder.path("w_BaseColor.png"));
    int black = 0;
    for (int texel = 0; texel < 512 * 512; ++texel)
        black += colors.pixelColor(texel % 512, texel / 512).value() == 0 ? 1 : 0;
    EXPECT_EQ(black, 0);
}

TEST(BakedMaps, ACancelledBakeWritesNothingAndNoInputIsReplaced) {
    const Folder folder;
    const Scene scene =
        changed(wornAndLabelled(folder), {"decals.0.picture=" + folder.write("w_Normal.png", labelPicture())});
    const auto before = folder.contents();
    Progress progress;
    EXPECT_THAT(errorOf(exportMaps(renderer(), stageOf(scene), folder.path("w.png"), progress)),
                Mentions("w_Normal.png"));
    const auto cancel = [&] {
        progress.cancelled = true;
        return &renderer();
    };
    EXPECT_TRUE(
        failedWith(bakeAndExportModel(cancel, stageOf(scene), folder.path("w.glb"), progress), ErrorKind::Cancelled));
    EXPECT_EQ(folder.contents(), before);
}

TEST(BakedMaps, WithoutOpenGlTheMeshStillGoesAndTheLossIsNamed) {
    const Folder folder;
    Progress progress;
    const auto none = []() -> Result<Renderer*> { return fail("no OpenGL"); };
    EXPECT_THAT(
        must(bakeAndExportModel(none, stageOf(wornAndLabelled(folder)), folder.path("w.glb"), progress)).join('\n'),
        testing::AllOf(Mentions("no maps were baked: no OpenGL"), Mentions("overlays and decals are left out")));
}

} // namespace
} // namespace lb::test
