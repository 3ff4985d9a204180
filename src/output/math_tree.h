#pragma once

#include "base/result.h"

#include <vector>

namespace lb {

/// A formula, or a part of one.
struct MathNode {
    enum class Kind {
        Row,      ///< Its parts side by side.
        Letter,   ///< In italics, unless it is bold.
        Upright,  ///< A number, a word or a sign.
        Function, ///< A name such as cos, with room beside it.
        Operator, ///< With room on both sides.
        Large,    ///< A sum or an integral.
        Space,    ///< As wide as its text.
        Fraction, ///< The upper part and the lower.
        Root,     ///< What is under it, and its index.
        Scripts,  ///< The base, its index and its power. Either may be an empty row.
        Accent,   ///< Its text over its part.
        Fence,    ///< Its part between the two signs of its text.
        Table     ///< Its parts are lines, and theirs are cells. Its text aligns the columns in turn: l, c or r.
    };

    Kind kind = Kind::Row;
    QString text;
    std::vector<MathNode> parts;
    bool isBold = false;

    bool isEmpty() const { return kind == Kind::Row && parts.empty(); }
    QChar alignmentOf(size_t column) const { return text[qsizetype(column) % text.size()]; }
    /// Of a table: its columns are the two sides of equations, which touch.
    bool holdsEquations() const { return text == "rl"; }
};

/// The part of TeX's notation that docs/lessons.md lists.
Result<MathNode> parseMath(const QString& tex);

QString mathMlOf(const MathNode& formula, bool isDisplayed);

} // namespace lb
