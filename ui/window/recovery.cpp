#include "window/recovery.h"

#include "document/disk_wait.h"
#include "lessons/presentation.h"
#include "storage/scene_file.h"
#include "storage/scene_writer.h"
#include "widgets/file_dialogs.h"

#include <QApplication>
#include <QMessageBox>
#include <QPushButton>

namespace lb {
namespace {

constexpr const char* autosavedScene = "scene.lbscene";
constexpr const char* autosavedLesson = "lesson.lblesson";

enum class RecoveryChoice { Recover, Later, Discard };

RecoveryChoice askToRecover(QWidget* parent, const QString& question) {
    QMessageBox box(QMessageBox::Question, "Lightbench", question, QMessageBox::Discard, parent);
    box.setTextFormat(Qt::PlainText);
    box.setEscapeButton(box.addButton("Later", QMessageBox::RejectRole));
    box.setDefaultButton(box.addButton("Recover", QMessageBox::AcceptRole));
    box.exec();
    if (box.clickedButton() == box.defaultButton())
        return RecoveryChoice::Recover;
    return box.clickedButton() == box.button(QMessageBox::Discard) ? RecoveryChoice::Discard : RecoveryChoice::Later;
}

} // namespace

Recovery::Recovery(Document& document, LessonDocument& lesson, LessonFiles& lessonFiles)
    : m_document(document), m_lesson(lesson), m_lessonFiles(lessonFiles) {
    connect(&document, &Document::changed, &m_folder, &RecoveryFolder::saveSoon);
    connect(&lesson, &LessonDocument::changed, &m_folder, &RecoveryFolder::saveSoon);
}

void Recovery::write() {
    if (m_document.isInGesture()) // The drag would only make it out of date again.
        return m_folder.saveSoon();
    if (!m_document.isModified()) {
        m_written.reset();
        m_folder.remove(autosavedScene);
    } else if (m_written != m_document.scene()) {
        m_written = m_document.scene();
        std::vector<FileContent> files = RecoveryFolder::originFiles("origin", m_document.file());
        files.push_back({autosavedScene, formatJson(jsonFromScene(m_document.scene(), m_folder.path()))});
        m_folder.write(files, [this] { m_written.reset(); });
    }
    if (!m_lesson.isModified())
        return m_folder.remove(autosavedLesson);
    std::vector<FileContent> files = RecoveryFolder::originFiles("lesson-origin", m_lesson.file());
    files.push_back({autosavedLesson, lessonFileBytes(m_lesson.lesson(), m_folder.path())});
    m_folder.write(files, [] {});
}

Result<> Recovery::restoreSceneOrLesson(const QString& folder) {
    const auto keepOwnCopy = [this] { // It must be there before the old one goes.
        write();
        return m_folder.flush();
    };
    QStringList ignored;
    if (QDir(folder).exists(autosavedLesson))
        if (auto taken = awaitDisk([&] {
                             return readLesson(folder + '/' + autosavedLesson, ignored);
                         }).map([&](const Lesson& lesson) {
                m_lesson.open(lesson, {}, RecoveryFolder::readOrigin(folder, "lesson-origin"));
                Q_EMIT lessonRecovered();
            });
            !taken)
            return taken;
    if (!QDir(folder).exists(autosavedScene))
        return keepOwnCopy();
    return awaitDisk([&] { return readSceneFile(folder + '/' + autosavedScene); })
        .and_then([](const SceneFile& file) { return file.appliedTo({}); })
        .and_then([&](const ReadScene& read) {
            m_document.reset(read.scene, RecoveryFolder::readOrigin(folder, "origin"));
            m_document.markUnsaved();
            return keepOwnCopy();
        });
}

Result<> Recovery::restoreAnswers(const QString& folder) {
    return awaitDisk([&] { return RecoveredAnswers::read(folder); }).and_then([&](const RecoveredAnswers& recovered) {
        return m_lessonFiles.present(recovered.lesson, 0, recovered.lessonPath).recoverAnswers(recovered);
    });
}

bool Recovery::offer(QWidget* parent) {
    return offerAmong(parent,
                      QDir(RecoveryFolder::root()).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot, QDir::Time));
}

void Recovery::offerAgainSoon(QWidget* parent) {
    QTimer::singleShot(3000, this, [this, parent] {
        if (!m_document.isModified() && !m_lesson.isModified() && !QApplication::activeModalWidget())
            offerAmong(parent, std::exchange(m_lockedFolders, {}));
    });
}

bool Recovery::offerAmong(QWidget* parent, const QFileInfoList& folders) {
    m_lockedFolders.clear();
    const bool tookScene = offerUntilTaken(parent, folders, Work::SceneOrLesson);
    return offerUntilTaken(parent, folders, Work::Answers) || tookScene; // They come last, as they cover the screen.
}

bool Recovery::offerUntilTaken(QWidget* parent, const QFileInfoList& folders, Work work) {
    for (const QFileInfo& entry : folders) {
        QDir folder(entry.filePath());
        QLockFile lock(entry.filePath() + ".lock");
        lock.setStaleLockTime(0); // Only its owner's death frees a lock, never its age.
        // On a full disk the dead owner's lock goes, but no new one can be written.
        if (!lock.tryLock(0) && QFileInfo::exists(entry.filePath() + ".lock")) {
            if (!m_lockedFolders.contains(entry))
                m_lockedFolders << entry;
            continue;
        }
        const bool hasAnswers = RecoveredAnswers::areIn(folder.path());
        if (!hasAnswers && !folder.exists(autosavedScene) && !folder.exists(autosavedLesson)) {
            folder.removeRecursively();
            continue;
        }
        if (hasAnswers != (work == Work::Answers))
            continue;
        const QString origin = fileNameOf(RecoveryFolder::readOrigin(folder.path(), "origin").path);
        const QString what = hasAnswers ? "answers to homework" : origin.isEmpty() ? "work" : "work on " + origin;
        const RecoveryChoice choice =
            askToRecover(parent, "Lightbench ended with unsaved " + what +
                                     entry.lastModified().toString("', on 'yyyy-MM-dd' at 'HH:mm'. '") +
                                     (hasAnswers ? "Recover them?" : "Recover it?"));
        if (choice == RecoveryChoice::Discard)
            folder.removeRecursively();
        if (choice != RecoveryChoice::Recover)
            continue;
        if (const Result<> restored = hasAnswers ? restoreAnswers(folder.path()) : restoreSceneOrLesson(folder.path()))
            folder.removeRecursively();
        else
            showError(parent, restored.error().message);
        return true;
    }
    return false;
}

} // namespace lb
