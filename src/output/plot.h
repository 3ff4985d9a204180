#pragma once

#include "render/renderer.h"

#include <QPainter>

namespace lb {

/// The luminance that reflection models give a material, against an angle from the normal.
struct Plot {
    struct Curve {
        QString label;
        std::vector<double> values;
    };

    PlotSettings settings;
    std::vector<double> angles; ///< In degrees. For a lobe they are the camera's, negative on the light's side.
    std::vector<Curve> curves;

    static Result<Plot> of(Renderer& renderer, const Stage& stage, const Material& material);

    void paint(QPainter& painter, const QRectF& area, const QColor& ink) const;
    /// Where a lobe plot has its surface point.
    static QPointF lobeOrigin(const QRectF& area);
    /// As .svg or .csv.
    Result<> save(const QString& path) const;
};

} // namespace lb
