#pragma once

#include "output/math_tree.h"

#include <QFont>
#include <QPainterPath>

namespace lb {

/// A formula as outlines, in ems from the left end of its baseline.
struct MathBox {
    QPainterPath outline;
    double width = 0, ascent = 0, descent = 0;
};

MathBox layOutMath(const MathNode& formula, const QFont& font, bool isDisplayed);

} // namespace lb
