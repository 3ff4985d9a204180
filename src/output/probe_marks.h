#pragma once

#include "output/side_view.h"
#include "render/compare_layout.h"

#include <QFont>
#include <QPolygonF>

namespace lb {

/// What the probe draws over one picture, in the frame's pixels.
struct ProbeMarks {
    struct Arrow {
        std::vector<QLineF> lines; ///< The shaft, then the barbs.
        QColor color;
    };
    struct Label {
        QRectF box;
        QString text;
        QColor color;
    };

    QPointF spot;
    QPolygonF triangle; ///< Where the light is computed at its corners.
    std::vector<Arrow> arrows;
    std::vector<Label> labels; ///< Of the arrows and their angles. They cover no arrow, and not each other.
    QRectF sideView;           ///< Empty without one.
    std::vector<NamedVector> vectors;
};

/// Of the arrows, in the scene's units.
double arrowLength(const Cell& cell, const Probe& probe);
/// The box around a label's text.
QSizeF labelSize(const QString& text, const QFont& font, double unit);

/// For a probe that has hit. `taken` is kept free of labels too.
ProbeMarks layOutProbeMarks(const Cell& cell, const Probe& probe, const QFont& font, double unit,
                            const QRectF& taken = {});

} // namespace lb
