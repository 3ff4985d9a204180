#include "scene/cameras.h"
#include "storage/scene_file.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

TEST_F(Window, AProductShotIsBuiltSavedReopenedExportedAndUndone) {
    load(changed(startupScene(), {"model.detail=8", "display.samples=2"}));
    const Scene start = scene();
    type(control("Search presets"), "white sweep");
    auto* presets = qobject_cast<QListWidget*>(control("Presets"));
    QTest::mouseClick(presets->viewport(), Qt::LeftButton, {}, presets->visualItemRect(presets->item(0)).center());
    waitForLoad();
    window->docks().reveal("Object");
    answerMenu("Pedestal");
    click(control("Add a light, a prop or a camera"));
    waitForLoad();
    add("Rectangle Light");
    type(control("Azimuth"), "-50");

    window->docks().reveal("Camera");
    type(control("Focal length", "camera.focalLength"), "60");
    QTest::keyClick(control("Picture size"), Qt::Key_Down);
    type(control("Width", "picture.width"), "120");
    type(control("Height", "picture.height"), "150");
    click(control("Keep this view as a camera"));
    const Camera shot = scene().camera;
    drag(view(), {10, 200}, {90, 230});
    ASSERT_NE(scene().camera, shot);
    EXPECT_EQ(scene().lights.items().back().type, LightType::Rectangle);
    EXPECT_GE(scene().objects.size(), 3);

    const Scene made = scene();
    const int steps = document().undoStack().count();
    for (int step = 0; step < steps; ++step)
        press("Ctrl+Z");
    EXPECT_TRUE(scene() == start);
    for (int step = 0; step < steps; ++step)
        press("Ctrl+Shift+Z");
    EXPECT_TRUE(scene() == made);

    answerFileDialog(folder.path("product"));
    press("Ctrl+S");
    press("Ctrl+N");
    dropFiles(window.get(), {folder.path("product.lbscene")});
    waitForLoad();
    must(saveScene(scene(), folder.path("again.lbscene")));
    EXPECT_EQ(contentOf(folder.path("again.lbscene")), contentOf(folder.path("product.lbscene")));
    EXPECT_EQ(throughShot(scene()).camera, shot);

    answerButton("Export…");
    answerFileDialog(folder.path("product.png"));
    press("Ctrl+E");
    run({"render", folder.path("product.lbscene"), "-o", folder.path("command.png"), "--camera", "Camera"});
    const QImage exported(folder.path("product.png"));
    EXPECT_EQ(exported.size(), QSize(120, 150));
    EXPECT_LE(largestDifference(exported, QImage(folder.path("command.png"))), 1);
    EXPECT_GT(exported.pixelColor(60, 70).red(), 2 * exported.pixelColor(60, 70).blue()); // The orange ball.
}

} // namespace
} // namespace lb::test
