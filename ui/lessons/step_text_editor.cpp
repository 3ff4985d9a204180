#include "lessons/step_text_editor.h"

#include "base/files.h"
#include "base/text.h"
#include "editors/choice_editors.h"
#include "output/lesson_text.h"
#include "pictures/texture.h"
#include "widgets/file_dialogs.h"
#include "widgets/theme.h"

#include <QBoxLayout>
#include <QBuffer>
#include <QComboBox>
#include <QPlainTextEdit>

#include <array>

namespace lb {
namespace {

constexpr std::array fixedTexts{&LessonStep::text, &LessonStep::question, &LessonStep::answer, &LessonStep::notes};
constexpr int firstHint = int(fixedTexts.size());

/// A hint exists once it has a text, and the last one goes when it has none.
void setStepText(LessonStep& step, int which, const QString& text) {
    if (which < firstHint) {
        step.*fixedTexts[size_t(which)] = text;
        return;
    }
    const int hint = which - firstHint;
    if (hint >= step.hints.size())
        step.hints << text;
    else
        step.hints[hint] = text;
    if (text.isEmpty() && hint + 1 >= step.hints.size())
        step.hints.removeLast();
}

} // namespace

StepTextEditor::StepTextEditor(LessonDocument& lesson)
    : m_lesson(lesson), m_buttons(new QHBoxLayout), m_which(narrowComboBox("Text to edit")),
      m_removeHint(iconButton("remove", "Remove this hint")), m_field(new QPlainTextEdit),
      m_warning(plainLabel({}, "error")) {
    m_which->addItems({"Text", "Question", "Hidden answer", "Speaker notes"});
    m_which->setToolTip(plainTip("Which of the step's texts the field below edits."));
    QToolButton* picture = iconButton("picture", "Put a picture into the text");
    m_field->setAccessibleName("Step text");
    m_field->setPlaceholderText("Markdown, with maths between $ signs");
    m_field->setTabChangesFocus(true);
    m_field->setUndoRedoEnabled(false);
    m_field->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    m_field->installEventFilter(this);
    m_warning->setObjectName("mathsWarning");
    m_warning->setWordWrap(true);
    m_warning->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    m_buttons->setSpacing(3);
    m_buttons->addWidget(m_which, 1);
    m_buttons->addWidget(m_removeHint);
    m_buttons->addWidget(picture);
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins({});
    column->setSpacing(4);
    column->addLayout(m_buttons);
    column->addWidget(m_field, 1);
    column->addWidget(m_warning);

    connect(m_which, &QComboBox::currentIndexChanged, this, &StepTextEditor::refresh);
    connect(m_removeHint, &QToolButton::clicked, this, &StepTextEditor::removeHint);
    connect(picture, &QToolButton::clicked, this, &StepTextEditor::addPicture);
    connect(m_field, &QPlainTextEdit::textChanged, this, &StepTextEditor::takeTyping);
    connect(&lesson, &LessonDocument::changed, this, &StepTextEditor::refresh);
    refresh();
}

int StepTextEditor::chosen() const {
    return m_which->currentIndex();
}

void StepTextEditor::choose(int index) {
    m_which->setCurrentIndex(index);
}

void StepTextEditor::startNewHint() {
    choose(m_which->count() - 1);
    m_field->setFocus();
}

QString StepTextEditor::text() const {
    const LessonStep* step = m_lesson.selectedStep();
    if (!step)
        return {};
    return chosen() < firstHint ? step->*fixedTexts[size_t(chosen())] : step->hints.value(chosen() - firstHint);
}

void StepTextEditor::addButton(QWidget* button) {
    m_buttons->addWidget(button);
}

/// Undo is the window's, not the field's own.
bool StepTextEditor::eventFilter(QObject* /*watched*/, QEvent* event) {
    return claimsUndo(event);
}

void StepTextEditor::takeTyping() {
    if (m_lesson.selectedStep())
        m_lesson.edit(
            chosen() < firstHint ? "Edit Step Text" : "Edit Hint",
            [this](Lesson& lesson, int& step) {
                setStepText(lesson.steps[size_t(step)], chosen(), m_field->toPlainText());
            },
            LessonDocument::Edit::Keystroke);
}

void StepTextEditor::removeHint() {
    m_lesson.edit("Remove Hint", [this](Lesson& lesson, int& step) {
        lesson.steps[size_t(step)].hints.removeAt(chosen() - firstHint);
    });
}

void StepTextEditor::addPicture() {
    constexpr int longestSide = 1600;
    const QString path = askOpenPath(this, "Put In a Picture", {fileFilter("Pictures", pictureSuffixes())});
    if (path.isEmpty())
        return;
    const auto loaded = loadTexture(path);
    if (!loaded)
        return showError(this, loaded.error().message);
    QImage image = loaded->image;
    if (std::max(image.width(), image.height()) > longestSide)
        image = image.scaled(longestSide, longestSide, Qt::KeepAspectRatio, Qt::SmoothTransformation);
    QBuffer file;
    image.save(&file, suffixOf(path).startsWith("jp") ? "jpg" : "png", suffixOf(path).startsWith("jp") ? 90 : -1);
    if (!m_lesson.lesson().hasRoomFor(file.data().size()))
        return showError(this,
                         path + QString(": a lesson's pictures may take %1 MB together").arg(mostPictureBytes >> 20));

    QStringList taken;
    for (const auto& [name, bytes] : m_lesson.lesson().pictures)
        taken << name;
    const QString name = unusedName(fileNameOf(path).remove(QRegularExpression(R"([()<>\[\]\n])")), taken);
    const QString typed =
        m_field->toPlainText().insert(m_field->textCursor().position(), "\n\n![](" + name + ")\n\n").trimmed();
    m_lesson.edit("Add Picture", [&](Lesson& lesson, int& step) {
        lesson.pictures[name] = file.data();
        setStepText(lesson.steps[size_t(step)], chosen(), typed);
    });
}

void StepTextEditor::listTexts(const LessonStep& step) {
    const QSignalBlocker silent(m_which);
    const int count = firstHint + int(step.hints.size()) + 1;
    while (m_which->count() > count)
        m_which->removeItem(m_which->count() - 1);
    while (m_which->count() < count)
        m_which->addItem({});
    for (int index = firstHint; index < count; ++index)
        m_which->setItemText(index, index + 1 == count ? "New hint" : QString("Hint %1").arg(index - firstHint + 1));
}

void StepTextEditor::refresh() {
    const LessonStep* step = m_lesson.selectedStep();
    setEnabled(step != nullptr);
    listTexts(step ? *step : LessonStep());
    m_removeHint->setVisible(chosen() >= firstHint && chosen() + 1 < m_which->count());
    if (m_field->toPlainText() != text()) {
        const QSignalBlocker silent(m_field);
        m_field->setPlainText(text());
        m_field->moveCursor(m_field->hasFocus() ? QTextCursor::End : QTextCursor::Start);
    }
    const QStringList warnings = mathsWarnings(text());
    m_warning->setText(warnings.mid(0, 3).join('\n'));
    m_warning->setVisible(!warnings.isEmpty());
    Q_EMIT changed();
}

} // namespace lb
