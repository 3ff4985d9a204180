#include "library/preset_library.h"
#include "stage/ray_cast.h"
#include "support/lit_scene.h"
#include "window/window_fixture.h"

#include <QSignalSpy>
#include <QtWidgets>
#include <rapidcheck.h>

namespace lb::test {
namespace {

TEST(Undo, UndoingAnySequenceOfEditsRestoresTheStart) {
    const Folder folder;
    Document document(LIGHTBENCH_PROGRAM);
    EXPECT_TRUE(rc::check([&](unsigned seed) {
        std::mt19937 random(seed);
        document.reset(litScene());
        for (int step = 0; step < 25; ++step) {
            const auto scope = Scope(random() % 3);
            const Parameter& parameter = *parametersOf(scope)[random() % parametersOf(scope).size()];
            if (random() % 5 == 0)
                document.isInGesture() ? document.endGesture() : document.beginGesture();
            if (random() % 9 == 0)
                document.undoStack().undo();
            if (random() % 9 == 0)
                document.edit("Add", [](Scene& scene) { scene.lights.add({}); });
            document.setValue({scope, parameter.key, {int(random() % 4)}, random() % 2 == 0 ? "" : "Default"},
                              random() % 6 == 0 ? Value() : randomValue(random, parameter, folder.path()));
        }
        const Scene end = document.scene();
        const int steps = document.undoStack().index();
        document.undoStack().setIndex(0);
        RC_ASSERT(bool(document.scene() == litScene()));
        document.undoStack().setIndex(steps);
        RC_ASSERT(bool(document.scene() == end));
    }));
}

TEST_F(Window, ASliderDragIsLiveAndOneStepOfUndo) {
    load(litScene());
    const QSignalSpy changes(&document(), &Document::changed);
    QWidget* slider = control("Intensity slider", "light.intensity");
    drag(slider, {10, slider->height() / 2}, {slider->width() - 20, slider->height() / 2});
    EXPECT_GE(changes.size(), 4);
    EXPECT_GT(scene().lights[0].intensity, 5);
    press("Ctrl+Z");
    EXPECT_TRUE(scene() == litScene());
    press("Ctrl+Shift+Z");
    click(control("Reset Intensity", "light.intensity"));
    EXPECT_EQ(scene().lights[0].intensity, 1);
}

TEST_F(Window, ALightTakesATemperature) {
    load(litScene());
    click(control("Diffuse by RGB, temperature or wavelength"));
    type(control("Temperature", "light.color"), "2856");
    EXPECT_THAT(scene().lights[0].color, IsNear(Vec3(1, 0.448, 0.126), 0.02));
}

TEST_F(Window, RowsThatDoNotApplyAreHidden) {
    load(litScene());
    EXPECT_FALSE(window->findChild<QWidget*>("light.position")->isVisible());
    document().selection().selectLight(1);
    EXPECT_TRUE(window->findChild<QWidget*>("light.position")->isVisible());
    EXPECT_TRUE(window->findChild<QWidget*>("material.shininess")->isVisible());
    document().setValue({Scope::Scene, "shading.reflection"}, QString("lambert"));
    EXPECT_FALSE(window->findChild<QWidget*>("material.shininess")->isVisible());
}

TEST_F(Window, OrbitsPansZoomsAndFrames) {
    load({});
    drag(view(), {100, 100}, {100 + 225, 100});
    EXPECT_THAT(scene().camera.position, IsNear(Vec3(-4, 0, 0), 1e-3));
    drag(view(), {100, 100}, {100, 150}, Qt::ShiftModifier);
    EXPECT_GT(scene().camera.target.y, 0.1);
    EXPECT_EQ(document().undoStack().count(), 2);
    QWheelEvent wheel({50, 50}, {}, {}, {0, 240}, {}, {}, Qt::NoScrollPhase, false);
    QApplication::sendEvent(view(), &wheel);
    EXPECT_LT(scene().camera.distance(), 3.5);
    press("F");
    press("1");
    EXPECT_THAT(scene().camera.position, IsNear(Vec3(0, 0, 3.27), 0.01));
}

TEST_F(Window, ALightIsPickedAndFollowsItsHandle) {
    load(sceneOf(
        R"({"lights": [{"position": [-1, 0.5, 1]}, {"position": [0.5, 0.5, 1]}, {"type": "directional", "direction": [0.5, 0.3, -1]}]})"));
    for (const int light : {1, 2}) {
        const QPoint start = window->viewport().input().handles().placeOf({light}).toPoint();
        drag(view(), start, start + QPoint(30, -20));
        EXPECT_EQ(document().selection().light(), light);
        EXPECT_LT(QLineF(window->viewport().input().handles().placeOf({light}), start + QPoint(30, -20)).length(), 8);
    }
}

TEST_F(Window, ClickToLightPutsTheHighlightUnderTheCursor) {
    for (const QString& type : QStringList{"directional", "point", "spot"}) {
        load(changed(
            sceneOf(
                R"({"lights": [{}], "material": {"diffuse": 0, "specular": 0.9, "shininess": 4000}, "display": {"samples": 1}})"),
            {"lights.0.type=" + type}));
        const QPoint target = view()->rect().center() + QPoint(-70, 50);
        drag(view(), view()->rect().center(), target, Qt::ControlModifier);
        const QImage picture = settledPicture();
        EXPECT_GT(picture.pixelColor(target).red(), 230) << type.toStdString();
        EXPECT_LT(picture.pixelColor(target + QPoint(15, 0)).red(), 30);
    }
}

TEST_F(Window, LightsAreDuplicatedRenamedSoloedAndRemoved) {
    load(litScene());
    clickRow("Light 1");
    click(control("Duplicate", "Scene"));
    click(control("Rename", "Scene"));
    type(sceneList()->findChild<QLineEdit*>(), "<i>Mine");
    waitUntil([&] { return scene().lights[4].name == "<i>Mine"; });
    click(control("Solo"));
    EXPECT_EQ(std::ranges::count(document().stage().scene.lights, true, &Light::enabled), 1);
    EXPECT_TRUE(scene().lights[0].enabled);
    click(control("Remove", "Scene"));
    EXPECT_TRUE(scene() == litScene());
}

TEST_F(Window, RemovingALightLeavesAnOrbitWithItsOwn) {
    load(changed(litScene(), {"animation.target=light", "animation.light=1"}));
    clickRow("Light 1");
    click(control("Remove", "Scene"));
    EXPECT_EQ(scene().lights.find(*scene().animation.light)->type, LightType::Point);
    EXPECT_EQ(window->notices().text(), "");
    click(control("Remove", "Scene"));
    EXPECT_THAT(window->notices().text(), Mentions("orbit has ended"));
}

TEST_F(Window, ClickingAPartSelectsItsMaterial) {
    folder.write("m.mtl", "newmtl left\nKd 1 0 0\nnewmtl right\nKd 0 1 0\n");
    load(withMesh(
        {}, folder.write(
                "m.obj",
                "mtllib m.mtl\nv 0 -1 0\nv 0 1 0\nv -1 0 0\nv 1 0 0\nusemtl left\nf 1 2 3\nusemtl right\nf 2 1 4\n")));
    QTest::mouseClick(view(), Qt::LeftButton, {}, view()->rect().center() + QPoint(40, 0));
    type(control("Diffuse Kd"), "0,25");
    EXPECT_EQ(document().stage().materials[0].diffuse, Color(1, 0, 0));
    EXPECT_EQ(document().stage().materials[1].diffuse, Color(0.25));
}

TEST_F(Window, APresetIsAppliedByClickAndSavedByName) {
    load(litScene());
    auto* list = qobject_cast<QListWidget*>(control("Presets", "Presets"));
    QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, list->visualItemRect(list->item(1)).center());
    EXPECT_EQ(scene().lights[0].name, "Key");
    answerMenu("Lighting…");
    answer([](QWidget* dialog) { type(dialog->findChild<QLineEdit*>(), "Evening"); });
    click(control("Save as preset"));
    EXPECT_TRUE(must(must(PresetLibrary().find("Evening")).file.appliedTo({})).scene.lights == scene().lights);
    EXPECT_EQ(list->item(0)->text(), "Evening");
}

} // namespace
} // namespace lb::test
