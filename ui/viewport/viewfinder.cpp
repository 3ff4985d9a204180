#include "viewport/viewfinder.h"

#include "render/exposure.h"
#include "scene/cameras.h"
#include "widgets/theme.h"

#include <QEvent>
#include <QVBoxLayout>

namespace lb {
namespace {

constexpr QColor beyondFrame(0, 0, 0, 170);

void paintStops(QPainter& painter, const QRect& area) {
    const QSize cell(painter.fontMetrics().horizontalAdvance("+55+"), painter.fontMetrics().height() + 4);
    const int count = int(falseColorNames.size());
    for (int index = 0; index < count; ++index) {
        const QRect box(
            QPoint(area.center().x() + (2 * index - count) * cell.width() / 2, area.bottom() - cell.height() - 8),
            cell);
        const QColor color(falseColorNames[size_t(index)]);
        const int stops = index - count / 2;
        painter.fillRect(box, color);
        painter.setPen(qGray(color.rgb()) > 125 ? Qt::black : Qt::white);
        painter.drawText(box, Qt::AlignCenter, stops == 0 ? "18%" : QString::asprintf("%+d", stops).replace('-', "−"));
    }
}

} // namespace

Viewfinder::Viewfinder(Document& document, Viewport& viewport)
    : m_document(document), m_viewport(viewport), m_marks(new QWidget(&viewport)) {
    (new QVBoxLayout(this))->addWidget(&viewport);
    layout()->setContentsMargins({});
    m_marks->setAttribute(Qt::WA_TransparentForMouseEvents);
    m_marks->lower();
    m_marks->hide();
    m_marks->installEventFilter(this);
    viewport.installEventFilter(this);
    connect(&document, &Document::changed, this, &Viewfinder::refresh);
}

QRect Viewfinder::frame() const {
    const PictureSettings& picture = m_document.scene().picture;
    if (!picture.isFramed())
        return {};
    const int width = picture.widthWithin(m_viewport.width(), m_viewport.height());
    return {(m_viewport.width() - width) / 2, 0, width, m_viewport.height()};
}

QString Viewfinder::caption() const {
    const Scene& scene = m_document.scene();
    const QString name = cameraInView(scene);
    if (name.isEmpty())
        return findCamera(scene, scene.shot) ? "Free view. Press 0 for the shot" : QString();
    return name != scene.shot ? name
                              : name + (scene.shotLocked ? ": the shot, locked" : ": the shot, which follows you");
}

void Viewfinder::refresh() {
    const Scene& scene = m_document.scene();
    const PictureSettings& picture = scene.picture;
    const bool isFramed = picture.isFramed();
    const int bar = isFramed ? std::max(height() - std::max(qRound(double(width()) * picture.height / picture.width),
                                                            m_viewport.minimumHeight()),
                                        0)
                             : 0;
    layout()->setContentsMargins(0, bar / 2, 0, bar - bar / 2);
    if (const auto marked = std::tuple(picture, caption(), scene.display.falseColor);
        std::exchange(m_marked, marked) != marked)
        m_marks->update();
    m_marks->setVisible(isFramed || scene.display.falseColor || !caption().isEmpty());
}

void Viewfinder::resizeEvent(QResizeEvent* /*event*/) {
    refresh();
}

void Viewfinder::paintEvent(QPaintEvent* /*event*/) {
    QPainter(this).fillRect(rect(), QColor(18, 19, 21));
}

bool Viewfinder::eventFilter(QObject* watched, QEvent* event) {
    if (watched == &m_viewport && event->type() == QEvent::Resize)
        m_marks->resize(m_viewport.size());
    if (watched == m_marks && event->type() == QEvent::Paint) {
        QPainter painter(m_marks);
        paintMarks(painter);
    }
    return false;
}

void Viewfinder::paintMarks(QPainter& painter) const {
    if (const QRect inside = frame(); !inside.isEmpty())
        for (const QRect& outside : QRegion(m_marks->rect()) - inside)
            painter.fillRect(outside, beyondFrame);
    if (m_document.scene().display.falseColor)
        paintStops(painter, m_marks->rect());
    const QString text = painter.fontMetrics().elidedText(caption(), Qt::ElideMiddle, m_marks->width() - 40);
    if (text.isEmpty())
        return;
    // At the bottom, since lights and their handles are mostly above.
    const int line = painter.fontMetrics().height() + 6;
    const QRect label(8, m_marks->height() - (line + 8) * (m_document.scene().display.falseColor ? 2 : 1),
                      painter.fontMetrics().horizontalAdvance(text) + 16, line);
    painter.fillRect(label, beyondFrame);
    painter.setPen(cameraInView(m_document.scene()).isEmpty() ? QColor(Qt::lightGray) : QColor(theme::accent));
    painter.drawText(label, Qt::AlignCenter, text);
}

} // namespace lb
