#include "output/lesson_text.h"

#include <QFontMetricsF>
#include <QTextCursor>
#include <QTextDocumentFragment>

namespace lb {

void setLessonText(QTextDocument& document, const QString& markdown) {
    QTextDocument parsed; // It has no layout, which is what would load pictures.
    parsed.setDefaultFont(document.defaultFont());
    parsed.setMarkdown(markdown, QTextDocument::MarkdownFeatures(QTextDocument::MarkdownDialectGitHub) |
                                     QTextDocument::MarkdownNoHTML);
    for (QTextCursor picture; !(picture = parsed.find(QString(QChar::ObjectReplacementCharacter))).isNull();)
        picture.removeSelectedText();
    QTextCursor all(&parsed);
    all.select(QTextCursor::Document);
    QTextCharFormat plain;
    plain.setAnchor(false);
    plain.setAnchorHref({});
    all.mergeCharFormat(plain);
    QTextBlockFormat spaced;
    spaced.setBottomMargin(QFontMetricsF(document.defaultFont()).height() / 2);
    all.mergeBlockFormat(spaced);
    document.clear();
    QTextCursor(&document).insertFragment(QTextDocumentFragment(&parsed));
}

} // namespace lb
