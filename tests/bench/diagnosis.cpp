#include "analysis/diagnosis/diagnosis.h"
#include "bench.h"
#include "storage/scene_file.h"
#include "support/student_programs.h"
#include "support/support.h"

#include <QElapsedTimer>
#include <QRegularExpression>

namespace lb::bench {
namespace {

/// The whole command, with no shader in Mesa's cache.
double secondsToDiagnose(const QString& folder, const Scene& scene) {
    const QString path = folder + "/diagnosed.lbscene";
    test::must(saveScene(scene, path));
    QElapsedTimer clock;
    clock.start();
    if (test::run({"diagnose", path}, {"MESA_SHADER_CACHE_DISABLE=true"}).status != 0)
        qFatal("The diagnosis failed");
    return double(clock.elapsed()) / 1000;
}

} // namespace

void benchDiagnosis(const QString& folder, int runs) {
    std::mt19937 random(7);
    for (const auto& [name, mistakes] : {std::pair("a right program", QStringList()),
                                         {"a program with one mistake", {"eyeAtOrigin"}},
                                         {"a program with two mistakes", {"noClamp", "untransformedNormals"}},
                                         {"a toon shader, which nothing explains", {"noClamp"}}}) {
        std::vector<double> seconds;
        for (int run = 0; run < runs; ++run) {
            Scene scene = test::writeStudentProgram(random, false, mistakes).scene;
            for (ShaderText* text : {&scene.program.vertex, &scene.program.fragment})
                if (QString(name).contains("toon"))
                    text->source.replace(QRegularExpression(R"(= (dot\(\w+, \w+\));)"),
                                         R"(= floor(4.0 * max(\1, 0.0)) / 4.0;)");
            seconds.push_back(secondsToDiagnose(folder, scene));
        }
        report(QString("diagnosing ") + name, QString::asprintf("%.1f s", median(seconds)), "3 s", median(seconds) / 3,
               1, true);
    }
}

void benchPairsOfMistakes(const QString& /*folder*/, int /*runs*/) {
    StageLoader loader(LIGHTBENCH_PROGRAM);
    const QStringList& ids = test::plantedMistakes();
    std::mt19937 random(1);
    int tried = 0, found = 0, accused = 0;
    for (qsizetype one = 0; one < ids.size(); ++one)
        for (qsizetype other = 0; other < one; ++other) {
            if (!test::canPlantTogether(ids[one], ids[other]))
                continue;
            const QStringList planted{ids[one], ids[other]};
            Progress progress;
            const Scene scene = test::writeStudentProgram(random, tried++ % 2 == 1, planted).scene;
            QStringList named;
            for (const Finding& finding : test::must(diagnose(test::renderer(), loader, scene, progress)).mistakes)
                named << finding.id;
            const auto right = std::ranges::count_if(named, [&](const QString& id) { return planted.contains(id); });
            found += int(right == 2 && named.size() == 2);
            accused += int(right < named.size());
            if (right != 2 || named.size() != 2)
                qInfo("%s were diagnosed as: %s", qPrintable(planted.join(" and ")), qPrintable(named.join(", ")));
        }
    qInfo("Of %d pairs of mistakes, %d were named exactly. In %d, one was named that was not made.", tried, found,
          accused);
}

} // namespace lb::bench
