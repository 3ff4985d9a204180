#pragma once

#include <QLineF>
#include <QRectF>

#include <vector>

namespace lb {

/// Finds places for labels that are clear of lines and of each other.
class LabelPlacer {
public:
    /// Labels stay within `room`, and `margin` away from the middle of each line.
    LabelPlacer(const QRectF& room, double margin) : m_room(room), m_margin(margin) {}

    void avoid(const QLineF& line) { m_lines.push_back(line); }
    void avoid(const QRectF& box) { m_boxes.push_back(box); }

    /// How many lines and boxes it would cover. Leaving the room counts as one.
    int conflictsOf(const QRectF& box) const;
    /// Takes the free place that is nearest to an arrow's tip, and best in line with it. If none is free, it takes the
    /// one that covers the least.
    QRectF placeAtTip(QSizeF size, const QLineF& arrow);

private:
    QRectF m_room;
    double m_margin;
    std::vector<QLineF> m_lines;
    std::vector<QRectF> m_boxes;
};

bool lineCrossesBox(const QLineF& line, const QRectF& box);

} // namespace lb
