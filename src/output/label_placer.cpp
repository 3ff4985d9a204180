#include "output/label_placer.h"

#include <algorithm>
#include <cmath>

namespace lb {

bool lineCrossesBox(const QLineF& line, const QRectF& box) {
    const auto crosses = [&](QPointF from, QPointF to) {
        return line.intersects(QLineF(from, to), nullptr) == QLineF::BoundedIntersection;
    };
    // A line that has no end in the box, but passes through it, crosses one of its diagonals.
    return box.contains(line.p1()) || box.contains(line.p2()) || crosses(box.topLeft(), box.bottomRight()) ||
           crosses(box.topRight(), box.bottomLeft());
}

int LabelPlacer::conflictsOf(const QRectF& box) const {
    const QRectF wider = box.adjusted(-m_margin, -m_margin, m_margin, m_margin);
    return int(std::ranges::count_if(m_lines, [&](const QLineF& line) { return lineCrossesBox(line, wider); }) +
               std::ranges::count_if(m_boxes, [&](const QRectF& other) { return other.intersects(box); })) +
           (m_room.contains(box) ? 0 : 1);
}

QRectF LabelPlacer::placeAtTip(QSizeF size, const QLineF& arrow) {
    constexpr int rings = 14;
    constexpr int turnsEachWay = 9;
    const double ahead = arrow.length() > 2 * m_margin ? arrow.angle() : 270; // One that points at us has it below.
    // The label of an arrow that leaves the room goes to where it does so.
    QPointF tip = arrow.p2();
    for (int step = 20; step >= 0 && !m_room.contains(tip); --step)
        tip = arrow.pointAt(step / 20.0);

    QRectF best({}, size);
    double lowest = INFINITY;
    for (int ring = 0; ring < rings; ++ring) {
        for (int turn = -turnsEachWay; turn <= turnsEachWay; ++turn) {
            const double distance = m_margin + size.height() * (0.55 + 0.2 * ring);
            QRectF box({}, size);
            box.moveCenter(tip + QLineF::fromPolar(distance, ahead + 180.0 * turn / turnsEachWay).p2());
            const double cost = 100 * conflictsOf(box) + ring + 0.35 * std::abs(turn);
            if (cost < lowest) {
                lowest = cost;
                best = box;
            }
        }
    }
    avoid(best);
    return best;
}

} // namespace lb
