#pragma once

#include "panels/panel.h"
#include "scene/lesson.h"

#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QPlainTextEdit>

namespace lb {

/// The lesson that a teacher is making or has opened. It is a file of its own, apart from the scene.
class LessonPanel : public Panel {
    Q_OBJECT
public:
    LessonPanel(Document& document, QString importer);

    /// Opens and presents it.
    Result<> open(const QString& path);
    void present(const Lesson& lesson, int step = 0);
    bool mayDiscard();
    const Lesson& lesson() const { return m_lesson; }
    bool isModified() const { return m_lesson != m_saved && !m_lesson.steps.empty(); }
    void takeUnsaved(const Lesson& lesson);

Q_SIGNALS:
    void troubled(const QString& message);
    void edited();

private:
    void addFileButtons();
    void addStepButtons();
    void addStepEditor();
    void capture();
    void showLesson(int step);
    void showStep();
    void changeStep(const std::function<void(LessonStep&)>& change);
    Result<> load(const QString& path);
    bool save();
    void exportHandout();
    void collect();

    QString m_importer;
    Lesson m_lesson;
    Lesson m_saved;
    QString m_path;
    QLineEdit* m_lessonTitle;
    QListWidget* m_steps;
    QPlainTextEdit* m_text;
    QComboBox* m_panel;
    QListWidget* m_controls;
    QList<QWidget*> m_needStep;
};

/// Lists the shipped lessons by their titles.
void fillLessonMenu(QMenu& menu, const std::function<void(const QString& path)>& choose);

} // namespace lb
