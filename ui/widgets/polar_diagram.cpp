#include "widgets/polar_diagram.h"

#include "widgets/theme.h"

#include <QPainter>

namespace lb {

QPixmap polarDiagram(const LightProfile& profile, int side, double pixelRatio) {
    QPixmap pixmap(QSize(side, side) * pixelRatio);
    pixmap.setDevicePixelRatio(pixelRatio);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::well);
    painter.drawRoundedRect(QRect(0, 0, side, side), 4, 4);

    QPolygonF along;
    QPolygonF across;
    for (const Vec2& point : polarCurve(profile, 0))
        along << QPointF(point.x, point.y);
    for (const Vec2& point : polarCurve(profile, 90))
        across << QPointF(point.x, point.y);
    // It fills the picture: most lamps would leave the upper half empty.
    const QRectF extent = QPolygonF(along + across + QPolygonF({QPointF(), QPointF(0, 0.2)})).boundingRect();
    const double scale = 0.86 * side / std::max({-2 * extent.left(), 2 * extent.right(), extent.height()});
    painter.translate(side / 2.0, side / 2.0 - scale * extent.center().y());
    const QTransform toPixels = QTransform::fromScale(scale, scale);

    painter.setBrush(Qt::NoBrush);
    painter.setPen(theme::control);
    if (side >= 48) { // An icon has no room for the grid.
        for (const double share : {0.25, 0.5, 0.75, 1.0})
            painter.drawEllipse(QPointF(), share * scale, share * scale);
        for (int angle = 0; angle < 360; angle += 30)
            painter.drawLine(QLineF::fromPolar(scale, angle));
    }
    QColor fill = theme::accent;
    fill.setAlpha(70);
    painter.setBrush(fill);
    painter.setPen(QPen(theme::accent, 1.2));
    painter.drawPolygon(toPixels.map(along));
    painter.setPen(QPen(theme::text, 1, Qt::DashLine));
    if (!profile.isRound())
        painter.drawPolyline(toPixels.map(across));
    painter.end();
    return pixmap;
}

} // namespace lb
