#include "base/file_writing.h"
#include "bench.h"
#include "document/timeline_edits.h"
#include "storage/scene_file.h"
#include "support/gl_spy.h"
#include "support/rigs.h"
#include "window/main_window.h"

#include <QApplication>
#include <QDockWidget>
#include <QSignalSpy>
#include <QTest>

namespace lb::bench {
namespace {

/// The median time from one frame to the next, in milliseconds. `step` asks for a frame, unless they come by
/// themselves.
double frameTime(Viewport& viewport, const std::function<void(int)>& step) {
    constexpr int frames = 60;
    std::vector<double> times;
    for (int frame = 1; frame <= frames; ++frame) {
        const QSignalSpy swapped(&viewport, &Viewport::drawn);
        QElapsedTimer clock;
        clock.start();
        step(frame);
        while (swapped.isEmpty())
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        times.push_back(double(clock.nsecsElapsed()) / 1e6);
    }
    return median(times);
}

void comparePlaying(const char* profile, const Scene& scene, int runs) {
    const test::ForcedProfile forced(profile);
    MainWindow window(LIGHTBENCH_PROGRAM);
    window.findChild<QDockWidget*>("Presets")->hide();
    window.viewport().setFixedSize(1280, 720);
    window.show();
    window.document().reset(scene);
    const auto settle = [&] {
        std::ignore = QTest::qWaitFor(
            [&] { return !window.document().live().isLoading() && window.viewport().isSettled(); }, 600000);
    };
    std::vector<double> orbiting;
    std::vector<double> playing;
    for (int run = 0; run < runs; ++run) {
        settle();
        const QPoint start = window.viewport().mapTo(&window, QPoint(60, 660));
        QTest::mousePress(window.windowHandle(), Qt::LeftButton, {}, start);
        orbiting.push_back(frameTime(window.viewport(), [&](int frame) {
            QTest::mouseMove(window.windowHandle(), start + QPoint(5 + frame, 0));
        }));
        QTest::mouseRelease(window.windowHandle(), Qt::LeftButton, {}, start);
        window.document().reset(scene);
        settle();
        togglePlaying(window.document());
        playing.push_back(frameTime(window.viewport(), [](int) {}));
        window.document().reset(scene);
    }
    settle();
    report(QString("playing a skinned mesh of 100k, %1 profile, against orbiting it").arg(profile),
           QString::asprintf("%.0f ms", median(playing)), QString::asprintf("%.0f ms", median(orbiting)),
           median(playing) / median(orbiting), 1.5, true);
}

} // namespace

void benchMotion(const QString& folder, int runs) {
    const QString path = folder + "/arm.gltf";
    test::must(writeFile(path, test::armRig(251, 200).bytes()));
    const Scene scene = test::changed(withMesh(startupScene(), path), {"model.clip=Bend", "display.samples=8"});
    for (const char* profile : {"software", "hardware"})
        comparePlaying(profile, scene, runs);
}

} // namespace lb::bench
