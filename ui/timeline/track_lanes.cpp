#include "timeline/track_lanes.h"

#include "document/timeline_edits.h"
#include "scene/playing.h"
#include "scene/timeline_editing.h"
#include "widgets/theme.h"

#include <QMenu>
#include <QMouseEvent>
#include <QPainter>
#include <QSlider>

namespace lb {
namespace {

constexpr int halfHandle = 5; // Of the slider's, and of a diamond.

bool isKeyOfTheLanes(const QKeyEvent& event) {
    return QList<int>{Qt::Key_Left, Qt::Key_Right, Qt::Key_Up, Qt::Key_Down, Qt::Key_Delete, Qt::Key_Backspace}
        .contains(event.key());
}

} // namespace

TrackLanes::TrackLanes(Document& document, const QSlider& slider) : m_document(document), m_slider(slider) {
    setAccessibleName("Keys");
    setFocusPolicy(Qt::StrongFocus);
    setToolTip(plainTip(
        "Each diamond is a key. Click one to go to its moment, drag it to move it, and right-click it to "
        "ease or remove it. A double click adds one. The arrow keys choose a key, and with Shift they move it."));
    connect(&document, &Document::changed, this, qOverload<>(&QWidget::update));
}

void TrackLanes::refresh() {
    m_tracks = withOrbitAsTracks(m_document.scene()).timeline.tracks;
    if (m_chosen && (m_chosen->track >= m_tracks.size() || m_chosen->key >= m_tracks[m_chosen->track].keys.size()))
        m_chosen.reset();
    setMinimumHeight(laneCount() * laneHeight());
}

QPoint TrackLanes::placeOf(size_t track, double time) const {
    const int left = mapFromGlobal(m_slider.mapToGlobal(QPoint(halfHandle, 0))).x();
    const double share = std::min(time / std::max(m_document.stage().timelineSeconds(), 1e-3), 1.05);
    return {left + qRound(share * (m_slider.width() - 2 * halfHandle)), int(track) * laneHeight() + laneHeight() / 2};
}

double TrackLanes::timeAt(int x) const {
    const double length = m_document.stage().timelineSeconds();
    const double share = double(x - placeOf(0, 0).x()) / std::max(m_slider.width() - 2 * halfHandle, 1);
    const double pixelsASecond = m_slider.width() / std::max(length, 1e-3);
    const double steps = pixelsASecond > 400 ? 100 : pixelsASecond > 20 ? 20 : 1;
    return std::clamp(std::round(share * length * steps) / steps, 0.0, length);
}

std::optional<TrackLanes::Chosen> TrackLanes::chosenAt(QPoint place) const {
    Chosen chosen{size_t(place.y() / laneHeight())};
    if (place.y() < 0 || chosen.track >= m_tracks.size())
        return std::nullopt;
    const std::vector<TrackKey>& keys = m_tracks[chosen.track].keys;
    const auto distanceTo = [&](const TrackKey& key) { return std::abs(placeOf(0, key.time).x() - place.x()); };
    if (const auto nearest = std::ranges::min_element(keys, {}, distanceTo); distanceTo(*nearest) <= halfHandle + 2)
        chosen.key = size_t(nearest - keys.begin());
    return chosen;
}

void TrackLanes::paintLane(QPainter& painter, size_t track) const {
    const Track& own = m_tracks[track];
    const double length = m_document.stage().timelineSeconds();
    const QRect name(4, int(track) * laneHeight(), placeOf(0, 0).x() - 14, laneHeight());
    painter.setPen(m_chosen && m_chosen->track == track ? theme::text : theme::quiet);
    painter.drawText(
        name, Qt::AlignVCenter,
        fontMetrics().elidedText(nameOfTrack(m_document.scene(), own.address), Qt::ElideMiddle, name.width()));
    painter.setPen(QPen(theme::well, 4, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(placeOf(track, 0), placeOf(track, length));
    for (size_t key = 0; key + 1 < own.keys.size(); ++key) {
        const bool holds = own.keys[key].ease.value_or(own.ease) == Ease::Hold;
        painter.setPen(QPen(theme::accent.darker(150), 2, holds ? Qt::DotLine : Qt::SolidLine));
        painter.drawLine(placeOf(track, own.keys[key].time), placeOf(track, own.keys[key + 1].time));
    }
    painter.setPen(QPen(theme::well, 1));
    for (size_t key = 0; key < own.keys.size() && own.keys[key].time <= 1.04 * length + 1e-3; ++key) {
        const QPointF middle = placeOf(track, own.keys[key].time);
        const Ease ease = own.keys[key].ease.value_or(own.ease);
        const QPointF across(halfHandle + 1, 0);
        const QPointF down(0, halfHandle + 1);
        painter.setBrush(m_chosen && m_chosen->track == track && m_chosen->key == key ? theme::text : theme::accent);
        if (ease == Ease::Linear)
            painter.drawPolygon(QPolygonF{{middle - across, middle - down, middle + across, middle + down}});
        else if (ease == Ease::Smooth)
            painter.drawEllipse(middle, halfHandle, halfHandle);
        else
            painter.drawRect(QRectF(middle - 0.75 * (across + down), middle + 0.75 * (across + down)));
    }
}

void TrackLanes::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    const int now = placeOf(0, m_document.moment()).x();
    painter.fillRect(now, 0, 1, height(), theme::quiet);
    painter.setRenderHint(QPainter::Antialiasing);
    for (size_t track = 0; track < m_tracks.size(); ++track)
        paintLane(painter, track);
}

void TrackLanes::choose(Chosen chosen) {
    m_chosen = chosen;
    if (chosen.key)
        m_document.seek(m_tracks[chosen.track].keys[*chosen.key].time);
    update();
}

void TrackLanes::moveChosenKey(double time) {
    if (!m_chosen || !m_chosen->key)
        return;
    Chosen chosen = *m_chosen;
    const Address address = m_tracks[chosen.track].address;
    const double length = m_document.stage().timelineSeconds();
    editTracks(m_document, "Move Key", [&, key = *chosen.key](Scene& scene) {
        scene.timeline.seconds = length; // Or it would shrink with its last key.
        chosen.key = moveKey(scene, address, key, time);
        scene.timeline.time = trackOf(scene, address)->keys[*chosen.key].time;
    });
    m_chosen = chosen;
}

void TrackLanes::removeChosenKey() {
    if (const auto chosen = std::exchange(m_chosen, {}); chosen && chosen->key)
        editTracks(m_document, "Remove Key",
                   [address = m_tracks[chosen->track].address, key = *chosen->key](Scene& scene) {
                       removeKey(scene, address, key);
                   });
}

void TrackLanes::setEase(Ease ease) {
    if (!m_chosen)
        return;
    editTracks(m_document, "Change Ease", [ease, chosen = *m_chosen](Scene& scene) {
        Track& track = scene.timeline.tracks[chosen.track];
        if (chosen.key) {
            track.keys[*chosen.key].ease = ease == track.ease ? std::nullopt : std::optional(ease);
            return;
        }
        track.ease = ease;
        for (TrackKey& key : track.keys)
            key.ease.reset();
    });
}

bool TrackLanes::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride && isKeyOfTheLanes(*static_cast<QKeyEvent*>(event)))
        event->accept(); // Delete must not remove the selected light.
    return event->type() == QEvent::ShortcutOverride ? event->isAccepted() : QWidget::event(event);
}

void TrackLanes::mousePressEvent(QMouseEvent* event) {
    const auto chosen = chosenAt(event->pos());
    if (event->button() != Qt::LeftButton || !chosen)
        return;
    m_pressed = event->pos();
    m_document.beginGesture();
    choose(*chosen);
    if (!chosen->key && event->pos().x() >= placeOf(0, 0).x() - halfHandle)
        m_document.seek(timeAt(event->pos().x()));
}

void TrackLanes::mouseMoveEvent(QMouseEvent* event) {
    if (!m_pressed || !m_chosen)
        return;
    if (!m_isDragging && std::abs(event->pos().x() - m_pressed->x()) < 3)
        return;
    if (!std::exchange(m_isDragging, true) && m_chosen->key)
        m_document.beginGesture(); // Undo then names the move, and not the way to the key.
    if (m_chosen->key)
        moveChosenKey(timeAt(event->pos().x()));
    else
        m_document.seek(timeAt(event->pos().x()));
}

void TrackLanes::mouseReleaseEvent(QMouseEvent* /*event*/) {
    m_isDragging = false;
    if (std::exchange(m_pressed, {}))
        m_document.endGesture();
}

void TrackLanes::mouseDoubleClickEvent(QMouseEvent* event) {
    if (const auto chosen = chosenAt(event->pos()); chosen && !chosen->key && event->button() == Qt::LeftButton) {
        const Track track = m_tracks[chosen->track];
        addKey(m_document, track.address, numbersAt(m_document.scene(), track, m_document.moment()));
    }
}

void TrackLanes::keyPressEvent(QKeyEvent* event) {
    constexpr double nudge = 0.1;
    if (!isKeyOfTheLanes(*event) || m_tracks.empty())
        return event->ignore();
    if (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace)
        return removeChosenKey();
    if (!m_chosen || !m_chosen->key)
        return choose({m_chosen ? m_chosen->track : 0, 0});
    const int across = int(event->key() == Qt::Key_Right) - int(event->key() == Qt::Key_Left);
    const int down = int(event->key() == Qt::Key_Down) - int(event->key() == Qt::Key_Up);
    const auto track = size_t(std::clamp(int(m_chosen->track) + down, 0, laneCount() - 1));
    const std::vector<TrackKey>& keys = m_tracks[track].keys;
    if (across != 0 && event->modifiers().testFlag(Qt::ShiftModifier))
        moveChosenKey(std::clamp(roundedTime(keys[*m_chosen->key].time + across * nudge), 0.0,
                                 m_document.stage().timelineSeconds()));
    else
        choose({track, size_t(std::clamp(int(*m_chosen->key) + across, 0, int(keys.size()) - 1))});
}

void TrackLanes::contextMenuEvent(QContextMenuEvent* event) {
    if (event->reason() == QContextMenuEvent::Mouse)
        m_chosen = chosenAt(event->pos());
    update();
    if (!m_chosen)
        return;
    const Track track = m_tracks[m_chosen->track];
    const std::optional<size_t> key = m_chosen->key;
    QMenu menu(this);
    menu.setToolTipsVisible(true);
    menu.addAction(key ? "From this key to the next:" : "Between all its keys:")->setEnabled(false);
    for (const auto& [ease, name, help] : {std::tuple(Ease::Linear, "&Linear", "The value changes at an even pace."),
                                           {Ease::Smooth, "&Smooth", "The value starts and stops gently."},
                                           {Ease::Hold, "&Hold", "The value stays, and then jumps."}}) {
        QAction* action = menu.addAction(name, this, [this, chosen = ease] { setEase(chosen); });
        action->setToolTip(plainTip(help));
        action->setCheckable(true);
        action->setChecked(ease == (key ? track.keys[*key].ease.value_or(track.ease) : track.ease));
    }
    menu.addSeparator();
    if (key)
        menu.addAction("&Remove Key", this, &TrackLanes::removeChosenKey);
    menu.addAction("Remove &All Its Keys", this, [&] { removeTrack(m_document, track.address); });
    menu.exec(event->globalPos());
}

} // namespace lb
