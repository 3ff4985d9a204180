#include "base/files.h"
#include "bench.h"
#include "support/support.h"
#include "window/main_window.h"

#include <QTest>

namespace lb::bench {
namespace {

double residentMebibytes() {
    return QString(readHead("/proc/self/status", 4096)).section("VmRSS:", 1).section("kB", 0, 0).toDouble() / 1024;
}

} // namespace

void benchMemory(const QString& folder, int /*runs*/) {
    QStringList meshes = QDir(qEnvironmentVariable("MESHES", folder + "/none")).entryList({"*.glb"});
    meshes.replaceInStrings(QRegularExpression("^"), qEnvironmentVariable("MESHES") + '/');
    if (meshes.isEmpty())
        meshes = variedFiles(folder);

    MainWindow window(LIGHTBENCH_PROGRAM);
    window.resize(1366, 740);
    window.show();
    const auto waitUntilShown = [&] {
        const auto isShown = [&] { return !window.document().live().isLoading() && window.viewport().isSettled(); };
        if (!QTest::qWaitFor(isShown, 600000))
            qFatal("the picture did not settle");
    };
    const auto memoryAtRest = [&] {
        waitUntilShown();
        QTest::qWait(2000);
        return residentMebibytes();
    };
    const auto text = [](double mebibytes) { return QString::asprintf("%.0f MiB", mebibytes); };

    const double atStart = memoryAtRest();
    double afterTen = 0;
    for (int count = 1; count <= 100; ++count) {
        window.files().open({meshes[count % meshes.size()]});
        waitUntilShown();
        if (count == 10)
            afterTen = memoryAtRest();
    }
    const double afterHundred = memoryAtRest();
    report("the window's memory after 100 opened meshes, against 10", text(afterHundred), text(afterTen),
           afterHundred / afterTen, 1.5, true);
    window.files().newScene();
    const double afterNew = memoryAtRest();
    report("its memory after File → New, against its start", text(afterNew), text(atStart), afterNew / atStart, 1.5,
           true);
}

} // namespace lb::bench
