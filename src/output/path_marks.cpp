#include "output/path_marks.h"

#include "scene/color.h"

namespace lb {
namespace {

class PathPainter {
public:
    PathPainter(QPainter& painter, const Cell& cell, double unit)
        : m_painter(painter), m_cell(cell), m_unit(unit),
          m_stub(0.4 * cell.stage.scene.camera.distance() * cell.stage.scene.camera.tanHalfFov()) {}

    /// One that is in shadow only sets out.
    void drawLightRays(const TracedPath& path) {
        for (const PathVertex& vertex : path.vertices) {
            for (const auto& [target, isInSight] : vertex.lightRays) {
                const double length = glm::distance(vertex.position, target);
                const double drawn = std::min(length, m_stub * (isInSight ? 6 : 0.5));
                if (length > 0)
                    drawLine(
                        vertex.position, glm::mix(vertex.position, target, drawn / length),
                        QPen(isInSight ? QColor(255, 226, 130, 170) : QColor(255, 90, 80, 200), m_unit, Qt::DotLine));
            }
        }
    }

    void drawPath(const TracedPath& path, const QColor& color) {
        const auto drawLeg = [&](Vec3 from, Vec3 to, double width, Qt::PenStyle style) {
            if (style == Qt::SolidLine)
                drawLine(from, to, QPen(QColor(0, 0, 0, 130), (width + 1.6) * m_unit, style, Qt::RoundCap));
            drawLine(from, to, QPen(color, width * m_unit, style, Qt::RoundCap));
        };
        const std::vector<PathVertex>& vertices = path.vertices;
        for (size_t next = 1; next < vertices.size(); ++next)
            drawLeg(vertices[next - 1].position, vertices[next].position,
                    1 + 2 * std::sqrt(std::clamp(luminance(vertices[next].weight), 0.0, 1.0)), Qt::SolidLine);
        if (path.leavesAlong && !vertices.empty())
            drawLeg(vertices.back().position, vertices.back().position + *path.leavesAlong * m_stub, 1.5, Qt::DashLine);
        m_painter.setPen(QPen(Qt::black, m_unit));
        m_painter.setBrush(color);
        for (const PathVertex& vertex : vertices)
            if (const auto place = placeOf(vertex.position))
                m_painter.drawEllipse(*place, 3.5 * m_unit, 3.5 * m_unit);
    }

    void drawAmounts(const TracedPath& path, const QColor& color) {
        for (const PathVertex& vertex : path.vertices)
            if (const auto place = placeOf(vertex.position); place && luminance(vertex.added) >= 0.0005)
                drawLabel(*place, QString::asprintf("+%.3f", luminance(vertex.added)), color);
    }

private:
    std::optional<QPointF> placeOf(Vec3 point) const {
        const Vec3 place = m_cell.project(point);
        return place.z > 0 ? std::optional(QPointF(place.x, place.y)) : std::nullopt;
    }

    void drawLine(Vec3 from, Vec3 to, const QPen& pen) {
        const double nearest = 0.05 * m_stub;
        const double fromDepth = m_cell.project(from).z;
        const double toDepth = m_cell.project(to).z;
        if (fromDepth < nearest && toDepth < nearest)
            return;
        if (fromDepth < nearest || toDepth < nearest)
            (fromDepth < nearest ? from : to) = glm::mix(from, to, (nearest - fromDepth) / (toDepth - fromDepth));
        m_painter.setPen(pen);
        m_painter.drawLine(placeOf(from).value_or(QPointF()), placeOf(to).value_or(QPointF()));
    }

    /// At the first corner of the point that is free, or not at all.
    void drawLabel(QPointF point, const QString& text, const QColor& color) {
        const QFontMetricsF metrics(m_painter.font());
        QRectF box(0, 0, metrics.horizontalAdvance(text) + 6 * m_unit, metrics.height());
        for (const QPointF side : {QPointF(1, -1), QPointF(1, 1), QPointF(-1, -1), QPointF(-1, 1)}) {
            box.moveCenter(
                point + QPointF(side.x() * (box.width() / 2 + 3 * m_unit), side.y() * (box.height() / 2 + 3 * m_unit)));
            if (!QRectF(m_cell.visible).contains(box) ||
                std::ranges::any_of(m_labels, [&](const QRectF& other) { return other.intersects(box); }))
                continue;
            m_labels.push_back(box);
            m_painter.setPen(Qt::NoPen);
            m_painter.setBrush(QColor(16, 17, 20, 200));
            m_painter.drawRoundedRect(box, 3 * m_unit, 3 * m_unit);
            m_painter.setPen(color);
            return m_painter.drawText(box, Qt::AlignCenter, text);
        }
    }

    QPainter& m_painter;
    const Cell& m_cell;
    double m_unit;
    double m_stub; ///< How much is drawn of a ray that has no end.
    std::vector<QRectF> m_labels;
};

} // namespace

QColor pathColor(size_t index) {
    constexpr std::array colors{QColor(0x5c, 0xc8, 0xff), QColor(0xff, 0x85, 0xc8), QColor(0x8e, 0xf0, 0x8f),
                                QColor(0xff, 0xa9, 0x5c), QColor(0xbb, 0xa2, 0xff), QColor(0xf2, 0xf2, 0xf2)};
    return colors[index % colors.size()];
}

void paintPaths(QPainter& painter, const Cell& cell, const std::vector<TracedPath>& paths, double unit, QFont font) {
    font.setPixelSize(std::max(qRound(13 * unit), 6));
    painter.save();
    painter.setFont(font);
    if (cell.area == cell.visible) // In a wipe, a path may cross into the other picture.
        painter.setClipRect(cell.area, Qt::IntersectClip);
    PathPainter marks(painter, cell, unit);
    for (const TracedPath& path : paths)
        marks.drawLightRays(path);
    for (size_t index = 0; index < paths.size(); ++index)
        marks.drawPath(paths[index], pathColor(index));
    for (size_t index = 0; index < paths.size(); ++index)
        marks.drawAmounts(paths[index], pathColor(index));
    painter.restore();
}

} // namespace lb
