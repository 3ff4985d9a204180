#pragma once

#include "document/lesson_document.h"

#include <QWidget>

class QBoxLayout;
class QComboBox;
class QLabel;
class QPlainTextEdit;
class QToolButton;

namespace lb {

/// Edits one of the selected step's texts, and warns of the maths in it that cannot be set.
class StepTextEditor : public QWidget {
    Q_OBJECT

public:
    explicit StepTextEditor(LessonDocument& lesson);

    /// In the list above the field: the text, the question, the answer, the notes, each hint, and a new hint.
    int chosen() const;
    void choose(int index);
    void startNewHint();
    /// Of the chosen one.
    QString text() const;
    QPlainTextEdit& field() { return *m_field; }
    /// Beside the list.
    void addButton(QWidget* button);

Q_SIGNALS:
    /// Another text is shown, or this one was changed.
    void changed();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void takeTyping();
    void addPicture();
    void removeHint();
    void listTexts(const LessonStep& step);
    void refresh();

    LessonDocument& m_lesson;
    QBoxLayout* m_buttons;
    QComboBox* m_which;
    QToolButton* m_removeHint;
    QPlainTextEdit* m_field;
    QLabel* m_warning;
};

} // namespace lb
