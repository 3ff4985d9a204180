#include "base/file_writing.h"
#include "bench.h"
#include "support/homework_answers.h"
#include "support/zip_files.h"

#include <QElapsedTimer>
#include <QProcess>
#include <QRegularExpression>

namespace lb::bench {
namespace {

using Slip = std::pair<QString, QString>;

/// No two students have the same text or values. About half of the code is wrong: mostly by classic mistakes, sometimes
/// by two, and sometimes in a way of the student's own, which "#" stands for.
class MadeUpStudent {
public:
    explicit MadeUpStudent(int number) : m_random(unsigned(number)), m_number(number) {}

    std::map<int, TaskAnswer> answers() {
        using namespace test;
        const Slip ownFactor{"specular = ", "specular = # * "};
        std::map<int, TaskAnswer> all{
            {1, {Json{{"lights.0.direction", {roughly(-0.7), roughly(0.4), roughly(-0.5)}}}}},
            {3,
             {Json{{"material.shininess", roughly(8)},
                   {"material.specular", {roughly(0.7), roughly(0.5), roughly(0.2)}}}}},
            {6, {Json{{"material.metallic", happens(0.8) ? 1 : 0}, {"material.roughness", roughly(0.3)}}}}};
        all[2].shader = written(lambertAnswer, 0.3,
                                {{"max(dot(N, L), 0.0)", "abs(dot(N, L))"},
                                 {"N, L", "N, -L"},
                                 {"N, L", "N, V"},
                                 {"s.Kd", "vec3(0.08, 0.22, 0.6)"},
                                 {"s.Kd", "# * s.Kd"}});
        all[4].shader = written(phongAnswer, 0.5,
                                {{"max(dot(reflect(-L, N), V), 0.0)", "dot(reflect(-L, N), V)"},
                                 {"(-L", "(L"},
                                 {"reflect(-L, N), V", "N, H"},
                                 {"s.n", "32.0"},
                                 {"s.Ks * ", ""},
                                 {"s.n)", "s.n"},
                                 ownFactor});
        all[5].shader = written(blinnAnswer, 0.45,
                                {{"normalize(L + V)", "L + V"},
                                 {"L + V", "L - V"},
                                 {"s.n", "4.0 * s.n"},
                                 {"N, H", "V, H"},
                                 {"normalize(L + V)", "(L + V) / 2.0"},
                                 ownFactor});
        all[7].shader = written(cookTorranceAnswer, 0.55,
                                {{"1.0 - dot(V, H)", "1.0 - dot(N, V)"},
                                 {"(1.0 - s.Ks) * ", ""},
                                 {"min(1.0, ", "max(1.0, "},
                                 {"2.0 * ", ""},
                                 {"/ dot(V, H)", ""},
                                 {"5.0", "5.0 * #"}});
        const std::vector<Slip> inBoth{
            {"Kd * ambientLight", "# * ambientLight"}, {"facing > 0", "facing > -1"}, {"normalize(L + ", "(L + "}};
        std::vector<Slip> inFragment{{"normalize(worldNormal)", "worldNormal"},
                                     {"max(dot(N, L), 0.0)", "dot(N, L)"},
                                     {"worldCameraPosition - worldPosition", "-worldPosition"},
                                     {"shininess) :", "32.0) :"}};
        inFragment.insert(inFragment.end(), inBoth.begin(), inBoth.end());
        all[8] = happens(0.2)
                     ? TaskAnswer{.program = ProgramSettings{.effect = {.source = written(effectAnswer, 0.55, inBoth)}}}
                     : programAnswer(written(vertexAnswer, 0.25,
                                             {{"transpose(inverse(mat3(model)))", "mat3(model)"},
                                              {"transpose(inverse(mat3(model))) * ", ""}}),
                                     written(fragmentAnswer, 0.45, inFragment));
        std::erase_if(all, [&](const auto& /*answer*/) { return happens(0.04); });
        return all;
    }

private:
    bool happens(double chance) { return std::bernoulli_distribution(chance)(m_random); }
    double roughly(double value) { return value * std::normal_distribution(1.0, 0.1)(m_random); }

    QString written(QString text, double chanceOfASlip, const std::vector<Slip>& slips) {
        for (bool errs = happens(chanceOfASlip); errs; errs = happens(0.2)) {
            const Slip& slip = slips[m_random() % slips.size()];
            text.replace(slip.first, QString(slip.second).replace('#', QString::number(roughly(0.5), 'f', 2)));
        }
        return text.replace(QRegularExpression(R"(\bH\b)"), QString("half%1").arg(m_number));
    }

    std::mt19937 m_random;
    int m_number;
};

/// As Moodle hands it out. Every fourth student has a zip, and every fifth plain files for the program.
QByteArray zipOfClass(int students) {
    const QString title = test::shippedTasks().title;
    std::vector<std::pair<QByteArray, QByteArray>> all;
    for (int number = 1; number <= students; ++number) {
        Answers answers{title, QString("Student %1").arg(number), MadeUpStudent(number).answers()};
        std::vector<std::pair<QByteArray, QByteArray>> own;
        if (const auto last = number % 5 == 0 ? answers.bySteps.extract(8) : decltype(answers.bySteps)::node_type())
            for (const auto& [name, text] : {std::pair("lit.vert", last.mapped().program->vertex),
                                             {"lit.frag", last.mapped().program->fragment},
                                             {"Lit.fx", last.mapped().program->effect}})
                if (!text.isEmpty())
                    own.emplace_back(name, text.source.toUtf8());
        own.emplace_back("homework.lbanswers", answersFileBytes(answers));
        if (number % 4 == 0)
            own = {{"homework.zip", test::zipOf(own)}};
        for (const auto& [name, bytes] : own)
            all.emplace_back(answers.student.toUtf8() + '_' + QByteArray::number(1000 + number) +
                                 "_assignsubmission_file_/" + name,
                             bytes);
    }
    return test::zipOf(all);
}

} // namespace

/// Once, since the driver's cache would spare a second run its compiles.
void benchGrading(const QString& folder, int /*runs*/) {
    constexpr double target = 180;
    test::must(writeFile(folder + "/class.zip", zipOfClass(100)));
    QElapsedTimer timer;
    timer.start();
    if (QProcess::execute(LIGHTBENCH_PROGRAM, {"grade", folder + "/class.zip", "-o", folder + "/marks.csv",
                                               "--feedback", folder + "/feedback"}) != 0)
        throw std::runtime_error("grade failed");
    const double seconds = double(timer.elapsed()) / 1000;
    report("grading a class of 100, with feedback pages", QString::asprintf("%.0f s", seconds), "180 s",
           seconds / target, 1, true);
}

} // namespace lb::bench
