#include "costs.h"

#include "base/files.h"
#include "bench.h"

#include <QDir>
#include <QElapsedTimer>
#include <QProcess>

#include <map>
#include <numeric>

namespace lb::bench {

void Cost::measure(const QString& program, const QStringList& arguments) {
    QElapsedTimer clock;
    clock.start();
    QProcess process;
    process.start(program, arguments);
    std::map<QString, double> peaks;
    while (process.state() != QProcess::NotRunning && !process.waitForFinished(10)) {
        const QString id = QString::number(process.processId());
        QStringList family{id};
        for (const QString& thread : QDir("/proc/" + id + "/task").entryList(QDir::Dirs | QDir::NoDotAndDotDot))
            family << QString(readHead("/proc/" + id + "/task/" + thread + "/children", 256))
                          .split(' ', Qt::SkipEmptyParts);
        for (const QString& member : family)
            if (const double peak = QString(readHead("/proc/" + member + "/status", 4096))
                                        .section("VmHWM:", 1)
                                        .section("kB", 0, 0)
                                        .toDouble();
                peak > 0)
                peaks[member] = peak / 1024;
    }
    if (process.exitCode() != 0 || peaks.empty())
        throw std::runtime_error((program + " failed: " + process.readAllStandardError()).toStdString());
    seconds.push_back(double(clock.nsecsElapsed()) / 1e9);
    mebibytes.push_back(std::accumulate(peaks.begin(), peaks.end(), 0.0,
                                        [](double sum, const auto& peak) { return sum + peak.second; }));
}

void compareCosts(const QString& work, const Cost& ours, const Cost& baseline, double timeTarget, double memoryTarget) {
    const auto row = [&](const QString& name, auto member, const char* format, double target) {
        report(work + name, QString::asprintf(format, median(ours.*member)),
               QString::asprintf(format, median(baseline.*member)), median(ours.*member) / median(baseline.*member),
               target, true);
    };
    if (timeTarget > 0)
        row("", &Cost::seconds, "%.2f s", timeTarget);
    if (memoryTarget > 0)
        row(", memory", &Cost::mebibytes, "%.0f MiB", memoryTarget);
}

} // namespace lb::bench
