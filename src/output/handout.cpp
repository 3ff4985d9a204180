#include "output/handout.h"

#include "base/files.h"
#include "output/lesson_text.h"
#include "output/plot.h"
#include "output/snapshot.h"

#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QPdfWriter>
#include <QTextCursor>
#include <QTextDocumentFragment>

namespace lb {
namespace {

constexpr QSize handoutPicture(1200, 600);

void appendHeading(QTextCursor& cursor, const QString& text, int pixels, bool onNewPage) {
    QTextBlockFormat block;
    block.setTopMargin(10);
    block.setBottomMargin(6);
    block.setPageBreakPolicy(onNewPage ? QTextFormat::PageBreak_AlwaysBefore : QTextFormat::PageBreak_Auto);
    QTextCharFormat letters;
    letters.setProperty(QTextFormat::FontPixelSize, pixels);
    letters.setFontWeight(QFont::Bold);
    cursor.insertBlock(block, letters);
    cursor.insertText(text, letters);
    cursor.insertBlock({}, {});
}

void appendPicture(QTextCursor& cursor, const QImage& picture, double width) {
    QTextImageFormat format;
    format.setName(QString("picture:%1").arg(cursor.position()));
    format.setWidth(width);
    format.setHeight(width * picture.height() / picture.width()); // Off the main thread, Qt does not keep the shape.
    cursor.document()->addResource(QTextDocument::ImageResource, QUrl(format.name()), picture);
    cursor.insertImage(format);
}

QImage plotPicture(const Plot& plot) {
    QImage picture(handoutPicture.height() * 5 / 4, handoutPicture.height(), QImage::Format_RGB32);
    picture.fill(Qt::white);
    QPainter painter(&picture);
    QFont font = painter.font();
    font.setPixelSize(28);
    painter.setFont(font);
    plot.paint(painter, picture.rect(), Qt::black);
    return picture;
}

Result<> appendStep(QTextCursor& cursor, Renderer& renderer, const Stage& stage, const LessonStep& step,
                    Progress& progress) {
    if (!stage.errors.empty())
        return fail(stage.errors.front().message);
    const bool hasPlot = step.panel == "plot" && !stage.materials.empty();
    const auto picture = renderSnapshot(
        renderer, stage, {hasPlot ? QSize(handoutPicture.height() * 5 / 4, handoutPicture.height()) : handoutPicture},
        progress);
    const auto plot = hasPlot ? Plot::of(renderer, stage, stage.materials[0]) : Plot();
    if (!picture || !plot)
        return picture ? fail(plot) : fail(picture);
    const double width = cursor.document()->pageSize().width() * (hasPlot ? 0.48 : 0.96);
    appendPicture(cursor, *picture, width);
    if (hasPlot)
        appendPicture(cursor, plotPicture(*plot), width);
    QTextDocument text;
    setLessonText(text, step.text);
    QTextBlockFormat spaced;
    spaced.setBottomMargin(8);
    cursor.mergeBlockFormat(spaced);
    cursor.insertBlock(spaced, {});
    cursor.insertFragment(QTextDocumentFragment(&text));
    return {};
}

} // namespace

Result<> writeHandout(Renderer& renderer, StageLoader& loader, const Lesson& lesson, const QString& path,
                      Progress& progress) {
    QBuffer bytes;
    bytes.open(QIODevice::WriteOnly);
    QPdfWriter pdf(&bytes);
    pdf.setTitle(lesson.title);
    pdf.setResolution(96);
    pdf.setPageSize(QPageSize::A4);
    pdf.setPageMargins({18, 12, 18, 12}, QPageLayout::Millimeter);
    QTextDocument document;
    document.documentLayout()->setPaintDevice(&pdf);
    document.setDefaultFont(QFont(QStringList{"Inter", "sans-serif"}, 10));
    document.setPageSize(QSizeF(pdf.width(), pdf.height()));
    QTextCursor cursor(&document);
    QTextCharFormat large;
    large.setProperty(QTextFormat::FontPixelSize, 24);
    cursor.insertText(lesson.title, large);
    for (size_t index = 0; index < lesson.steps.size(); ++index) {
        const LessonStep& step = lesson.steps[index];
        progress.partName = "step";
        progress.part(index, lesson.steps.size());
        appendHeading(cursor, QString("%1. ").arg(index + 1) + step.title, 16, index > 0 && index % 2 == 0);
        if (auto added = appendStep(cursor, renderer, loader.load(step.scene, progress), step, progress); !added)
            return fail(QString("step %1").arg(index + 1), added);
    }
    document.print(&pdf);
    return writeFile(path, bytes.data());
}

} // namespace lb
