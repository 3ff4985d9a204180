#include "output/plot.h"

#include "base/files.h"
#include "base/text.h"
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

Vec3 tiltedBy(double degrees) {
    return {std::sin(glm::radians(degrees)), 0, std::cos(glm::radians(degrees))};
}

/// ∫ f·cos θ over the hemisphere, where colour = π·f·(N·L). It runs over half vectors, packed towards the normal,
/// so that a sharp highlight is not missed.
void addHemisphere(Quadrature& quadrature, size_t point, Vec3 toLight) {
    constexpr int rings = 64;
    constexpr int spokes = 64;
    for (int spoke = 0; spoke < spokes; ++spoke) {
        const double around = glm::two_pi<double>() * (spoke + 0.5) / spokes;
        const double horizon = (std::atan2(toLight.x * std::cos(around), toLight.z) + glm::half_pi<double>()) / 2;
        for (int ring = 0; ring < rings; ++ring) {
            const double t = (ring + 0.5) / rings;
            const double tilt = horizon * t * t;
            const Vec3 half(std::sin(tilt) * Vec2(std::cos(around), std::sin(around)), std::cos(tilt));
            const Vec3 toCamera = glm::reflect(-toLight, half);
            const double solidAngle = 4 * glm::dot(toLight, half) * std::sin(tilt) * (2 * horizon * t / rings) *
                                      (glm::two_pi<double>() / spokes);
            quadrature.add(point, toLight, toCamera, solidAngle * toCamera.z / (glm::pi<double>() * toLight.z));
        }
    }
}

} // namespace

Result<Plot> Plot::of(Renderer& renderer, const Stage& stage, const Material& material) {
    Plot plot{stage.scene.plot};
    const PlotKind kind = plot.settings.kind;
    const auto [first, step, count] = kind == PlotKind::Lobe      ? std::tuple(-89.5, 0.5, 359)
                                      : kind == PlotKind::Falloff ? std::tuple(0.0, 0.5, 181)
                                                                  : std::tuple(0.0, 5.0, 18);
    Quadrature quadrature;
    for (size_t point = 0; point < size_t(count); ++point) {
        const double angle = plot.angles.emplace_back(first + step * double(point));
        if (kind == PlotKind::Lobe)
            quadrature.add(point, tiltedBy(-plot.settings.lightAngle), tiltedBy(angle));
        else if (kind == PlotKind::Falloff)
            quadrature.add(point, tiltedBy(angle), {0, 0, 1});
        else
            addHemisphere(quadrature, point, tiltedBy(angle));
    }
    QStringList models =
        plot.settings.models.isEmpty() ? QStringList{stage.scene.reflectionOf(material)} : plot.settings.models;
    models.removeDuplicates();
    for (const QString& key : models) {
        if (reflectionModel(key).key != key)
            return fail("plot.models: there is no model " + inQuotes(key));
        const auto colors = renderer.reflectedColors(stage, material, key, quadrature.directions);
        if (!colors)
            return fail(colors);
        Curve& curve =
            plot.curves.emplace_back(Curve{reflectionModel(key).label, std::vector<double>(plot.angles.size())});
        for (size_t i = 0; i < colors->size(); ++i)
            if (const double value = luminance((*colors)[i]); std::isfinite(value))
                curve.values[quadrature.pointsAndWeights[i].first] += value * quadrature.pointsAndWeights[i].second;
    }
    return plot;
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
    QString text = settings.kind == PlotKind::Lobe ? "camera angle" : "light angle";
    for (const Curve& curve : curves)
        text += ',' + curve.label;
    for (size_t point = 0; point < angles.size(); ++point) {
        text += '\n' + formatNumber(angles[point]);
        for (const Curve& curve : curves)
            text += ',' + formatNumber(curve.values[point]);
    }
    return writeFile(path, text.toUtf8() + '\n');
}

} // namespace lb
