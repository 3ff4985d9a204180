#include "lessons/step_text_window.h"

#include "lessons/step_text_editor.h"
#include "output/lesson_text.h"
#include "widgets/fitted_text.h"
#include "widgets/theme.h"

#include <QBoxLayout>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScreen>
#include <QShortcut>
#include <QSplitter>

namespace lb {

StepTextWindow::StepTextWindow(LessonDocument& lesson, QUndoStack& undo, QWidget* parent)
    : QDialog(parent), m_lesson(lesson), m_editor(new StepTextEditor(lesson)), m_preview(new FittedText) {
    setAttribute(Qt::WA_DeleteOnClose);
    QFont typed(QStringList{"DejaVu Sans Mono", "monospace"}, font().pointSize() + 1);
    typed.setStyleHint(QFont::Monospace);
    m_editor->field().setFont(typed);
    m_preview->setAccessibleName("Preview of the text");
    m_preview->setLetterSizes(20, 20);
    m_preview->document()->setDocumentMargin(12);

    auto* halves = new QSplitter;
    halves->setChildrenCollapsible(false);
    halves->setHandleWidth(10);
    halves->addWidget(m_editor);
    halves->addWidget(m_preview);
    halves->setSizes({1000, 1000});
    auto* done = new QPushButton("Close");
    done->setAutoDefault(false);
    done->setToolTip(plainTip("What you have typed is already in the lesson."));
    auto* foot = new QHBoxLayout;
    foot->addWidget(
        plainLabel(
            "Write **bold**, *italic* and `code`. Maths stands between $ signs, or between $$ for a line of its own.",
            "hint"),
        1);
    foot->addWidget(done);
    auto* column = new QVBoxLayout(this);
    column->addWidget(halves, 1);
    column->addLayout(foot);
    resize((screen()->availableSize() * 0.8).boundedTo({1300, 800}));

    connect(done, &QPushButton::clicked, this, &QDialog::close);
    new QShortcut(QKeySequence::Undo, this, &undo, &QUndoStack::undo);
    for (const char* keys : {"Ctrl+Shift+Z", "Ctrl+Y"})
        new QShortcut(QKeySequence(keys), this, &undo, &QUndoStack::redo);
    new QShortcut(QKeySequence::Save, this, this, &StepTextWindow::saveAsked);
    m_typing.setSingleShot(true);
    m_typing.setInterval(80);
    connect(&m_typing, &QTimer::timeout, this, &StepTextWindow::showPreview);
    connect(m_editor, &StepTextEditor::changed, &m_typing, qOverload<>(&QTimer::start));
    showPreview();
    m_editor->field().setFocus();
}

void StepTextWindow::showPreview() {
    const LessonStep* step = m_lesson.selectedStep();
    setWindowTitle(step ? QString("Step %1: ").arg(m_lesson.selected() + 1) +
                              step->title.left(80).replace("[*]", "[*][*]")
                        : "Step Text");
    m_preview->showText(
        [this, markdown = m_editor->text()](QTextDocument& into) {
            setPresentedText(into, markdown,
                             {m_lesson.lesson().pictures, std::max(m_preview->width() - 40.0, 100.0),
                              devicePixelRatioF(), theme::text});
        },
        false);
}

} // namespace lb
