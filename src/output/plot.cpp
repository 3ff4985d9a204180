#include "output/plot.h"

#include "base/file_writing.h"
#include "base/files.h"
#include "base/text.h"
#include "measured/measurement.h"
#include "output/hemisphere.h"
#include "scene/color.h"
#include "scene/reflection_models.h"

#include <QSvgGenerator>
#include <glm/gtc/constants.hpp>

namespace lb {
namespace {

/// The directions whose colours, weighted, add up to each point of a curve.
struct Quadrature {
    std::vector<DirectionPair> directions;
    std::vector<std::pair<size_t, double>> pointsAndWeights;

    void add(size_t point, Vec3 toLight, Vec3 toCamera, double weight = 1) {
        directions.push_back({toLight, toCamera});
        pointsAndWeights.emplace_back(point, weight);
    }
};

/// With the light and the camera side by side, so that both stay above the horizon.
void addSlice(Quadrature& quadrature) {
    for (int row = 0; row < Plot::sliceSide; ++row) {
        for (int column = 0; column < Plot::sliceSide; ++column) {
            const auto [toLight, toCamera] =
                directionsAt(glm::radians(Plot::halfAngleAt(column)), glm::radians(Plot::differenceAngleAt(row)),
                             glm::half_pi<double>(), 0);
            quadrature.add(quadrature.directions.size(), toLight, toCamera, 1 / toLight.z);
        }
    }
}

Quadrature quadratureFor(Plot& plot) {
    const PlotKind kind = plot.settings.kind;
    Quadrature quadrature;
    if (kind == PlotKind::Slice) {
        addSlice(quadrature);
        return quadrature;
    }
    const auto [first, step, count] = kind == PlotKind::Lobe      ? std::tuple(-89.5, 0.5, 359)
                                      : kind == PlotKind::Falloff ? std::tuple(0.0, 0.5, 181)
                                                                  : std::tuple(0.0, 5.0, 18);
    for (size_t point = 0; point < size_t(count); ++point) {
        const double angle = plot.angles.emplace_back(first + step * double(point));
        if (kind == PlotKind::Lobe)
            quadrature.add(point, tiltedBy(-plot.settings.lightAngle), tiltedBy(angle));
        else if (kind == PlotKind::Falloff)
            quadrature.add(point, tiltedBy(angle), {0, 0, 1});
        else
            for (const auto& [pair, weight] : hemisphereFor(tiltedBy(angle)))
                quadrature.add(point, pair.toLight, pair.toCamera, weight);
    }
    return quadrature;
}

QString tableOf(const Plot& plot) {
    QString text = QStringList{"camera angle", "light angle", "light angle", "half angle,difference angle",
                               "wavelength"}[int(plot.settings.kind)];
    for (const Plot::Curve& curve : plot.curves)
        text += ',' + curve.label;
    for (size_t point = 0; !plot.curves.empty() && point < plot.curves[0].values.size(); ++point) {
        text += '\n' + (plot.settings.kind == PlotKind::Slice
                            ? formatNumber(Plot::halfAngleAt(int(point) % Plot::sliceSide)) + ',' +
                                  formatNumber(Plot::differenceAngleAt(int(point) / Plot::sliceSide))
                            : formatNumber(plot.angles[point]));
        for (const Plot::Curve& curve : plot.curves)
            text += ',' + formatNumber(curve.values[point]);
    }
    return text + '\n';
}

} // namespace

Result<Plot> Plot::of(Renderer& renderer, const Stage& stage, const Material& material) {
    if (stage.scene.plot.kind == PlotKind::Spectrum)
        return ofSpectrum(stage.scene);
    Plot plot{stage.scene.plot};
    const Quadrature quadrature = quadratureFor(plot);
    QStringList models =
        plot.settings.models.isEmpty() ? QStringList{stage.scene.reflectionOf(material)} : plot.settings.models;
    models.removeDuplicates();
    for (const QString& key : models) {
        if (reflectionModel(key).key != key)
            return fail("plot.models: there is no model " + inQuotes(key));
        const auto colors = renderer.reflectedColors(stage, material, key, quadrature.directions);
        if (!colors)
            return fail(colors);
        Curve& curve = plot.curves.emplace_back(
            Curve{reflectionModel(key).label, std::vector<double>(quadrature.pointsAndWeights.back().first + 1)});
        for (size_t i = 0; plot.settings.kind == PlotKind::Slice && i < colors->size(); ++i)
            curve.slice.push_back(std::isfinite(luminance((*colors)[i]))
                                      ? (*colors)[i] * quadrature.pointsAndWeights[i].second
                                      : Color(0));
        for (size_t i = 0; i < colors->size(); ++i)
            if (const double value = luminance((*colors)[i]); std::isfinite(value))
                curve.values[quadrature.pointsAndWeights[i].first] += value * quadrature.pointsAndWeights[i].second;
    }
    return plot;
}

void Plot::markAt(const Probe& probe, const Scene& scene) {
    const size_t light = scene.lights.placeOf(scene.inspect.light);
    if (!probe.hit || light >= probe.lights.size() || !scene.lights[light].enabled)
        return;
    const ProbeSite& site = probe.sites.front();
    mark = glm::degrees(std::acos(std::clamp(glm::dot(site.normal, site.lights[light].toLight), -1.0, 1.0)));
}

Result<> Plot::save(const QString& path) const {
    if (suffixOf(path) == "svg")
        return writeFile(path, [&](QIODevice& file) {
            const QRect page(0, 0, 720, 420);
            QSvgGenerator svg;
            svg.setOutputDevice(&file);
            svg.setViewBox(page);
            svg.setTitle("Lightbench plot");
            QPainter painter(&svg);
            QFont font("sans-serif");
            font.setPixelSize(14);
            painter.setFont(font);
            paint(painter, page, Qt::black);
            return Result<>();
        });
    if (suffixOf(path) != "csv")
        return fail(path + ": the extension must be .svg or .csv");
    return writeFile(path, tableOf(*this).toUtf8());
}

} // namespace lb
