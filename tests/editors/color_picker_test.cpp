#include "scene/color.h"
#include "support/lit_scene.h"
#include "window/window_fixture.h"

#include <QSignalSpy>
#include <QtWidgets>

namespace lb::test {
namespace {

TEST_F(Window, TheColourPickerIsLiveInsideItsPanelAndADragIsOneStep) {
    load(litScene());
    const QRect viewport = window->viewport().geometry();
    click(control("Pick Diffuse Kd"));
    QWidget* picker = control("Diffuse Kd picker");
    waitUntil([&] { return picker->visibleRegion() == picker->rect() && picker->width() > 120; });
    EXPECT_TRUE(window->findChild<QDockWidget*>("Material")->isAncestorOf(picker));
    EXPECT_EQ(window->viewport().geometry(), viewport);

    const QSignalSpy changes(&document(), &Document::changed);
    drag(picker, {20, 40}, {picker->width() + 20, -20});
    EXPECT_GE(changes.size(), 4);
    const int strip = picker->height() - 10;
    drag(picker, {10, strip}, {picker->width() / 2, strip});
    EXPECT_THAT(document().shownMaterial().diffuse, IsNear(Vec3(0, 1, 1), 0.08));
    EXPECT_EQ(document().undoStack().count(), 2);

    click(control("Pick Specular", "light.specular"));
    EXPECT_FALSE(picker->isVisible());
}

TEST_F(Window, EscapeTakesBackADragInThePickerAndThenClosesIt) {
    load(litScene());
    click(control("Pick Specular", "light.specular"));
    QWidget* picker = control("Specular picker");
    QTest::mousePress(picker, Qt::LeftButton, {}, {60, 30});
    EXPECT_FALSE(scene() == litScene());
    QTest::keyClick(picker, Qt::Key_Escape);
    QTest::mouseRelease(picker, Qt::LeftButton, {}, {60, 30});
    EXPECT_TRUE(scene() == litScene());
    EXPECT_EQ(document().undoStack().count(), 0);
    QTest::keyClick(picker, Qt::Key_Escape);
    EXPECT_FALSE(picker->isVisible());
}

TEST_F(Window, ThePickerKeepsAGlowsStrengthAndTheHueOfAGrey) {
    load(changed(litScene(), {"material.emissive=[0,0,4]"}));
    click(control("Pick Emissive Ke"));
    QWidget* picker = control("Emissive Ke picker");
    drag(picker, {60, 30}, {-20, -20});
    EXPECT_EQ(document().shownMaterial().emissive, Color(4));
    QTest::keyClick(picker, Qt::Key_Right);
    const Color glow = document().shownMaterial().emissive;
    EXPECT_EQ(glow.b, 4);
    EXPECT_LT(glow.r, 4);
    EXPECT_EQ(glow.r, glow.g);
}

} // namespace
} // namespace lb::test
