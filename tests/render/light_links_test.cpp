#include "output/equation.h"
#include "scene/light_links.h"
#include "scene/props.h"
#include "support/support.h"

namespace lb::test {
namespace {

/// From above: a ball on the left, whose shadow falls on a floor to its right. The first light is off.
Scene ballOverFloor(const QStringList& assignments = {}) {
    return changed(
        sceneOf(
            R"({"model": {"detail": 12, "position": [-2, 2, 0]}, "material": {"reflection": "lambert", "diffuse": 0.8},
        "props": [{"builtin": "plane", "name": "Floor", "scale": 9, "material": {"reflection": "lambert", "diffuse": 0.8}}],
        "camera": {"position": [0, 100, 0], "fov": 4.58}, "trace": {"bounces": 0},
        "lights": [{"enabled": false},
                   {"type": "directional", "color": [1, 0, 0], "direction": [1, -1, 0], "position": [-8, 8, 0], "shadow": true},
                   {"type": "directional", "color": [0, 1, 0], "direction": [0, -1, 1]}]})"),
        assignments);
}

constexpr QPoint onBall(13, 32);
constexpr QPoint inShadow(34, 32);
constexpr QPoint onOpenFloor(32, 10);

Vec3 lightAt(const Scene& scene, QPoint pixel) {
    return radianceAt(render(scene, {64, 64}, 4, {Depth::Float}), pixel.x(), pixel.y());
}

TEST(LightLinks, ASkippedObjectGetsNoneOfThatLightAndStillCastsItsShadow) {
    for (const QStringList& way :
         {QStringList{"shading.pipeline=forward"},
          {"shading.pipeline=deferred"},
          {"shading.transport=traced"},
          {"shading.transport=traced", "lights.1.type=rectangle", "lights.1.size=2", "lights.1.intensity=90"},
          {"shading.transport=traced", "material.subsurface=1"}}) {
        SCOPED_TRACE(way.join(' ').toStdString());
        const Scene plain = ballOverFloor(way);
        const Scene linked = changed(plain, {R"(lights.1.skips=["Model"])"});
        EXPECT_GT(lightAt(plain, onBall).r, 0.1);
        EXPECT_THAT(lightAt(linked, onBall), IsNear(lightAt(plain, onBall) * Vec3(0, 1, 0), 1e-6));
        EXPECT_EQ(lightAt(linked, inShadow).r, 0);
        EXPECT_GT(lightAt(linked, onOpenFloor).r, 0.1);
        EXPECT_EQ(lightAt(linked, onOpenFloor), lightAt(plain, onOpenFloor));
    }
    const Stage stage = stageOf(ballOverFloor({R"(lights.1.skips=["Floor"])"}));
    const Probe probe = must(renderer().probe(stage, {64, 64}, onOpenFloor));
    EXPECT_EQ(probe.lights[1].diffuse, Color(0));
    EXPECT_GT(probe.lights[2].diffuse.g, 0.5);
    EXPECT_EQ(typesetEquation(probe, stage.scene).count("skips the object"), 1);
}

TEST(LightLinks, APartOrTheGroundIsSkippedAlone) {
    const Folder folder;
    const QString mesh = folder.write("two.obj", "o Left\nv -1 0 1\nv 0 0 1\nv 0 0 -1\nv -1 0 -1\nf 1 2 3 4\n"
                                                 "o Right\nv 1 0 1\nv 1 0 -1\nf 2 5 6 3\n");
    for (const char* way : {"shading.pipeline=forward", "shading.pipeline=deferred", "shading.transport=traced"}) {
        const Scene scene = changed(withMesh(ballOverFloor({"props=[]", "ground.kind=solid", way}), mesh),
                                    {"model.scale=3", R"(lights.1.skips=["Right"])", R"(lights.2.skips=["Ground"])"});
        EXPECT_GT(lightAt(scene, {24, 32}).r, 0.1) << way;
        EXPECT_EQ(lightAt(scene, {40, 32}).r, 0) << way;
        EXPECT_GT(lightAt(scene, {40, 32}).g, 0.1) << way;
        EXPECT_EQ(lightAt(scene, {2, 2}).g, 0) << way;
        EXPECT_GT(lightAt(scene, {2, 2}).r, 0.1) << way;
    }
}

TEST(LightLinks, TheyFollowTheirPropsAndAnUnknownNameIsToldOf) {
    Scene scene = ballOverFloor(
        {R"(props=[{"builtin": "cube"}, {"builtin": "cube"}])", R"(lights.1.skips=["Prop 1", "Prop 2", "Modle"])"});
    removeProp(scene, scene.objects.idAt(1));
    EXPECT_EQ(scene.lights[1].skips, QStringList({"Prop 1", "Modle"}));
    const Scene before = scene;
    scene.objects[1].name = "Box";
    followPropNames(scene, before);
    EXPECT_EQ(scene.lights[1].skips, QStringList({"Box", "Modle"}));
    EXPECT_THAT(warningsOf(stageOf(scene)),
                testing::AllOf(Mentions("lights.1.skips"), Mentions("Modle"), Mentions("Model")));
}

} // namespace
} // namespace lb::test
