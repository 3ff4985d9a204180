#include "stage/indoors.h"
#include "support/support.h"
#include "window/window_fixture.h"

#include <QtWidgets>

namespace lb::test {
namespace {

class Rooms : public Window {
protected:
    void SetUp() override {
        Window::SetUp();
        startAsAUserDoes();
        load(changed(startupScene(), {"display.samples=1", "occlusion=0", "environment=none"}));
        dropFiles(window.get(), {dataPath("reported-files/room-with-window/room.obj")});
        waitUntil([&] { return !scene().model().source.file.isEmpty(); });
        waitForLoad();
    }

    Vec2 placeOf(Vec3 point) { return scene().camera.project(point, {view()->width(), view()->height()}); }
    Vec3 seenAt(QPoint place) { return window->viewport().input().hitAt(place).value().position; }
    bool isIndoors() { return isCameraIndoors(document().stage()); }

    void scrollAt(QPoint place, int notches) {
        QWheelEvent wheel(place, {}, {}, {0, 120 * notches}, {}, {}, Qt::NoScrollPhase, false);
        QApplication::sendEvent(view(), &wheel);
    }
};

TEST_F(Rooms, OneIsEnteredLitFromInsideAndTraced) {
    click(control("Go Inside"));
    ASSERT_TRUE(isIndoors());
    EXPECT_TRUE(std::ranges::all_of(scene().lights, &Light::shadow));
    const QImage dark = settledPicture();
    add("Point Light");
    const Vec3 lamp = scene().lights[2].position;
    EXPECT_TRUE(lb::isIndoors(document().stage(), lamp));
    EXPECT_TRUE(view()->rect().contains(int(placeOf(lamp).x), int(placeOf(lamp).y)));
    const QImage lit = settledPicture();
    EXPECT_GT(meanDifference(lit, dark), 30);
    QImage white(lit.size(), lit.format());
    white.fill(Qt::white);
    EXPECT_LT(shareWithin(lit, white, 5), 0.1);

    click(control("Trace", "roomBar"));
    EXPECT_TRUE(scene().isTraced());
    press("T");
    press("F");
    EXPECT_FALSE(isIndoors());
    EXPECT_EQ(scene().camera.exposure, 0);
}

TEST_F(Rooms, TheCameraOrbitsAndZoomsAboutThePointUnderTheCursorAndStaysInside) {
    press("I");
    const QPoint place(view()->width() / 3, view()->height() * 3 / 4);
    const Vec2 wanted(place.x(), place.y());
    const Vec3 point = seenAt(place);
    const Camera before = scene().camera;
    scrollAt(place, 3);
    EXPECT_LT(glm::distance(scene().camera.position, point), 0.75 * glm::distance(before.position, point));
    EXPECT_LT(glm::distance(placeOf(point), wanted), 1);
    drag(view(), place, place + QPoint(60, 10));
    EXPECT_LT(glm::dot(scene().camera.axes().forward, before.axes().forward), 0.99);
    EXPECT_LT(glm::distance(placeOf(point), wanted), 3);

    for (const QPoint way : {QPoint(400, 0), QPoint(0, -300), QPoint(-200, 100)}) {
        drag(view(), place, place + way);
        EXPECT_TRUE(isInOpenSpace(document().stage(), scene().camera.position, before.position));
    }
    for (int notch = 0; notch < 30; ++notch)
        scrollAt(place, -1);
    EXPECT_TRUE(isInOpenSpace(document().stage(), scene().camera.position, before.position));
}

TEST_F(Rooms, TheArrowKeysWalkUpToAWallWhichTheNearPlaneDoesNotCut) {
    press("I");
    view()->setFocus();
    const Camera before = scene().camera;
    press("Right");
    EXPECT_THAT(scene().camera.position, IsNear(before.position, 1e-3));
    EXPECT_GT(glm::dot(scene().camera.axes().forward, before.axes().right), 0.05);
    for (int step = 0; step < 90; ++step)
        press("Up");
    EXPECT_GT(glm::dot(scene().camera.position - before.position, before.axes().forward), 0.5);
    EXPECT_NEAR(scene().camera.position.y, before.position.y, 1e-2);
    EXPECT_TRUE(isIndoors());
    const QImage wall = render(changed(scene(), {"lights=[]", "ambient=0", "display.background=1"}), {64, 48});
    EXPECT_EQ(largestDifference(wall, filledPicture(Qt::black, wall.size())), 0);
}

TEST_F(Rooms, ALightThatShinesThroughTheWallsIsPointedOut) {
    press("I");
    document().setValue({Scope::Light, "shadow", scene().lights.idAt(1)}, false);
    click(control("Cast Shadows"));
    EXPECT_TRUE(scene().lights[1].shadow);
}

TEST_F(Window, GoingInsideWhatIsNoRoomSaysSo) {
    load(changed({}, {"model=plane", "display.samples=1"}));
    press("I");
    EXPECT_THAT(window->notices().text(), Mentions("no enclosed space"));
    EXPECT_EQ(scene().camera, Camera());
}

} // namespace
} // namespace lb::test
