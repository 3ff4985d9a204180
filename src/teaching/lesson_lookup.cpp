#include "teaching/lesson_lookup.h"

#include "base/json_text.h"
#include "base/text.h"
#include "teaching/lesson.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace lb {
namespace {

struct CourseEntry {
    QString path;
    int number = 0;
    QString title;
    QStringList names; ///< The title and the file's name, with and without its number, as bare letters.
};

QString bareLetters(const QString& text) {
    static const QRegularExpression others(R"([^\p{L}\p{N}])");
    return text.toLower().remove(others);
}

std::vector<CourseEntry> courseEntries() {
    std::vector<CourseEntry> entries;
    for (const QString& path : builtinLessons()) {
        const QString file = QFileInfo(path).completeBaseName();
        const QString title = textAt(readJsonFile(path).value_or(Json::object()), "title");
        entries.push_back({path,
                           file.section('-', 0, 0).toInt(),
                           title,
                           {bareLetters(title), bareLetters(file), bareLetters(file.section('-', 1))}});
    }
    return entries;
}

std::vector<CourseEntry> entriesCalled(std::vector<CourseEntry> entries, const QString& name) {
    const QString letters = bareLetters(name);
    bool isNumber = false;
    const int number = name.toInt(&isNumber);
    const auto isExactly = [&](const CourseEntry& each) {
        return isNumber ? each.number == number : each.names.contains(letters);
    };
    const bool takesAPart = !isNumber && !letters.isEmpty() && std::ranges::none_of(entries, isExactly);
    std::erase_if(entries, [&](const CourseEntry& each) {
        return takesAPart ? each.names.filter(letters).isEmpty() : !isExactly(each);
    });
    return entries;
}

} // namespace

Result<QString> findLesson(const QString& name) {
    if (QFileInfo(name).isFile() || isLessonFile(name) || name.contains('/'))
        return name; // Reading it tells what is wrong with it.
    const std::vector<CourseEntry> all = courseEntries();
    const std::vector<CourseEntry> found = entriesCalled(all, name);
    if (found.size() == 1)
        return found.front().path;
    if (found.empty())
        return fail(name + QString(": no such file, and no lesson of the course has this name or number (1 to %1)")
                               .arg(all.empty() ? 0 : all.back().number));
    QStringList titles;
    for (const CourseEntry& each : found)
        titles << QString::number(each.number) + ' ' + inQuotes(each.title);
    return fail(name + ": fits several lessons, so give the number of one: " + titles.join(", "));
}

} // namespace lb
