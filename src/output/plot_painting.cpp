#include "base/text.h"
#include "output/plot.h"

namespace lb {
namespace {

QColor curveColor(size_t index) {
    // Told apart on white and on dark, and by most colour-blind readers.
    constexpr std::array<QRgb, 7> colors{0xe69f00, 0x3f9fe0, 0x00a878, 0xd55e00, 0xcc79a7, 0x8d7be8, 0x9a9a30};
    return colors[index % colors.size()];
}

/// A round top for the scale. A spike that is far above the rest runs off it, or nothing else could be seen.
double scaleTop(const Plot& plot) {
    double highest = plot.settings.kind == PlotKind::Energy ? 1.1 : 1e-3;
    for (const Plot::Curve& curve : plot.curves)
        highest = std::max(highest, std::min(std::ranges::max(curve.values), 4.0));
    const double step = std::pow(10.0, std::floor(std::log10(highest))) / 2.5;
    return std::ceil(highest / step) * step;
}

void drawLabel(QPainter& painter, QPointF center, const QString& text) {
    painter.drawText(QRectF(center - QPointF(1, 1), QSizeF(2, 2)), Qt::AlignCenter | Qt::TextDontClip, text);
}

using PlaceOf = std::function<QPointF(double angle, double value)>;

PlaceOf drawPolarAxes(QPainter& painter, const Plot& plot, const QRectF& area, const QColor& ink, const QColor& faint) {
    const double line = painter.fontMetrics().height();
    const QPointF origin = Plot::lobeOrigin(area);
    const double radius = std::min(area.width() / 2 - 1.5 * line, origin.y() - area.top() - 1.4 * line);
    const double top = scaleTop(plot);
    const auto place = [=](double angle, double value) {
        return origin + QLineF::fromPolar(radius * std::clamp(value / top, 0.0, 1.05), 90 - angle).p2();
    };
    for (const double share : {0.5, 1.0}) {
        painter.setPen(faint);
        painter.drawArc(QRectF(origin - QPointF(radius, radius) * share, QSizeF(radius, radius) * 2 * share), 0,
                        180 * 16);
        painter.setPen(ink);
        drawLabel(painter, origin + QPointF(radius * share, 0.6 * line), formatNumber(top * share, 3));
    }
    painter.drawLine(place(-90, top), place(90, top));
    for (const auto& [angle, name] :
         {std::pair(0.0, "N"), {plot.settings.lightAngle, "R"}, {-plot.settings.lightAngle, "L"}}) {
        painter.setPen(QPen(ink, 1, angle < 0 ? Qt::SolidLine : Qt::DotLine));
        painter.drawLine(origin, place(angle, top));
        drawLabel(painter, origin + QLineF::fromPolar(radius + 0.9 * line, 90 - angle).p2(), name);
    }
    painter.setBrush(QColor(0xff, 0xd2, 0x4d));
    painter.drawEllipse(place(-plot.settings.lightAngle, top), 0.35 * line, 0.35 * line);
    return place;
}

PlaceOf drawStraightAxes(QPainter& painter, const Plot& plot, const QRectF& area, const QColor& ink,
                         const QColor& faint) {
    const double line = painter.fontMetrics().height();
    const QRectF box = area.adjusted(2.6 * line, 0.7 * line, -line, -2.4 * line);
    const double top = scaleTop(plot);
    const auto place = [=](double angle, double value) {
        return QPointF(box.left() + box.width() * angle / 90,
                       box.bottom() - box.height() * std::clamp(value / top, 0.0, 1.02));
    };
    for (int step = 0; step <= 6; ++step) {
        painter.setPen(faint);
        painter.drawLine(place(15 * step, 0), place(15 * step, top));
        if (step % 3 == 0)
            painter.drawLine(place(0, top * step / 6), place(90, top * step / 6));
        painter.setPen(ink);
        drawLabel(painter, place(15 * step, 0) + QPointF(0, 0.7 * line), QString("%1°").arg(15 * step));
        if (step % 3 == 0)
            drawLabel(painter, place(0, top * step / 6) - QPointF(1.3 * line, 0), formatNumber(top * step / 6, 3));
    }
    const bool isEnergy = plot.settings.kind == PlotKind::Energy;
    drawLabel(painter, {box.center().x(), box.bottom() + 1.8 * line},
              isEnergy ? "energy reflected, by the light's angle" : "brightness, by the light's angle");
    if (isEnergy) {
        painter.setPen(QPen(ink, 1.5, Qt::DashLine));
        painter.drawLine(place(0, 1), place(90, 1));
        drawLabel(painter, place(45, 1) + QPointF(0, 0.6 * line), "1: all the light");
    }
    return place;
}

} // namespace

QPointF Plot::lobeOrigin(const QRectF& area) {
    return {area.center().x(), area.bottom() - std::clamp(area.height() / 10, 22.0, 40.0)};
}

void Plot::paint(QPainter& painter, const QRectF& area, const QColor& ink) const {
    QColor faint = ink;
    faint.setAlpha(55);
    painter.setRenderHint(QPainter::Antialiasing);
    const double line = painter.fontMetrics().height();
    QPointF legend = area.topLeft() + QPointF(4, line);
    for (size_t index = 0; index < curves.size(); ++index) {
        const QString label = "● " + curves[index].label + "  ";
        const double width = painter.fontMetrics().horizontalAdvance(label);
        if (legend.x() + width > area.right())
            legend = {area.left() + 4, legend.y() + line};
        painter.setPen(curveColor(index));
        painter.drawText(legend, label);
        legend.rx() += width;
    }
    const QRectF rest = area.adjusted(0, legend.y() - area.top() + 4, 0, 0);
    const PlaceOf place =
        (settings.kind == PlotKind::Lobe ? drawPolarAxes : drawStraightAxes)(painter, *this, rest, ink, faint);
    for (size_t index = 0; index < curves.size(); ++index) {
        QPolygonF points;
        for (size_t point = 0; point < angles.size(); ++point)
            points << place(angles[point], curves[index].values[point]);
        painter.setPen(QPen(curveColor(index), line / 7, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
        painter.drawPolyline(points);
    }
}

} // namespace lb
