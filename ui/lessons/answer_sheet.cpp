#include "lessons/answer_sheet.h"

#include "document/disk_wait.h"
#include "teaching/lesson_pack.h"
#include "widgets/file_dialogs.h"

#include <QInputDialog>

namespace lb {
namespace {

constexpr const char* autosavedAnswers = "answers.lbanswers";
constexpr const char* autosavedHomework = "homework.lblesson";

} // namespace

bool RecoveredAnswers::areIn(const QString& recoveryFolder) {
    return QDir(recoveryFolder).exists(autosavedAnswers);
}

/// From the copy of the lesson, since its own file may have changed or gone, or never have been saved.
Result<RecoveredAnswers> RecoveredAnswers::read(const QString& recoveryFolder) {
    const QDir folder(recoveryFolder);
    const QString lessonPath = QString::fromUtf8(readHead(folder.filePath("homework-origin"), 1 << 16));
    QStringList warnings;
    if (isLessonPack(lessonPath)) // The copy points to its files in the cache, which this brings back.
        std::ignore = readLesson(lessonPath, warnings);
    return readLesson(folder.filePath(autosavedHomework), warnings).and_then([&](const Lesson& lesson) {
        return readAnswers(folder.filePath(autosavedAnswers), lesson).map([&](const Answers& answers) {
            return RecoveredAnswers{lesson, lessonPath, answers,
                                    RecoveryFolder::readOrigin(recoveryFolder, "answers-origin")};
        });
    });
}

std::optional<TaskAnswer> AnswerSheet::at(int step) const {
    const auto found = m_answers.bySteps.find(step + 1);
    return found == m_answers.bySteps.end() ? std::nullopt : std::optional(found->second);
}

void AnswerSheet::set(int step, const std::optional<TaskAnswer>& answer) {
    if (answer != at(step))
        m_recovery.saveSoon();
    if (answer)
        m_answers.bySteps[step + 1] = *answer;
    else
        m_answers.bySteps.erase(step + 1);
}

bool AnswerSheet::save() {
    if (m_answers.student.isEmpty())
        m_answers.student = QInputDialog::getText(&m_window, "Save Answers", "Your name:").trimmed();
    return !m_answers.student.isEmpty() &&
           saveToKnownFile(&m_window, m_file, std::bind_front(&AnswerSheet::saveTo, this), [this] { return saveAs(); });
}

bool AnswerSheet::saveAs() {
    const QString path = askSavePath(&m_window, "Save Answers", {fileFilter("Answers", {"lbanswers"})},
                                     safeFileName(m_answers.student) + ".lbanswers");
    return !path.isEmpty() && saveTo(path);
}

bool AnswerSheet::saveTo(const QString& path) {
    m_answers.lesson = m_lesson.title;
    const Answers answers = m_answers;
    const auto saved = awaitDisk([&] { return saveAnswers(answers, path).map([&] { return KnownFile::at(path); }); });
    if (!saved) {
        m_file = {}; // So that another place can be chosen.
        showError(&m_window, saved.error().message);
        return false;
    }
    m_saved = answers.bySteps;
    m_file = *saved;
    m_recovery.remove(autosavedAnswers);
    return true;
}

bool AnswerSheet::open(const QString& path) {
    const auto read = [&, lesson = m_lesson] { return readAnswers(path, lesson); };
    const auto check = awaitDisk(read);
    if (!check)
        showError(&m_window, check.error().message);
    if (!check || !discard())
        return false;
    m_file = awaitDisk([&] { return KnownFile::at(path); });
    m_answers = awaitDisk(read).value_or(*check); // The answers from before may just have been saved there.
    m_saved = m_answers.bySteps;
    return true;
}

bool AnswerSheet::discard() {
    if (isModified() && !askToSave(&m_window, "your answers", [this] { return save(); }))
        return false;
    m_answers = {};
    m_saved = BySteps();
    m_file = {};
    m_lessonIsAutosaved = false;
    m_recovery.remove(autosavedAnswers);
    return true;
}

void AnswerSheet::recover(const RecoveredAnswers& recovered) {
    m_answers = recovered.answers;
    m_saved.reset();
    m_file = recovered.file;
}

Result<> AnswerSheet::autosaveNow() {
    autosave();
    return m_recovery.flush();
}

void AnswerSheet::autosave() {
    if (!isModified())
        return m_recovery.remove(autosavedAnswers);
    std::vector<FileContent> files = RecoveryFolder::originFiles("answers-origin", m_file);
    if (!std::exchange(m_lessonIsAutosaved, true)) {
        files.push_back({"homework-origin", m_lessonPath.toUtf8()});
        files.push_back({autosavedHomework, lessonFileBytes(m_lesson, m_recovery.path())});
    }
    files.push_back({autosavedAnswers, answersFileBytes({m_lesson.title, m_answers.student, m_answers.bySteps})});
    m_recovery.write(files, [this] { m_lessonIsAutosaved = false; });
}

} // namespace lb
