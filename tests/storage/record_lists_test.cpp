#include "scene/parameters.h"
#include "storage/scene_reader.h"
#include "storage/scene_writer.h"
#include "support/support.h"

namespace lb::test {
namespace {

TEST(RecordLists, OneKeyOfAnyListIsSetByItsPlace) {
    const Scene scene = changed(sceneOf(R"({"cameras": [{}, {"name": "Side"}], "lights": [{}], "props": [{}],
        "compare": {"variations": [{"label": "A", "set": {"cameras.1.fov": 9}}]}})"),
                                {"cameras.1.fov=20", R"(cameras.0={"name": "Side", "fStop": 2})",
                                 "lights.0.intensity=3", "props.0.detail=5", "compare.variations.0.label=B"});
    EXPECT_EQ(scene.cameras[1].camera.fov, 20);
    EXPECT_EQ(scene.cameras[0].camera.fStop, 2);
    EXPECT_NE(scene.cameras[0].name, scene.cameras[1].name);
    EXPECT_EQ(scene.lights[0].intensity, 3);
    EXPECT_EQ(scene.objects[1].detail, 5);
    EXPECT_EQ(scene.compare.variations[0].label, "B");
    EXPECT_EQ(must(applyJson({}, jsonFromScene(scene, {}), {})).scene, scene);
}

TEST(RecordLists, AMistakeIsNamedWithItsWholePath) {
    const Scene scene = sceneOf(R"({"cameras": [{}]})");
    EXPECT_THAT(errorOf(applyAssignment(scene, "cameras.1.fov=20")),
                Mentions("cameras: there is no such camera; the scene has 1"));
    EXPECT_THAT(errorOf(applyAssignment(scene, "cameras.x.fov=20")), Mentions("no such camera"));
    EXPECT_THAT(errorOf(applyAssignment(scene, "compare.variations.0.set={}")), Mentions("no such variation"));
    EXPECT_THAT(errorOf(applyAssignment(scene, "cameras.0.fov=200")), Mentions("cameras.0.fov: 200 is outside"));
    EXPECT_THAT(errorOf(applyAssignment(scene, "cameras.0.fvo=20")),
                Mentions(R"(nearest known key is "cameras.0.fov")"));
    EXPECT_THAT(errorOf(applyAssignment(scene, "cameras=3")), Mentions("cameras: expected a list"));
}

TEST(RecordLists, AListInAListIsReachedThroughBothPlaces) {
    struct Key {
        double time = 1;
    };
    struct Track {
        QString name;
        std::vector<Key> keys;
    };
    struct Timeline {
        double seconds = 0;
        std::vector<Track> tracks;
    };
    ParameterTable<Key> keys;
    keys.add(Kind::Number, "time", at(&Key::time), "Time", {});
    ParameterTable<Track> tracks;
    tracks.add(Kind::Text, "name", at(&Track::name), "Name", {});
    tracks.addList("keys", at(&Track::keys), keys, "key", 9);
    ParameterTable<Timeline> table;
    table.add(Kind::Number, "seconds", at(&Timeline::seconds), "Seconds", {});
    table.addList("tracks", at(&Timeline::tracks), tracks, "track", 9);

    Timeline timeline;
    table.listAt("tracks")->reset(timeline, 2);
    table.listAt("tracks.1.keys")->reset(timeline, 3);
    table.fieldAt("tracks.1.keys.2.time")->set(timeline, 5.0);
    table.fieldAt("tracks.0.keys.2.time")->set(timeline, 7.0);
    table.listAt("tracks.1.keys")->remove(timeline, 0);
    EXPECT_TRUE(timeline.tracks[0].keys.empty());
    ASSERT_EQ(timeline.tracks[1].keys.size(), 2U);
    EXPECT_EQ(timeline.tracks[1].keys[1].time, 5);
    EXPECT_EQ(table.describe("tracks.1.keys.2.time"), keys.find("time"));
    EXPECT_FALSE(table.fieldAt("tracks.1.keys.2.place"));
}

} // namespace
} // namespace lb::test
