#include "generators/gobos.h"

#include "generators/noise.h"

#include <QPainter>
#include <QPainterPath>

// They are drawn from −1 to 1, with Y downward. The cone of the spot is the circle of radius 1.

namespace lb {
namespace {

void drawBlinds(QPainter& painter) {
    constexpr int gaps = 11;
    constexpr double pitch = 1.4 / gaps;
    for (int gap = 0; gap < gaps; ++gap)
        painter.drawRect(QRectF(-0.62, -0.7 + pitch * (gap + 0.2), 1.24, 0.58 * pitch));
    for (const double cord : {-0.38, 0.38})
        painter.fillRect(QRectF(cord - 0.005, -1, 0.01, 2), Qt::black);
}

/// Its arch shows which way is up.
void drawWindow(QPainter& painter) {
    painter.drawRect(QRectF(-0.45, -0.3, 0.9, 1));
    painter.drawEllipse(QPointF(0, -0.3), 0.45, 0.45);
    painter.setPen(QPen(Qt::black, 0.028));
    for (const double x : {-0.15, 0.15}) {
        painter.drawLine(QLineF(x, -0.3, x, 1));
        painter.drawLine(QLineF(x * 0.7, -0.41, x * 3, -0.77));
    }
    for (const double y : {0.033, 0.367})
        painter.drawLine(QLineF(-1, y, 1, y));
    painter.drawArc(QRectF(-0.15, -0.45, 0.3, 0.3), 0, 180 * 16);
    painter.fillRect(QRectF(-1, -0.325, 2, 0.05), Qt::black);
}

/// Twigs with pairs of leaves, which leave gaps of all sizes.
void drawLeaves(QPainter& painter) {
    constexpr int twigs = 64;
    constexpr int leavesOnATwig = 9;
    painter.drawRect(QRectF(-1, -1, 2, 2));
    QPainterPath leaf;
    leaf.cubicTo(0.25, 0.36, 0.65, 0.26, 1, 0);
    leaf.cubicTo(0.65, -0.26, 0.25, -0.36, 0, 0);
    for (int twig = 0; twig < twigs; ++twig) {
        painter.save();
        const glm::ivec2 cell(twig % 8, twig / 8);
        painter.translate((cell.x + randomAt(twig, 0)) / 4 - 1, (cell.y + randomAt(twig, 1)) / 4 - 1);
        painter.rotate(360 * randomAt(twig, 2));
        painter.translate(-0.16, 0);
        for (int each = 0; each < leavesOnATwig; ++each) {
            const double length = 0.09 + 0.08 * randomAt(twig, 3 + each);
            const double spread = each + 1 == leavesOnATwig ? 0 : 35 + 35 * randomAt(twig, 20 + each);
            painter.fillRect(QRectF(0, -0.003, 0.042, 0.006), Qt::black);
            painter.translate(0.04, 0);
            painter.rotate(14 * randomAt(twig, 40) - 7);
            painter.fillPath(QTransform().rotate(each % 2 == 0 ? spread : -spread).scale(length, length).map(leaf),
                             Qt::black);
        }
        painter.restore();
    }
}

void drawBarnDoors(QPainter& painter) {
    painter.drawRect(QRectF(-0.66, -0.36, 1.32, 0.72));
}

} // namespace

Texture generatedGobo(const QString& name) {
    const std::map<QString, void (*)(QPainter&)> drawings{
        {"blinds", drawBlinds}, {"window", drawWindow}, {"leaves", drawLeaves}, {"barn-doors", drawBarnDoors}};
    constexpr int side = 1024;
    QImage image(side, side, QImage::Format_RGB32);
    image.fill(Qt::black);
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(side / 2.0, side / 2.0);
    painter.translate(1, 1);
    painter.setPen(Qt::NoPen);
    painter.setBrush(Qt::white);
    drawings.at(name)(painter);
    painter.end();
    return Texture(std::move(image));
}

} // namespace lb
