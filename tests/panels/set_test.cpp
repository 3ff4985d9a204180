#include "scene/cameras.h"
#include "stage/standing.h"
#include "support/lit_scene.h"
#include "viewport/object_tool.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class SetWindow : public Window {
protected:
    /// A ball with a cube to its right.
    void loadWithCube() {
        load(sceneOf(R"({"model": {"detail": 6}, "camera": {"position": [2, 3, 7]}, "display": {"samples": 1},
    "lights": [{"name": "Key", "position": [-2, 2, 0]}],
    "props": [{"name": "Box", "builtin": "cube", "detail": 1, "fit": false, "scale": [0.5, 0.5, 0.5], "position": [2, -0.5, 0]}]})"));
        window->docks().reveal("Object");
    }

    std::optional<ObjectHandles> handles() { return window->objectTool().handles(); }
    QPoint handle(int number) { return handles().value().placeOf(number).toPoint(); }

    QPoint seenAt(Vec3 point) {
        const Vec3 seen = scene().camera.project(point, {view()->width(), view()->height()});
        return {qRound(seen.x), qRound(seen.y)};
    }

    void clickAt(QWidget* widget, QPoint place, Qt::MouseButton button = Qt::LeftButton) {
        QTest::mouseClick(window->windowHandle(), button, {}, widget->mapTo(window.get(), place));
    }

    /// drag() holds its modifiers only for the press and the release.
    void dragInSteps(QPoint from, QPoint to) {
        QWindow* surface = window->windowHandle();
        QTest::mousePress(surface, Qt::LeftButton, {}, view()->mapTo(window.get(), from));
        QTest::mouseEvent(QTest::MouseMove, surface, Qt::NoButton, Qt::ControlModifier,
                          view()->mapTo(window.get(), to));
        QTest::mouseRelease(surface, Qt::LeftButton, {}, view()->mapTo(window.get(), to));
    }

    void chooseFromMenuAt(QWidget* widget, QPoint place, const QString& text) {
        answerMenu(text);
        clickAt(widget, place, Qt::RightButton);
        waitUntil([] { return QApplication::activePopupWidget() != nullptr; });
        waitUntil([] { return QApplication::activePopupWidget() == nullptr; });
    }

    void addFromMenu(const QString& text) {
        add(text);
        waitForLoad();
    }

    void applyFound(const QString& words) {
        type(control("Search presets"), words);
        auto* presets = qobject_cast<QListWidget*>(control("Presets"));
        clickAt(presets->viewport(), presets->visualItemRect(presets->item(0)).center());
        waitForLoad();
    }

    void renameTo(const QString& name) {
        press("F2");
        waitUntil([] { return qobject_cast<QLineEdit*>(QApplication::focusWidget()) != nullptr; });
        type(QApplication::focusWidget(), name);
        QCoreApplication::processEvents();
    }
};

TEST_F(SetWindow, TheModelHasNoHandlesUntilTheyAreAskedFor) {
    load(litScene());
    window->docks().reveal("Object");
    clickAt(view(), seenAt({0, 0, 0}));
    EXPECT_FALSE(handles());
    press("Delete");
    EXPECT_EQ(scene(), litScene());
    press("W");
    drag(view(), handle(1), handle(1) - QPoint(0, 40));
    EXPECT_GT(scene().model().position.y, 0.1);
    press("W");
    EXPECT_FALSE(handles());
}

TEST_F(SetWindow, HandlesMoveTurnAndScaleAPropUnderEitherProjection) {
    for (const bool orthographic : {false, true}) {
        SCOPED_TRACE(orthographic);
        loadWithCube();
        document().edit("Project", [&](Scene& changing) { changing.camera.orthographic = orthographic; });
        const Scene before = scene();
        const Vec3 center = before.objects[1].position;
        clickAt(view(), seenAt(center));
        ASSERT_TRUE(handles());
        press("E");
        press("W");
        drag(view(), seenAt(center + Vec3(0.5, 0, 0)), seenAt(center + Vec3(1, 0, 0)));
        EXPECT_THAT(scene().objects[1].position, IsNear(center + Vec3(0.5, 0, 0), 0.02));
        drag(view(), handle(ObjectHandles::middle), seenAt(center + Vec3(0, 0, 1)));
        EXPECT_THAT(scene().objects[1].position, IsNear(center + Vec3(0, 0, 1), 0.05));

        press("E");
        const QPoint pivot = seenAt(scene().objects[1].position);
        dragInSteps(handle(1), seenAt(scene().objects[1].position + Vec3(1, 0, -0.9)));
        EXPECT_THAT(scene().objects[1].rotation, IsNear(Vec3(0, 90, 0), 1e-9));

        press("R");
        drag(view(), handle(1), 2 * handle(1) - pivot);
        EXPECT_THAT(scene().objects[1].scale, IsNear(Vec3(0.5, 1, 0.5), 0.02));
        drag(view(), pivot, pivot + QPoint(76, -76));
        EXPECT_THAT(scene().objects[1].scale, IsNear(Vec3(1, 2, 1), 0.04));
        press("G");
        EXPECT_NEAR(extentOf(document().stage().objects[1]).low.y, -1, 1e-3);

        EXPECT_EQ(scene().camera, before.camera);
        for (int step = 0; step < 6; ++step)
            press("Ctrl+Z");
        EXPECT_EQ(scene(), before);
    }
}

TEST_F(SetWindow, ThePanelsAndTheLibraryEditTheClickedProp) {
    loadWithCube();
    const SceneObject model = scene().model();
    clickAt(view(), seenAt({2, -0.5, 0}));
    type(control("Detail"), "5");
    EXPECT_EQ(scene().objects[1].detail, 5);
    answerMenu("Torus");
    click(control("Shape", "model"));
    waitForLoad();
    EXPECT_EQ(scene().objects[1].source.builtin, "torus");
    applyFound("gold");
    window->docks().reveal("Material");
    type(control("Roughness", "material.roughness"), "0.77");
    answerMenu("Sheen");
    click(control("Add layer"));
    const Material& shown = document().stage().materials[1];
    EXPECT_EQ(shown.metallic, 1);
    EXPECT_EQ(shown.roughness, 0.77);
    EXPECT_TRUE(layersOf(shown).testFlag(Layer::Sheen));
    EXPECT_EQ(scene().model(), model);
}

TEST_F(SetWindow, TheListDuplicatesRenamesHidesAndRemoves) {
    loadWithCube();
    clickRow("Box");
    press("Ctrl+D");
    ASSERT_EQ(scene().objects.size(), 3U);
    EXPECT_EQ(scene().objectName(2), "Box 2");
    renameTo("<b>Lid");
    EXPECT_EQ(scene().objectName(2), "<b>Lid");
    clickRow("Model", true);
    EXPECT_FALSE(scene().model().visible);
    chooseFromMenuAt(sceneList()->viewport(), onRow("Model"), "Show");
    EXPECT_TRUE(scene().model().visible);
    clickRow("Box");
    press("Delete");
    ASSERT_EQ(scene().objects.size(), 2U);
    EXPECT_EQ(scene().objectName(1), "<b>Lid");
}

TEST_F(SetWindow, ARightClickOpensTheMenuOfAPropOrALightAndARightDragPans) {
    loadWithCube();
    const QPoint start = view()->mapTo(window.get(), seenAt({2, -0.5, 0}));
    QTest::mousePress(window->windowHandle(), Qt::RightButton, {}, start);
    QTest::mouseMove(window->windowHandle(), start - QPoint(20, 0));
    QTest::mouseRelease(window->windowHandle(), Qt::RightButton, {}, start - QPoint(20, 0));
    QCoreApplication::processEvents();
    EXPECT_EQ(QApplication::activePopupWidget(), nullptr);
    EXPECT_GT(scene().camera.target.x, 0.1);

    chooseFromMenuAt(view(), seenAt({-2, 2, 0}), "Duplicate");
    EXPECT_EQ(scene().lights.size(), 2U);
    press("Ctrl+D");
    EXPECT_EQ(scene().lights.size(), 3U);
    press("Delete");
    EXPECT_EQ(scene().lights.size(), 2U);
    chooseFromMenuAt(sceneList()->viewport(), onRow("Key"), "Switch Off");
    EXPECT_FALSE(scene().lights[0].enabled);
    EXPECT_EQ(scene().objects.size(), 2U);
    chooseFromMenuAt(view(), seenAt({2, -0.5, 0}), "Remove");
    EXPECT_EQ(scene().objects.size(), 1U);
}

TEST_F(SetWindow, CamerasAreLookedThroughMadeTheShotAndMoved) {
    loadWithCube();
    const Camera first = scene().camera;
    addFromMenu("Camera");
    drag(view(), {20, 300}, {120, 300});
    addFromMenu("Camera");
    renameTo("Side");
    EXPECT_EQ(sceneList()->topLevelItem(3)->text(1), "shot, locked");
    clickRow("Camera");
    EXPECT_EQ(scene().camera, first);

    chooseFromMenuAt(sceneList()->viewport(), onRow("Side"), "Make It the Shot");
    chooseFromMenuAt(sceneList()->viewport(), onRow("Side"), "Lock the Shot");
    EXPECT_EQ(scene().shot, "Side");
    EXPECT_EQ(sceneList()->topLevelItem(4)->text(1), "shot");
    chooseFromMenuAt(sceneList()->viewport(), onRow("Side"), "Move to This View");
    EXPECT_EQ(findCamera(scene(), "Side")->camera, first);
    press("Ctrl+D");
    EXPECT_EQ(scene().cameras.size(), 3U);
    press("Delete");
    EXPECT_EQ(scene().cameras.size(), 2U);
    EXPECT_EQ(scene().objects.size(), 2U);
}

TEST_F(SetWindow, ARenamedCameraStaysSelectedThroughout) {
    loadWithCube();
    addFromMenu("Camera");
    press("Ctrl+D");
    press("Ctrl+D");
    EXPECT_EQ(cameraNames(scene()), QStringList({"Camera", "Camera 2", "Camera 3"}));
    // Another current row would close the editor while it is still handing over its text.
    const QObject listener;
    QObject::connect(&document(), &Document::changed, &listener,
                     [&] { EXPECT_EQ(document().selection().kind(), Selected::Camera); });
    renameTo("Side");
    EXPECT_EQ(document().selection().camera(), "Side");
}

TEST_F(SetWindow, TheViewStepsBackForANewPropButACameraStaysPut) {
    const Scene close = changed(litScene(), {"camera.position=[0,0.5,3]"});
    for (const QString& prop : QStringList{"Colour chart", "Pedestal"}) {
        load(close);
        addFromMenu(prop);
        const StageObject& added = document().stagedObject();
        for (const glm::vec3& position : added.mesh->positions)
            ASSERT_TRUE(view()->rect().contains(seenAt(added.worldFromMesh * glm::dvec4(position, 1))));
        document().undoStack().undo();
        EXPECT_EQ(scene(), close);

        addFromMenu("Camera");
        addFromMenu(prop);
        EXPECT_EQ(scene().camera, close.camera);
        EXPECT_THAT(window->notices().text(), Mentions("out of the picture"));
    }
}

TEST_F(SetWindow, AMeshFileBecomesAPropOnTheFloorAndABrokenOneIsNamed) {
    loadWithCube();
    answerMenu("Mesh File…");
    answerFileDialog(folder.write("empty.obj", ""));
    click(control("Add a light, a prop or a camera"));
    waitUntil([&] { return window->notices().text().contains("empty.obj"); });
    EXPECT_EQ(scene().objects.size(), 2U);

    answerMenu("Mesh File…");
    answerFileDialog(folder.write("sail.obj", "v 0 70 0\nv 90 70 0\nv 0 99 9\nf 1 2 3\n"));
    click(control("Add a light, a prop or a camera"));
    waitUntil([&] { return scene().objects.size() == 3; });
    waitForLoad();
    EXPECT_EQ(document().object().name, "sail");
    EXPECT_NEAR(extentOf(document().stagedObject()).low.y, -1, 1e-3);
}

TEST_F(SetWindow, ASetIsBuiltSavedAndReopenedAndTheNextMeshStandsInIt) {
    const Scene start = changed(litScene(), {"display.samples=1"});
    load(start);
    applyFound("white sweep");
    addFromMenu("Pedestal");
    addFromMenu("Colour chart");
    clickRow("Colour chart", true);
    const Scene built = scene();
    ASSERT_EQ(built.objects.size(), 4U);
    EXPECT_EQ(built.model(), start.model());
    answerFileDialog(folder.path("set.lbscene"));
    press("Ctrl+S");
    for (int step = 0; step < 4; ++step)
        press("Ctrl+Z");
    EXPECT_EQ(scene(), start);

    reopen();
    window->files().open({folder.path("set.lbscene")});
    waitForLoad();
    EXPECT_EQ(scene().objects.items(), built.objects.items());
    window->files().open({folder.write("flat.obj", "v 0 0 0\nv 9 0 0\nv 0 1 9\nf 1 2 3\n")});
    waitForLoad();
    EXPECT_NEAR(extentOf(document().stage().model()).low.y, extentOf(document().stage().objects[2]).high.y, 2e-3);
}

} // namespace
} // namespace lb::test
