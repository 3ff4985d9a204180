#include "output/handout.h"

#include "base/file_writing.h"
#include "base/files.h"
#include "output/equation.h"
#include "output/lesson_text.h"
#include "output/step_figures.h"

#include <QAbstractTextDocumentLayout>
#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>
#include <QTextDocument>

namespace lb {
namespace {

/// Pages that are filled from the top.
class HandoutPages {
public:
    HandoutPages(QIODevice& file, const Lesson& lesson) : m_pdf(&file), m_lesson(lesson) {
        m_pdf.setTitle(lesson.title);
        m_pdf.setResolution(96);
        m_pdf.setPageSize(QPageSize::A4);
        m_pdf.setPageMargins({18, 12, 18, 10}, QPageLayout::Millimeter);
        m_font.setPixelSize(13);
        m_painter.begin(&m_pdf);
        m_painter.setRenderHint(QPainter::LosslessImageRendering);
        drawFooter();
        draw(*heading(lesson.title, 24));
    }

    /// It starts a page unless it fits on this one.
    void addStep(size_t index, const StepFigures& figures) {
        const LessonStep& step = m_lesson.steps[index];
        const auto title = heading(QString("%1. ").arg(index + 1) + step.title, 16);
        const auto text =
            fromMarkdown(step.text + (step.question.isEmpty() ? "" : "\n\n**Question:** " + step.question));
        const auto numbers = fromHtml(figures.code.isEmpty() ? figures.equation
                                                             : "<pre style='white-space:pre-wrap; font-size:11px'>" +
                                                                   figures.code.toHtmlEscaped() + "</pre>");
        const double width = m_pdf.width() * (figures.plot.isNull() ? 0.86 : 0.49);
        const QSizeF size(width, width * figures.picture.height() / figures.picture.width());
        makeRoomFor(title->size().height() + size.height() + text->size().height() + numbers->size().height());
        draw(*title);
        m_painter.drawImage(QRectF({figures.plot.isNull() ? (m_pdf.width() - width) / 2 : 0, m_y}, size),
                            figures.picture);
        m_painter.drawImage(QRectF({m_pdf.width() - width, m_y}, size), figures.plot);
        m_y += size.height() + 6;
        draw(*text);
        draw(*numbers);
    }

    /// They come apart from their steps, so that a student can try without.
    void addHints() {
        QString hints;
        for (size_t index = 0; index < m_lesson.steps.size(); ++index)
            for (qsizetype hint = 0; hint < m_lesson.steps[index].hints.size(); ++hint)
                hints += QString("**Step %1, hint %2.** ").arg(index + 1).arg(hint + 1) +
                         m_lesson.steps[index].hints[hint] + "\n\n";
        addAppendix("Hints", hints);
    }

    void addAnswers() {
        QString answers;
        for (size_t index = 0; index < m_lesson.steps.size(); ++index)
            if (const QString& answer = m_lesson.steps[index].answer; !answer.isEmpty())
                answers += QString("**Step %1.** ").arg(index + 1) + answer + "\n\n";
        addAppendix("Answers", answers);
    }

private:
    static constexpr int footerHeight = 28;
    using Text = std::unique_ptr<QTextDocument>;

    void addAppendix(const QString& title, const QString& markdown) {
        if (markdown.isEmpty())
            return;
        startPage();
        draw(*heading(title, 16));
        draw(*fromMarkdown(markdown));
    }

    Text blank() const {
        auto text = std::make_unique<QTextDocument>();
        text->setDefaultFont(m_font);
        text->setUseDesignMetrics(true);
        text->setDocumentMargin(0);
        text->setDefaultStyleSheet(equationStyleSheet(true));
        text->setTextWidth(m_pdf.width());
        return text;
    }

    Text fromHtml(const QString& html) const {
        Text text = blank();
        text->setHtml(html);
        return text;
    }

    Text heading(const QString& title, int pixels) const {
        return fromHtml(QString("<b style='font-size:%1px'>").arg(pixels) + title.toHtmlEscaped() + "</b>");
    }

    Text fromMarkdown(const QString& markdown) const {
        Text text = blank();
        setLessonText(*text, markdown, {m_lesson.pictures, double(m_pdf.width()), 4});
        return text;
    }

    double pageHeight() const { return m_pdf.height() - footerHeight; }

    void makeRoomFor(double height) {
        if (m_y + height > pageHeight() && m_y > 60)
            startPage();
    }

    /// One that is longer than the room goes on over further pages.
    void draw(QTextDocument& text) {
        if (text.isEmpty())
            return;
        double height = text.size().height();
        makeRoomFor(height);
        const double room = pageHeight() - m_y;
        if (height > room)
            text.setPageSize({double(m_pdf.width()), room});
        for (int page = 0; page < (height > room ? text.pageCount() : 1); ++page) {
            if (page > 0)
                startPage();
            QAbstractTextDocumentLayout::PaintContext context;
            context.palette.setColor(QPalette::Text, Qt::black);
            context.clip = {0, page * room, double(m_pdf.width()), room};
            m_painter.save();
            m_painter.translate(0, m_y - page * room);
            m_painter.setClipRect(context.clip);
            text.documentLayout()->draw(&m_painter, context);
            m_painter.restore();
        }
        m_y += std::min(height, room) + 8;
    }

    void startPage() {
        m_pdf.newPage();
        m_y = 0;
        ++m_page;
        drawFooter();
    }

    void drawFooter() {
        const QRectF footer(0, pageHeight(), m_pdf.width(), footerHeight);
        m_painter.setFont(m_font);
        m_painter.setPen(Qt::darkGray);
        m_painter.drawText(footer, Qt::AlignLeft | Qt::AlignBottom,
                           m_painter.fontMetrics().elidedText(m_lesson.title, Qt::ElideRight, m_pdf.width() - 100));
        m_painter.drawText(footer, Qt::AlignRight | Qt::AlignBottom, QString("Page %1").arg(m_page));
    }

    QPdfWriter m_pdf;
    QPainter m_painter;
    const Lesson& m_lesson;
    QFont m_font{QStringList{"Inter", "sans-serif"}};
    double m_y = 0;
    int m_page = 1;
};

} // namespace

Result<> writeHandout(Renderer& renderer, StageLoader& loader, const Lesson& lesson, const QString& path,
                      Progress& progress) {
    if (auto writable = checkWritable(path, lesson.paths()); !writable)
        return writable;
    if (suffixOf(path) != "pdf")
        return writeLessonPage(renderer, loader, lesson, path, progress);
    const auto write = [&](QIODevice& file) -> Result<> {
        HandoutPages pages(file, lesson);
        for (size_t index = 0; index < lesson.steps.size(); ++index) {
            const auto figures = figuresOfStep(renderer, loader, lesson, index, progress);
            if (!figures)
                return fail(figures);
            pages.addStep(index, *figures);
        }
        pages.addHints();
        pages.addAnswers();
        return {};
    };
    return writeFile(path, write, progress);
}

Lesson onPaper(Lesson lesson) {
    for (LessonStep& step : lesson.steps)
        step.scene = onPaper(step.scene);
    return lesson;
}

} // namespace lb
