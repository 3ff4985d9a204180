#include "lessons/lesson_files.h"

#include "analysis/student_copy.h"
#include "base/file_writing.h"
#include "base/files.h"
#include "base/json_text.h"
#include "document/disk_wait.h"
#include "editors/value_editor.h"
#include "export/export_actions.h"
#include "lessons/presentation.h"
#include "output/collect.h"
#include "output/handout.h"
#include "teaching/homework.h"
#include "teaching/lesson_pack.h"
#include "widgets/file_dialogs.h"
#include "widgets/long_task.h"
#include "widgets/recent_files.h"

namespace lb {

void LessonFiles::startNew() {
    if (mayDiscard())
        m_lesson.open({}, {}, {});
}

bool LessonFiles::open(const QString& path) {
    if (path.isEmpty() || !mayDiscard())
        return false;
    QStringList warnings;
    const KnownFile file = path.startsWith(":/") ? KnownFile() : awaitDisk([&] { return KnownFile::at(path); });
    const auto lesson = awaitDisk([&] { return readLesson(path, warnings); });
    if (lesson)
        m_lesson.open(*lesson, *lesson, file);
    if (lesson && !file.path.isEmpty())
        rememberRecentLesson(m_window, file.path, lesson->title);
    Q_EMIT troubled(lesson ? warnings.mid(0, 4).join('\n') : lesson.error().message);
    return lesson.has_value();
}

bool LessonFiles::save() {
    finishTyping();
    return saveToKnownFile(&m_window, m_lesson.file(), std::bind_front(&LessonFiles::saveTo, this),
                           [this] { return saveAs(); });
}

bool LessonFiles::saveAs() {
    const QString& title = m_lesson.lesson().title;
    const QString path = askSavePath(
        &m_window, "Save Lesson",
        {fileFilter("Lessons", {"lblesson"}), fileFilter("Lessons packed with their files", {"lbpack"})},
        m_lesson.path().isEmpty() ? safeFileName(title.isEmpty() ? "lesson" : title) + ".lblesson" : m_lesson.path());
    return !path.isEmpty() && saveTo(path);
}

bool LessonFiles::saveTo(const QString& path) {
    if (isLessonPack(path)) {
        QStringList missing;
        const bool isPacked =
            runLongTask(&m_window, "Packing the lesson", [&, lesson = m_lesson.lesson()](Progress& progress) {
                return packLesson(m_loader, lesson, path, progress).map([&](const QStringList& warnings) {
                    missing = warnings;
                });
            });
        if (isPacked) {
            m_lesson.markSaved(path);
            rememberRecentLesson(m_window, m_lesson.path(), m_lesson.lesson().title);
        }
        Q_EMIT troubled(missing.mid(0, 5).join('\n'));
        return isPacked;
    }
    const auto saved = m_lesson.saveAs(path);
    if (saved)
        rememberRecentLesson(m_window, m_lesson.path(), m_lesson.lesson().title);
    else
        showError(&m_window, saved.error().message);
    return saved.has_value();
}

bool LessonFiles::mayDiscard() {
    finishTyping();
    return !m_lesson.isModified() || askToSave(&m_window, "the lesson", [this] { return save(); });
}

void LessonFiles::pack() {
    finishTyping();
    const QString& title = m_lesson.lesson().title;
    if (const QString path =
            askSavePath(&m_window, "Save as One File", {fileFilter("Lessons packed with their files", {"lbpack"})},
                        safeFileName(title.isEmpty() ? "lesson" : title));
        !path.isEmpty())
        saveTo(path);
}

void LessonFiles::saveForStudents() {
    finishTyping();
    const QString& title = m_lesson.lesson().title;
    const QString path =
        askSavePath(&m_window, "Save for Students", {fileFilter("Lessons packed with their files", {"lbpack"})},
                    safeFileName((title.isEmpty() ? "lesson" : title) + " for students"));
    QStringList missing;
    const auto write = [&, lesson = m_lesson.lesson(), own = m_lesson.path()](Renderer& renderer, Progress& progress) {
        return checkNotAnInput(path, {own}) // Or the solutions would be gone.
            .and_then([&] { return collectForStudents(renderer, m_loader, lesson, {}, path, progress); })
            .map([&](const QStringList& warnings) { missing = warnings; });
    };
    if (path.isEmpty() || !runLongTask(&m_window, "Saving for students", *m_queue, write))
        return;
    Q_EMIT wrote(path);
    if (!missing.isEmpty())
        Q_EMIT troubled(missing.mid(0, 5).join('\n'));
}

void LessonFiles::exportHandout(const QString& suffix) {
    const QString path = askSavePath(&m_window, "Export Handout", {fileFilter(suffix.toUpper(), {suffix})}, "handout");
    const auto write = [&, lesson = onPaper(m_lesson.lesson())](Renderer& renderer, Progress& progress) {
        return writeHandout(renderer, m_loader, lesson, path, progress);
    };
    if (!path.isEmpty() && runLongTask(&m_window, "Writing the handout", *m_queue, write))
        Q_EMIT wrote(path);
}

void LessonFiles::publish() {
    finishTyping();
    QStringList notes;
    if (const QString path = publishOpenLesson(&m_window, *m_queue, m_loader, m_lesson.lesson(), notes);
        !path.isEmpty()) {
        Q_EMIT wrote(path);
        Q_EMIT troubled(notes.mid(0, 5).join('\n') +
                        (notes.size() > 5 ? "\n(The page lists the others at their steps.)" : ""));
    }
}

void LessonFiles::collect() {
    QStringList warnings;
    collectFiles(
        &m_window, m_lesson.lesson().title,
        [this, lesson = m_lesson.lesson()](const QString& folder, Progress& progress) {
            return collectLesson(m_loader, lesson, lesson.title, folder, progress);
        },
        warnings);
    Q_EMIT troubled(warnings.mid(0, 5).join('\n'));
}

void LessonFiles::presentAnswers(const QString& path) {
    QStringList warnings;
    const auto answersTo = [&](const Lesson& some) { return awaitDisk([&, some] { return readAnswers(path, some); }); };
    const bool areToOpenOne = m_lesson.selectedStep() && answersTo(m_lesson.lesson());
    const Lesson lesson = areToOpenOne ? m_lesson.lesson() : readLesson(shippedHomework(), warnings).value();
    if (const auto answers = answersTo(lesson); !answers) {
        Q_EMIT troubled(answers.error().message + ". Open their lesson first.");
        return;
    }
    present(lesson).openAnswers(path);
}

Presentation& LessonFiles::present(const Lesson& lesson, int step, const QString& path) {
    const QList<Presentation*> open = m_window.findChildren<Presentation*>();
    const auto begun =
        std::ranges::find_if(open, [&](const Presentation* each) { return each->hasUnsavedAnswersTo(path); });
    Presentation* presentation =
        begun == open.end() ? new Presentation(lesson, path, m_importer, m_queue, &m_window) : *begun;
    presentation->offerMesh(m_document.scene().model());
    if (begun == open.end() && step != presentation->step())
        presentation->showStep(step);
    presentation->showFullScreen();
    presentation->raise();
    presentation->activateWindow();
    return *presentation;
}

bool LessonFiles::closePresentations() {
    return std::ranges::all_of(m_window.findChildren<Presentation*>(), &QWidget::close);
}

void fillLessonMenu(QMenu& menu, const std::function<void(const QString& path)>& choose) {
    menu.clear();
    int number = 0;
    for (const QString& path : builtinLessons()) {
        // Reading the scenes of their steps would hold up the menu and the search.
        const QString title = textAt(readJsonFile(path).value(), "title");
        menu.addAction(QString("%1. ").arg(++number) + title, &menu, [=] { choose(path); });
    }
}

} // namespace lb
