#include "output/annotations.h"

#include "output/path_marks.h"
#include "output/probe_marks.h"
#include "output/probe_text.h"
#include "render/queries/probe_point.h"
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
            drawLabel(caption());
    }

    void drawMeanError(double levels, QSize frame) {
        drawLabel(labelAt({frame.width() / 2.0, frame.height() - 50 * m_unit},
                          QString::asprintf("Mean error: %.1f of 255", levels), QColor(0xff, 0xd2, 0x4d)),
                  255);
    }

    /// The arrows are of real-time light, and would hide the paths.
    void drawProbe(const Probe& probe, const std::vector<TracedPath>& paths) {
        const Scene& scene = m_cell.stage.scene;
        if (scene.isTraced() && scene.inspect.paths > 0)
            paintPaths(m_painter, m_cell, paths, m_unit, m_font);
        else if (probe.hit)
            drawVectors(probe);
    }

    void drawSpot(const Probe& probe) {
        m_painter.setPen(QPen(Qt::black, 1.5 * m_unit));
        m_painter.setBrush(Qt::white);
        m_painter.drawEllipse(placeOf(probe.position), 4 * m_unit, 4 * m_unit);
    }

private:
    QPointF placeOf(Vec3 point) const {
        const Vec3 place = m_cell.project(point);
        return {place.x, place.y};
    }

    ProbeMarks::Label labelAt(QPointF center, const QString& text, const QColor& color) const {
        QRectF box({}, labelSize(text, m_font, m_unit));
        box.moveCenter(center);
        return {box, text, color};
    }

    ProbeMarks::Label caption() const {
        const QRectF visible = m_cell.visible;
        return labelAt(
            {visible.center().x(), visible.bottom() - 20 * m_unit},
            QFontMetricsF(m_font).elidedText(m_cell.label.simplified(), Qt::ElideRight, visible.width() - 16 * m_unit),
            Qt::white);
    }

    void drawLabel(const ProbeMarks::Label& label, int opacity = 200) {
        m_painter.setPen(Qt::NoPen);
        m_painter.setBrush(QColor(16, 17, 20, opacity));
        m_painter.drawRoundedRect(label.box, 5 * m_unit, 5 * m_unit);
        m_painter.setFont(m_font);
        m_painter.setPen(label.color);
        m_painter.drawText(label.box, Qt::AlignCenter, label.text);
    }

    void drawArrow(const ProbeMarks::Arrow& arrow) {
        QPainterPath path;
        for (const QLineF& line : arrow.lines)
            path.addPolygon(QPolygonF({line.p1(), line.p2()}));
        m_painter.strokePath(path, QPen(QColor(0, 0, 0, 150), 4.5 * m_unit, Qt::SolidLine, Qt::RoundCap));
        m_painter.strokePath(path, QPen(arrow.color, 2.5 * m_unit, Qt::SolidLine, Qt::RoundCap));
    }

    void drawVectors(const Probe& probe) {
        const ProbeMarks marks =
            layOutProbeMarks(m_cell, probe, m_font, m_unit, m_cell.label.isEmpty() ? QRectF() : caption().box);
        drawLobe(probe);
        m_painter.setPen(QPen(Qt::white, m_unit, Qt::DashLine));
        m_painter.setBrush(Qt::NoBrush);
        m_painter.drawPolygon(marks.triangle);
        for (const ProbeMarks::Arrow& arrow : marks.arrows)
            drawArrow(arrow);
        m_painter.setFont(m_font);
        if (!marks.sideView.isEmpty())
            paintSideView(m_painter, marks.sideView, marks.vectors);
        for (const ProbeMarks::Label& label : marks.labels)
            drawLabel(label);
    }

    void drawLobe(const Probe& probe) {
        const double length = arrowLength(m_cell, probe);
        std::vector<std::pair<double, QPolygonF>> patches;
        for (size_t ring = 0; ring + 1 < probe.lobe.size(); ++ring) {
            const size_t spokes = probe.lobe[ring].size();
            for (size_t spoke = 0; spoke < spokes; ++spoke) {
                const auto at = [&](size_t up, size_t on) {
                    return probe.position + probe.lobe[ring + up][(spoke + on) % spokes] * length;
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
    QFont m_font;
};

std::vector<Cell> probedCells(const Stage& stage, QSize frame) {
    std::vector<Cell> cells = stage.scene.inspect.probe ? cellsOf(stage, frame) : std::vector<Cell>();
    if (!cells.empty() && isGoalOfATask(stage.scene.compare, 0)) { // Its model may be only a picture on a card.
        cells[0].stage.scene.inspect.probeAt = probedPoint(stage);
        cells[0].stage.scene.inspect.probeFixed = true;
    }
    if (!cells.empty() && stage.scene.compare.holdsReference()) { // The probe tells of the scene on both sides.
        cells[0].visible = {};
        cells[1].visible = cells[1].area;
    }
    return cells;
}

QPoint pixelOfProbe(const Stage& stage, QSize frame) {
    const Vec3 place = stage.scene.camera.project(probedPoint(stage), {frame.width(), frame.height()});
    return {int(place.x), int(place.y)};
}

bool seesProbe(const Cell& cell) {
    const Vec3 place = cell.project(probedPoint(cell.stage));
    const QRect probed = cell.stage.program ? cell.area : cell.visible; // Its variables stay when a wipe covers it.
    return place.z > 0 && !probed.isEmpty() && QRectF(probed).adjusted(0, 0, -0.01, -0.01).contains(place.x, place.y);
}

Result<Probe> probeOfCell(Renderer& renderer, const Cell& cell, bool isDraft, const Progress& progress) {
    Stage stage = inRealTime(cell.stage);
    const QSize frame = cell.area.size();
    if (stage.program) // It can only be asked about the centre of a pixel.
        stage.scene.camera = centredOnAPixel(stage.scene.camera, probedPoint(stage), frame);
    return renderer.probe(stage, frame, pixelOfProbe(stage, frame), isDraft, progress);
}

/// A pixel's place seeds its paths, so they are taken from a picture of their own.
Result<std::vector<TracedPath>> pathsOfProbe(Renderer& renderer, Stage stage) {
    const QSize frame = frameAsFineAsTheProbe(stage.scene.camera, probedPoint(stage));
    stage.scene.camera = centredOnAPixel(stage.scene.camera, probedPoint(stage), frame);
    return renderer.paths(stage, frame, pixelOfProbe(stage, frame), stage.scene.inspect.paths);
}

} // namespace

Result<ProbePaths> traceProbePaths(Renderer& renderer, const Stage& stage, QSize frame) {
    ProbePaths all;
    for (const Cell& cell : probedCells(stage, frame)) {
        const Scene& scene = cell.stage.scene;
        const auto paths = seesProbe(cell) && scene.isTraced() && scene.inspect.paths > 0
                               ? pathsOfProbe(renderer, cell.stage)
                               : std::vector<TracedPath>();
        if (!paths)
            return fail(paths);
        all.push_back(*paths);
    }
    return all;
}

Result<std::optional<ComparedColors>> compareAtProbe(Renderer& renderer, const Stage& stage, QSize frame) {
    const std::vector<Cell> cells = probedCells(stage, frame);
    if (!stage.scene.compare.holdsReference() || cells.empty() || !seesProbe(cells[1]))
        return std::nullopt;
    return renderer.comparedAt(pixelOfProbe(cells[1].stage, frame));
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
        const auto probe = seesProbe(cell) ? probeOfCell(renderer, cell, isDraft, progress) : Probe();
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
        if (index < probes.size() && !isGoalOfATask(stage.scene.compare, index)) // L would give the light away.
            cell.drawProbe(probes[index], index < paths.size() ? paths[index] : std::vector<TracedPath>());
        if (index < probes.size() && probes[index].hit)
            cell.drawSpot(probes[index]);
        cell.drawFrame(stage.scene.compare.layout == CompareLayout::Wipe);
    }
    if (meanError)
        CellPainter(painter, cells.back(), unit).drawMeanError(*meanError, frame);
    painter.restore();
}

} // namespace lb
