#pragma once

#include "teaching/lesson.h"

#include <QColor>

class QTextDocument;

namespace lb {

struct TextSetting {
    LessonPictures pictures;
    double width = 600; ///< What is wider is made smaller.
    double pixelRatio = 1;
    QColor ink = Qt::black;
};

// These take Markdown with maths and the lesson's own pictures. HTML stays text, and links and other pictures are
// dropped: a lesson loads nothing, from anywhere.

/// In the document's default font.
void setLessonText(QTextDocument& document, const QString& markdown, const TextSetting& setting = {});
/// Qt can take the square of a text's length over its Markdown. Beyond this many characters, that is too long to wait
/// for in front of a class.
constexpr qsizetype mostPresentedMarkdown = 50'000;
/// The same, but a longer text is shown as it was typed, under a line that says so.
void setPresentedText(QTextDocument& document, const QString& markdown, const TextSetting& setting);
QString htmlOfLessonText(const QString& markdown, const LessonPictures& pictures);

/// One sentence for each formula that cannot be set, with the cause.
QStringList mathsWarnings(const QString& markdown);
/// Of all its texts. Each names its step.
QStringList mathsWarnings(const Lesson& lesson);

/// An element that holds the picture itself.
QString htmlOfPicture(const QImage& picture, const QString& description);

} // namespace lb
