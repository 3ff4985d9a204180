#pragma once

#include "lessons/lesson_files.h"
#include "panels/panel.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QPointer>

namespace lb {

class StepTextEditor;
class StepTextWindow;

/// Edits the lesson: its steps, their texts and their controls.
class LessonPanel : public Panel {
    Q_OBJECT
public:
    LessonPanel(Document& document, LessonDocument& lesson, LessonFiles& files);

    /// Adds the open scene as a step.
    void capture();

    /// Asks about the unsaved changes of a scene that has a file, or offers to save one that has none.
    std::function<bool()> mayDiscardScene;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    // In lesson_panel_task.cpp.
    void addTaskSection();
    void addKindOfTask();
    void addGoalButtons();
    void addWeight();

    void addFileButtons();
    void addStepButtons();
    void addStepEditor();
    void connectStepEditor();
    void openTextWindow();
    void updateStep();
    /// Shows the step's scene in the window, unless the user wants to stay with what is there.
    void goToStep(int index, bool fromAnotherStep);
    bool mayLeaveScene(bool showsAStep);
    void editStep(const QString& description, const std::function<void(LessonStep&)>& change,
                  LessonDocument::Edit kind = LessonDocument::Edit::Single);
    void showLesson();
    void showControls(const LessonStep& step);
    void filterControls();

    LessonDocument& m_lesson;
    LessonFiles& m_files;
    QLineEdit* m_title = new QLineEdit;
    QListWidget* m_steps;
    StepTextEditor* m_text;
    QPointer<StepTextWindow> m_textWindow;
    QComboBox* m_panel;
    QLineEdit* m_filter = new QLineEdit;
    QCheckBox* m_needsShape = new QCheckBox("It needs this shape");
    QListWidget* m_controls = new QListWidget;
    std::optional<std::pair<int, Scene>> m_controlsOf; ///< Ticking a control must not sort the list anew.
    QList<QWidget*> m_needStep;
};

} // namespace lb
