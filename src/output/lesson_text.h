#pragma once

#include <QTextDocument>

namespace lb {

/// Fills a document from Markdown, without its HTML, pictures or links: a lesson loads nothing, from anywhere.
void setLessonText(QTextDocument& document, const QString& markdown);

} // namespace lb
