#include "lessons/presentation.h"
#include "scene/playing.h"
#include "support/rigs.h"
#include "timeline/timeline_bar.h"
#include "timeline/track_lanes.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class TimelineWindow : public Window {
protected:
    void rightClick(QWidget* widget, QPoint place, const QString& command) {
        answerMenu(command);
        QContextMenuEvent event(QContextMenuEvent::Mouse, place, widget->mapToGlobal(place));
        QApplication::sendEvent(widget, &event);
    }
    TrackLanes* lanes() { return qobject_cast<TrackLanes*>(control("Keys")); }
    void loadKeyedLight() {
        load(changed({}, {"lights=[{}]", "display.samples=1", "model.detail=6", "timeline.seconds=4",
                          R"(timeline.tracks=[{"key": "lights.0.intensity", "keys": [[0, 0], [2, 1], [3, 2]]}])"}));
    }
    QList<double> keyTimes() {
        QList<double> times;
        for (const TrackKey& key : scene().timeline.tracks.at(0).keys)
            times << key.time;
        return times;
    }
};

TEST_F(TimelineWindow, ACharacterIsPosedALightIsKeyedAndTheMovieIsExported) {
    load(changed({}, {"lights=[{}]", "display.samples=1"}));
    EXPECT_FALSE(window->timeline().isVisible());
    dropFiles(window.get(), {folder.write("arm.gltf", armRig().bytes())});
    waitUntil([&] { return window->timeline().isVisible(); });
    QTest::keyClick(control("Clip to play"), Qt::Key_Down);
    waitForLoad();
    EXPECT_EQ(scene().model().clip, "Bend");

    window->docks().reveal("Lights");
    rightClick(window->findChild<QWidget*>("light.intensity"), {5, 5}, "Add Key");
    const double first = scene().lights[0].intensity;
    type(control("Moment"), "1,5");
    type(control("Intensity", "light.intensity"), QString::number(first + 3));
    type(control("Moment"), "1");
    EXPECT_NEAR(scene().lights[0].intensity, first + 2, 1e-4);
    const Mesh& mesh = *document().stage().model().mesh;
    EXPECT_THAT(inFile(mesh, mesh.positions.back()),
                IsNear(onBentArm(inFile(mesh, mesh.restPositions.back()), 45), 1e-5));
    const QImage shown = settledPicture();
    EXPECT_LT(meanDifference(shown, render(scene(), shown.size())), 0.05);

    const Scene made = scene();
    answerFileDialog(folder.path("wave"));
    press("Ctrl+S");
    press("Ctrl+N");
    waitUntil([&] { return !window->timeline().isVisible(); });
    dropFiles(window.get(), {folder.path("wave.lbscene")});
    waitUntil([&] { return document().stage().model().pose != nullptr; });
    EXPECT_EQ(std::tie(scene().timeline, scene().model()), std::tie(made.timeline, made.model()));

    answer([](QWidget* dialog) {
        for (const auto& [name, number] : {std::pair("Width", "48"), {"Height", "32"}, {"Per second", "2"}}) {
            QTest::keyClick(controlIn(dialog, name), Qt::Key_A, Qt::ControlModifier);
            QTest::keyClicks(controlIn(dialog, name), number);
        }
        QTest::keyClicks(controlIn(dialog, "Format"), "PNG");
        click(controlIn(dialog, "Export…"));
    });
    answerFileDialog(folder.path("wave#.png"));
    click(control("Export Movie"));
    EXPECT_LE(largestDifference(QImage(folder.path("wave3.png")), render(scene(), {48, 32})), 1);
    EXPECT_TRUE(QFile::exists(folder.path("wave8.png")) && !QFile::exists(folder.path("wave9.png")));
}

TEST_F(TimelineWindow, KeysAreMovedEasedAddedAndRemovedWithUndo) {
    loadKeyedLight();
    const Scene start = scene();
    drag(lanes(), lanes()->placeOf(0, 2), lanes()->placeOf(0, 3.5));
    EXPECT_THAT(keyTimes(), testing::ElementsAre(0, 3, testing::DoubleNear(3.5, 0.03)));
    EXPECT_EQ(scene().lights[0].intensity, 1);
    EXPECT_EQ(document().undoStack().undoText(), "Move Key");

    rightClick(lanes(), lanes()->placeOf(0, 0), "Hold");
    type(control("Moment"), "2.9");
    EXPECT_EQ(scene().lights[0].intensity, 0);
    rightClick(lanes(), lanes()->placeOf(0, 1), "Smooth");
    type(control("Moment"), "0.75");
    EXPECT_DOUBLE_EQ(scene().lights[0].intensity, 2 * 0.15625);

    window->docks().reveal("Lights");
    click(control("Key Intensity"));
    EXPECT_EQ(keyTimes().size(), 4);
    click(control("Key Intensity"));
    EXPECT_EQ(keyTimes().size(), 3);
    QTest::mouseClick(lanes(), Qt::LeftButton, {}, lanes()->placeOf(0, 3));
    lanes()->setFocus();
    press("Shift+Left");
    EXPECT_EQ(keyTimes()[1], 2.9);
    press("Del");
    EXPECT_EQ(keyTimes().size(), 2);
    EXPECT_EQ(scene().lights.size(), 1);

    while (document().undoStack().canUndo())
        press("Ctrl+Z");
    EXPECT_EQ(scene(), start);
}

TEST_F(TimelineWindow, PlayingIsNoEditAndStopsAtTheEndWithoutALoop) {
    loadKeyedLight();
    view()->setFocus();
    press("Space");
    waitUntil([&] { return document().stage().scene.lights[0].intensity > 0; });
    EXPECT_FALSE(document().isModified());
    press("Space");
    EXPECT_EQ(keyTimes().size(), 3);
    press("Space");
    click(control("Moment"));
    EXPECT_FALSE(document().playback().isPlaying());
    click(control("Loop"));
    type(control("Moment"), "3.9");
    click(control("Play or pause the timeline"));
    waitUntil([&] { return !document().playback().isPlaying(); });
    EXPECT_EQ(scene().timeline.time, 4);
}

TEST_F(TimelineWindow, AReadyMadeOrbitPlaysAndTheCameraIsKeyedByMovingIt) {
    load(changed(
        {}, {"lights=[{}]", "display.samples=1", "model.detail=6", "animation.target=light", "animation.seconds=2"}));
    EXPECT_EQ(lanes()->laneCount(), 1);
    answerMenu("Turn the Model");
    click(control("Animate"));
    waitUntil([&] { return document().stage().scene.model().rotation.y > 0; });
    EXPECT_EQ(scene().timeline.tracks.size(), 2);
    type(control("Length"), "6");
    type(control("Moment"), "1.5");
    EXPECT_EQ(document().stage().scene.model().rotation.y, 90);

    answerMenu("Key the Camera");
    click(control("Animate"));
    const Camera first = scene().camera;
    type(control("Moment"), "3");
    drag(view(), {10, 200}, {90, 200});
    EXPECT_EQ(trackOf(scene(), {Scope::Scene, "camera.position"})->keys.size(), 2);
    EXPECT_NE(scene().camera, first);
    const Camera second = scene().camera;
    type(control("Moment"), "5");
    view()->setFocus();
    press("Shift+Left");
    type(control("Moment"), "3");
    EXPECT_EQ(scene().camera, second) << "a later pan must leave this view alone";
    type(control("Moment"), "0");
    EXPECT_EQ(scene().camera, first);
}

TEST_F(TimelineWindow, ALessonsStepPlaysItsTimeline) {
    dropFiles(window.get(), {folder.write("sweep.lblesson",
                                          QByteArray(R"({"lightbench": 1, "title": "Sweep", "steps": [{"title": "Up",
        "controls": ["timeline.time"], "preset": {"lights": [{}], "model": {"detail": 6}, "display": {"samples": 1},
        "timeline": {"tracks": [{"key": "lights.0.intensity", "keys": [[0, 0], [60, 1]]}]}}}]})"))});
    waitUntil([&] { return window->findChild<Presentation*>() != nullptr; });
    Presentation* shown = window->findChild<Presentation*>();
    waitUntil([&] {
        return !shown->document().stage().scene.lights.empty() &&
               shown->document().stage().scene.lights[0].intensity > 0;
    });
    type(controlIn(shown, "Moment"), "30");
    EXPECT_EQ(shown->document().stage().scene.lights[0].intensity, 0.5);
}

TEST_F(TimelineWindow, APoseIsHeldWhereItIsAndAnOrbitOutlastsAShortClip) {
    load(changed(posed(showing(folder.write("arm.gltf", armRig().bytes())), "Bend", 0), {"display.samples=1"}));
    type(control("Moment"), "1.5");
    const std::vector<glm::vec3> pose = document().stage().model().mesh->positions;
    answerMenu("Hold This Pose");
    click(control("Animate"));
    waitUntil([&] { return scene().model().clipSpeed == 0; });
    EXPECT_EQ(document().stage().model().mesh->positions, pose);

    click(control("Play or pause the timeline"));
    EXPECT_EQ(scene().model().clipSpeed, 1);
    answerMenu("Turn the Model");
    click(control("Animate"));
    waitUntil([&] { return !scene().timeline.tracks.empty(); });
    EXPECT_EQ(document().stage().timelineSeconds(), 8);
}

TEST_F(TimelineWindow, TheTemperatureAndTheAzimuthKeyTheColourAndThePlace) {
    loadKeyedLight();
    window->docks().reveal("Lights");
    for (const auto& [row, key, name] :
         {std::tuple("light.temperature", "color", "Key Temperature"), {"light.azimuth", "position", "Key Azimuth"}}) {
        const Address address{Scope::Light, key, scene().lights.idAt(0)};
        rightClick(window->findChild<QWidget*>(row), {5, 5}, "Add Key");
        EXPECT_NE(trackOf(scene(), address), nullptr) << key;
        click(control(name));
        EXPECT_EQ(trackOf(scene(), address), nullptr) << key;
    }
}

} // namespace
} // namespace lb::test
