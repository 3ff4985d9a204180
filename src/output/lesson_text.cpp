#include "output/lesson_text.h"

#include "output/math_layout.h"
#include "pictures/texture.h"

#include <QBuffer>
#include <QPainter>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextDocumentFragment>

namespace lb {
namespace {

/// While Markdown is read, a letter for private use stands for each formula and picture.
constexpr char16_t firstInset = 0xe000;
constexpr size_t mostInsets = 500;

struct Inset {
    MathNode formula;
    bool isDisplayed = false;
    QImage picture;
    QString description;
};

/// Finds formulas and pictures. Code and \$ are passed over. As in Pandoc, "$5 and $6" is no formula, and as in LaTeX
/// an environment needs no $ around it.
const QRegularExpression& pieceOfText() {
    static const QRegularExpression piece(
        R"((`+)[\s\S]*?\1|\\[\\$]|\$\$(?<shown>[^$]+)\$\$|\$(?<inline>[^\s$](?:[^$\n]*[^\s$\\])?)\$(?!\d)|)"
        R"((?<bare>\\begin\{(?<kind>[a-z]+\*?)\}[^$]{0,4000}?\\end\{\k<kind>\})|(?<unclosed>\$\$|\\begin\{[a-z]+\*?\})|)" +
        pictureInMarkdown().pattern());
    return piece;
}

/// Nothing if the piece is no formula.
std::optional<Result<MathNode>> formulaIn(const QRegularExpressionMatch& match) {
    const QString tex = match.captured("shown") + match.captured("inline") + match.captured("bare");
    return tex.isEmpty() ? std::nullopt : std::optional(parseMath(tex));
}

std::optional<Inset> insetOf(const QRegularExpressionMatch& match, const LessonPictures& pictures) {
    if (const auto found = pictures.find(match.captured("name")); match.hasCaptured("name") && found != pictures.end())
        return decodeTexture(found->second)
            .map([&](const Texture& texture) {
                return std::optional(Inset{{}, true, texture.image, match.captured("about")});
            })
            .value_or(std::nullopt);
    const auto formula = formulaIn(match);
    if (!formula)
        return std::nullopt;
    if (*formula)
        return Inset{**formula, !match.hasCaptured("inline")};
    // What cannot be set stays as it was typed, with the cause.
    return Inset{
        {MathNode::Kind::Upright, match.captured().left(200).simplified() + " (" + formula->error().message + ')'}};
}

/// Fills a document that has no layout, which is what would load pictures.
std::vector<Inset> parseInto(QTextDocument& parsed, QString markdown, const LessonPictures& pictures) {
    static const QRegularExpression privateUse(R"([\x{e000}-\x{e1ff}])");
    markdown.remove(privateUse);
    std::vector<Inset> insets;
    QString marked;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : pieceOfText().globalMatch(markdown)) {
        const auto inset = insets.size() < mostInsets ? insetOf(match, pictures) : std::nullopt;
        if (!inset)
            continue;
        const QString gap = inset->isDisplayed ? "\n\n" : "";
        marked +=
            markdown.mid(done, match.capturedStart() - done) + gap + QChar(char16_t(firstInset + insets.size())) + gap;
        done = match.capturedEnd();
        insets.push_back(*inset);
    }
    parsed.setMarkdown(marked + markdown.mid(done),
                       QTextDocument::MarkdownFeatures(QTextDocument::MarkdownDialectGitHub) |
                           QTextDocument::MarkdownNoHTML);
    for (QTextCursor picture; !(picture = parsed.find(QString(QChar::ObjectReplacementCharacter))).isNull();)
        picture.removeSelectedText();

    QTextCursor all(&parsed);
    all.select(QTextCursor::Document);
    QTextCharFormat plain;
    plain.setAnchor(false);
    plain.setAnchorHref({});
    all.mergeCharFormat(plain);
    return insets;
}

/// Whether letters alone can show it. They keep the lines evenly spaced.
bool fitsInALine(const MathNode& node, bool isScript = false) {
    using enum MathNode::Kind;
    if (node.kind == Scripts)
        return !isScript && (node.parts[1].isEmpty() || node.parts[2].isEmpty()) &&
               std::ranges::all_of(node.parts, [](const MathNode& part) { return fitsInALine(part, true); });
    if (node.kind == Row)
        return std::ranges::all_of(node.parts, [&](const MathNode& part) { return fitsInALine(part, isScript); });
    return node.parts.empty() && node.kind != Table;
}

void insertAsLetters(QTextCursor& cursor, const MathNode& node, QTextCharFormat format) {
    using enum MathNode::Kind;
    for (size_t index = 0; index < node.parts.size(); ++index) {
        if (node.kind == Scripts && index > 0)
            format.setVerticalAlignment(index == 1 ? QTextCharFormat::AlignSubScript
                                                   : QTextCharFormat::AlignSuperScript);
        insertAsLetters(cursor, node.parts[index], format);
    }
    format.setFontItalic(node.kind == Letter && !node.isBold);
    if (node.isBold)
        format.setFontWeight(QFont::Bold);
    const bool hasRoom =
        node.kind == Operator && node.text != "·" && format.verticalAlignment() == QTextCharFormat::AlignNormal;
    cursor.insertText(hasRoom                 ? "\u00a0" + node.text + "\u00a0"
                      : node.kind == Function ? node.text + "\u202f"
                                              : QString(node.text).replace(u'\u2009', u'\u202f'),
                      format);
}

void insertPicture(QTextCursor& cursor, const QImage& picture, QSizeF size) {
    QTextImageFormat format;
    format.setName(QString("inset:%1").arg(picture.cacheKey()));
    format.setWidth(size.width());
    format.setHeight(size.height());
    format.setVerticalAlignment(QTextCharFormat::AlignMiddle);
    cursor.document()->addResource(QTextDocument::ImageResource, QUrl(format.name()), picture);
    cursor.insertImage(format);
}

void insertDrawn(QTextCursor& cursor, const Inset& inset, const TextSetting& setting) {
    const QFont font = cursor.document()->defaultFont();
    const MathBox box = layOutMath(inset.formula, font, inset.isDisplayed);
    const double em =
        std::min(QFontInfo(font).pixelSize() * (inset.isDisplayed ? 1.1 : 1), setting.width / (box.width + 0.2));
    // Qt puts the middle of a picture a quarter of an x above the baseline.
    const double middle = inset.isDisplayed ? (box.ascent - box.descent) / 2 : QFontMetricsF(font).xHeight() / 4 / em;
    const double reach = std::max(box.ascent - middle, box.descent + middle) + 0.05;
    const QSize size(qCeil((box.width + 0.1) * em), qCeil(2 * reach * em));
    QImage picture(size * setting.pixelRatio, QImage::Format_ARGB32_Premultiplied);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(em * setting.pixelRatio, em * setting.pixelRatio);
    painter.fillPath(box.outline.translated(0.03, reach + middle), setting.ink);
    painter.end();
    insertPicture(cursor, picture, size);
}

void insertInset(QTextCursor& cursor, const Inset& inset, const TextSetting& setting) {
    const QTextCharFormat format = cursor.charFormat();
    cursor.removeSelectedText();
    if (inset.isDisplayed) {
        QTextBlockFormat centred;
        centred.setAlignment(Qt::AlignHCenter);
        cursor.mergeBlockFormat(centred);
    }
    if (!inset.picture.isNull()) { // It grows and shrinks with the letters.
        const QSizeF size = QSizeF(inset.picture.size())
                                .scaled(setting.width, 12.0 * QFontInfo(cursor.document()->defaultFont()).pixelSize(),
                                        Qt::KeepAspectRatio);
        const QSize pixels = (size * setting.pixelRatio).toSize().expandedTo({1, 1});
        insertPicture(cursor, inset.picture.scaled(pixels, Qt::IgnoreAspectRatio, Qt::SmoothTransformation), size);
    } else if (!inset.isDisplayed && fitsInALine(inset.formula)) {
        insertAsLetters(cursor, inset.formula, format);
    } else {
        insertDrawn(cursor, inset, setting);
    }
}

/// For each line that Qt cuts off a word, it measures all the rest of it. Spaces of no width keep that short.
QString withBreaksInLongWords(const QString& text) {
    constexpr int longestWord = 1000;
    QString broken;
    int length = 0;
    for (const QChar letter : text) {
        length = letter.isSpace() ? 0 : length + 1;
        if (length > longestWord && !letter.isLowSurrogate()) {
            broken += u'\u200b';
            length = 1;
        }
        broken += letter;
    }
    return broken;
}

/// Qt gives code a font and a size of this computer's, which say nothing to the reader's browser.
void setCodeInMonospace(QTextDocument& parsed) {
    for (QTextBlock block = parsed.begin(); block.isValid(); block = block.next()) {
        for (const QTextLayout::FormatRange& range : block.textFormats()) {
            if (!range.format.fontFixedPitch() && !block.blockFormat().hasProperty(QTextFormat::BlockCodeLanguage))
                continue;
            QTextCharFormat code;
            code.setFontFamilies({"monospace"});
            QTextCursor cursor(&parsed);
            cursor.setPosition(block.position() + range.start);
            cursor.setPosition(block.position() + range.start + range.length, QTextCursor::KeepAnchor);
            cursor.setCharFormat(code);
        }
    }
}

} // namespace

void setLessonText(QTextDocument& document, const QString& markdown, const TextSetting& setting) {
    QTextDocument parsed;
    parsed.setDefaultFont(document.defaultFont());
    const std::vector<Inset> insets = parseInto(parsed, withBreaksInLongWords(markdown), setting.pictures);
    document.clear();
    QTextCursor all(&document);
    all.insertFragment(QTextDocumentFragment(&parsed));
    all.select(QTextCursor::Document);
    QTextBlockFormat spaced;
    spaced.setTopMargin(0);
    spaced.setBottomMargin(QFontMetricsF(document.defaultFont()).height() / 2);
    all.mergeBlockFormat(spaced);
    for (size_t index = 0; index < insets.size(); ++index)
        if (QTextCursor mark = document.find(QString(QChar(char16_t(firstInset + index)))); !mark.isNull())
            insertInset(mark, insets[index], setting);
}

void setPresentedText(QTextDocument& document, const QString& markdown, const TextSetting& setting) {
    if (markdown.size() <= mostPresentedMarkdown)
        return setLessonText(document, markdown, setting);
    document.setPlainText(QString("(This text has more than %L1 characters, so it is shown without formatting.)\n\n")
                              .arg(mostPresentedMarkdown) +
                          withBreaksInLongWords(markdown));
}

QString htmlOfLessonText(const QString& markdown, const LessonPictures& pictures) {
    static const QRegularExpression blockStyle(R"((<(?:p|li|ul|ol|h\d)) style="[^"]*")");
    QTextDocument parsed;
    const std::vector<Inset> insets = parseInto(parsed, markdown, pictures);
    setCodeInMonospace(parsed);
    QString html =
        parsed.toHtml().section("<body", 1).section('>', 1).section("</body>", 0, 0).replace(blockStyle, "\\1");
    // In quotes, it would be the name of a font.
    html.replace(R"(style=" font-family:'monospace';)", R"(style="font-family: ui-monospace, Consolas, monospace;)");
    for (size_t index = 0; index < insets.size(); ++index) {
        const Inset& inset = insets[index];
        html.replace(QChar(char16_t(firstInset + index)), inset.picture.isNull()
                                                              ? mathMlOf(inset.formula, inset.isDisplayed)
                                                              : htmlOfPicture(inset.picture, inset.description));
    }
    return html;
}

QStringList mathsWarnings(const QString& markdown) {
    constexpr qsizetype mostQuoted = 40;
    QStringList warnings;
    size_t count = 0;
    for (const QRegularExpressionMatch& match : pieceOfText().globalMatch(markdown)) {
        const QString typed = match.captured().simplified();
        const auto formula = formulaIn(match);
        if (match.hasCaptured("unclosed"))
            warnings << "A formula starts with " + typed + " but does not end.";
        if (formula && ++count > mostInsets)
            return warnings << QString("Only the first %1 formulas of a text are set.").arg(mostInsets);
        if (formula && !*formula)
            warnings << "The formula " + (typed.size() > mostQuoted ? typed.left(mostQuoted) + "…" : typed) +
                            " cannot be set: " + formula->error().message + '.';
    }
    return warnings;
}

QStringList mathsWarnings(const Lesson& lesson) {
    QStringList warnings;
    for (size_t index = 0; index < lesson.steps.size(); ++index) {
        const LessonStep& step = lesson.steps[index];
        for (const auto& [part, text] : {std::pair("text", step.text),
                                         {"question", step.question},
                                         {"answer", step.answer},
                                         {"notes", step.notes},
                                         {"hints", step.hints.join("\n\n")}})
            for (const QString& warning : mathsWarnings(text))
                warnings << QString("step %1, %2: ").arg(index + 1).arg(part) + warning;
    }
    return warnings;
}

QString htmlOfPicture(const QImage& picture, const QString& description) {
    QBuffer png;
    picture.convertToFormat(QImage::Format_ARGB32).save(&png, "png");
    return "<img alt=\"" + description.toHtmlEscaped() + "\" src=\"data:image/png;base64," + png.data().toBase64() +
           "\">";
}

} // namespace lb
