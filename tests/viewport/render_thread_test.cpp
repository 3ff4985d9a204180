#include "storage/scene_file.h"
#include "support/gl_spy.h"
#include "support/lit_scene.h"
#include "support/system_support.h"
#include "window/window_fixture.h"

#include <QSignalSpy>
#include <QtWidgets>

#ifndef Q_OS_WIN
#include <dlfcn.h>
#endif

// libepoxy's header cannot be included beside Qt's.
// NOLINTBEGIN(readability-identifier-naming)
extern "C" {
extern void (*epoxy_glBufferData)(GLenum, GLsizeiptr, const void*, GLenum);
extern void (*epoxy_glCompileShader)(GLuint);
extern void (*epoxy_glDrawArrays)(GLenum, GLint, GLsizei);
extern void (*epoxy_glDrawElements)(GLenum, GLsizei, GLenum, const void*);
extern void (*epoxy_glFinish)();
extern GLenum (*epoxy_glGetError)();
extern void (*epoxy_glGetTexImage)(GLenum, GLint, GLenum, GLenum, void*);
extern void (*epoxy_glLinkProgram)(GLuint);
extern void (*epoxy_glReadPixels)(GLint, GLint, GLsizei, GLsizei, GLenum, GLenum, void*);
}
// NOLINTEND(readability-identifier-naming)

namespace {
std::atomic<int> occlusionRays = 0;
}

#ifndef Q_OS_WIN
/// Takes the place of Embree's own, to count its calls. It has three pointers in Embree 3 and 4 alike.
extern "C" void rtcOccluded1(void* first, void* second, void* third) {
    static const auto real = reinterpret_cast<decltype(&rtcOccluded1)>(dlsym(RTLD_NEXT, "rtcOccluded1"));
    ++occlusionRays;
    real(first, second, third);
}
#endif

namespace lb::test {
namespace {

class OnHardware : public Window {
protected:
    /// Presses, and keeps the mouse moving until so many frames were shown. It does not let go.
    QStringList dragForFrames(QWidget* widget, QPoint from, int frames) {
        QStringList readouts;
        const QObject listener;
        QObject::connect(&window->viewport(), &Viewport::timed, &listener,
                         [&](const QString& readout) { readouts << readout; });
        from = widget->mapTo(window.get(), from);
        QTest::mousePress(window->windowHandle(), Qt::LeftButton, {}, from);
        for (int step = 0; readouts.size() < frames && step < 100'000; ++step)
            QTest::mouseMove(window->windowHandle(), from + QPoint(8 + step % 37, 0));
        return readouts;
    }

    ForcedProfile forced{"hardware"};
};

TEST_F(OnHardware, ADragOnlyDrawsAndDrawsTheFullMeshAtFullSize) {
    needsUnix("Only there can a test count Embree's calls.");
    window->viewport().setFixedSize(400, 300);
    load(changed(startupScene(), {"model.builtin=torus", "model.detail=128", "display.samples=8",
                                  R"(lights=[{"position": [-1, 0.8, 0.6], "shadow": true, "radius": 0.2}])",
                                  "shading.reflection=blinn-phong"}));
    ASSERT_TRUE(document().stage().model().draftMesh);
    const auto fullCount = GLsizei(document().stage().model().mesh->indices.size());
    QWidget* slider = window->findChild<QWidget*>("material.shininess")->findChild<QSlider*>();
    const QPoint handle = window->viewport().input().handles().placeOf({0}).toPoint();

    for (const auto& [widget, from, moves] : {std::tuple(view(), handle, Change::Lights),
                                              {slider, slider->rect().center(), Change::Objects},
                                              {view(), QPoint(10, 280), Change::Camera}}) {
        settledPicture();
        const Scene before = scene();
        const int raysBefore = occlusionRays;
        std::atomic<int> uploads = 0;
        std::atomic<int> otherMeshes = 0;
        const GlSpy<epoxy_glReadPixels> reads;
        const GlSpy<epoxy_glGetTexImage> textureReads;
        const GlSpy<epoxy_glCompileShader> compiles;
        const GlSpy<epoxy_glFinish> finishes;
        const GlSpy<epoxy_glBufferData> buffers(
            [&](GLenum target, GLsizeiptr, const void*, GLenum) { uploads += int(target != GL_UNIFORM_BUFFER); });
        const GlSpy<epoxy_glDrawElements> draws(
            [&](GLenum, GLsizei count, GLenum, const void*) { otherMeshes += int(count != fullCount); });

        const QStringList readouts = dragForFrames(widget, from, 4);
        SCOPED_TRACE(readouts.join("; ").toStdString());
        EXPECT_EQ(changesBetween(before, scene()), Changes(moves));
        EXPECT_EQ(reads.calls() + textureReads.calls(), 0);
        EXPECT_EQ(compiles.calls(), 0);
        EXPECT_EQ(finishes.calls(), 0);
        EXPECT_EQ(uploads, 0);
        EXPECT_EQ(occlusionRays, raysBefore);
        EXPECT_GE(draws.calls(), 4);
        EXPECT_EQ(otherMeshes, 0);
        EXPECT_THAT(readouts.join(' '), testing::Not(Mentions("% size")));

        QTest::mouseRelease(window->windowHandle(), Qt::LeftButton, {},
                            widget->mapTo(window.get(), from + QPoint(20, 0)));
        settledPicture();
        if (moves == Change::Camera) {
            EXPECT_GT(occlusionRays, raysBefore) << "the traced occlusion takes over";
        }
    }
    EXPECT_LE(largestDifference(settledPicture(), render(scene(), window->viewport().pixelSize(), 8)), 1);
}

TEST_F(OnHardware, AddingALightCompilesNothing) {
    load(changed(litScene(), {"display.samples=2"}));
    const QImage before = settledPicture();
    const GlSpy<epoxy_glCompileShader> compiles;
    for (const char* type : {"Spot", "Directional"}) {
        add(type + QString(" Light"));
    }
    EXPECT_GT(largestDifference(settledPicture(), before), 5);
    EXPECT_EQ(compiles.calls(), 0);
}

TEST_F(Window, APartIsPlainAndTheViewportSaysSoUntilItsShaderIsReady) {
    load(changed(litScene(), {"display.samples=2", "material.diffuse=[1,0,0]"}));
    settledPicture();
    std::atomic<bool> isHeld = true;
    const GlSpy<epoxy_glLinkProgram> slowCompiler([&](GLuint) {
        while (isHeld && QThread::currentThread()->objectName() == "compile")
            QThread::msleep(1);
    });
    const auto letsGo = qScopeGuard([&] { isHeld = false; });
    const auto* label = window->findChild<QLabel*>("waitLabel");

    document().setValue({Scope::Scene, "shading.reflection"}, QString("pbr"));
    waitUntil([&] { return label->isVisible() && label->text().contains("Compiling shaders"); });
    const QImage plain = window->viewport().grabFramebuffer();
    const QColor middle = plain.pixelColor(plain.rect().center());
    EXPECT_GT(middle.red(), 60);
    EXPECT_EQ(middle.red(), middle.blue());
    drag(view(), {20, 20}, {120, 30});
    waitUntil([&] { return window->viewport().grabFramebuffer() != plain; });

    isHeld = false;
    EXPECT_LE(largestDifference(settledPicture(), render(scene(), window->viewport().pixelSize(), 2)), 1);
    EXPECT_FALSE(label->isVisible());
}

TEST_F(Window, ItsOwnThreadNeitherDrawsNorCompiles) {
    load(changed(litScene(), {"display.samples=1"}));
    settledPicture();
    const auto expectElsewhere = [](auto...) { EXPECT_NE(QThread::currentThread(), qApp->thread()); };
    const GlSpy<epoxy_glCompileShader> compiles(expectElsewhere);
    const GlSpy<epoxy_glDrawElements> meshes(expectElsewhere);
    const GlSpy<epoxy_glDrawArrays> screens(expectElsewhere);

    QTest::mouseClick(view(), Qt::LeftButton); // It outlines the model.
    window->docks().reveal("Plots");
    document().edit({}, [](Scene& edited) {
        edited = changed(edited, {R"(inspect={"probe": true, "probeAt": [0.4, 0.3, 0.8]})"});
    });
    settledPicture();
    answer([](QWidget* dialog) {
        waitUntil([&] { return !qobject_cast<QLabel*>(controlIn(dialog, "Preview"))->pixmap().isNull(); });
        click(controlIn(dialog, "Export…"));
    });
    answerFileDialog(folder.path("a.png"));
    press("Ctrl+E");
    EXPECT_FALSE(QImage(folder.path("a.png")).isNull());
    EXPECT_GT(compiles.calls(), 3);
    window.reset();
}

TEST_F(Window, ALostContextIsBuiltAgain) {
    load(changed(litScene(), {"display.samples=2", "material.diffuseMap=bricks"}));
    settledPicture();
    const QSignalSpy losses(document().renderQueue().get(), &RenderQueue::contextLost);
    static GLenum (*real)() = nullptr;
    real = std::exchange(epoxy_glGetError, []() -> GLenum {
        if (QThread::currentThread()->objectName() != "render")
            return real();
        epoxy_glGetError = real;
        return GL_CONTEXT_LOST;
    });
    const GlSpy<epoxy_glLinkProgram> links;

    drag(view(), {20, 20}, {60, 30});
    const QImage shown = settledPicture();
    EXPECT_EQ(losses.size(), 1);
    EXPECT_GT(links.calls(), 0);
    EXPECT_LE(largestDifference(shown, render(scene(), shown.size(), 2)), 1);
}

TEST_F(Window, HelpHasTheDriverAndProfileReadyToCopy) {
    answerMenu("Graphics Information");
    answer([](QWidget* dialog) {
        waitUntil([&] { return controlIn(dialog, "Copy")->isEnabled(); });
        click(controlIn(dialog, "Copy"));
        click(controlIn(dialog, "Close"));
    });
    QApplication::clipboard()->clear();
    press("Alt+H");
    waitUntil([&] { return hasAnswered() && !QApplication::clipboard()->text().isEmpty(); });
    EXPECT_THAT(QApplication::clipboard()->text(),
                Mentions(withOwnRenderer([](const Renderer& own) { return own.profile().report(); })));
}

TEST_F(Window, TheViewportHasTheScreensOwnPixels) {
    load(changed(litScene(), {"display.samples=1"}));
    const QImage shown = settledPicture();
    EXPECT_EQ(shown.size(), window->viewport().size() * std::max(qEnvironmentVariableIntValue("QT_SCALE_FACTOR"), 1));
    EXPECT_LE(largestDifference(shown, render(scene(), shown.size())), 1);
    QTest::mouseClick(view(), Qt::LeftButton);
    EXPECT_EQ(document().selection().kind(), Selected::Object);
}

} // namespace
} // namespace lb::test
