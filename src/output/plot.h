#pragma once

#include "render/renderer.h"

#include <QPainter>

namespace lb {

/// The luminance that reflection models give a material, against an angle from the normal.
struct Plot {
    struct Curve {
        QString label;
        std::vector<double> values;
        std::vector<Color> slice; ///< π·f, in rows of `sliceSide` from θd = 0 up.
    };

    static constexpr int sliceSide = 90;
    /// The angles of a slice's cell in degrees. Across, they grow with the square.
    static double halfAngleAt(int column) { return 90 * std::pow((column + 0.5) / sliceSide, 2); }
    static double differenceAngleAt(int row) { return 90 * (row + 0.5) / sliceSide; }

    PlotSettings settings;
    std::vector<double> angles; ///< In degrees. For a lobe they are the camera's, negative on the light's side.
    std::vector<Curve> curves;
    std::optional<double> mark; ///< The light's angle at the probe.

    /// Here the `angles` are wavelengths.
    static Plot ofSpectrum(const Scene& scene);
    /// The power of a screen's red, green and blue at a wavelength, and how much of each it takes to show a colour.
    static Color primariesAt(double nanometres);
    static glm::dmat3 primariesFromColor();
    /// Marks the light's angle at a probe, if it hit and is lit.
    void markAt(const Probe& probe, const Scene& scene);

    static Result<Plot> of(Renderer& renderer, const Stage& stage, const Material& material);

    void paint(QPainter& painter, const QRectF& area, const QColor& ink) const;
    /// Where a lobe plot has its surface point.
    static QPointF lobeOrigin(const QRectF& area);
    /// The wavelength that a spectrum has at a place.
    static double wavelengthAt(const QRectF& area, double x);
    /// As .svg or .csv.
    Result<> save(const QString& path) const;
};

} // namespace lb
