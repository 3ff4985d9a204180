#include "window/recovery.h"

#include "base/file_writing.h"
#include "base/files.h"
#include "storage/scene_file.h"
#include "widgets/file_dialogs.h"

#include <QDir>
#include <QMessageBox>
#include <QPushButton>
#include <QStandardPaths>
#include <QUuid>

namespace lb {

QString Recovery::rootFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/lightbench/recovery";
}

Recovery::Recovery(Document& document, LessonDocument& lesson)
    : m_document(document), m_lesson(lesson), m_folder(rootFolder() + '/' + QUuid::createUuid().toString(QUuid::Id128)),
      m_lock(m_folder + ".lock") {
    m_delay.setSingleShot(true);
    m_delay.setInterval(1000);
    const auto soon = [this] {
        if (!m_delay.isActive())
            m_delay.start();
    };
    connect(&document, &Document::changed, this, soon);
    connect(&lesson, &LessonDocument::changed, this, soon);
    connect(&m_delay, &QTimer::timeout, this, [this] {
        if (m_document.isInGesture()) // Waiting for the disk would make a drag stutter.
            return m_delay.start();
        if (const auto written = write(); !written && !std::exchange(m_hasComplained, true))
            Q_EMIT troubled("Autosave does not work: " + written.error().message);
    });
}

Recovery::~Recovery() {
    QDir(m_folder).removeRecursively();
}

Result<> Recovery::write() {
    if (!m_document.isModified()) {
        m_written.reset();
        QFile::remove(m_folder + "/scene.lbscene");
    }
    if (!m_lesson.isModified())
        QFile::remove(m_folder + "/lesson.lblesson");
    const bool sceneIsNew = m_document.isModified() && m_written != m_document.scene();
    if (!sceneIsNew && !m_lesson.isModified())
        return {};
    if (!QDir().mkpath(rootFolder()) || !(m_lock.isLocked() || m_lock.tryLock(0)) || !QDir().mkpath(m_folder))
        return fail(m_folder + ": the folder cannot be made");
    Result<> lesson = m_lesson.isModified()
                          ? writeFile(m_folder + "/lesson-origin", m_lesson.path().toUtf8()).and_then([&] {
                                return saveLesson(m_lesson.lesson(), m_folder + "/lesson.lblesson");
                            })
                          : Result<>();
    if (!lesson || !sceneIsNew)
        return lesson;
    return writeFile(m_folder + "/origin", m_document.path().toUtf8())
        .and_then([&] { return saveScene(m_document.scene(), m_folder + "/scene.lbscene"); })
        .map([&] { m_written = m_document.scene(); });
}

Result<> Recovery::restore(const QString& folder) {
    QStringList ignored;
    if (QFile::exists(folder + "/lesson.lblesson"))
        if (auto taken = readLesson(folder + "/lesson.lblesson", ignored).map([&](const Lesson& lesson) {
                m_lesson.open(lesson, {},
                              KnownFile::at(QString::fromUtf8(readHead(folder + "/lesson-origin", 1 << 16))));
                Q_EMIT lessonRecovered();
            });
            !taken)
            return taken;
    if (!QFile::exists(folder + "/scene.lbscene"))
        return write();
    return readSceneFile(folder + "/scene.lbscene")
        .and_then([](const SceneFile& file) { return file.appliedTo({}); })
        .and_then([&](const ReadScene& read) {
            m_document.reset(read.scene, KnownFile::at(QString::fromUtf8(readHead(folder + "/origin", 1 << 16))));
            m_document.markUnsaved();
            return write(); // Our own copy must be there before the old one goes.
        });
}

bool Recovery::offer(QWidget* parent) {
    for (const QFileInfo& entry : QDir(rootFolder()).entryInfoList(QDir::Dirs | QDir::NoDotAndDotDot, QDir::Time)) {
        QDir folder(entry.filePath());
        QLockFile lock(entry.filePath() + ".lock");
        lock.setStaleLockTime(0); // Only its owner's death frees a lock, never its age.
        if (!lock.tryLock(0))
            continue;
        if (!folder.exists("scene.lbscene") && !folder.exists("lesson.lblesson")) {
            folder.removeRecursively();
            continue;
        }
        const QString origin = fileNameOf(QString::fromUtf8(readHead(folder.filePath("origin"), 1 << 16)));
        QMessageBox box(QMessageBox::Question, "Lightbench",
                        "Lightbench ended with unsaved work" + (origin.isEmpty() ? "" : " on " + origin) +
                            entry.lastModified().toString("', on 'yyyy-MM-dd' at 'HH:mm'. Recover it?'"),
                        QMessageBox::Discard, parent);
        box.setTextFormat(Qt::PlainText);
        box.setEscapeButton(box.addButton("Later", QMessageBox::RejectRole));
        box.setDefaultButton(box.addButton("Recover", QMessageBox::AcceptRole));
        box.exec();
        const bool recovers = box.buttonRole(box.clickedButton()) == QMessageBox::AcceptRole;
        if (const auto restored = recovers ? restore(folder.path()) : Result<>(); !restored)
            showError(parent, restored.error().message);
        else if (box.clickedButton() != box.escapeButton())
            folder.removeRecursively();
        if (recovers)
            return true;
    }
    return false;
}

} // namespace lb
