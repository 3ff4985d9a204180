#include "bench.h"
#include "document/transport_edits.h"
#include "editors/glsl_editor.h"
#include "library/preset_library.h"
#include "panels/apply_preset.h"
#include "panels/program_panel.h"
#include "render/headless_renderer.h"
#include "scene/material_editing.h"
#include "scene/reflection_models.h"
#include "stage/model_as_program.h"
#include "storage/scene_file.h"
#include "support/support.h"
#include "teaching/comparisons.h"
#include "window/main_window.h"

#include <QAction>
#include <QApplication>
#include <QFileInfo>
#include <QLabel>
#include <QSignalSpy>
#include <QSlider>
#include <QTest>

#include <QTabWidget>
#include <ctime>

namespace lb::bench {
namespace {

enum class Grip { Light, Slider, Orbit };

/// The real window, with a viewport of 1280×720.
class TimedWindow {
public:
    TimedWindow() : m_window(LIGHTBENCH_PROGRAM) {
        m_window.findChild<QDockWidget*>("Presets")->hide();
        m_window.viewport().setFixedSize(1280, 720);
        m_window.show();
        QObject::connect(&m_window.viewport(), &Viewport::timed,
                         [this](const QString& readout) { m_readout = readout; });
        waitUntilIdle();
    }

    void load(Scene scene, bool plainForward = false) {
        scene.display.samples = plainForward ? 1 : 8; // Fewer would not be drawn as 24 are.
        scene.shading.pipeline = plainForward ? Pipeline::Forward : Pipeline::Auto;
        m_window.viewport().setDraftsAllowed(!plainForward);
        m_window.document().reset(scene);
        waitUntilIdle();
    }

    void waitUntilIdle() {
        std::ignore = QTest::qWaitFor(
            [&] { return !m_window.document().live().isLoading() && m_window.viewport().isSettled(); }, 600000);
    }

    /// How the last frame of the last drag was drawn: "full size, simplified".
    QString lastDraft() const {
        const QString size = QRegularExpression(R"(\d+% size)").match(m_draftReadout).captured();
        return (size.isEmpty() ? "full size" : size) + (m_draftReadout.contains("simplified") ? ", draft mesh" : "");
    }

    /// From the end of an orbit to the settled picture, in milliseconds.
    double settling(const Scene& scene) {
        m_window.viewport().setDraftsAllowed(true);
        m_window.document().reset(scene);
        waitUntilIdle();
        drag(Grip::Orbit, 5);
        QElapsedTimer clock;
        clock.start();
        while (!m_window.viewport().isSettled())
            QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
        return double(clock.elapsed());
    }

    /// The longest time without a turn of the event loop, from a change until all has settled, in seconds.
    double longestPause(const std::function<void(MainWindow&)>& change) {
        qint64 longest = 0;
        QElapsedTimer sinceTurn;
        QTimer turns;
        QObject::connect(&turns, &QTimer::timeout, [&] { longest = std::max(longest, sinceTurn.restart()); });
        sinceTurn.start();
        turns.start(2);
        change(m_window);
        QTest::qWait(50);
        waitUntilIdle();
        return double(std::max(longest, sinceTurn.elapsed())) / 1000;
    }

    /// The median time from a mouse move to the swapped frame, in milliseconds.
    double drag(Grip grip, int frames) {
        QWidget* widget = &m_window.viewport().input();
        QPoint start =
            grip == Grip::Light ? m_window.viewport().input().handles().placeOf({0}).toPoint() : QPoint(60, 660);
        if (grip == Grip::Slider)
            start =
                (widget = m_window.findChild<QWidget*>("material.shininess")->findChild<QSlider*>())->rect().center();
        start = widget->mapTo(&m_window, start);
        QTest::mousePress(m_window.windowHandle(), Qt::LeftButton, {}, start);
        std::vector<double> times;
        for (int frame = 1; frame <= frames; ++frame) {
            const QSignalSpy swapped(&m_window.viewport(), &Viewport::drawn);
            QElapsedTimer clock;
            clock.start();
            QTest::mouseMove(m_window.windowHandle(), start + QPoint(5 + frame, 0));
            while (swapped.isEmpty())
                QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
            times.push_back(double(clock.nsecsElapsed()) / 1e6);
        }
        m_draftReadout = m_readout;
        QTest::mouseRelease(m_window.windowHandle(), Qt::LeftButton, {}, start);
        return median(times);
    }

    /// From the switch to the first traced picture of the start-up scene, in seconds.
    double firstTraced() {
        load(test::changed(startupScene(), {QString("camera.fov=%1").arg(35 + ++m_tracedRuns * 0.1)}));
        QElapsedTimer clock;
        clock.start();
        switchTransport(m_window.document(), Transport::Traced);
        if (!QTest::qWaitFor([&] { return !m_window.viewport().traced().picture().isNull(); }, 60000))
            qFatal("no traced picture came");
        return double(clock.nsecsElapsed()) / 1e9;
    }

    /// From a key in the editor of the start-up scene's model, as a program, to its new picture, in seconds.
    double editedProgram(ShaderLanguage language, int runs) {
        Scene scene = startupScene();
        scene.program = modelAsProgram(test::stageOf(scene), "pbr", language);
        scene.program.fragment.source.replace("color, 1.0)", "color * 0.9, 1.0)");
        load(scene);
        m_window.docks().reveal("Shader");
        auto* editor =
            qobject_cast<GlslEditor*>(m_window.findChild<ProgramPanel*>()->findChild<QTabWidget*>()->currentWidget());
        std::vector<double> times;
        for (int run = 0; run < runs; ++run) {
            editor->setTextCursor(editor->document()->find("color * 0."));
            QTest::keyClick(editor, Qt::Key_Right);
            waitUntilIdle();
            const auto before = m_window.document().stage().program;
            QElapsedTimer clock;
            clock.start();
            QTest::keyClick(editor, char('1' + run % 8));
            while (m_window.document().stage().program == before || !m_window.viewport().isCurrent())
                QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
            times.push_back(double(clock.nsecsElapsed()) / 1e9);
        }
        return median(times);
    }

    void reportIdle() {
        load(startupScene());
        QTest::qWait(1500);
        const QSignalSpy swapped(&m_window.viewport(), &Viewport::drawn);
        const std::clock_t before = std::clock();
        QEventLoop idle;
        QTimer::singleShot(3000, &idle, &QEventLoop::quit);
        idle.exec();
        std::printf("| idle for 3 s | %d frames, %.0f ms of CPU | | | none |\n", int(swapped.size()),
                    1000.0 * double(std::clock() - before) / CLOCKS_PER_SEC);
    }

private:
    MainWindow m_window;
    QString m_readout, m_draftReadout;
    int m_tracedRuns = 0; ///< Each has a view of its own, so that no samples are kept.
};

} // namespace

void benchPauses(const QString& folder, int /*runs*/) {
    QStringList models;
    for (const ReflectionModel& model : reflectionModels())
        models << model.key;
    const auto editing = [](const std::function<void(Scene&)>& change) {
        return [change](MainWindow& window) { window.document().edit({}, change); };
    };
    const auto setting = [&](const QString& assignment) {
        return editing([assignment](Scene& scene) { scene = test::changed(scene, {assignment}); });
    };
    const auto waitForPreview = [](MainWindow& window) {
        QTimer watch;
        QObject::connect(&watch, &QTimer::timeout, [] {
            if (QWidget* dialog = QApplication::activeModalWidget())
                for (const QLabel* label : dialog->findChildren<QLabel*>())
                    if (label->accessibleName() == "Preview" && !label->pixmap().isNull())
                        dialog->close();
        });
        watch.start(20);
        for (QAction* action : window.findChildren<QAction*>())
            if (action->shortcut() == QKeySequence("Ctrl+E"))
                return action->trigger();
    };
    std::vector<std::pair<QString, std::function<void(MainWindow&)>>> changes{
        {"a probe", setting(R"(inspect={"probe": true, "probeAt": [0.4, 0.3, 0.8]})")},
        {"\"All reflections\"", editing([&](Scene& scene) {
             scene.compare = {.layout = CompareLayout::Grid, .variations = reflectionVariations(models)};
         })},
        {"a new light", editing([](Scene& scene) { scene.lights.add({}); })},
        {"a layer", setting("materials.Ball.clearcoat=1")},
        {"a preset",
         [](MainWindow& window) {
             test::must(applyPreset(window.document(), test::must(PresetLibrary().find("Rembrandt")), {}));
         }},
        {"a click that outlines a part",
         [](MainWindow& window) {
             QTest::mouseClick(&window.viewport().input(), Qt::LeftButton);
             QTest::qWait(1000);
         }},
        {"opening the plots",
         [](MainWindow& window) {
             window.docks().reveal("Plots");
             QTest::qWait(2000);
         }},
        {"opening a snapshot's preview", waitForPreview}};
    if (const QString mesh = qEnvironmentVariable("PAUSE_MESH"); !mesh.isEmpty())
        changes.emplace_back("opening " + QFileInfo(mesh).baseName(),
                             [mesh](MainWindow& window) { window.files().open({mesh}); });
    TimedWindow rig;
    for (const auto& [name, change] : changes) { // Once each: the second time, its shaders would be there.
        rig.longestPause([](MainWindow& window) { window.document().reset(startupScene()); });
        const double pause = rig.longestPause(change);
        report("the longest pause after " + name, QString::asprintf("%.2f s", pause), "0.1 s", pause / 0.1, 1, true);
    }
    rig.longestPause([&](MainWindow& window) {
        window.document().reset(withMesh(startupScene(), meshFile(folder, 1'000'000, "ply")));
    });
    const double pause = rig.longestPause(setting("model.simplify=400"));
    report("the longest pause after simplifying 1M", QString::asprintf("%.2f s", pause), "0.1 s", pause / 0.1, 1, true);
}

void benchPrograms(const QString& /*folder*/, int runs) {
    TimedWindow rig;
    for (const auto& [name, language] : {std::pair("GLSL", ShaderLanguage::Glsl), {"HLSL", ShaderLanguage::Hlsl}}) {
        const double wait = rig.editedProgram(language, 2 * runs - 1);
        report(QString("from an edit of a program to its picture, ") + name, QString::asprintf("%.2f s", wait), "0.5 s",
               wait / 0.5, 1, true);
    }
}

void benchFrames(const QString& folder, int runs) {
    const Scene lit = test::sceneOf(
        R"({"camera": {"position": [0, 0, 3.4]}, "ambient": 0.1, "lights": [{"position": [-1.4, 0.8, 0.6]},
        {"type": "directional", "direction": [-1, 0, -1], "intensity": 0.3}, {"type": "spot", "position": [0, 3, 1]}]})");
    const Scene large = withMesh(lit, meshFile(folder, 1'000'000, "ply"));
    const Scene small = withMesh(lit, meshFile(folder, 10'000, "ply"));
    const Scene shadowed = test::changed(large, {"lights.0.shadow=true"});
    const Scene spot = test::changed(
        startupScene(),
        {R"(lights=[{"type": "spot", "position": [-1.4, 1.2, 0.8], "direction": [1.4, -1.2, -0.8], "outerAngle": 50, "intensity": 2, "shadow": true}])"});
    TimedWindow rig;
    std::map<QString, std::vector<double>> times;
    std::map<QString, QString> drafts;
    const Scene textured = withMesh(startupScene(), texturedFile(folder));
    for (int run = 0; run < runs; ++run) {
        const auto measure = [&](const QString& name, const Scene& scene, Grip grip, bool plainForward = false) {
            rig.load(scene, plainForward);
            times[name].push_back(rig.drag(grip, plainForward ? 5 : 25));
            drafts[name] = rig.lastDraft();
        };
        measure("forward", large, Grip::Light, true);
        measure("light", large, Grip::Light);
        measure("slider", large, Grip::Slider);
        measure("shadow", shadowed, Grip::Light);
        measure("orbit", large, Grip::Orbit);
        measure("small", small, Grip::Light);
        measure("spot", spot, Grip::Light);
        measure("softbox", test::changed(spot, {"lights.0.type=rectangle", "lights.0.size=[1.5,1]"}), Grip::Light);
        measure("start light", startupScene(), Grip::Light);
        measure("start orbit", startupScene(), Grip::Orbit);
        measure("glTF orbit", textured, Grip::Orbit);
        for (const auto& [name, scene] : {std::pair(QString("start-up scene"), startupScene()), {"glTF", textured}}) {
            measure("sample " + name, scene, Grip::Light, true);
            times["settle " + name].push_back(rig.settling(scene));
        }
    }
    const auto time = [&](const QString& name) { return median(times[name]); };
    const auto text = [&](const QString& name) { return QString::asprintf("%.0f ms, ", time(name)) + drafts[name]; };
    for (const QString& name : QStringList{"start-up scene", "glTF"})
        report("settling to 24 samples, " + name + ", against one full sample",
               QString::asprintf("%.0f ms", time("settle " + name)), text("sample " + name),
               time("settle " + name) / time("sample " + name), 8, true);
    for (const auto& [name, work, target] : {std::tuple("light", "dragging a light", 4),
                                             {"slider", "dragging a material slider", 5},
                                             {"shadow", "dragging a light with a shadow", 3},
                                             {"orbit", "orbiting", 3}})
        report(QString(work) + ", 1M, against a forward frame", text(name), text("forward"),
               time("forward") / time(name), target, false);
    report("dragging a softbox, against a spot with a shadow", text("softbox"), text("spot"),
           time("softbox") / time("spot"), 2, true);
    report("dragging a light, 1M against 10k", text("light"), text("small"), time("light") / time("small"), 1.5, true);
    for (const auto& [name, work] : {std::pair("start light", "dragging a light, start-up scene"),
                                     {"start orbit", "orbiting, start-up scene"},
                                     {"glTF orbit", "orbiting, glTF"}})
        report(work, QString::asprintf("%.0f a second, ", 1000 / time(name)) + drafts[name], "20 a second",
               50 / time(name), 1, false);
    rig.firstTraced(); // It compiles the shaders.
    std::vector<double> waits(size_t(runs), 0.0);
    std::ranges::generate(waits, [&] { return rig.firstTraced(); });
    report("the first traced picture, start-up scene", QString::asprintf("%.2f s", median(waits)), "1 s", median(waits),
           1, true);
    rig.reportIdle();
}

} // namespace lb::bench
