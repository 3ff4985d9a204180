#include "bench.h"
#include "support/support.h"
#include "window/application.h"

#include <QApplication>

void lb::bench::report(const QString& work, const QString& ours, const QString& baseline, double ratio, double target,
                       bool atMost) {
    const bool met = atMost ? ratio <= target : ratio >= target;
    std::printf("| %s | %s | %s | %.2f× | %s %g×%s |\n", qUtf8Printable(work), qUtf8Printable(ours),
                qUtf8Printable(baseline), ratio, atMost ? "≤" : "≥", target, met ? "" : ", missed");
    std::fflush(stdout);
}

int main(int argc, char** argv) {
    using namespace lb::bench;
    const lb::test::PrivateHome home;
    qputenv("MESA_SHADER_CACHE_DIR", home.folder.filePath("shaders").toUtf8()); // The pauses are those of a first use.
    lb::prepareForWindow();
    const QApplication application(argc, argv);
    lb::setUpApplication();
    const QStringList arguments = QApplication::arguments();
    const int runs = qEnvironmentVariableIsSet("RUNS") ? std::max(qEnvironmentVariableIntValue("RUNS"), 1) : 3;
    std::puts("| work | Lightbench | baseline | ratio | target |\n| --- | --- | --- | --- | --- |");
    for (const auto& [name, bench] : {std::pair(QString("plain"), &benchPlain),
                                      {"cold", benchCold},
                                      {"quality", benchQuality},
                                      {"start", benchStart},
                                      {"pauses", benchPauses},
                                      {"files", benchFiles},
                                      {"loading", benchLoading},
                                      {"simplifying", benchSimplifying},
                                      {"scaling", benchScaling},
                                      {"materials", benchMaterials},
                                      {"overlays", benchOverlays},
                                      {"traced", benchTraced},
                                      {"programs", benchPrograms},
                                      {"diagnosis", benchDiagnosis},
                                      {"mistakes", benchMistakesFound},
                                      {"grading", benchGrading},
                                      {"pages", benchPages},
                                      {"frames", benchFrames},
                                      {"motion", benchMotion},
                                      {"memory", benchMemory}})
        if (arguments.size() < 3 || arguments.mid(2).contains(name))
            bench(arguments.value(1), runs);
    return 0;
}
