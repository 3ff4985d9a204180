#pragma once

#include "document/document.h"

#include <QWidget>

class QSlider;

namespace lb {

/// A line for each track, with a diamond for each key. They are moved, removed and eased here.
class TrackLanes : public QWidget {
    Q_OBJECT
public:
    /// Its times line up with those of `slider`.
    TrackLanes(Document& document, const QSlider& slider);

    void refresh();
    int laneCount() const { return int(m_tracks.size()); }
    int laneHeight() const { return fontMetrics().height() + 4; }
    QPoint placeOf(size_t track, double time) const;

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;

private:
    struct Chosen {
        size_t track = 0;
        std::optional<size_t> key;
    };

    double timeAt(int x) const;
    std::optional<Chosen> chosenAt(QPoint place) const;
    void paintLane(QPainter& painter, size_t track) const;
    /// It also goes to the key's moment.
    void choose(Chosen chosen);
    void moveChosenKey(double time);
    void removeChosenKey();
    void setEase(Ease ease);

    Document& m_document;
    const QSlider& m_slider;
    std::vector<Track> m_tracks;
    std::optional<Chosen> m_chosen;
    std::optional<QPoint> m_pressed;
    bool m_isDragging = false;
};

} // namespace lb
