#include "editors/color_picker.h"

#include "scene/color.h"
#include "widgets/theme.h"

#include <QMouseEvent>
#include <QPainter>

namespace lb {
namespace {

constexpr double markRadius = 5;
constexpr double hueStripHeight = 12;

void paintPickerMark(QPainter& painter, QPointF place, const QColor& color) {
    painter.setBrush(color);
    painter.setPen(QPen(Qt::black, 3));
    painter.drawEllipse(place, markRadius - 1, markRadius - 1);
    painter.setPen(QPen(Qt::white, 1.5));
    painter.drawEllipse(place, markRadius - 1, markRadius - 1);
}

} // namespace

ColorPicker::ColorPicker(const QString& name) {
    setAccessibleName(name + " picker");
    setToolTip(plainTip("Drag for the shade, or along the strip for the hue; Esc takes a drag back.\n"
                        "The arrow keys change the shade, and with Shift the hue."));
    setFocusPolicy(Qt::StrongFocus);
    setCursor(Qt::CrossCursor);
    setFixedHeight(7 * fontMetrics().height() + 8);
}

QRectF ColorPicker::rectOf(Area area) const {
    const QRectF inner = QRectF(rect()).adjusted(markRadius, markRadius, -markRadius, -markRadius);
    return area == Area::Hues ? inner.adjusted(0, inner.height() - hueStripHeight, 0, 0)
                              : inner.adjusted(0, 0, 0, -hueStripHeight - markRadius - 1);
}

QColor ColorPicker::shownColor() const {
    return QColor::fromHsvF(float(glm::fract(m_hsv.x)), float(m_hsv.y), float(m_hsv.z));
}

Color ColorPicker::picked() const {
    return colorFromHex(shownColor().name()).value_or(Color(0)) * m_scale;
}

void ColorPicker::display(const Value& value) {
    const Color color = std::get<Color>(value);
    if (color == picked())
        return;
    m_scale = std::max(largestChannel(color), 1.0);
    const QColor shown(hexFromColor(color / m_scale));
    m_hsv = {shown.hsvHueF() < 0 ? m_hsv.x : shown.hsvHueF(), shown.hsvSaturationF(), shown.valueF()};
    update();
}

void ColorPicker::pick(Vec3 hsv) {
    m_hsv = glm::clamp(hsv, 0.0, 1.0);
    update();
    Q_EMIT edited(picked());
}

void ColorPicker::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    const auto fill = [&](const QRectF& area, QPointF end, const QList<QColor>& colors) {
        QLinearGradient gradient(area.topLeft(), end);
        for (qsizetype index = 0; index < colors.size(); ++index)
            gradient.setColorAt(double(index) / double(colors.size() - 1), colors[index]);
        painter.setBrush(gradient);
        painter.drawRoundedRect(area, 3, 3);
    };
    const QRectF shades = rectOf(Area::Shades);
    const QRectF hues = rectOf(Area::Hues);
    const QColor pure = QColor::fromHsvF(float(glm::fract(m_hsv.x)), 1, 1);
    fill(shades, shades.topRight(), {Qt::white, pure});
    fill(shades, shades.bottomLeft(), {QColor(0, 0, 0, 0), Qt::black});
    fill(hues, hues.topRight(), {Qt::red, Qt::yellow, Qt::green, Qt::cyan, Qt::blue, Qt::magenta, Qt::red});
    if (hasFocus()) {
        painter.setBrush(Qt::NoBrush);
        painter.setPen(theme::accent);
        painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
    }
    paintPickerMark(painter, shades.bottomLeft() + QPointF(m_hsv.y * shades.width(), -m_hsv.z * shades.height()),
                    shownColor());
    paintPickerMark(painter, {hues.left() + m_hsv.x * hues.width(), hues.center().y()}, pure);
}

void ColorPicker::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return;
    m_dragged = event->position().y() < rectOf(Area::Hues).top() - 2 ? Area::Shades : Area::Hues;
    Q_EMIT dragStarted();
    mouseMoveEvent(event);
}

void ColorPicker::mouseMoveEvent(QMouseEvent* event) {
    if (!m_dragged)
        return;
    const QRectF area = rectOf(*m_dragged);
    const double across = (event->position().x() - area.left()) / area.width();
    const double up = (area.bottom() - event->position().y()) / area.height();
    pick(m_dragged == Area::Hues ? Vec3(across, m_hsv.y, m_hsv.z) : Vec3(m_hsv.x, across, up));
}

void ColorPicker::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton)
        endDrag();
}

void ColorPicker::hideEvent(QHideEvent* /*event*/) {
    endDrag();
}

void ColorPicker::endDrag() {
    if (std::exchange(m_dragged, std::nullopt))
        Q_EMIT dragFinished();
}

void ColorPicker::keyPressEvent(QKeyEvent* event) {
    constexpr double step = 0.02;
    const int key = event->key();
    const double right = step * (int(key == Qt::Key_Right) - int(key == Qt::Key_Left));
    const double up = step * (int(key == Qt::Key_Up) - int(key == Qt::Key_Down));
    if (key == Qt::Key_Escape && m_dragged) {
        Q_EMIT dragAbandoned();
        endDrag();
    } else if (key == Qt::Key_Escape || key == Qt::Key_Return || key == Qt::Key_Enter) {
        Q_EMIT dismissed();
    } else if (right == 0 && up == 0) {
        QWidget::keyPressEvent(event);
    } else if (event->modifiers().testFlag(Qt::ShiftModifier)) {
        pick({glm::fract(m_hsv.x + (right + up) / 2), m_hsv.y, m_hsv.z});
    } else {
        pick(m_hsv + Vec3(0, right, up));
    }
}

} // namespace lb
