#include "storage/scene_file.h"
#include "support/traced_scenes.h"

#include <QThreadPool>

namespace lb::test {
namespace {

const QString sunAbove = R"(lights=[{"type": "directional"}])";

/// A pane 2 wide, 1 above the floor.
QString roof(const QString& material) {
    return R"(props=[{"builtin": "plane", "fit": false, "position": [0, 1, 0], "detail": 1, "material": )" + material +
           "}]";
}

TEST(Tracing, ShadesMoreMaterialsThanATextureHasRows) {
    constexpr int side = 130; // 16,900 squares that glow, each with a colour of its own and one pixel wide.
    QByteArray obj = "mtllib a.mtl\n";
    QByteArray mtl;
    for (int index = 0; index < side * side; ++index) {
        const int x = index % side;
        const int y = index / side;
        mtl += QString("newmtl m%1\nKd 0 0 0\nKe %2 %3 1\n").arg(index).arg(x).arg(y).toUtf8();
        obj += QString("usemtl m%1\nv %2 %3 0\nv %4 %3 0\nv %4 %5 0\nv %2 %5 0\nf -4 -3 -2 -1\n")
                   .arg(index)
                   .arg(x)
                   .arg(y)
                   .arg(x + 1)
                   .arg(y + 1)
                   .toUtf8();
    }
    const Folder folder;
    folder.write("a.mtl", mtl);
    const Scene scene =
        changed(withMesh({}, folder.write("a.obj", obj)),
                {"camera.position=[0,0,0.70710678]", "camera.fov=90", "shading.transport=traced", "trace.bounces=0"});
    const QImage picture = render(scene, {side, side}, 1, {Depth::Float});
    for (int index = 0; index < side * side; ++index)
        ASSERT_THAT(radianceAt(picture, index % side, side - 1 - index / side),
                    IsNear(Vec3(index % side, index / side, 1), 0.01));
}

TEST(Tracing, GivesTheSamePixelsWhateverTheTilesOrThreads) {
    const Stage stage = stageOf(traced(startupScene()));
    const auto picture = [&](int tileSide) {
        Progress progress;
        return must(renderSnapshot(renderer(), stage, {{70, 50}, 4, {Depth::Float}, tileSide}, progress));
    };
    const QImage whole = picture(2048);
    EXPECT_EQ(picture(32), whole);
    const int threads = QThreadPool::globalInstance()->maxThreadCount();
    for (const int count : {1, 5}) {
        QThreadPool::globalInstance()->setMaxThreadCount(count);
        EXPECT_EQ(picture(2048), whole);
    }
    QThreadPool::globalInstance()->setMaxThreadCount(threads);
}

TEST(Tracing, RunsACustomModelUnderLightsAndSky) {
    Scene scene = floorScene({"shading.reflection=custom"});
    scene.shader.source = "Reflected reflection(Surface s, vec3 L) { float x = dot(s.N, L);\n"
                          "return Reflected(vec3(x, x * x, x * x * x), vec3(0)); }";
    EXPECT_THAT(meanRadiance(changed(scene, {"ambient=1"})), IsNear(Vec3(1, 2 / 3.0, 0.5), 0.005));
    EXPECT_THAT(meanRadiance(changed(scene, {R"(lights=[{"type": "directional", "direction": [3, -4, 0]}])"}), 1),
                IsNear(Vec3(0.8, 0.64, 0.512), 0.001));
}

TEST(Tracing, ReportsACustomModelThatNeverEnds) {
    Scene scene = floorScene({"shading.reflection=custom", "ambient=1"});
    scene.shader.source = "Reflected reflection(Surface s, vec3 L) { float x = L.x;\nwhile (true) x += 1e-9;\n"
                          "return Reflected(vec3(x), vec3(0)); }";
    Progress progress;
    EXPECT_THAT(errorOf(renderSnapshot(renderer(), stageOf(scene), {{64, 64}, 1}, progress)),
                Mentions("line 2: this loop does not end"));
}

TEST(Tracing, EveryLightCastsAShadowThroughMasksBlendsAndPanes) {
    const auto under = [](const QString& material) {
        return meanRadiance(floorScene({sunAbove, roof(material), "trace.bounces=0"})) / 0.5;
    };
    EXPECT_THAT(under("{}"), IsNear(Vec3(0), 1e-6));
    EXPECT_THAT(under(R"({"opacity": 0.3, "alphaMode": "blend"})"), IsNear(Vec3(0.7), 0.005));
    EXPECT_THAT(under(R"({"opacity": 0.3, "alphaMode": "mask"})"), IsNear(Vec3(1), 0.001));
    EXPECT_THAT(under(R"({"reflection": "pbr", "diffuse": [1, 0.5, 0.2], "roughness": 0, "transmission": 1})"),
                IsNear(Vec3(1, 0.5, 0.2) * 0.96, 0.005));
}

TEST(Tracing, MapsLookAsInRealTime) {
    for (const char* maps :
         {R"({"diffuseMap": "uv-grid"})", R"({"normalMap": "brick-normals"})", R"({"bumpMap": "bricks"})",
          R"({"opacityMap": "checker", "alphaMode": "mask"})", R"({"emissive": 1, "emissiveMap": "wood"})"}) {
        const Scene scene = floorScene({R"(lights=[{"type": "directional", "direction": [1, -1, 1]}])", "camera.fov=90",
                                        "camera.position=[0,2,0]", "material.reflection=pbr", "trace.bounces=0",
                                        QString("material=") + maps});
        const QImage realTime = render(changed(scene, {"shading.transport=direct"}), {128, 128}, 32);
        EXPECT_LE(meanDifference(render(scene, {128, 128}, 32), realTime), 1) << maps;
    }
}

TEST(Tracing, AGlassBallFocusesASizedLight) {
    const Scene scene = floorScene(
        {R"(props=[{"position": [0, 0.7, 0], "scale": 0.5, "material": {"reflection": "pbr", "diffuse": 1, "roughness": 0,
                    "transmission": 1, "thickness": 1}}])",
         "camera.position=[0,0.1,0]"});
    for (const char* light : {R"({"type": "disc", "position": [0, 6, 0], "size": [3, 3], "intensity": 36})",
                              R"({"type": "directional", "angularRadius": 10})"}) {
        const Scene lit = changed(scene, {QString("lights=[%1]").arg(light)});
        EXPECT_GT(meanRadiance(lit).g, 4 * meanRadiance(changed(lit, {"props=[]"})).g) << light;
    }
}

TEST(Tracing, AnEnvironmentLightsAFloorByItsIntegral) {
    for (const QString& name : QStringList{"clear-sky", "studio", "overcast"}) {
        const Scene scene = floorScene({"environment=" + name, "environment.rotation=40"});
        const Stage stage = stageOf(scene);
        const Panorama& sky = stage.environment->background;
        Vec3 irradiance(0);
        for (int y = 0; y < sky.height / 2; ++y)
            for (int x = 0; x < sky.width; ++x)
                irradiance += Vec3(sky.row(y)[x]) * sky.solidAngleIn(y) * sky.directionOf(x, y).y;
        EXPECT_THAT(meanRadiance(scene) / (0.5 * irradiance / glm::pi<double>()), IsNear(Vec3(1), 0.01))
            << name.toStdString();
    }
}

TEST(Tracing, TheGroundCatchesAShadowInAlpha) {
    const Scene scene = traced(sceneOf(R"({"camera": {"position": [0, 12, 0], "up": [0, 0, -1], "fov": 40},
        "lights": [{"type": "directional", "direction": [1, -0.6, 0], "intensity": 3}, {"type": "directional", "direction": [-1, -0.6, 0]}],
        "ground": {"kind": "shadow"}, "trace": {"bounces": 0}})"));
    const QImage picture = render(scene, {64, 64}, 16, {Depth::Float, true});
    EXPECT_EQ(picture.pixelColor(32, 32).alphaF(), 1);
    EXPECT_NEAR(picture.pixelColor(44, 32).alphaF(), 0.75, 0.01);
    EXPECT_NEAR(picture.pixelColor(19, 32).alphaF(), 0.25, 0.01);
    EXPECT_EQ(picture.pixelColor(32, 48).alphaF(), 0);
}

TEST(Tracing, BlursWhatIsOutOfFocusAsRealTimeDoes) {
    const Scene scene = sceneOf(
        R"({"model": {"detail": 12}, "camera": {"fStop": 0.5, "focus": 1.5}, "material": {"diffuse": 0, "specular": 0, "emissive": 1}})");
    const QImage paths = render(traced(scene), {24, 24}, 4096);
    EXPECT_LE(meanDifference(paths, render(scene, {24, 24}, 4096)), 1);
    EXPECT_GT(meanDifference(paths, render(changed(scene, {"camera.fStop=0"}), {24, 24}, 16)), 5);
}

TEST(Tracing, TheClampCapsOnlyBouncedLight) {
    const Scene scene = floorScene({R"(lights=[{"position": [0, 0.5, 0]}])", roof(R"({"diffuse": 1})")});
    const double direct = meanRadiance(changed(scene, {"trace.bounces=0"})).g;
    EXPECT_GT(meanRadiance(scene).g, direct + 0.05);
    EXPECT_THAT(meanRadiance(changed(scene, {"trace.clamp=0.01"})).g - direct, testing::DoubleNear(0.0055, 0.0046));
}

TEST(Tracing, APixelsPathsAddUpToIt) {
    const Scene scene = traced(startupScene());
    Vec3 sum(0);
    for (const TracedPath& path : must(renderer().paths(stageOf(scene), {33, 33}, {16, 16}, 8)))
        for (const PathVertex& vertex : path.vertices)
            sum += vertex.added / 8.0;
    EXPECT_THAT(centerRadiance(changed(scene, {"display.exposure=0"}), 8), IsNear(sum, 1e-4));
}

} // namespace
} // namespace lb::test
