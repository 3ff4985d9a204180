#include "scene/cameras.h"
#include "scene/keyed_values.h"
#include "scene/playing.h"
#include "scene/props.h"
#include "scene/timeline_editing.h"
#include "storage/presets.h"
#include "storage/scene_reader.h"
#include "storage/scene_writer.h"
#include "support/support.h"

namespace lb::test {
namespace {

Scene withTracks(const QString& tracks, const QStringList& before = {}) {
    return changed({}, QStringList{R"(lights=[{"position": [2, 1, 0]}, {"type": "spot"}])", "model.detail=6"} + before +
                           QStringList{"timeline.tracks=" + tracks});
}

Scene atSecond(Scene scene, double time) {
    scene.timeline.time = time;
    return stageOf(scene).scene;
}

TEST(Timeline, KeysAreEasedAndHeldBeyondTheEnds) {
    const Scene scene = withTracks(R"([{"key": "lights.0.intensity", "keys": [[3, 1], [1, 0.2]]},
        {"key": "lights.1.color", "ease": "smooth", "keys": [[0, 0], [4, [1, 0.5, 0]]]},
        {"key": "material.shininess", "ease": "hold", "keys": [[0, 10], [2, 20, "linear"], [4, 40]]},
        {"key": "model.detail", "keys": [[0, 4], [4, 8]]}, {"key": "shader.uniforms.k", "keys": [[0, 0], [4, 8]]},
        {"key": "program.uniforms.tint", "keys": [[0, [0, 0, 0, 1]], [4, [4, 0, 0, 1]]]}])");
    EXPECT_EQ(atSecond(scene, 0).lights[0].intensity, 0.2);
    EXPECT_DOUBLE_EQ(atSecond(scene, 1.5).lights[0].intensity, 0.4);
    EXPECT_EQ(atSecond(scene, 9).lights[0].intensity, 1);
    const Scene early = atSecond(scene, 1);
    EXPECT_THAT(early.lights[1].color, IsNear(Color(1, 0.5, 0) * 0.15625, 1e-12));
    EXPECT_EQ(early.model().material.at("shininess"), Value(10.0));
    EXPECT_EQ(atSecond(scene, 3).model().material.at("shininess"), Value(30.0));
    EXPECT_EQ(early.model().detail, 5);
    EXPECT_EQ(early.shader.uniforms.at("k"), Value(2.0));
    EXPECT_THAT(early.program.uniforms.at("tint").numbers, testing::ElementsAre(1, 0, 0, 1));
    EXPECT_EQ(stageOf(scene).timelineSeconds(), 4);
    EXPECT_EQ(must(applyJson({}, jsonFromScene(scene, {}), {})).scene, scene);
}

TEST(Timeline, EveryNumberVectorAndColourCanBeKeyedAndSaved) {
    std::mt19937 random(32);
    int keyed = 0;
    for (const auto& [scope, prefix] : {std::pair(Scope::Scene, ""),
                                        {Scope::Light, "lights.1."},
                                        {Scope::Object, "props.0."},
                                        {Scope::Material, "materials.a.b."}}) {
        const Scene start = withTracks("[]", {"props=[{}]"});
        for (const Parameter* parameter : parametersOf(scope)) {
            const std::vector<double> numbers = numbersOf(randomValue(random, *parameter, {}));
            if (numbers.empty() || parameter->key.startsWith("timeline.") || parameter->isDerived)
                continue;
            const Address address = addressOf(start, prefix + parameter->key);
            Scene scene = start;
            setKey(scene, address, 1, numbers);
            const Scene read = must(applyJson({},
                                              Json{{"lights", {Json::object(), Json::object()}},
                                                   {"props", Json::array({Json::object()})},
                                                   {"timeline", jsonFromScene(scene, {})["timeline"]}},
                                              {}))
                                   .scene;
            EXPECT_EQ(keyedNumbers(atItsTime(read), address), numbers) << parameter->key.toStdString();
            ++keyed;
        }
    }
    EXPECT_GT(keyed, 150);
}

TEST(Timeline, CamerasAndDirectionsTurnByTheShortestWay) {
    const Scene scene = withTracks(R"([{"key": "camera.position", "keys": [[0, [3, 1, -3]], [2, [-3, 1, -3]]]},
        {"key": "lights.1.direction", "keys": [[0, [1, 0, 0]], [3, [0, 0, 1]]]},
        {"key": "camera.up", "keys": [[0, [0, 1, 0]], [2, [0, -1, 0]]]}, {"key": "model.scale", "keys": [[0, 1], [2, -1]]}])");
    const Scene half = atSecond(scene, 1);
    EXPECT_THAT(half.camera.position, IsNear(Vec3(0, 1, -std::sqrt(18.0)), 1e-9));
    EXPECT_THAT(half.lights[1].direction, IsNear(Vec3(std::sqrt(0.75), 0, 0.5), 1e-9));
    EXPECT_NEAR(glm::length(half.camera.up), 1, 1e-9);
    EXPECT_GT(half.model().scale.x, 0);

    const Scene slid = withTracks(
        R"([{"key": "camera.position", "keys": [[0, [0, 0, 4]], [2, [6, 0, 4]]]}, {"key": "camera.target", "keys": [[0, [0, 0, 0]], [2, [6, 0, 0]]]}])");
    EXPECT_THAT(atSecond(slid, 1).camera.position, IsNear(Vec3(3, 0, 4), 1e-9));
}

TEST(Timeline, TheViewRidesAlongWithANamedCameraThatHasKeys) {
    const Scene scene =
        withTracks(R"([{"key": "cameras.0.fov", "keys": [[0, 40], [2, 20]]}])", {R"(cameras=[{"name": "Close"}])"});
    EXPECT_EQ(atSecond(scene, 1).camera.fov, 30);
}

TEST(Timeline, AnOrbitIsATrackOfItsAngle) {
    for (const auto& [target, key] :
         {std::pair("light", "lights.0.orbit"), {"model", "model.orbit"}, {"environment", "environment.rotation"}}) {
        const Scene simple = withTracks("[]", {QString("animation.target=") + target, "animation.seconds=4"});
        const Scene keyed = withTracks(QString(R"([{"key": "%1", "keys": [[0, 0], [4, 360]]}])").arg(key));
        EXPECT_EQ(withOrbitAsTracks(simple), keyed);
        for (const Scene& quarter :
             {atSecond(simple, 1), atSecond(changed(simple, {"animation.time=0.25"}), 0), atSecond(keyed, 1)}) {
            EXPECT_THAT(quarter.lights[0].position,
                        IsNear((target == std::string("light") ? Vec3(0, 1, -2) : Vec3(2, 1, 0)), 1e-9));
            EXPECT_EQ(quarter.model().rotation.y, target == std::string("model") ? 90 : 0);
            EXPECT_EQ(quarter.environment.rotation, target == std::string("environment") ? 90 : 0);
        }
    }
    EXPECT_THAT(atSecond(withTracks(R"([{"key": "camera.orbit", "keys": [[0, 0], [4, 360]]}])"), 1).camera.position,
                IsNear(Vec3(4, 0, 0), 1e-9));
}

TEST(Timeline, AVariationWinsOverATrackAndSharesTheMoment) {
    const Scene scene = withTracks(
        R"([{"key": "lights.0.intensity", "keys": [[0, 0], [2, 2]]}])",
        {"timeline.time=1.5", R"(compare={"layout": "grid", "variations": [{"set": {"lights.0.intensity": 7}}, {}]})"});
    const Stage stage = stageOf(scene);
    EXPECT_EQ(stage.variations[0].scene.lights[0].intensity, 7);
    EXPECT_EQ(stage.variations[1].scene.lights[0].intensity, 1.5);
}

TEST(Timeline, TracksFollowTheirOwnersAndGoWithThem) {
    const Scene before =
        withTracks(R"([{"key": "lights.0.intensity", "keys": [[0, 1]]}, {"key": "lights.1.intensity", "keys": [[0, 1]]},
        {"key": "cameras.0.fov", "keys": [[0, 40]]}, {"key": "cameras.1.fov", "keys": [[0, 40]]}, {"key": "props.0.position", "keys": [[0, [0, 0, 0]]]}])",
                   {R"(cameras=[{"name": "A"}, {"name": "B"}])", "props=[{}]"});
    Scene after = before;
    removeCamera(after, "A");
    carryTracks(before, after);
    EXPECT_THAT(removeLight(after, after.lights.idAt(0)).join(' '), Mentions("keys"));
    removeProp(after, after.objects.idAt(1));
    QStringList left;
    for (const Track& track : after.timeline.tracks)
        left << pathOf(after, track.address);
    EXPECT_THAT(left, testing::ElementsAre("lights.0.intensity", "cameras.0.fov"));
    EXPECT_EQ(after.timeline.tracks[0].address, before.timeline.tracks[1].address);
}

TEST(Timeline, AMistakeInATrackIsNamed) {
    for (const auto& [tracks, cause] :
         {std::pair(R"([{"key": "shading.transport", "keys": [[0, "traced"]]}])", "is not the key of a number"),
          {R"([{"key": "lights.7.intensity", "keys": [[0, 1]]}])", "the scene has no"},
          {R"([{"key": "ambient", "keys": []}])", "at least one key"},
          {R"([{"key": "ambient", "keys": [[-1, 0]]}])", "timeline.tracks.0: keys.0: expected [SECONDS, VALUE]"},
          {R"([{"key": "camera.fov", "keys": [[0, 40], [1, 400]]}])", "keys.1"},
          {R"([{"key": "ambient", "ease": "bouncy", "keys": [[0, 0]]}])", "expected linear, smooth or hold"},
          {R"([{"key": "lights.3.color", "keys": [[0, 0]]}])", R"(has no "lights.3.color")"},
          {R"([{"key": "ambient", "keys": [[0, 0]]}, {"key": "ambient", "keys": [[0, 0]]}])", "has a track already"}})
        EXPECT_THAT(errorOf(applyAssignment({}, QString("timeline.tracks=") + tracks)), Mentions(cause));
}

TEST(Timeline, APresetThatReplacesTheLightsTakesTheirKeysButNotTheirOrbits) {
    const Scene scene =
        withTracks(R"([{"key": "lights.0.intensity", "keys": [[0, 9]]}, {"key": "lights.0.orbit", "keys": [[0, 0]]},
        {"key": "ambient", "keys": [[0, 1]]}])");
    const Folder folder;
    const Preset preset =
        must(readPreset(folder.write("one.lbscene", QByteArray(R"({"lightbench": 1, "lights": [{"intensity": 2}]})"))));
    for (const ReadScene& read : {must(withPreset(scene, preset)), must(applyChosenPreset(scene, preset, {}))}) {
        EXPECT_EQ(atItsTime(read.scene).lights[0].intensity, 2);
        EXPECT_EQ(read.scene.timeline.tracks.size(), 2);
        EXPECT_THAT(read.warnings.join(' '), Mentions("keys"));
    }
}

} // namespace
} // namespace lb::test
