#include "output/math_layout.h"

#include <QFontMetricsF>
#include <QPen>
#include <QTransform>

namespace lb {
namespace {

constexpr double mathAxis = 0.3; ///< The height of a minus sign.
constexpr double ruleWidth = 0.065;

void putInto(MathBox& box, const MathBox& part, double x, double raised) {
    box.outline.addPath(part.outline.translated(x, -raised));
    box.width = std::max(box.width, x + part.width);
    box.ascent = std::max(box.ascent, part.ascent + raised);
    box.descent = std::max(box.descent, part.descent - raised);
}

MathBox scaledBox(const MathBox& box, double across, double up) {
    return {QTransform::fromScale(across, up).map(box.outline), box.width * across, box.ascent * up, box.descent * up};
}

/// A line through points, whose y counts upwards.
MathBox strokeThrough(const QPolygonF& points) {
    QPainterPath line;
    line.addPolygon(QTransform::fromScale(100, -100).map(points));
    const QPainterPath outline =
        QTransform::fromScale(0.01, 0.01)
            .map(QPainterPathStroker(QPen(Qt::black, 100 * ruleWidth, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin))
                     .createStroke(line)
                     .simplified());
    return {outline, outline.boundingRect().right(), -outline.boundingRect().top(), outline.boundingRect().bottom()};
}

/// A bracket that is drawn, since a stretched letter would get thick. It opens to the right, and stands on the
/// baseline.
QPolygonF tallBracket(QChar sign, double height) {
    constexpr double width = 0.3;
    constexpr int steps = 24;
    QPolygonF points;
    if (sign == '[')
        return {{width, 0}, {0.05, 0}, {0.05, height}, {width, height}};
    if (sign == '|')
        return {{width / 2, 0}, {width / 2, height}};
    if (sign == '(')
        for (int step = 0; step <= steps; ++step)
            points << QPointF(width * std::pow(std::abs(2.0 * step / steps - 1), 3), height * step / steps);
    if (sign == '{') { // Two halves, each a stem with a hook at either end.
        for (const double half : {0.0, 1.0})
            for (int step = 0; step <= steps; ++step)
                points << QPointF(width / 2 + (half - 0.5) * 1.3 * width * std::pow(2.0 * step / steps - 1, 7),
                                  height * (half + double(step) / steps) / 2);
    }
    return points;
}

std::optional<MathBox> tallFence(QChar sign, double height) {
    const qsizetype closing = QString(")]}").indexOf(sign);
    const QPolygonF points = tallBracket(closing < 0 ? sign : QString("([{")[closing], height);
    if (points.isEmpty())
        return std::nullopt;
    MathBox box = strokeThrough(QTransform(closing < 0 ? 1 : -1, 0, 0, 1, closing < 0 ? 0.12 : 0.42, 0).map(points));
    box.width = 0.54;
    return box;
}

class MathSetter {
public:
    explicit MathSetter(const QFont& font) : m_font(font) {
        m_font.setPixelSize(emPixels);
        m_font.setHintingPreference(QFont::PreferNoHinting);
    }

    /// A `level` of 0 is displayed, 1 is in a line of text, and 2 is a script.
    MathBox set(const MathNode& node, int level) const {
        using enum MathNode::Kind;
        switch (node.kind) {
        case Letter:
        case Upright:
        case Space:
            return letters(node, 0);
        case Function:
            return letters(node, 0.1);
        case Operator:
            return letters(node, level > 1 ? 0.04 : node.text == "·" ? 0.14 : 0.24);
        case Large:
            return centred(scaledBox(letters(node, 0.06), 1.4, level == 0 ? 1.7 : 1.3));
        case Fraction:
            return fraction(node, level);
        case Root:
            return root(node, level);
        case Scripts:
            return scripts(node, level);
        case Accent:
            return accent(node, level);
        case Fence:
            return fence(node, level);
        case Table:
            return table(node, level);
        case Row:
            break;
        }
        MathBox row;
        for (const MathNode& part : node.parts)
            putInto(row, set(part, level), row.width, 0);
        return row;
    }

private:
    static constexpr int emPixels = 100;

    MathBox letters(const MathNode& node, double room) const {
        QFont font = m_font;
        font.setItalic(node.kind == MathNode::Kind::Letter && !node.isBold);
        font.setBold(node.isBold);
        QPainterPath outline;
        outline.addText(room * emPixels, 0, font, node.text);
        const MathBox large{outline, QFontMetricsF(font).horizontalAdvance(node.text) + 2 * room * emPixels,
                            std::max(-outline.boundingRect().top(), 0.0),
                            std::max(outline.boundingRect().bottom(), 0.0)};
        return scaledBox(large, 1.0 / emPixels, 1.0 / emPixels);
    }

    static MathBox centred(const MathBox& part) {
        MathBox box;
        putInto(box, part, 0, mathAxis - (part.ascent - part.descent) / 2);
        return box;
    }

    MathBox fraction(const MathNode& node, int level) const {
        constexpr double gap = 0.16;
        const double size = level == 0 ? 1 : 0.8;
        const MathBox upper = scaledBox(set(node.parts[0], level + 1), size, size);
        const MathBox lower = scaledBox(set(node.parts[1], level + 1), size, size);
        const double width = std::max(upper.width, lower.width) + 0.4;
        MathBox box{.width = width};
        putInto(box, upper, (width - upper.width) / 2, mathAxis + gap + std::max(upper.descent, 0.1));
        putInto(box, lower, (width - lower.width) / 2, mathAxis - gap - std::max(lower.ascent, 0.7 * size));
        putInto(box, strokeThrough({{0.1, mathAxis}, {width - 0.1, mathAxis}}), 0, 0);
        return box;
    }

    MathBox root(const MathNode& node, int level) const {
        const MathBox under = set(node.parts[0], level);
        const MathBox index = scaledBox(set(node.parts[1], 2), 0.55, 0.55);
        const double top = std::max(under.ascent, 0.6) + 0.18;
        const double bottom = -under.descent - 0.05;
        const double start = std::max(index.width - 0.3, 0.05);
        MathBox box;
        putInto(box, index, 0, bottom + 0.65);
        putInto(
            box,
            strokeThrough(
                {{0, bottom + 0.38}, {0.13, bottom + 0.46}, {0.32, bottom}, {0.58, top}, {under.width + 0.75, top}}),
            start, 0);
        putInto(box, under, start + 0.66, 0);
        return box;
    }

    MathBox scripts(const MathNode& node, int level) const {
        constexpr double size = 0.72;
        MathBox box = set(node.parts[0], level);
        const MathBox base = box;
        const MathBox index = scaledBox(set(node.parts[1], 2), size, size);
        const MathBox power = scaledBox(set(node.parts[2], 2), size, size);
        if (!node.parts[1].isEmpty())
            putInto(box, index, base.width + 0.02,
                    -std::max(node.parts[2].isEmpty() ? 0.18 : 0.28, base.descent - 0.05));
        if (!node.parts[2].isEmpty())
            putInto(box, power, base.width + 0.07, std::max({0.4, base.ascent - 0.35, power.descent + 0.15}));
        box.width += 0.04;
        return box;
    }

    MathBox accent(const MathNode& node, int level) const {
        MathBox box = set(node.parts[0], level);
        const double left = 0.12;
        const double right = std::max(box.width + 0.04, 0.55);
        const double height = box.ascent + 0.17;
        const double middle = (left + right) / 2;
        putInto(box,
                strokeThrough(node.text == "^"
                                  ? QPolygonF{{middle - 0.18, -0.06}, {middle, 0.1}, {middle + 0.18, -0.06}}
                                  : QPolygonF{{left, 0}, {right - 0.08, 0}}),
                0, height);
        if (node.text == "→")
            putInto(box, strokeThrough({{right - 0.17, 0.11}, {right - 0.03, 0}, {right - 0.17, -0.11}}), 0, height);
        return box;
    }

    MathBox fence(const MathNode& node, int level) const {
        const MathBox inside = set(node.parts[0], level);
        const double height = std::max(2 * std::max(inside.ascent - mathAxis, inside.descent + mathAxis) + 0.1, 0.95);
        const auto sign = [&](QChar which) {
            if (const auto drawn = height > 1.8 ? tallFence(which, height) : std::nullopt)
                return centred(*drawn);
            const MathBox plain = letters({MathNode::Kind::Upright, which}, 0.03);
            const double stretch = height / std::max(plain.ascent + plain.descent, 0.5);
            return which == '.' ? MathBox() : centred(scaledBox(plain, std::pow(stretch, 0.3), stretch));
        };
        MathBox box = sign(node.text[0]);
        putInto(box, inside, box.width, 0);
        putInto(box, sign(node.text[1]), box.width, 0);
        return box;
    }

    MathBox table(const MathNode& node, int level) const {
        std::vector<std::vector<MathBox>> lines;
        std::vector<double> widths;
        for (const MathNode& line : node.parts) {
            lines.emplace_back();
            widths.resize(std::max(widths.size(), line.parts.size()));
            for (size_t column = 0; column < line.parts.size(); ++column) {
                lines.back().push_back(set(line.parts[column], node.holdsEquations() ? level : std::max(level, 1)));
                widths[column] = std::max(widths[column], lines.back().back().width);
            }
        }
        MathBox box;
        for (const std::vector<MathBox>& cells : lines) {
            const MathBox line = tableLine(node, cells, widths);
            const double gap = &cells == &lines.front() ? 0 : node.holdsEquations() ? 0.4 : 0.25;
            putInto(box, line, 0, -(box.descent + gap + line.ascent));
        }
        return centred(box);
    }

    static MathBox tableLine(const MathNode& table, const std::vector<MathBox>& cells,
                             const std::vector<double>& widths) {
        MathBox line{.ascent = 0.8, .descent = 0.22}; // Lines of small letters are as far apart as the others.
        constexpr double margin = 0.1;
        double left = margin;
        for (size_t column = 0; column < cells.size(); ++column) {
            const QChar side = table.alignmentOf(column);
            const double spare = widths[column] - cells[column].width;
            putInto(line, cells[column], left + (side == 'l' ? 0 : side == 'r' ? spare : spare / 2), 0);
            left += widths[column] + (side == 'r' ? 0 : side == 'l' ? 1.2 : 0.8);
        }
        line.width += margin;
        return line;
    }

    QFont m_font;
};

} // namespace

MathBox layOutMath(const MathNode& formula, const QFont& font, bool isDisplayed) {
    MathBox box = MathSetter(font).set(formula, isDisplayed ? 0 : 1);
    box.outline.setFillRule(Qt::WindingFill);
    return box;
}

} // namespace lb
