#pragma once

#include "document/lesson_document.h"

#include <QDialog>
#include <QTimer>

namespace lb {

class FittedText;
class StepTextEditor;

/// A large editor for the selected step's texts, beside a preview of how they are set. The main window stays in use.
class StepTextWindow : public QDialog {
    Q_OBJECT

public:
    StepTextWindow(LessonDocument& lesson, QUndoStack& undo, QWidget* parent);

    StepTextEditor& editor() { return *m_editor; }

Q_SIGNALS:
    void saveAsked();

private:
    void showPreview();

    LessonDocument& m_lesson;
    StepTextEditor* m_editor;
    FittedText* m_preview;
    QTimer m_typing; ///< A long text takes a moment to set, so the preview waits for a pause.
};

} // namespace lb
