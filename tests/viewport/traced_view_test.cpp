#include "lessons/presentation.h"
#include "render/headless_renderer.h"
#include "window/window_fixture.h"

#include <QtWidgets>

#include <future>

namespace lb::test {
namespace {

/// A small ball on a floor, so that most paths end at once.
Scene ballOnAFloor(int samples) {
    return changed({}, {R"(lights=[{"type": "directional", "direction": [1, -1, -0.5], "shadow": true}])",
                        "model.detail=8", "camera.position=[0,2,6]", "ground.kind=solid", "display.samples=2",
                        "shading.reflection=lambert", "trace.bounces=2", QString("trace.samples=%1").arg(samples)});
}

class TracedWindow : public Window {
protected:
    void SetUp() override {
        Window::SetUp();
        window->centralWidget()->setFixedSize(320, 240);
    }

    const TracedView& traced() { return window->viewport().traced(); }
    const Annotations& annotations() { return window->viewport().feedback().annotations(); }
    /// In a thread of its own, as this one's context is the window's.
    QImage exported(const Scene& shown) { return render(shown, window->viewport().pixelSize(), shown.samples()); }
    bool shows(const QString& row) {
        QCoreApplication::processEvents();
        return window->findChild<QWidget*>(row)->isVisible();
    }
};

TEST_F(TracedWindow, OneSwitchTracesInOneStepOfUndo) {
    const Scene before = ballOnAFloor(0);
    load(before);
    window->docks().reveal("Shading");
    EXPECT_FALSE(shows("trace.bounces"));
    click(control("Trace", "toolbar"));
    EXPECT_EQ(scene(), changed(before, {"shading.transport=traced", "trace.samples=256", "trace.denoise=true"}));
    EXPECT_TRUE(shows("trace.bounces"));
    EXPECT_FALSE(shows("shading.interpolation"));
    EXPECT_FALSE(shows("light.shadow"));
    const auto* readout = window->findChild<QLabel*>("frameReadout");
    waitUntil([&] { return readout->text().contains("of 256 samples") && readout->text().endsWith("left"); });
    press("Ctrl+Z");
    EXPECT_EQ(scene(), before);
    EXPECT_LE(largestDifference(settledPicture(), exported(before)), 1);
}

TEST_F(TracedWindow, TheSettledPictureIsTheExportAndThenNothingIsDrawn) {
    load(changed(ballOnAFloor(4), {"trace.denoise=true"}));
    settledPicture();
    press("T");
    drag(view(), {20, 20}, {50, 30});
    EXPECT_EQ(largestDifference(settledPicture(), exported(scene())), 0);
    QImage read;
    window->viewport().readPicture([&](const QImage& picture) { read = picture; });
    EXPECT_EQ(largestDifference(read, exported(scene())), 0);
    EXPECT_GT(largestDifference(settledPicture(), exported(changed(scene(), {"shading.transport=direct"}))), 20);

    QTest::qWait(600);
    int frames = 0;
    QObject listener;
    QObject::connect(&window->viewport(), &Viewport::timed, &listener, [&] { ++frames; });
    QTest::qWait(600);
    EXPECT_EQ(frames, 0);
}

TEST_F(TracedWindow, WhatNeedsNoNewSamplesKeepsThem) {
    load(changed(ballOnAFloor(4), {"shading.transport=traced"}));
    settledPicture();
    int fewest = 4;
    QObject listener;
    QObject::connect(&window->viewport(), &Viewport::timed, &listener,
                     [&] { fewest = std::min(fewest, traced().samples()); });
    const auto expectKept = [&](const char* change) {
        EXPECT_EQ(largestDifference(settledPicture(), exported(changed(scene(), {"inspect.probe=false"}))), 0)
            << change;
        EXPECT_EQ(fewest, 4) << change;
    };
    window->docks().reveal("Camera");
    type(control("Exposure", "display.exposure"), "-1");
    expectKept("exposure");
    document().setValue({Scope::Scene, "display.background"}, Color(0, 0.2, 0.5));
    expectKept("background");
    window->docks().reveal("Shading");
    click(control("Denoise", "trace.denoise"));
    expectKept("denoise");
    type(control("Samples", "trace.samples"), "6");
    expectKept("more paths");
    press("T");
    settledPicture();
    press("T");
    expectKept("off and on");

    type(control("Samples", "trace.samples"), "2");
    EXPECT_EQ(largestDifference(settledPicture(), exported(scene())), 0);
    type(control("Bounces", "trace.bounces"), "0");
    EXPECT_EQ(largestDifference(settledPicture(), exported(scene())), 0);
    EXPECT_EQ(fewest, 0);
}

TEST_F(TracedWindow, ADragShowsRealTimeWhileAnEndlessPictureIsTraced) {
    load(changed(ballOnAFloor(maxSamples), {"shading.transport=traced"}));
    waitUntil([&] { return traced().samples() > 1; });
    QTest::mousePress(view(), Qt::LeftButton, {}, {20, 20});
    QTest::mouseMove(view(), {60, 30});
    const QImage moving = shownPicture();
    EXPECT_TRUE(traced().picture().isNull());
    EXPECT_LT(meanDifference(moving, exported(changed(scene(), {"shading.transport=direct"}))), 3);
    QTest::mouseRelease(view(), Qt::LeftButton, {}, {60, 30});
    waitUntil([&] { return !traced().picture().isNull(); });
}

TEST_F(TracedWindow, ABrokenShaderKeepsTheLastGoodPicture) {
    Scene custom = changed(ballOnAFloor(2), {"shading.transport=traced", "shading.reflection=custom"});
    custom.shader.source =
        "Reflected reflection(Surface s, vec3 L) { return Reflected(vec3(0, dot(s.N, L), 0), vec3(0)); }";
    load(custom);
    const QImage good = settledPicture();
    document().setValue({Scope::Scene, "shader.source"}, custom.shader.source + "\noops");
    EXPECT_EQ(largestDifference(settledPicture(), good), 0);
    EXPECT_THAT(window->viewport().feedback().shaderError(), Mentions("line 2"));
}

TEST_F(TracedWindow, OneClickTellsTheErrorOfRealTime) {
    const Scene before = ballOnAFloor(4);
    load(before);
    window->docks().reveal("Inspect");
    click(control("Real time | Traced"));
    settledPicture();
    const double error = meanDifference(exported(before), exported(changed(before, {"shading.transport=traced"})));
    EXPECT_GT(error, 0.5);
    EXPECT_NEAR(annotations().meanError.value_or(0), error, 0.01);

    drag(view(), {view()->width() / 2, 30}, {view()->width() / 4, 30});
    EXPECT_NEAR(scene().compare.wipe, 0.25, 0.01);
    EXPECT_EQ(traced().samples(), 4);
    const QRect aboveLabels(100, 0, 200, 180);
    EXPECT_EQ(largestDifference(settledPicture().copy(aboveLabels), exported(scene()).copy(aboveLabels)), 0);

    click(control("Real time − Traced"));
    settledPicture();
    EXPECT_NEAR(annotations().meanError.value_or(0), error, 0.01);
    press("T");
    EXPECT_EQ(scene(), before);
}

TEST_F(TracedWindow, TheProbeShowsItsPathsAndKeepsTheSamples) {
    load(changed(ballOnAFloor(2), {"shading.transport=traced"}));
    settledPicture();
    press("P");
    QTest::mouseClick(view(), Qt::LeftButton, {}, view()->rect().center());
    const auto* text = qobject_cast<QTextBrowser*>(control("Equation at the probe"));
    waitUntil([&] { return text->toPlainText().contains("Path 3"); });
    EXPECT_THAT(text->toPlainText(), Mentions("real time"));
    type(control("Samples drawn", "inspect.paths"), "5");
    waitUntil([&] { return text->toPlainText().contains("Path 5"); });
    EXPECT_EQ(traced().samples(), 2);
    EXPECT_LT(
        glm::distance(annotations().paths.at(0).at(0).vertices.at(0).position, annotations().probes.at(0).position),
        0.05);
}

TEST_F(TracedWindow, ALessonClosesInTheMiddleOfTracing) {
    const Lesson lesson{"Endless", {{"Step", "Text", changed(ballOnAFloor(maxSamples), {"shading.transport=traced"})}}};
    window->lessonFiles().present(lesson);
    const QPointer<Presentation> shown = window->findChild<Presentation*>();
    waitUntil([&] { return shown->findChild<Viewport*>()->traced().samples() > 0; });
    EXPECT_EQ(document().renderQueue()->findChildren<TraceWorker*>().size(), 1);
    click(controlIn(shown, "End the lesson (Esc)"));
    waitUntil([&] { return !shown && !document().renderQueue()->findChild<TraceWorker*>(); });
}

} // namespace
} // namespace lb::test
