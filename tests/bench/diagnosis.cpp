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

void reportFound(const char* kind, const std::vector<QStringList>& cases) {
    StageLoader loader(LIGHTBENCH_PROGRAM);
    std::mt19937 random(1);
    int tried = 0, found = 0, accused = 0;
    for (const QStringList& planted : cases) {
        Progress progress;
        const test::StudentProgram written = test::writeStudentProgram(random, tried++ % 2 == 1, planted);
        QStringList named;
        for (const Finding& finding : test::must(diagnose(test::renderer(), loader, written.scene, progress)).mistakes)
            named << finding.id;
        const auto right = std::ranges::count_if(named, [&](const QString& id) { return planted.contains(id); });
        accused += int(right < named.size());
        if (right == planted.size() && right == named.size())
            ++found;
        else
            qInfo("%s under %s was diagnosed as: %s", qPrintable(planted.join(" and ")), qPrintable(written.model),
                  qPrintable(named.join(", ")));
    }
    qInfo("Of %d programs with %s, %d were diagnosed exactly, and %d were accused of one that they did not make.",
          tried, kind, found, accused);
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

void benchMistakesFound(const QString& /*folder*/, int /*runs*/) {
    const QStringList& ids = test::plantedMistakes();
    std::vector<QStringList> singles, pairs;
    for (qsizetype one = 0; one < ids.size(); ++one) {
        singles.insert(singles.end(), 12, {ids[one]});
        for (qsizetype other = 0; other < one; ++other)
            if (test::canPlantTogether(ids[one], ids[other]))
                pairs.push_back({ids[one], ids[other]});
    }
    reportFound("one mistake", singles);
    reportFound("two mistakes", pairs);
}

} // namespace lb::bench
