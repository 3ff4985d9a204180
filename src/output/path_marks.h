#pragma once

#include "render/compare_layout.h"
#include "trace/findings.h"

#include <QPainter>

namespace lb {

/// Tells a path from the others, in the picture and in the table.
QColor pathColor(size_t index);

/// Draws paths in the scene, with the luminance that each vertex adds. `unit` is the width of a thin line.
void paintPaths(QPainter& painter, const Cell& cell, const std::vector<TracedPath>& paths, double unit, QFont font);

} // namespace lb
