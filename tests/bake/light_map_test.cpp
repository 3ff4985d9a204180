#include "bake/light_map.h"
#include "output/model_export.h"
#include "support/support.h"

#include <QFileInfo>
#include <QtEndian>

#include <algorithm>

namespace lb::test {
namespace {

Scene bakedScene(const QStringList& assignments) {
    return changed({}, QStringList{"shading.transport=baked", "shading.reflection=lambert", "bake.size=48",
                                   "bake.samples=32", "model.fit=false"} +
                           assignments);
}

/// A ball in a room with a red wall, under a lamp.
Scene bakedRoom(const QStringList& assignments = {}) {
    return bakedScene(
        QStringList{
            "model.detail=24", "model.scale=0.4", "model.position=[0.2,0.4,0]", "camera.position=[0,1,3.5]",
            "camera.target=[0,1,0]", "camera.fov=36", "bake.size=96",
            R"(props=[{"builtin": "room", "fit": false, "detail": 1, "materials": {"Left wall": {"diffuse": [0.7, 0.05, 0.05]}}}])",
            R"(lights=[{"type": "point", "position": [-0.2, 1.5, 0.5], "intensity": 0.5}])"} +
        assignments);
}

/// The least and the most green of the pixels in an area.
std::pair<double, double> greenRangeIn(const Scene& scene, QRect area = {0, 0, 64, 64}) {
    const QImage picture = render(scene, {64, 64}, 1, {Depth::Float});
    std::vector<double> greens;
    for (int y = area.top(); y <= area.bottom(); ++y)
        for (int x = area.left(); x <= area.right(); ++x)
            greens.push_back(radianceAt(picture, x, y).y);
    return {std::ranges::min(greens), std::ranges::max(greens)};
}

Stage bakedStage(const Scene& scene) {
    Progress progress;
    return must(renderer().baked(stageOf(scene), progress));
}

TEST(LightMap, AGlowingRoomSeenFromItsBackFollowsTheSeries) {
    const Scene scene = bakedScene({"model.builtin=cube", "model.detail=1", "material.diffuse=0.5",
                                    "material.emissive=0.2", "trace.bounces=16", "bake.samples=128",
                                    "camera.position=[0.2,0.1,0.3]", "camera.target=[-1,-1,-1]", "camera.fov=100"});
    EXPECT_NEAR(centerRadiance(changed(scene, {"camera.target=[0,0,-1]"})).y, 0.4, 0.004);
    const auto [least, most] = greenRangeIn(scene);
    EXPECT_GT(least, 0.39);
    EXPECT_LT(most, 0.41);
}

TEST(LightMap, WhiteShapesVanishUnderAnEvenSky) {
    const Scene scene = bakedScene({"model.builtin=torus", "model.detail=24", "material.diffuse=1", "ambient=0.5",
                                    "display.background=0.5", "camera.position=[0,2,3]", "bake.samples=128"});
    // A cube stands on the ground: the white wedge under a round shape traps light for more bounces than there are.
    for (const QStringList& more :
         {QStringList(), QStringList{"model.builtin=cube", "ground.kind=solid", "ground.color=1", "trace.bounces=32"},
          QStringList{"shading.reflection=pbr", "material.metallic=1"},
          QStringList{"shading.reflection=pbr", "material.metallic=1", "material.iridescence=0.001"}}) {
        const QImage even = filledPicture(QColor(188, 188, 188), {64, 64});
        EXPECT_LE(largestDifference(render(changed(scene, more)), even), 4) << more.join(' ').toStdString();
    }
}

TEST(LightMap, AgreesWithTracing) {
    for (const Scene& scene :
         {bakedRoom(), bakedScene({"environment.builtin=studio", "ground.kind=solid", "camera.position=[0,2,4]"}),
          bakedScene({"ambient=1", "display.background=1", "ground.kind=shadow", "camera.position=[0,2,4]"})}) {
        const QImage traced = render(changed(scene, {"shading.transport=traced"}), {48, 48}, 512);
        const double error = meanDifference(render(scene, {48, 48}, 16), traced);
        EXPECT_LT(error, 2);
        EXPECT_GT(meanDifference(render(changed(scene, {"shading.transport=direct"}), {48, 48}, 16), traced),
                  2 * error);
    }
}

TEST(LightMap, HasNoSeams) {
    // Few samples and large texels would show them. Within a chart, the light changes little from pixel to pixel.
    const Scene scene = bakedScene({"model.detail=48", "environment.builtin=sunset", "bake.size=32", "bake.samples=2",
                                    "bake.show=light", "camera.position=[1.5,1.5,1.5]", "camera.fov=30"});
    constexpr int side = 400;
    const QImage picture = render(scene, {side, side}, 1, {Depth::Float});
    double mean = 0;
    double largestStep = 0;
    for (int y = 1; y < side; ++y) {
        for (int x = 1; x < side; ++x) {
            const double here = radianceAt(picture, x, y).y;
            mean += here / side / side;
            largestStep = std::max({largestStep, std::abs(here - radianceAt(picture, x - 1, y).y),
                                    std::abs(here - radianceAt(picture, x, y - 1).y)});
        }
    }
    EXPECT_LT(largestStep, 0.03 * mean);
}

/// A box of single sheets that reaches through a wide floor, under a bright sky.
Scene boxOnAFloor(const QStringList& assignments) {
    return bakedScene(
        QStringList{
            "model.builtin=plane", "model.detail=1", "model.scale=3", "ambient=1", "bake.show=light",
            R"(props=[{"builtin": "cube", "detail": 1, "fit": false, "rotation": [0, 25, 0], "position": [0, 0.5, 0]}])"} +
        assignments);
}

TEST(LightMap, NoLightLeaksUnderAThinWall) {
    EXPECT_LT(greenRangeIn(boxOnAFloor({"camera.position=[0,1.4,0.01]", "camera.fov=110"})).second, 1e-3);
}

TEST(LightMap, NoShadowCreepsOutFromUnderASolid) {
    // At its foot a wall hides half of the sky, and bounces some back.
    EXPECT_GT(
        greenRangeIn(boxOnAFloor({"camera.position=[0,1.3,2.9]", "camera.target=[0.4,0,1]", "camera.fov=25"})).first,
        0.5);
    const Scene rug =
        boxOnAFloor({"props.0.scale=[1,0.002,1]", "props.0.position=[0,0,0]", "camera.position=[0,4,0.5]"});
    EXPECT_GT(greenRangeIn(rug).first, 0.9);
}

TEST(LightMap, IsReadAtEachPixelWhateverDrawsIt) {
    const Scene scene = bakedRoom({"inspect.view=environment"});
    const QImage picture = render(scene);
    EXPECT_GT(picture.pixelColor(32, 4).red(), 60); // The ceiling.
    for (const char* other : {"shading.interpolation=flat", "shading.interpolation=gouraud",
                              "shading.interpolation=mixed", "shading.pipeline=deferred", "occlusion=1"})
        EXPECT_LE(largestDifference(render(changed(scene, {other})), picture), 1) << other;
    Progress progress;
    const Stage stage = stageOf(bakedRoom());
    for (const char* view : {"result", "light", "texels", "atlas"}) {
        const Stage shown = stage.withAssetsKeptFor(changed(stage.unposed, {QString("bake.show=") + view}));
        const QImage whole = must(renderSnapshot(renderer(), shown, {{96, 64}, 1}, progress));
        EXPECT_LE(largestDifference(must(renderSnapshot(renderer(), shown, {{96, 64}, 1, {}, 20}, progress)), whole), 1)
            << view;
        EXPECT_EQ(whole == render(stage.unposed, {96, 64}), view == QString("result")) << view;
    }
}

TEST(LightMap, HighlightsAndDirectLightStayLive) {
    const Stage stage = bakedStage(bakedRoom());
    Stage darker = stage.withAssetsKeptFor(changed(stage.unposed, {"lights.0.intensity=0"}));
    const auto probed = [](const Stage& each) { return must(renderer().probe(each, {64, 64}, {32, 20})); };
    const Probe before = probed(stage);
    const Probe after = probed(withLightMap(darker, stage.lightMap));
    EXPECT_GT(before.lights[0].diffuse.y, 0.1);
    EXPECT_EQ(after.lights[0].diffuse, Color(0));
    EXPECT_GT(before.baked.value_or(Color(0)).y, 0.05);
    EXPECT_EQ(after.baked, before.baked);
    EXPECT_THAT(before.color, IsNear(radianceAt(render(stage.unposed, {64, 64}, 1, {Depth::Float}), 32, 20), 1e-3));

    const Scene mirror = bakedScene(
        {"shading.reflection=pbr", "material.metallic=1", "material.roughness=0.1", "environment.builtin=studio"});
    EXPECT_LT(meanDifference(render(mirror), render(changed(mirror, {"shading.transport=direct"}))), 1);
}

TEST(LightMap, IsOutOfDateOnlyWhenItsLightChanges) {
    const Stage stage = bakedStage(bakedRoom({"bake.samples=1"}));
    const auto holds = [&](const QString& change) {
        return currentLightMap(stage.withAssetsKeptFor(changed(stage.unposed, {change})), {stage.lightMap}) != nullptr;
    };
    for (const char* change : {"camera.position=[1,1,3]", "display.exposure=1", "display.toneMap=aces",
                               "bake.show=atlas", "inspect.wireframe=true", "lights.0.name=Key", "occlusion=1",
                               "environment.blur=0.5", "shading.interpolation=flat"})
        EXPECT_TRUE(holds(change)) << change;
    for (const char* change : {"lights.0.intensity=2", "lights.0.enabled=false", "material.diffuse=0.1", "ambient=0.1",
                               "model.position=[0,0.5,0]", "props.0.visible=false", "ground.kind=solid", "bake.size=64",
                               "trace.bounces=1", "shading.reflection=pbr", "environment.rotation=5"})
        EXPECT_FALSE(holds(change)) << change;
}

TEST(LightMap, CancellingGivesNone) {
    Progress progress;
    progress.cancelled = true;
    EXPECT_THAT(errorOf(renderer().baked(stageOf(bakedRoom({"bake.samples=3"})), progress)), Mentions("cancelled"));
}

TEST(LightMap, CommandsBakeForThemselves) {
    const Folder folder;
    const QString scene = folder.write(
        "a.lbscene",
        R"({"lightbench": 1, "ambient": 1, "bake": {"size": 32}, "model": {"builtin": "torus"}, "camera": {"position": [0, 2, 3]}})");
    const QStringList flags{"--set", "shading.transport=baked", "--size", "40x40"};
    const Finished probed = run(QStringList{"probe", scene, "--pixel", "20,27", "--json"} + flags);
    const Json json = Json::parse(probed.out.toStdString());
    EXPECT_GT(json.at("baked").at(0).get<double>(), 0.5);
    EXPECT_NEAR(json.at("baked").at(0).get<double>() + json.at("environment").at(0).get<double>(),
                json.at("color").at(0).get<double>(), 1e-3);
    EXPECT_EQ(run(QStringList{"render", scene, "-o", folder.path("a.png")} + flags).err, "");
    EXPECT_EQ(run(QStringList{"turntable", scene, "-o", folder.path("f#.png"), "--frames", "2"} + flags).err, "");
    EXPECT_LE(largestDifference(QImage(folder.path("a.png")), QImage(folder.path("f1.png"))), 1);
}

Json jsonOfGlb(const QString& path) {
    const QByteArray bytes = contentOf(path);
    return Json::parse(bytes.mid(20, qFromLittleEndian<uint32_t>(bytes.constData() + 12)).toStdString());
}

TEST(LightMap, GoesWithAnExportedModel) {
    const Folder folder;
    const QString scene = folder.write("a.lbscene", R"({"lightbench": 1, "ambient": 1, "bake": {"size": 64},
        "shading": {"transport": "baked", "reflection": "pbr"}, "model": {"builtin": "plane", "fit": false, "scale": 2},
        "props": [{"builtin": "plane", "fit": false, "scale": 0.5, "position": [0, 1, 0]}]})");
    EXPECT_EQ(run({"export", scene, "-o", folder.path("a.glb")}).err, "");
    const Json material = jsonOfGlb(folder.path("a.glb")).at("materials").at(0);
    EXPECT_EQ(material.at("occlusionTexture").at("texCoord"), 1);
    EXPECT_NEAR(material.at("extras").at("lightMap").at("intensity").get<double>(), 1, 0.05);
    EXPECT_TRUE(QFileInfo::exists(folder.path("a.lightmap.exr")));

    // Under the roof, its form factor is hidden.
    const Scene reopened = changed({}, {"model.file=" + folder.path("a.glb"), "model.fit=false",
                                        "inspect.view=occlusion", "camera.position=[0,0.3,1.5]", "camera.fov=2"});
    EXPECT_NEAR(centerRadiance(reopened).x, 0.7605, 0.03);
    const Stage again = bakedStage(changed(reopened, {"shading.transport=baked", "bake.size=64", "bake.samples=1"}));
    EXPECT_EQ(again.model().mesh->lightUvs, again.model().mesh->uvs[1]);

    EXPECT_EQ(run({"export", scene, "-o", folder.path("b.glb"), "--set", "bake.export=false"}).err, "");
    EXPECT_FALSE(jsonOfGlb(folder.path("b.glb")).contains("textures"));
    EXPECT_THAT(run({"export", scene, "-o", folder.path("c.obj")}).err, Mentions("light map is left out"));
}

TEST(LightMap, LeavesASecondUvSetToTheMapsThatUseIt) {
    Stage stage = stageOf(bakedScene({"model.builtin=cube", "model.detail=1", "ambient=1", "camera.position=[2,2,3]",
                                      "material.diffuseMap.builtin=checker", "material.diffuseMap.uvSet=1"}));
    Mesh mesh = *stage.model().mesh;
    for (const glm::vec2 uv : mesh.uvs[0])
        mesh.uvs[1].push_back(0.3F * uv);
    stage.objects[0].mesh = std::make_shared<Mesh>(mesh);
    stage.objects[0].rays = std::make_shared<MeshRays>(std::make_shared<RayEngine>(), stage.model().mesh);
    Progress progress;
    const Stage baked = must(renderer().baked(stage, progress));
    stage.scene.shading.transport = Transport::Direct;
    const QImage direct = must(renderSnapshot(renderer(), stage, {{64, 64}, 1}, progress));
    EXPECT_LE(largestDifference(must(renderSnapshot(renderer(), baked, {{64, 64}, 1}, progress)), direct), 2);

    const Folder folder;
    must(exportModel(baked, folder.path("a.glb")));
    const Json material = jsonOfGlb(folder.path("a.glb")).at("materials").at(0);
    EXPECT_EQ(material.at("pbrMetallicRoughness").at("baseColorTexture").at("texCoord"), 1);
    EXPECT_EQ(material.at("occlusionTexture").at("texCoord"), 2);
}

} // namespace
} // namespace lb::test
