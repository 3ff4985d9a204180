#pragma once

#include "analysis/grade_tables.h"
#include "document/background_job.h"

#include <QTimer>
#include <QWidget>

class QBoxLayout;
class QLabel;
class QProgressBar;
class QPushButton;
class QTableWidget;
class QTextBrowser;

namespace lb {

/// Grades what a class has handed in, and shows the marks, each student's feedback, and what became of every file.
class GradingWindow : public QWidget {
    Q_OBJECT
public:
    /// For `lesson` if that has tasks, and otherwise for the shipped homework. `program` is Lightbench itself.
    static void open(QWidget& parent, const Lesson& lesson, const QString& program);

protected:
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    GradingWindow(QWidget& parent, Lesson lesson, QString program);

    QPushButton* addButton(QBoxLayout& line, const QString& text, const QString& tip, const std::function<void()>& act);
    QWidget* makeTables();
    void chooseLesson();
    void grade(const QString& input);
    void showGrades(const QString& status);
    void showFeedback();
    void showState();
    void saveTable(const QString& title, const QString& suggestion, const GradeTable& table);
    void saveFeedback();

    Lesson m_lesson;
    QString m_lessonPath; ///< Empty unless it was chosen here.
    QString m_program;
    QString m_input;
    ClassGrades m_grades;
    QLabel* m_lessonName;
    QLabel* m_status;
    QProgressBar* m_progress;
    QTableWidget* m_marks;
    QTableWidget* m_files;
    QTextBrowser* m_feedback;
    QPushButton* m_cancel = nullptr;
    QList<QPushButton*> m_saveButtons;
    QTimer m_poll;
    BackgroundJob m_job;
};

} // namespace lb
