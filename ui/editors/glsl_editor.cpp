#include "editors/glsl_editor.h"

#include "editors/value_editor.h"
#include "widgets/theme.h"

#include <QRegularExpression>
#include <QSyntaxHighlighter>

namespace lb {
namespace {

class GlslHighlighter : public QSyntaxHighlighter {
public:
    using QSyntaxHighlighter::QSyntaxHighlighter;

protected:
    void highlightBlock(const QString& text) override {
        static const std::array<std::pair<QRegularExpression, QColor>, 5> rules{
            {{QRegularExpression(R"(\b\w+(?=\s*\())"), QColor(0x8f, 0xd3, 0xff)},
             {QRegularExpression(R"(\b(float|int|bool|void|[ib]?vec[234]|mat[234]|Surface|Reflected)\b)"),
              QColor(0x6e, 0xd7, 0xaf)},
             {QRegularExpression(
                  R"(\b(return|if|else|for|while|const|uniform|struct|in|out|inout|true|false)\b|^\s*#\w+)"),
              QColor(0xff, 0x9d, 0xc2)},
             {QRegularExpression(R"(\b\d+\.?\d*([eE][-+]?\d+)?)"), theme::accent},
             {QRegularExpression(R"(//.*|/\*.*?\*/)"), theme::quiet}}};
        for (const auto& [pattern, color] : rules)
            for (const QRegularExpressionMatch& match : pattern.globalMatch(text))
                setFormat(int(match.capturedStart()), int(match.capturedLength()), color);
    }
};

} // namespace

GlslEditor::GlslEditor() {
    setAccessibleName("Shader source");
    QFont mono(QStringList{"DejaVu Sans Mono", "monospace"}, font().pointSize());
    mono.setStyleHint(QFont::Monospace);
    setFont(mono);
    setLineWrapMode(NoWrap);
    setTabChangesFocus(true);
    setUndoRedoEnabled(false);
    new GlslHighlighter(document());
}

void GlslEditor::markLine(int line) {
    QTextEdit::ExtraSelection mark{QTextCursor(document()->findBlockByNumber(line - 1)), {}};
    mark.format.setBackground(QColor(0x66, 0x26, 0x26));
    mark.format.setProperty(QTextFormat::FullWidthSelection, true);
    setExtraSelections(line > 0 ? QList{mark} : QList<QTextEdit::ExtraSelection>());
}

bool GlslEditor::event(QEvent* event) {
    if (claimsUndo(event) || event->type() == QEvent::FocusOut)
        Q_EMIT typingEnded();
    return !claimsUndo(event) && QPlainTextEdit::event(event);
}

void GlslEditor::keyPressEvent(QKeyEvent* event) {
    const QString line = textCursor().block().text().left(textCursor().positionInBlock());
    QPlainTextEdit::keyPressEvent(event);
    if (event->key() == Qt::Key_Return && !isReadOnly())
        insertPlainText(QRegularExpression("^ *").match(line).captured());
}

} // namespace lb
