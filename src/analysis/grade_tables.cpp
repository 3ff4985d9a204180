#include "analysis/grade_tables.h"

#include <QRegularExpression>

namespace lb {
namespace {

/// A spreadsheet takes what starts with a sign for a formula, and with a digit for a number or a date.
QString textCell(QString text) {
    static const QRegularExpression control(R"([\x00-\x1f\x7f-\x9f])");
    text = text.simplified().replace(control, "?");
    return (text.isEmpty() || text[0].isLetter() ? "\"" : "\"'") + text.replace('"', "\"\"") + '"';
}

QString countOfThings(qsizetype count, const QString& thing) {
    return QString::number(count) + ' ' + thing + (count == 1 ? "" : "s");
}

} // namespace

QString GradeTable::csv() const {
    QStringList cells;
    for (const QString& heading : headings)
        cells << (heading.contains(' ') ? textCell(heading) : heading);
    QStringList lines{cells.join(',')};
    for (const auto& row : rows) {
        cells.clear();
        for (const auto& cell : row)
            cells << (std::holds_alternative<int>(cell) ? QString::number(std::get<int>(cell))
                                                        : textCell(std::get<QString>(cell)));
        lines << cells.join(',');
    }
    return lines.join('\n');
}

GradeTable tableOfMarks(const Lesson& lesson, const ClassGrades& grades) {
    GradeTable table{{"student", "file", "total"}};
    for (size_t step = 0; step < lesson.steps.size(); ++step)
        if (lesson.steps[step].isTask())
            table.headings << QString("step %1: ").arg(step + 1) + lesson.steps[step].title;
    table.headings << "problems"
                   << "account"
                   << "identical";
    for (const Grades& row : grades.rows) {
        auto& cells = table.rows.emplace_back();
        cells = {row.student, row.file, row.total(lesson)};
        for (const auto& [step, mark] : row.marks)
            cells.emplace_back(mark.percent);
        cells.insert(cells.end(), {row.problems.join(" | "), row.account, row.identical.join(" | ")});
    }
    return table;
}

GradeTable tableOfFiles(const ClassGrades& grades) {
    GradeTable table{{"file", "student", "use"}};
    for (const FileUse& file : grades.files)
        table.rows.push_back(
            {file.path, file.submission ? grades.rows[*file.submission].student : QString(), file.use});
    return table;
}

QString summaryOfClass(const ClassGrades& grades) {
    const auto overlooked = std::ranges::count(grades.files, true, &FileUse::isOverlooked);
    const auto flagged = std::ranges::count_if(grades.rows, [](const Grades& row) { return !row.identical.isEmpty(); });
    return "Graded " + countOfThings(qsizetype(grades.rows.size()), "submission") + " from " +
           countOfThings(qsizetype(grades.files.size()), "file") + '.' +
           (overlooked > 0 ? ' ' + countOfThings(overlooked, "file") + " could not be used." : QString()) +
           (flagged > 0 ? QString(" %1 submissions are identical to another, in whole or in part.").arg(flagged)
                        : QString());
}

} // namespace lb
