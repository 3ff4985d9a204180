#pragma once

#include "document/document.h"
#include "document/lesson_document.h"

#include <QMenu>

namespace lb {

class Presentation;

/// New, Open, Save and the exports of the lesson.
class LessonFiles : public QObject {
    Q_OBJECT
public:
    LessonFiles(QWidget& window, LessonDocument& lesson, Document& document, QString importer)
        : m_window(window), m_lesson(lesson), m_document(document), m_loader(document.live().loader()),
          m_queue(document.renderQueue()), m_importer(std::move(importer)) {}

    void startNew();
    /// False if it was not opened.
    bool open(const QString& path);
    bool save();
    bool saveAs();
    /// Asks about unsaved changes. False if the user wants to keep working.
    bool mayDiscard();
    /// As "pdf" or "html".
    void exportHandout(const QString& suffix);
    /// As an interactive web page.
    void publish();
    /// With all that it uses, as one file.
    void pack();
    /// Asks for a file, and writes a packed copy whose tasks hold no solutions. The open lesson keeps its own file.
    void saveForStudents();
    void collect();
    /// The lesson's `path` tells which comes next.
    /// If the student is already at work on that lesson, its presentation comes to the front instead.
    Presentation& present(const Lesson& lesson, int step = 0, const QString& path = {});
    /// Presents the open lesson or the shipped homework, whichever they answer.
    void presentAnswers(const QString& path);
    /// Each asks about its unsaved answers. False if the user keeps one open.
    bool closePresentations();
    /// Lightbench itself, as it is started for work in a child process.
    const QString& importer() const { return m_importer; }

Q_SIGNALS:
    void troubled(const QString& message);
    void wrote(const QString& path);

private:
    bool saveTo(const QString& path);

    QWidget& m_window;
    LessonDocument& m_lesson;
    const Document& m_document;
    StageLoader& m_loader;
    std::shared_ptr<RenderQueue> m_queue;
    QString m_importer;
};

/// Lists the shipped lessons by their titles.
void fillLessonMenu(QMenu& menu, const std::function<void(const QString& path)>& choose);

} // namespace lb
