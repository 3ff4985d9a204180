#include "base/text.h"
#include "output/plot.h"
#include "scene/color.h"

#include <QPainter>

namespace lb {
namespace {

QColor curveColor(size_t index) {
    // Told apart on white and on dark, and by most colour-blind readers.
    constexpr std::array<QRgb, 8> colors{0xe69f00, 0x3f9fe0, 0x00a878, 0xd55e00,
                                         0xcc79a7, 0x8d7be8, 0x9a9a30, 0x888888};
    return colors[index % colors.size()];
}

/// From values to shares of the axis.
struct ValueScale {
    static constexpr int decades = 4;

    ValueScale(const Plot& plot, int mostTicks) : isLogarithmic(plot.settings.logarithmic) {
        double highest = plot.settings.kind == PlotKind::Energy ? 1.1 : 1e-3;
        // On an even scale, a spike that is far above the rest runs off it, or nothing else could be seen.
        for (const Plot::Curve& curve : plot.curves)
            highest = std::max(highest, std::min(std::ranges::max(curve.values), isLogarithmic ? 1e6 : 4.0));
        if (plot.settings.kind == PlotKind::Slice &&
            !plot.curves.empty()) { // Its top rows are blinding, and say little.
            const std::vector<double>& values = plot.curves[0].values;
            highest = std::max(*std::max_element(values.begin(), values.begin() + ptrdiff_t(values.size() / 3)), 1e-3);
        }
        highest *= 0.999;
        if (isLogarithmic) {
            top = std::pow(10.0, std::ceil(std::log10(highest)));
            for (int down = 0; down < decades; down += mostTicks < decades ? 2 : 1)
                ticks.push_back(top / std::pow(10.0, down));
            return;
        }
        const double power = std::pow(10.0, std::floor(std::log10(highest / mostTicks)));
        const std::array steps{power, 2 * power, 2.5 * power, 5 * power, 10 * power, 20 * power};
        const double step = *std::ranges::find_if(steps, [&](double each) { return each * mostTicks >= highest; });
        for (int tick = 1; tick <= int(std::ceil(highest / step)); ++tick)
            top = ticks.emplace_back(tick * step);
    }

    double shareOf(double value) const {
        return std::clamp(isLogarithmic ? 1 + std::log10(std::max(value, 1e-30) / top) / decades : value / top, 0.0,
                          1.03);
    }

    bool isLogarithmic;
    double top = 1;
    std::vector<double> ticks;
};

QRectF spectrumBox(const QRectF& area) {
    return area.adjusted(area.width() / 25, 0, -area.width() / 25, 0);
}

class PlotPainter {
public:
    PlotPainter(QPainter& painter, const Plot& plot, const QRectF& area, const QColor& ink)
        : m_painter(painter), m_plot(plot), m_area(area), m_ink(ink), m_faint(ink.red(), ink.green(), ink.blue(), 55),
          m_line(painter.fontMetrics().height()) {}

    void paint() {
        const PlotKind kind = m_plot.settings.kind;
        if (kind == PlotKind::Slice)
            return drawSlices();
        drawLegend();
        const PlaceOf place = kind == PlotKind::Lobe       ? drawPolarAxes()
                              : kind == PlotKind::Spectrum ? drawRainbow()
                                                           : drawStraightAxes();
        for (size_t index = 0; index < m_plot.curves.size(); ++index) {
            QPolygonF points;
            for (size_t point = 0; point < m_plot.angles.size(); ++point)
                points << place(m_plot.angles[point], m_plot.curves[index].values[point]);
            m_painter.setPen(QPen(curveColor(index), m_line / 7, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
            m_painter.drawPolyline(points);
        }
        if (m_plot.mark && !m_plot.curves.empty() && (kind == PlotKind::Falloff || kind == PlotKind::Energy))
            drawMark(place, *m_plot.mark);
    }

private:
    using PlaceOf = std::function<QPointF(double angle, double value)>;

    void drawLabel(QPointF center, const QString& text) {
        m_painter.setPen(m_ink);
        m_painter.drawText(QRectF(center - QPointF(1, 1), QSizeF(2, 2)), Qt::AlignCenter | Qt::TextDontClip, text);
    }

    void drawLine(QPointF from, QPointF to, const QPen& pen) {
        m_painter.setPen(pen);
        m_painter.drawLine(from, to);
    }

    /// Takes its room from the area.
    void drawLegend() {
        QPointF place = m_area.topLeft() + QPointF(4, m_line);
        for (size_t index = 0; index < m_plot.curves.size(); ++index) {
            const QString label = "● " + m_plot.curves[index].label + "  ";
            const double width = m_painter.fontMetrics().horizontalAdvance(label);
            if (place.x() + width > m_area.right())
                place = {m_area.left() + 4, place.y() + m_line};
            m_painter.setPen(curveColor(index));
            m_painter.drawText(place, label);
            place.rx() += width;
        }
        if (const double top = ValueScale(m_plot, 2).top; std::ranges::any_of(
                m_plot.curves, [&](const Plot::Curve& curve) { return std::ranges::max(curve.values) > 1.1 * top; })) {
            place = {m_area.left() + 4, place.y() + m_line};
            m_painter.setPen(m_ink);
            m_painter.drawText(place, "The peak runs off this scale.");
        }
        m_origin = Plot::lobeOrigin(m_area);
        m_area.setTop(place.y() + 4);
    }

    PlaceOf drawPolarAxes() {
        const double radius = std::min(m_area.width() / 2 - 1.5 * m_line, m_origin.y() - m_area.top() - 1.2 * m_line);
        const ValueScale scale(m_plot, 2);
        const auto place = [=, origin = m_origin](double angle, double value) {
            return origin + QLineF::fromPolar(radius * scale.shareOf(value), 90 - angle).p2();
        };
        for (const double tick : scale.ticks) {
            const double ring = radius * scale.shareOf(tick);
            m_painter.setPen(m_faint);
            m_painter.drawArc(QRectF(m_origin - QPointF(ring, ring), QSizeF(2 * ring, 2 * ring)), 0, 180 * 16);
            drawLabel(m_origin + QPointF(ring, 0.55 * m_line), formatNumber(tick, 3));
        }
        drawLine(place(-90, scale.top), place(90, scale.top), m_ink);
        const double light = m_plot.settings.lightAngle;
        for (const auto& [angle, name] : {std::pair(0.0, "N"), {light, "R"}, {-light, "L"}}) {
            drawLine(m_origin, place(angle, scale.top), QPen(m_ink, 1, angle < 0 ? Qt::SolidLine : Qt::DotLine));
            drawLabel(m_origin + QLineF::fromPolar(radius + 0.8 * m_line, 90 - angle).p2(), name);
        }
        m_painter.setBrush(QColor(0xff, 0xd2, 0x4d));
        m_painter.drawEllipse(place(-light, scale.top), 0.35 * m_line, 0.35 * m_line);
        return place;
    }

    PlaceOf drawStraightAxes() {
        const QRectF box = m_area.adjusted(2.6 * m_line, 0.7 * m_line, -m_line, -2.4 * m_line);
        const ValueScale scale(m_plot, box.height() > 7 * m_line ? 4 : 3);
        const auto place = [=](double angle, double value) {
            return QPointF(box.left() + box.width() * angle / 90, box.bottom() - box.height() * scale.shareOf(value));
        };
        for (int angle = 0; angle <= 90; angle += 15) {
            drawLine(place(angle, 0), place(angle, scale.top), m_faint);
            drawLabel(place(angle, 0) + QPointF(0, 0.7 * m_line), QString("%1°").arg(angle));
        }
        drawLine(place(0, 0), place(90, 0), m_ink);
        for (const double tick : scale.ticks) {
            drawLine(place(0, tick), place(90, tick), m_faint);
            drawLabel(place(0, tick) - QPointF(1.3 * m_line, 0), formatNumber(tick, 3));
        }
        const bool isEnergy = m_plot.settings.kind == PlotKind::Energy;
        drawLabel({box.center().x(), box.bottom() + 1.8 * m_line},
                  isEnergy ? "share reflected, by the light's angle" : "brightness, by the light's angle");
        if (isEnergy)
            drawLine(place(0, 1), place(90, 1), QPen(m_ink, 1.5, Qt::DashLine));
        return place;
    }

    void drawMark(const PlaceOf& place, double angle) {
        const std::vector<double>& angles = m_plot.angles;
        const size_t nearest = std::min(size_t(std::lround(angle / (angles[1] - angles[0]))), angles.size() - 1);
        const double value = m_plot.curves[0].values[nearest];
        const QPointF spot = place(std::min(angle, 90.0), value);
        drawLine(spot, place(std::min(angle, 90.0), 0), QPen(m_ink, 1.5, Qt::DotLine));
        m_painter.setPen(Qt::NoPen);
        m_painter.setBrush(m_ink);
        m_painter.drawEllipse(spot, 0.25 * m_line, 0.25 * m_line);
        const QString text = QString("%1°: %2").arg(qRound(angle)).arg(value, 0, 'f', 2);
        const double aside = m_painter.fontMetrics().horizontalAdvance(text) / 2.0 + 0.5 * m_line;
        drawLabel(spot + (angle < 68 ? QPointF(aside, -0.5 * m_line) : QPointF(-aside - 0.5 * m_line, -0.1 * m_line)),
                  text);
    }

    PlaceOf drawRainbow() {
        const QRectF box = spectrumBox(m_area).adjusted(0, 0.5 * m_line, 0, -2 * m_line);
        const auto place = [=](double nanometres, double value) {
            return QPointF(box.left() + box.width() * (nanometres - 380) / 320, box.bottom() - box.height() * value);
        };
        QLinearGradient rainbow(box.bottomLeft(), box.bottomRight());
        for (int nanometres = 380; nanometres <= 700; nanometres += 5)
            rainbow.setColorAt(
                (nanometres - 380) / 320.0,
                QColor(hexFromColor(colorOfWavelength(nanometres) *
                                    std::min({1.0, (nanometres - 375) / 50.0, (705 - nanometres) / 60.0}))));
        m_painter.fillRect(QRectF(box.left(), box.bottom() + 0.15 * m_line, box.width(), 0.6 * m_line), rainbow);
        for (int nanometres = 450; nanometres <= 650; nanometres += 100)
            drawLabel(place(nanometres, 0) + QPointF(0, 1.35 * m_line), QString("%1 nm").arg(nanometres));
        return place;
    }

    QImage pictureOf(const Plot::Curve& curve, const ValueScale& scale) const {
        QImage picture(Plot::sliceSide, Plot::sliceSide, QImage::Format_RGB32);
        for (size_t cell = 0; cell < curve.slice.size(); ++cell) {
            const Color value = curve.slice[cell];
            const double brightest = std::max(largestChannel(value), 1e-9);
            const Color shown = scale.isLogarithmic
                                    ? value / brightest * linearFromSrgb(std::min(scale.shareOf(brightest), 1.0))
                                    : value;
            picture.setPixelColor(int(cell) % Plot::sliceSide, Plot::sliceSide - 1 - int(cell) / Plot::sliceSide,
                                  QColor(hexFromColor(shown)));
        }
        return picture;
    }

    void drawSlices() {
        const int count = int(m_plot.curves.size());
        const QRectF room = m_area.adjusted(1.9 * m_line, 0, 0, -2.2 * m_line);
        const auto sideWith = [&](int across) {
            const int down = (count + across - 1) / across;
            return std::min(room.width() / across - 0.9 * m_line, room.height() / down - 1.3 * m_line);
        };
        int columns = 1;
        for (int more = 2; more <= count; ++more)
            columns = sideWith(more) > sideWith(columns) ? more : columns;
        const double side = sideWith(columns);
        const double left = room.center().x() - columns * (side + 0.9 * m_line) / 2;
        const ValueScale scale(m_plot, 2);
        QRectF box;
        for (int index = 0; index < count; ++index) {
            const int row = index / columns;
            box = {left + index % columns * (side + 0.9 * m_line),
                   room.top() + row * (side + 1.3 * m_line) + 1.3 * m_line, side, side};
            m_painter.drawImage(box, pictureOf(m_plot.curves[size_t(index)], scale));
            drawLabel({box.center().x(), box.top() - 0.6 * m_line},
                      m_painter.fontMetrics().elidedText(m_plot.curves[size_t(index)].label, Qt::ElideRight,
                                                         int(side + 0.8 * m_line)));
            for (const int angle : {45, 90})
                if (index % columns == 0)
                    drawLabel({box.left() - 0.9 * m_line, box.bottom() - (side - 0.4 * m_line) * angle / 90},
                              QString("%1°").arg(angle));
            for (const int angle : {0, 20, 70})
                if (index + columns >= count && (angle == 20 || side > 4.5 * m_line))
                    drawLabel({box.left() + side * std::sqrt(angle / 90.0), box.bottom() + 0.55 * m_line},
                              QString("%1°").arg(angle));
        }
        drawLabel({m_area.center().x(), box.bottom() + 1.6 * m_line},
                  "across θh, up θd; white is " + formatNumber(scale.isLogarithmic ? scale.top : 1));
    }

    QPainter& m_painter;
    const Plot& m_plot;
    QRectF m_area;
    QColor m_ink, m_faint;
    double m_line;
    QPointF m_origin;
};

} // namespace

QPointF Plot::lobeOrigin(const QRectF& area) {
    return {area.center().x(), area.bottom() - std::clamp(area.height() / 10, 22.0, 40.0)};
}

double Plot::wavelengthAt(const QRectF& area, double x) {
    return std::clamp(std::round(380 + 320 * (x - spectrumBox(area).left()) / spectrumBox(area).width()), 410.0, 650.0);
}

void Plot::paint(QPainter& painter, const QRectF& area, const QColor& ink) const {
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    PlotPainter(painter, *this, area, ink).paint();
}

} // namespace lb
