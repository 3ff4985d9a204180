#include "library/preset_library.h"
#include "presets/presets_panel.h"
#include "support/lit_scene.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

TEST_F(Window, PicturesAreDroppedOnASlotOrAsAFolder) {
    load(litScene());
    const QString rough = folder.write("set/wood_rough.png", filledPicture(Qt::gray));
    folder.write("set/wood_albedo.png", filledPicture(Qt::red));
    dropFiles(control("Bump", "material.bumpMap")->parentWidget(), {rough});
    EXPECT_EQ(document().shownMaterial().map("bumpMap").source.file, rough);
    dropFiles(window.get(), {folder.path("set")});
    waitForLoad();
    EXPECT_EQ(document().shownMaterial().map("roughnessMap").source.file, rough);
    EXPECT_EQ(document().stage().textures.size(), 2U);
    EXPECT_EQ(document().undoStack().count(), 2);
}

TEST_F(Window, AMaterialIsDraggedOntoOnePartAndExported) {
    waitForLoad();
    QMimeData gold;
    gold.setData(PresetsPanel::mimeType, must(PresetLibrary().find("gold")).file.path.toUtf8());
    const Vec3 stand = scene().camera.project({0.1, -0.78, 0.57}, {view()->width(), view()->height()});
    drop(window.get(), gold, view()->mapTo(window.get(), QPoint(int(stand.x), int(stand.y))));
    answerFileDialog(folder.path("ball"));
    press("Ctrl+Shift+E");
    const Stage exported = stageOf(withMesh({}, folder.path("ball.glb")));
    EXPECT_EQ(exported.materials[0].metallic, 0);
    EXPECT_EQ(exported.materials[2].metallic, 1);
}

TEST_F(Window, TheEnvironmentTurnsByDrag) {
    waitForLoad();
    QWindow* surface = window->windowHandle();
    const QPoint start = view()->mapTo(window.get(), QPoint(30, 300));
    QTest::mousePress(surface, Qt::RightButton, Qt::ShiftModifier, start);
    QTest::mouseMove(surface, start + QPoint(100, 0));
    QTest::mouseRelease(surface, Qt::RightButton, Qt::ShiftModifier, start + QPoint(100, 0));
    EXPECT_EQ(scene().environment.rotation, 40);
}

TEST_F(Window, APropTakesADroppedMaterialAndHoldsTheProbe) {
    load(sceneOf(R"({"camera": {"position": [3, 0, 6], "target": [3, 0, 0]}, "inspect": {"probe": true},
        "props": [{"builtin": "sphere", "position": [3, 0, 0]}]})"));
    QMimeData gold;
    gold.setData(PresetsPanel::mimeType, must(PresetLibrary().find("gold")).file.path.toUtf8());
    const QPoint middle = view()->mapTo(window.get(), view()->rect().center());
    drop(window.get(), gold, middle);
    waitUntil([&] { return document().stage().materials.at(1).metallic == 1; });
    EXPECT_EQ(document().stage().materials[0].metallic, 0);

    QTest::mouseClick(window->windowHandle(), Qt::LeftButton, {}, middle);
    EXPECT_TRUE(scene().inspect.probeFixed);
    EXPECT_THAT(scene().inspect.probeAt, IsNear(Vec3(3, 0, 1), 0.05));
}

} // namespace
} // namespace lb::test
