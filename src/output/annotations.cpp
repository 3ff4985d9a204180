#include "output/annotations.h"

#include "output/path_marks.h"
#include "output/side_view.h"
#include "render/compare_layout.h"
#include "stage/traced_stage.h"

#include <QPainterPath>

namespace lb {
namespace {

/// Sizes are in units that grow with the frame, so that a print looks like the screen.
class CellPainter {
public:
    CellPainter(QPainter& painter, const Cell& cell, double unit) : m_painter(painter), m_cell(cell), m_unit(unit) {
        m_font.setFamilies({"Inter", m_font.family()});
        m_font.setWeight(QFont::DemiBold);
        m_font.setPixelSize(std::max(qRound(15 * unit), 6));
    }

    void drawFrame(bool hasGrip) {
        const QRectF visible = m_cell.visible;
        m_painter.setPen(QPen(hasGrip ? Qt::white : Qt::black, 3 * m_unit));
        if (visible.left() > 0)
            m_painter.drawLine(visible.topLeft(), visible.bottomLeft());
        if (visible.top() > 0)
            m_painter.drawLine(visible.topLeft(), visible.topRight());
        m_painter.setBrush(Qt::white);
        if (hasGrip && visible.left() > 0)
            m_painter.drawEllipse(QPointF(visible.left(), visible.center().y()), 7 * m_unit, 7 * m_unit);
        if (!m_cell.label.isEmpty())
            drawText({visible.center().x(), visible.bottom() - 20 * m_unit},
                     QFontMetricsF(m_font).elidedText(m_cell.label.simplified(), Qt::ElideRight,
                                                      visible.width() - 16 * m_unit),
                     Qt::white);
    }

    void drawMeanError(double levels, QSize frame) {
        drawText({frame.width() / 2.0, frame.height() - 50 * m_unit},
                 QString::asprintf("Mean error: %.1f of 255", levels), QColor(0xff, 0xd2, 0x4d), 255);
    }

    /// The arrows are of real-time light, and would hide the paths.
    void drawProbe(const Probe& probe, const std::vector<TracedPath>& paths) {
        const Scene& scene = m_cell.stage.scene;
        if (!scene.isTraced() || scene.inspect.paths == 0)
            return drawProbe(probe);
        paintPaths(m_painter, m_cell, paths, m_unit, m_font);
        if (probe.hit)
            drawSpot(probe);
    }

private:
    void drawProbe(const Probe& probe) {
        if (!probe.hit)
            return;
        const Camera& camera = m_cell.stage.scene.camera;
        m_length = 0.5 * glm::distance(camera.position, probe.position) * camera.tanHalfFov();
        if (m_cell.stage.program)
            return drawVariable(probe);
        drawLobe(probe);
        QPolygonF triangle;
        for (const ProbeSite& site : probe.sites) {
            if (site.name == "Pixel")
                continue;
            triangle << placeOf(site.position);
            drawArrow(site.position, site.normal * 0.45, QColor(0x8f, 0xd3, 0xff),
                      site.name == "Centroid" ? "" : site.name.right(1));
        }
        m_painter.setPen(QPen(Qt::white, m_unit, Qt::DashLine));
        m_painter.setBrush(Qt::NoBrush);
        m_painter.drawPolygon(triangle);
        // The vectors belong to where the light was computed, which under Gouraud is not the pixel.
        drawVectors(*std::ranges::max_element(probe.sites, {}, &ProbeSite::specularWeight),
                    vectorsUsedBy(m_cell.stage.sourceOf(probe.reflection)));
        drawSpot(probe);
    }

    void drawVariable(const Probe& probe) {
        const Inspect& inspect = m_cell.stage.scene.inspect;
        const std::optional<size_t> shown = m_cell.stage.program->findVariable(inspect.variable);
        if (shown && inspect.variableAs == VariableView::Arrow &&
            m_cell.stage.program->variables[*shown].type.isWide()) {
            // Up to a length of 1 it is drawn to scale, so that a vector which was not normalized looks short.
            const Vec3 direction = probe.variables[*shown].inWorld;
            if (const double length = glm::length(direction); std::isfinite(length))
                drawArrow(probe.position, direction / std::max(length, 1.0), QColor(0xff, 0xd2, 0x4d),
                          m_cell.stage.program->variables[*shown].name);
        }
        drawSpot(probe);
    }

    void drawSpot(const Probe& probe) {
        m_painter.setPen(QPen(Qt::black, 1.5 * m_unit));
        m_painter.setBrush(Qt::white);
        m_painter.drawEllipse(placeOf(probe.position), 4 * m_unit, 4 * m_unit);
    }

    QPointF placeOf(Vec3 point) const {
        const Vec3 place = m_cell.project(point);
        return {place.x, place.y};
    }

    void drawText(QPointF center, const QString& text, const QColor& color, int opacity = 200) {
        const QFontMetricsF metrics(m_font);
        QRectF box(0, 0, metrics.horizontalAdvance(text) + 12 * m_unit, metrics.height() + 4 * m_unit);
        box.moveCenter(center);
        m_painter.setPen(Qt::NoPen);
        m_painter.setBrush(QColor(16, 17, 20, opacity));
        m_painter.drawRoundedRect(box, 5 * m_unit, 5 * m_unit);
        m_painter.setFont(m_font);
        m_painter.setPen(color);
        m_painter.drawText(box, Qt::AlignCenter, text);
    }

    void drawArrow(Vec3 from, Vec3 direction, const QColor& color, const QString& label) {
        const QLineF shaft(placeOf(from), placeOf(from + direction * m_length));
        QPainterPath path(shaft.p1());
        path.lineTo(shaft.p2());
        for (const double barb : {158.0, -158.0})
            if (shaft.length() > 8 * m_unit)
                path.addPolygon(
                    QPolygonF({shaft.p2(), shaft.p2() + QLineF::fromPolar(11 * m_unit, shaft.angle() + barb).p2()}));
        m_painter.strokePath(path, QPen(QColor(0, 0, 0, 150), 4.5 * m_unit, Qt::SolidLine, Qt::RoundCap));
        m_painter.strokePath(path, QPen(color, 2.5 * m_unit, Qt::SolidLine, Qt::RoundCap));
        if (label.isEmpty())
            return;
        const QPointF step = QLineF::fromPolar(15 * m_unit, shaft.length() > 8 * m_unit ? shaft.angle() : 270).p2();
        QPointF place = shaft.p2() + step;
        while (
            std::ranges::any_of(m_labels, [&](QPointF other) { return QLineF(other, place).length() < 24 * m_unit; }))
            place += shaft.length() > 8 * m_unit ? (step + QPointF(-step.y(), step.x())) / 4 : step / 2;
        m_labels.push_back(place);
        drawText(place, label, color);
    }

    void drawVectors(const ProbeSite& site, UsedVectors used) {
        const Scene& scene = m_cell.stage.scene;
        const size_t light = scene.lights.placeOf(scene.inspect.light);
        const bool isLit = light < site.lights.size() && !site.lights[light].values.empty();
        const std::vector<NamedVector> vectors = vectorsAt(site, isLit ? &site.lights[light] : nullptr, used);
        for (const auto& [name, direction, color] : vectors)
            drawArrow(site.position, direction, color, name);

        QPointF place = QPointF(m_cell.visible.topLeft()) + QPointF(62, 22) * m_unit;
        if (scene.inspect.sideView && isLit) {
            const double width = std::min({210 * m_unit, m_cell.visible.width() * 0.6, m_cell.visible.height() * 0.7});
            const QRectF box(QPointF(m_cell.visible.topLeft()) + QPointF(6, 6) * m_unit,
                             QSizeF(width, width / 2 + 16 * m_unit));
            m_painter.setFont(m_font);
            paintSideView(m_painter, box, vectors);
            place.setY(box.bottom() + 16 * m_unit);
        }
        for (const auto& [first, second] : {std::pair("L", "N"), {"R", "V"}, {"H", "N"}}) {
            if (const auto angle = angleBetween(vectors, first, second)) {
                const QString pair = QString(second) == "N" ? QString("N, ") + first : QString("R, V");
                drawText(place, QString("∠ %1  %2°").arg(pair).arg(*angle),
                         std::ranges::find(vectors, first, &NamedVector::name)->color);
                place.ry() += 26 * m_unit;
            }
        }
    }

    void drawLobe(const Probe& probe) {
        std::vector<std::pair<double, QPolygonF>> patches;
        for (size_t ring = 0; ring + 1 < probe.lobe.size(); ++ring) {
            const size_t spokes = probe.lobe[ring].size();
            for (size_t spoke = 0; spoke < spokes; ++spoke) {
                const auto at = [&](size_t up, size_t on) {
                    return probe.position + probe.lobe[ring + up][(spoke + on) % spokes] * m_length;
                };
                patches.emplace_back(m_cell.project(at(0, 0)).z, QPolygonF({placeOf(at(0, 0)), placeOf(at(0, 1)),
                                                                            placeOf(at(1, 1)), placeOf(at(1, 0))}));
            }
        }
        std::ranges::sort(patches, std::greater(), [](const auto& patch) { return patch.first; });
        m_painter.setPen(QPen(QColor(90, 20, 60, 110), 0.6 * m_unit));
        m_painter.setBrush(QColor(255, 170, 205, 150));
        for (const auto& [depth, patch] : patches)
            m_painter.drawPolygon(patch);
    }

    QPainter& m_painter;
    const Cell& m_cell;
    double m_unit;
    double m_length = 1;
    QFont m_font;
    std::vector<QPointF> m_labels;
};

std::vector<Cell> probedCells(const Stage& stage, QSize frame) {
    return stage.scene.inspect.probe ? cellsOf(stage, frame) : std::vector<Cell>();
}

/// Counted from the cell's corner. Nothing where the probe is out of its sight.
std::optional<QPoint> probedPixel(const Cell& cell, const Inspect& inspect) {
    const glm::dmat4 worldFromProbe = inspect.probeFixed ? glm::dmat4(1) : cell.stage.model().worldFromMesh;
    const Vec3 place = cell.project(worldFromProbe * glm::dvec4(inspect.probeAt, 1));
    const QRect probed = cell.stage.program ? cell.area : cell.visible; // Its variables stay when a wipe covers it.
    if (place.z > 0 && QRectF(probed).adjusted(0, 0, -0.01, -0.01).contains(place.x, place.y))
        return QPoint(int(place.x), int(place.y)) - cell.area.topLeft();
    return std::nullopt;
}

} // namespace

Result<ProbePaths> traceProbePaths(Renderer& renderer, const Stage& stage, QSize frame) {
    ProbePaths all;
    for (const Cell& cell : probedCells(stage, frame)) {
        const Scene& scene = cell.stage.scene;
        const auto pixel = probedPixel(cell, stage.scene.inspect);
        const auto paths = pixel && scene.isTraced() && scene.inspect.paths > 0
                               ? renderer.paths(cell.stage, cell.area.size(), *pixel, scene.inspect.paths)
                               : std::vector<TracedPath>();
        if (!paths)
            return fail(paths);
        all.push_back(*paths);
    }
    return all;
}

Result<Annotations> Annotations::of(Renderer& renderer, const Stage& stage, QSize frame) {
    return untraced(renderer, stage, frame).and_then([&](Annotations annotations) {
        return traceProbePaths(renderer, stage, frame).map([&](const ProbePaths& paths) {
            annotations.paths = paths;
            return annotations;
        });
    });
}

Result<Annotations> Annotations::untraced(Renderer& renderer, const Stage& stage, QSize frame, bool isDraft,
                                          const Progress& progress) {
    Annotations annotations{stage};
    for (const Cell& cell : probedCells(stage, frame)) {
        const auto pixel = probedPixel(cell, stage.scene.inspect);
        const auto probe =
            pixel ? renderer.probe(inRealTime(cell.stage), cell.area.size(), *pixel, isDraft, progress) : Probe();
        if (!probe)
            return fail(probe);
        annotations.probes.push_back(*probe);
    }
    return annotations;
}

void Annotations::paint(QPainter& painter, QSize frame) const {
    if (isEmpty())
        return;
    const double unit = scale * std::min(frame.height() / 540.0, frame.width() / 720.0);
    const std::vector<Cell> cells = cellsOf(stage, frame);
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    for (size_t index = 0; index < cells.size(); ++index) {
        if (cells[index].visible.isEmpty())
            continue;
        CellPainter cell(painter, cells[index], unit);
        if (index < probes.size())
            cell.drawProbe(probes[index], index < paths.size() ? paths[index] : std::vector<TracedPath>());
        cell.drawFrame(stage.scene.compare.layout == CompareLayout::Wipe);
    }
    if (meanError)
        CellPainter(painter, cells.back(), unit).drawMeanError(*meanError, frame);
    painter.restore();
}

} // namespace lb
