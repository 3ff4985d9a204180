// The program as people start it, with every default.

#include "bench/bench.h"
#include "bench/costs.h"
#include "support/support.h"

#include <QElapsedTimer>
#include <QGuiApplication>
#include <QPixmap>
#include <QProcess>
#include <QScreen>
#include <QThread>

namespace lb::bench {
namespace {

std::vector<std::pair<QString, QString>> plainInputs(const QString& folder) {
    return {{"70k OBJ", meshFile(folder, 70'000, "obj")},
            {"1M PLY", meshFile(folder, 1'000'000, "ply")},
            {"glTF with five 2K maps", texturedFile(folder)}};
}

/// Those, and the files that REAL_MESHES lists.
std::vector<std::pair<QString, QString>> withRealInputs(std::vector<std::pair<QString, QString>> inputs) {
    for (const QString& path : qEnvironmentVariable("REAL_MESHES").split(QDir::listSeparator(), Qt::SkipEmptyParts))
        inputs.emplace_back(QFileInfo(path).baseName(), path);
    return inputs;
}

QStringList f3dCommand(const QString& mesh, const QString& picture, const QString& size) {
    return {"--dry-run", mesh, "-q", "-a", "-t", "--output", picture, "--resolution", size};
}

QStringList plainCommand(const QString& mesh, const QString& picture) {
    return {"render", mesh, "-o", picture, "--size", "1920x1080"};
}

/// With empty caches and settings, until a lit surface shows at a place of the screen.
double secondsToFirstFrame(const QString& program, const QStringList& arguments, QPoint place) {
    const QTemporaryDir home;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    for (const char* name : {"MESA_SHADER_CACHE_DIR", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"})
        environment.insert(name, home.path());
    QProcess process;
    process.setProcessEnvironment(environment);
    QElapsedTimer clock;
    clock.start();
    process.start(program, arguments);
    const auto showsIt = [&] {
        const QColor color =
            QGuiApplication::primaryScreen()->grabWindow(0, place.x(), place.y(), 1, 1).toImage().pixelColor(0, 0);
        // Both backgrounds are darker. Our ball is orange, and its stand-in grey.
        return color.red() > 130 && (program != LIGHTBENCH_PROGRAM || color.red() > color.blue() + 60);
    };
    for (; !showsIt(); QThread::msleep(10))
        if (clock.hasExpired(30'000))
            qFatal("%s showed nothing", qPrintable(program));
    const double seconds = double(clock.elapsed()) / 1000;
    process.kill();
    process.waitForFinished();
    QThread::msleep(200); // Its window leaves the screen.
    return seconds;
}

} // namespace

void benchCold(const QString& folder, int runs) {
    qputenv("MESA_SHADER_CACHE_DISABLE", "true");
    for (const auto& [name, mesh] : withRealInputs({plainInputs(folder).back()})) {
        Cost ours;
        Cost f3d;
        for (int run = 0; run < runs; ++run) {
            ours.measure(LIGHTBENCH_PROGRAM,
                         {"render", mesh, "-o", folder + "/ours.png", "--size", "640x360", "--samples", "1"});
            f3d.measure("f3d", f3dCommand(mesh, folder + "/f3d.png", "640,360"));
        }
        compareCosts("no shader cache, " + name + ", 640×360, one sample, against `f3d -q -a -t`", ours, f3d, 1.5, 0);
    }
    qunsetenv("MESA_SHADER_CACHE_DISABLE");
}

void benchPlain(const QString& folder, int runs) {
    for (const auto& [name, mesh] : withRealInputs(plainInputs(folder))) {
        Cost ours;
        Cost f3d;
        for (int run = -1; run < runs; ++run) {
            if (run == 0) // That one filled the cache of shaders.
                ours = f3d = {};
            ours.measure(LIGHTBENCH_PROGRAM, plainCommand(mesh, folder + "/ours.png"));
            f3d.measure("f3d", f3dCommand(mesh, folder + "/f3d.png", "1920,1080"));
        }
        compareCosts("plain, " + name + ", 1920×1080, 24 samples, against `f3d -q -a -t`", ours, f3d, 1, 1);
    }
}

void benchQuality(const QString& folder, int /*runs*/) {
    for (const auto& [name, mesh] : plainInputs(folder)) {
        Cost().measure(LIGHTBENCH_PROGRAM, plainCommand(mesh, folder + "/ours.png"));
        Cost().measure(LIGHTBENCH_PROGRAM, plainCommand(mesh, folder + "/many.png") << "--samples"
                                                                                    << "256");
        const double share = test::shareWithin(QImage(folder + "/ours.png"), QImage(folder + "/many.png"), 4);
        report("its pixels within 4/255 of 256 samples, " + name, QString::asprintf("%.2f%%", 100 * share), "99%",
               share / 0.99, 1, false);
    }
}

void benchStart(const QString& folder, int runs) {
    Cost ours;
    Cost f3d;
    for (int run = 0; run < runs; ++run) {
        ours.seconds.push_back(secondsToFirstFrame(LIGHTBENCH_PROGRAM, {}, {700, 330}));
        f3d.seconds.push_back(
            secondsToFirstFrame("f3d", {"--dry-run", meshFile(folder, 20'000, "obj"), "-q", "-a", "-t"}, {500, 300}));
    }
    compareCosts("a first start to the first lit frame, against `f3d -q -a -t` with 20k", ours, f3d, 1, 0);
}

} // namespace lb::bench
