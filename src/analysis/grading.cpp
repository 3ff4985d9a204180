#include "analysis/grading.h"

#include "programs/shader_text.h"

#include <QRegularExpression>
#include <QThread>

#include <future>
#include <mutex>

namespace lb {
namespace {

/// A step, and an answer as text. Answers that are the same are marked once.
using MarkKey = std::pair<int, std::string>;

MarkKey markKeyOf(int step, const TaskAnswer& answer) {
    return {step, jsonFromAnswer(answer).dump(-1, ' ', false, Json::error_handler_t::replace)};
}

struct MarkJob {
    const TaskAnswer* answer = nullptr;
    Mark mark;
};
using MarkJobs = std::map<MarkKey, MarkJob>;

Result<> markAll(const Grader& grader, const Lesson& lesson, MarkJobs& jobs, Progress& progress) {
    constexpr int mostProcesses = 8;
    constexpr size_t answersWorthAProcess = 8;
    std::mutex mutex;
    auto front = jobs.begin();
    auto back = jobs.end();
    size_t taken = 0;
    // From both ends, so that each process stays with a task and can use what it has found out about that.
    const auto take = [&](bool fromFront) -> MarkJobs::value_type* {
        const std::scoped_lock lock(mutex);
        if (front == back)
            return nullptr;
        progress.part(taken++, jobs.size());
        return fromFront ? &*front++ : &*--back;
    };
    const auto work = [&](bool fromFront) -> Result<> {
        MarkingProcess process(grader, lesson, progress);
        while (auto* job = take(fromFront)) {
            const auto mark = process.mark(job->first.first, *job->second.answer);
            if (!mark) {
                const std::scoped_lock lock(mutex);
                front = back;
                return fail(mark);
            }
            job->second.mark = *mark;
        }
        return {};
    };
    progress.partName = "answer";
    std::vector<std::future<Result<>>> workers;
    while (workers.size() < std::min(size_t(std::min(QThread::idealThreadCount(), mostProcesses)),
                                     1 + jobs.size() / answersWorthAProcess))
        workers.push_back(std::async(std::launch::async, work, workers.size() % 2 == 0));
    Result<> done;
    for (auto& worker : workers)
        if (const Result<> own = worker.get(); done)
            done = own;
    return done;
}

/// A file of answers comes first, then a shader that names its task, and then whichever scores best.
std::map<int, const OfferedAnswer*> answersThatCount(const Submission& submission, const MarkJobs& jobs) {
    using Claim = std::tuple<bool, bool, int, int, const OfferedAnswer*>;
    std::vector<Claim> claims;
    for (const OfferedAnswer& offered : submission.offered)
        for (const int step : offered.steps)
            claims.emplace_back(offered.files.front() != submission.answersFile, offered.steps.size() > 1,
                                -jobs.at(markKeyOf(step, offered.answer)).mark.percent, step, &offered);
    std::ranges::sort(claims);
    std::map<int, const OfferedAnswer*> counting;
    std::set<const OfferedAnswer*> placed;
    for (const auto& [isShader, isUnnamed, order, step, offered] : claims)
        if (!counting.contains(step) && placed.insert(offered).second)
            counting[step] = offered;
    return counting;
}

void noteUses(const Submission& submission, const std::map<int, const OfferedAnswer*>& counting,
              std::vector<FileUse>& files) {
    for (const auto& [step, offered] : counting)
        for (const size_t file : std::set(offered->files.begin(), offered->files.end()))
            files[file].use += QString(files[file].use.isEmpty() ? "step %1" : ", step %1").arg(step);
    for (const size_t file : submission.files) {
        if (files[file].use.isEmpty()) {
            files[file].use = "not used: another file answers its task";
            files[file].isOverlooked = true;
        }
    }
}

Grades gradesOf(const Submission& submission, const Lesson& lesson, const MarkJobs& jobs, std::vector<FileUse>& files) {
    constexpr qsizetype mostFilesNamed = 10;
    Grades grades{submission.path, submission.student, submission.account, {}, {}, submission.problems};
    const auto counting = answersThatCount(submission, jobs);
    noteUses(submission, counting, files);
    QStringList overlooked;
    for (const size_t file : submission.files)
        if (files[file].isOverlooked && file != submission.answersFile)
            overlooked << files[file].path.section('/', -1) + ": " + files[file].use;
    grades.problems << overlooked.mid(0, mostFilesNamed);
    if (overlooked.size() > mostFilesNamed)
        grades.problems << QString("%1 more files were not used").arg(overlooked.size() - mostFilesNamed);
    const bool isExplained = counting.empty() && !grades.problems.isEmpty();
    for (int step = 1; step <= int(lesson.steps.size()); ++step) {
        if (!lesson.steps[size_t(step) - 1].isTask())
            continue;
        Mark& mark = grades.marks[step] = {.problem = "no answer"};
        if (counting.contains(step))
            mark = jobs.at(markKeyOf(step, grades.answers[step] = counting.at(step)->answer)).mark;
        if (!mark.problem.isEmpty() && !isExplained)
            grades.problems << QString("step %1: ").arg(step) + mark.problem;
    }
    return grades;
}

/// Without comments and spacing, which are the first things that a copy changes.
QString essenceOf(const TaskAnswer& answer) {
    static const QRegularExpression spacing(R"(\s+)");
    const ProgramSettings program = answer.program.value_or(ProgramSettings());
    QString essence = textOf(answer.values);
    for (const QString& code : {answer.shader, program.vertex.source, program.fragment.source, program.effect.source})
        essence += withoutComments(code).remove(spacing);
    return essence;
}

QString nameAmongOthers(const Grades& row) {
    const QString id = row.account.section(", ", 1, 1);
    return row.account.isEmpty() ? row.file
                                 : row.account.section(", ", 0, 0) + (id.isEmpty() ? "" : " (id " + id + ')');
}

/// Right answers to a short task are alike anyway, so only whole submissions and whole programs are compared.
void flagIdentical(std::vector<Grades>& rows) {
    constexpr qsizetype mostNamed = 5;
    std::map<std::pair<int, QString>, std::vector<size_t>> holders; // Step 0 stands for all.
    std::vector<QString> wholes(rows.size());
    for (size_t row = 0; row < rows.size(); ++row) {
        for (const auto& [step, answer] : rows[row].answers) {
            wholes[row] += QString::number(step) + essenceOf(answer);
            if (answer.program)
                holders[{step, essenceOf(answer)}].push_back(row);
        }
        if (!wholes[row].isEmpty())
            holders[{0, wholes[row]}].push_back(row);
    }
    for (const auto& [what, alike] : holders) {
        for (const size_t row : alike) {
            QStringList others;
            for (const size_t other : alike)
                if (other != row && (what.first == 0 || wholes[other] != wholes[row]))
                    others << nameAmongOthers(rows[other]);
            if (others.size() > mostNamed)
                others = others.first(mostNamed) << QString("%1 more").arg(others.size() - mostNamed);
            if (!others.isEmpty())
                rows[row].identical << (what.first == 0 ? "all answers" : QString("step %1").arg(what.first)) + ": " +
                                           others.join("; ");
        }
    }
}

} // namespace

int Grades::total(const Lesson& lesson) const {
    double sum = 0;
    double weights = 0;
    for (const auto& [step, mark] : marks) {
        sum += lesson.steps[size_t(step) - 1].weight * mark.percent;
        weights += lesson.steps[size_t(step) - 1].weight;
    }
    return weights > 0 ? qRound(sum / weights) : 0;
}

Result<ClassGrades> gradeClass(const Grader& grader, const Lesson& lesson, const HandedIn& handedIn,
                               const QString& input, Progress& progress) {
    SortedClass sorted = sortIntoSubmissions(handedIn, lesson);
    if (sorted.submissions.empty())
        return fail(input + ": holds no .lbanswers file, and no shader that answers a task" +
                    (sorted.files.size() == 1 ? " (" + sorted.files.front().use + ')' : QString()));
    MarkJobs jobs;
    for (const Submission& submission : sorted.submissions)
        for (const OfferedAnswer& offered : submission.offered)
            for (const int step : offered.steps)
                jobs[markKeyOf(step, offered.answer)].answer = &offered.answer;

    if (const auto marked = markAll(grader, lesson, jobs, progress); !marked)
        return fail(marked);

    ClassGrades grades{.files = std::move(sorted.files), .inputs = handedIn.onDisk + lesson.paths()};
    for (const Submission& submission : sorted.submissions)
        grades.rows.push_back(gradesOf(submission, lesson, jobs, grades.files));
    flagIdentical(grades.rows);
    return grades;
}

} // namespace lb
