#pragma once

#include "stage/stage.h"

#include <QRect>

namespace lb {

/// One picture within a frame. Its rectangles count from the top left.
struct Cell {
    Stage stage;
    QString label;
    QRect area;    ///< What its camera fills.
    QRect visible; ///< The part of that which it is shown in.

    Ray rayThrough(QPointF point) const;
    /// z is the depth, negative behind the camera.
    Vec3 project(Vec3 point) const;
};

/// What a reference and the scene show at one pixel, in levels of 255.
struct ComparedColors {
    glm::ivec3 reference{0};
    glm::ivec3 scene{0};
};

/// One cell, unless the stage compares. In a difference, the first is not visible and the others are held against it.
std::vector<Cell> cellsOf(const Stage& stage, QSize frame);
/// Never that of a reference, which has nothing to point at.
Cell cellAt(const Stage& stage, QSize frame, QPoint point);

/// The left edge of a strip of a wipe, as a share of the width.
double wipeEdge(const Compare& compare, size_t strip);

} // namespace lb
