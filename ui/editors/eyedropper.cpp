#include "editors/eyedropper.h"

#include <QGuiApplication>
#include <QMouseEvent>
#include <QPainter>
#include <QScreen>

namespace lb {

Eyedropper::Eyedropper(QWidget& owner) : QWidget(&owner, Qt::Popup | Qt::FramelessWindowHint) {
    setAttribute(Qt::WA_DeleteOnClose);
    setAttribute(Qt::WA_NoMouseReplay);
    setAccessibleName("Eyedropper");
    setCursor(Qt::CrossCursor);
    setMouseTracking(true);
    QRect covered;
    for (QScreen* screen : QGuiApplication::screens())
        if (const QImage picture = screen->grabWindow(0).toImage(); !picture.isNull())
            covered |= m_stills.emplace_back(Still{screen->geometry(), picture}).place;
    if (m_stills.empty())
        covered = m_stills.emplace_back(Still{owner.window()->geometry(), owner.window()->grab().toImage()}).place;
    for (Still& still : m_stills)
        still.place.translate(-covered.topLeft());
    m_cursor = QCursor::pos() - covered.topLeft();
    setGeometry(covered);
    show();
}

QColor Eyedropper::colorAt(QPointF point) const {
    for (const auto& [place, picture] : m_stills)
        if (const QPointF inside = (point - place.topLeft()) * picture.width() / place.width();
            picture.valid(qFloor(inside.x()), qFloor(inside.y())))
            return picture.pixelColor(qFloor(inside.x()), qFloor(inside.y()));
    return Qt::black;
}

void Eyedropper::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    for (const auto& [place, picture] : m_stills)
        painter.drawImage(place, picture);
    painter.fillRect(sampleRect(), Qt::black);
    painter.fillRect(sampleRect().adjusted(1, 1, -1, -1), Qt::white);
    painter.fillRect(sampleRect().adjusted(3, 3, -3, -3), colorAt(m_cursor));
}

void Eyedropper::mouseMoveEvent(QMouseEvent* event) {
    update(sampleRect());
    m_cursor = event->position().toPoint();
    update(sampleRect());
}

void Eyedropper::mousePressEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton)
        Q_EMIT picked(colorAt(event->position()));
    close();
}

} // namespace lb
