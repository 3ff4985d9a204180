#include "panels/histogram.h"

#include "widgets/theme.h"

#include <QPainterPath>
#include <QPointer>

namespace lb {

Histogram::Histogram(Document& document, Viewport& viewport) : m_document(document), m_viewport(viewport) {
    setAccessibleName("Histogram");
    setToolTip(
        plainTip("How many pixels of the picture have each level, from black on the left to white on the right."));
    setFixedHeight(fontMetrics().height() * 4);
    m_delay.setSingleShot(true);
    m_delay.setInterval(150);
    connect(&m_delay, &QTimer::timeout, this, [this] {
        m_viewport.readPicture([self = QPointer(this)](const QImage& picture) {
            if (self)
                self->count(picture);
        });
    });
    connect(&viewport, &Viewport::timed, this, [this] {
        m_isStale = true;
        if (!m_delay.isActive() && !visibleRegion().isEmpty())
            m_delay.start();
    });
}

void Histogram::count(const QImage& picture) {
    const int width = m_document.scene().picture.widthWithin(picture.width(), picture.height());
    m_counts = {};
    int clipped = 0;
    int all = 0;
    for (int y = 0; y < picture.height(); y += 2) {
        for (int x = (picture.width() - width) / 2; x < (picture.width() + width) / 2; x += 2, ++all) {
            const uchar* pixel = picture.constScanLine(y) + qsizetype(4) * x;
            for (size_t channel = 0; channel < 3; ++channel)
                ++m_counts[channel][pixel[channel] * bins / 256];
            clipped += std::max({pixel[0], pixel[1], pixel[2]}) == 255 ? 1 : 0;
        }
    }
    m_clipped = double(clipped) / std::max(all, 1);
    m_isStale = false;
    update();
}

void Histogram::paintEvent(QPaintEvent* /*event*/) {
    if (m_isStale && !m_delay.isActive())
        m_delay.start();
    QPainter painter(this);
    const QRectF area = QRectF(rect()).adjusted(0, 0, -6, 0);
    painter.fillRect(area, theme::well);
    if (m_document.scene().display.falseColor) {
        painter.setPen(Qt::gray);
        return painter.drawText(area, Qt::AlignCenter, "The colours tell the levels");
    }
    int most = 1;
    for (const auto& channel : m_counts)
        most = std::max(most, std::ranges::max(channel));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setCompositionMode(QPainter::CompositionMode_Screen);
    const std::array<QColor, 3> colors{QColor(170, 30, 30), QColor(30, 150, 30), QColor(40, 60, 190)};
    for (size_t channel = 0; channel < 3; ++channel) {
        QPainterPath shape(area.bottomLeft());
        // By the root, so that an even background does not flatten all else.
        for (size_t bin = 0; bin < bins; ++bin)
            shape.lineTo(area.width() * double(bin) / (bins - 1),
                         area.height() * (1 - std::sqrt(double(m_counts[channel][bin]) / most)));
        shape.lineTo(area.bottomRight());
        painter.fillPath(shape, colors[channel]);
    }
    painter.setCompositionMode(QPainter::CompositionMode_SourceOver);
    painter.setPen(theme::accent);
    if (m_clipped >= 0.0005)
        painter.drawText(area.adjusted(0, 2, -6, 0), Qt::AlignRight | Qt::AlignTop,
                         QString::asprintf("%.1f%% clipped", 100 * m_clipped));
}

} // namespace lb
