#include "output/probe_marks.h"

#include "output/label_placer.h"

#include <QFontMetricsF>

namespace lb {
namespace {

/// All arrows come first, so that the labels can keep clear of every one.
class ProbeMarker {
public:
    ProbeMarker(const Cell& cell, const Probe& probe, const QFont& font, double unit, const QRectF& taken)
        : m_cell(cell), m_probe(probe), m_font(font), m_unit(unit), m_placer(cell.visible, 3 * unit) {
        m_marks.spot = placeOf(probe.position);
        m_placer.avoid(QRectF(m_marks.spot - QPointF(6, 6) * unit, QSizeF(12, 12) * unit));
        m_placer.avoid(taken);
    }

    ProbeMarks layOut() {
        if (m_cell.stage.program)
            addVariable();
        else
            addVectors();
        for (size_t index = 0; index < m_names.size(); ++index) {
            const ProbeMarks::Arrow& arrow = m_marks.arrows[index];
            if (const QString& name = m_names[index]; !name.isEmpty())
                m_marks.labels.push_back(
                    {m_placer.placeAtTip(labelSize(name, m_font, m_unit), arrow.lines.front()), name, arrow.color});
        }
        return m_marks;
    }

private:
    QPointF placeOf(Vec3 point) const {
        const Vec3 place = m_cell.project(point);
        return {place.x, place.y};
    }

    void addArrow(Vec3 from, Vec3 direction, const QColor& color, const QString& name) {
        const QLineF shaft(placeOf(from), placeOf(from + direction * arrowLength(m_cell, m_probe)));
        std::vector<QLineF> lines{shaft};
        for (const double barb : {158.0, -158.0})
            if (shaft.length() > 8 * m_unit)
                lines.push_back(QLineF::fromPolar(11 * m_unit, shaft.angle() + barb).translated(shaft.p2()));
        for (const QLineF& line : lines)
            m_placer.avoid(line);
        m_marks.arrows.push_back({lines, color});
        m_names.push_back(name);
    }

    void addVariable() {
        const Inspect& inspect = m_cell.stage.scene.inspect;
        const ShaderProgram& program = *m_cell.stage.program;
        const std::optional<size_t> shown = program.findVariable(inspect.variable);
        if (!shown || inspect.variableAs != VariableView::Arrow || !program.variables[*shown].type.isWide())
            return;
        // Up to a length of 1 it is drawn to scale, so that a vector which was not normalized looks short.
        const Vec3 direction = m_probe.variables[*shown].inWorld;
        if (const double length = glm::length(direction); std::isfinite(length))
            addArrow(m_probe.position, direction / std::max(length, 1.0), QColor(0xff, 0xd2, 0x4d),
                     program.variables[*shown].name);
    }

    void addVectors() {
        for (const ProbeSite& site : m_probe.sites) {
            if (site.name == "Pixel")
                continue;
            m_marks.triangle << placeOf(site.position);
            addArrow(site.position, site.normal * 0.45, QColor(0x8f, 0xd3, 0xff),
                     site.name == "Centroid" ? "" : site.name.right(1));
        }
        // The vectors belong to where the light was computed, which under Gouraud is not the pixel.
        const ProbeSite& site = *std::ranges::max_element(m_probe.sites, {}, &ProbeSite::specularWeight);
        const Scene& scene = m_cell.stage.scene;
        const size_t light = scene.lights.placeOf(scene.inspect.light);
        const bool isLit = light < site.lights.size() && !site.lights[light].values.empty();
        m_marks.vectors = vectorsAt(site, isLit ? &site.lights[light] : nullptr,
                                    vectorsUsedBy(m_cell.stage.sourceOf(m_probe.reflection)));
        for (const auto& [name, direction, color] : m_marks.vectors)
            addArrow(site.position, direction, color, name);
        addLegend(scene.inspect.sideView && isLit);
    }

    std::vector<ProbeMarks::Label> angleLabels(double top) const {
        std::vector<ProbeMarks::Label> labels;
        for (const auto& [first, second] : {std::pair("L", "N"), {"R", "V"}, {"H", "N"}}) {
            const auto angle = angleBetween(m_marks.vectors, first, second);
            if (!angle)
                continue;
            const QString pair = QString(second) == "N" ? QString("N, ") + first : QString("R, V");
            const QString text = QString("∠ %1  %2°").arg(pair).arg(*angle);
            labels.push_back({QRectF({0, top}, labelSize(text, m_font, m_unit)), text,
                              std::ranges::find(m_marks.vectors, first, &NamedVector::name)->color});
            top = labels.back().box.bottom() + 3 * m_unit;
        }
        return labels;
    }

    /// The side view with the angles under it. They go into the first corner in which they cover the least.
    void addLegend(bool hasSideView) {
        const QRectF room = QRectF(m_cell.visible).marginsRemoved(QMarginsF(6, 6, 6, 6) * m_unit);
        const double width = std::min({210 * m_unit, m_cell.visible.width() * 0.6, m_cell.visible.height() * 0.7});
        const QRectF side = hasSideView ? QRectF(0, 0, width, width / 2 + 16 * m_unit) : QRectF();
        const std::vector<ProbeMarks::Label> angles = angleLabels(hasSideView ? side.bottom() + 4 * m_unit : 0);
        const double bottom = angles.empty() ? side.bottom() : angles.back().box.bottom();
        const auto inCorner = [&](const QRectF& box, int corner) {
            return box.translated(corner % 2 == 0 ? room.left() : room.right() - box.width(),
                                  corner < 2 ? room.top() : room.bottom() - bottom);
        };
        const auto conflictsIn = [&](int corner) {
            int conflicts = hasSideView ? m_placer.conflictsOf(inCorner(side, corner)) : 0;
            for (const ProbeMarks::Label& angle : angles)
                conflicts += m_placer.conflictsOf(inCorner(angle.box, corner));
            return conflicts;
        };
        const int corner = std::ranges::min({0, 1, 2, 3}, {}, conflictsIn);
        if (hasSideView)
            m_placer.avoid(m_marks.sideView = inCorner(side, corner));
        for (const ProbeMarks::Label& angle : angles) {
            m_marks.labels.push_back({inCorner(angle.box, corner), angle.text, angle.color});
            m_placer.avoid(m_marks.labels.back().box);
        }
    }

    const Cell& m_cell;
    const Probe& m_probe;
    const QFont& m_font;
    double m_unit;
    LabelPlacer m_placer;
    ProbeMarks m_marks;
    std::vector<QString> m_names; ///< Of the arrows.
};

} // namespace

double arrowLength(const Cell& cell, const Probe& probe) {
    const Camera& camera = cell.stage.scene.camera;
    return 0.5 * glm::distance(camera.position, probe.position) * camera.tanHalfFov();
}

QSizeF labelSize(const QString& text, const QFont& font, double unit) {
    const QFontMetricsF metrics(font);
    return {metrics.horizontalAdvance(text) + 12 * unit, metrics.height() + 4 * unit};
}

ProbeMarks layOutProbeMarks(const Cell& cell, const Probe& probe, const QFont& font, double unit, const QRectF& taken) {
    return ProbeMarker(cell, probe, font, unit, taken).layOut();
}

} // namespace lb
