#include "panels/histogram.h"
#include "scene/cameras.h"
#include "viewport/viewfinder.h"
#include "window/window_fixture.h"

namespace lb::test {
namespace {

TEST_F(Window, ALockedShotStaysPutAndAFreeOneFollows) {
    load(changed({}, {"ambient=1", "display.samples=1"}));
    window->docks().reveal("Camera");
    const Camera first = scene().camera;
    press("K");
    drag(view(), {40, 40}, {120, 60});
    EXPECT_NE(scene().camera, first);
    EXPECT_EQ(throughShot(scene()).camera, first);
    EXPECT_THAT(window->findChild<Viewfinder*>()->caption(), Mentions("Free view"));
    press("0");
    EXPECT_EQ(scene().camera, first);

    type(control("Focal length", "camera.focalLength"), "85");
    EXPECT_NEAR(throughShot(scene()).camera.focalLength(), 85, 1e-6);
    click(control("Click the model to focus on it"));
    QTest::mouseClick(view(), Qt::LeftButton, {}, view()->rect().center());
    EXPECT_NEAR(throughShot(scene()).camera.focus, 3, 0.01);
    EXPECT_GT(scene().camera.fStop, 0);

    click(control("Locked", "shotLocked"));
    drag(view(), {40, 40}, {120, 60});
    EXPECT_NE(scene().camera.position, first.position);
    EXPECT_EQ(throughShot(scene()).camera, scene().camera);
    while (document().undoStack().canUndo())
        document().undoStack().undo();
    EXPECT_TRUE(scene().cameras.empty());
    EXPECT_EQ(scene().camera, first);
}

TEST_F(Window, TheFrameHoldsWhatThePictureDoes) {
    for (const QSize size : {QSize(300, 500), QSize(900, 300)}) {
        load(changed({}, {"ambient=1", "display.samples=1", "model.builtin=torus", "camera.position=[0,2,2]",
                          "picture.showFrame=true", QString("picture.width=%1").arg(size.width()),
                          QString("picture.height=%1").arg(size.height())}));
        QTest::qWait(50);
        const QImage shown = settledPicture();
        const QRect frame = window->findChild<Viewfinder*>()->frame();
        EXPECT_NEAR(double(frame.width()) / frame.height(), double(size.width()) / size.height(), 0.02);
        must(document().saveAs(folder.path("a.lbscene")));
        run({"render", folder.path("a.lbscene"), "-o", folder.path("a.png"), "--size",
             QString("%1x%2").arg(frame.width()).arg(frame.height())});
        EXPECT_LE(meanDifference(shown.copy(frame), QImage(folder.path("a.png"))), 1);
    }
}

TEST_F(Window, TheHistogramFollowsTheExposure) {
    load(changed({}, {"material.emissive=0.2159", "display.samples=1", "camera.fov=10"}));
    window->docks().reveal("Camera");
    const auto* histogram = window->findChild<Histogram*>();
    const auto peak = [&] { return std::ranges::max_element(histogram->counts()[1]) - histogram->counts()[1].begin(); };
    waitUntil([&] { return peak() == 128 / 4; });
    type(control("Exposure", "display.exposure"), "3");
    waitUntil([&] { return peak() == 63; });
    EXPECT_EQ(histogram->counts()[1][32], 0);
}

TEST_F(Window, OneKeyGivesTheViewportTheWholeWindow) {
    load(changed({}, {"ambient=1", "display.samples=1"}));
    QTest::qWait(100);
    const QSize before = view()->size();
    for (const char* back : {"F11", "Esc"}) {
        press("F11");
        QTest::qWait(200);
        EXPECT_EQ(view()->width(), window->width());
        EXPECT_EQ(view()->height(), window->height());
        press("K");
        press(back);
        QTest::qWait(200);
        EXPECT_EQ(view()->width(), before.width());
        EXPECT_EQ(view()->height(), before.height());
    }
    EXPECT_EQ(scene().cameras.size(), 2);
}

} // namespace
} // namespace lb::test
