#include "render/compare_layout.h"

namespace lb {
namespace {

/// With the number of columns that lets a round model be largest.
QRect gridArea(int index, int count, QSize frame) {
    const auto rowsFor = [&](int columns) { return (count + columns - 1) / columns; };
    const auto roomFor = [&](int columns) {
        return std::min(frame.width() / columns, frame.height() / rowsFor(columns));
    };
    int columns = count;
    for (int fewer = count - 1; fewer >= 1; --fewer) // An uneven grid must be clearly better.
        if (roomFor(fewer) > roomFor(columns) * (count % fewer == 0 ? 1 : 1.2))
            columns = fewer;
    if (count == 4 && std::max(frame.width(), frame.height()) < 3 * std::min(frame.width(), frame.height()))
        columns = 2;
    const int row = index / columns;
    const int inRow = std::min(columns, count - row * columns); // A short last row shares the whole width.
    const auto corner = [&](int step) {
        return QPoint(frame.width() * (index % columns + step) / inRow,
                      frame.height() * (row + step) / rowsFor(columns));
    };
    return {corner(0), corner(1) - QPoint(1, 1)};
}

/// The field of view is vertical, so a tall cell would cut the model off at its sides.
/// All cells are fitted like the first, which is the narrowest, and so have one scale.
void fitCamera(Cell& cell, int count, QSize frame) {
    Camera& camera = cell.stage.scene.camera;
    if (const QRect first = gridArea(0, count, frame); first.height() > first.width() && !first.isEmpty())
        camera.fov = 2 * glm::degrees(std::atan(camera.tanHalfFov() * first.height() / first.width()));
}

} // namespace

Ray Cell::rayThrough(QPointF point) const {
    return stage.scene.camera.rayThrough({point.x() - area.x(), point.y() - area.y()}, {area.width(), area.height()});
}

Vec3 Cell::project(Vec3 point) const {
    return stage.scene.camera.project(point, {area.width(), area.height()}) + Vec3(area.x(), area.y(), 0);
}

double wipeEdge(const Compare& compare, size_t strip) {
    const size_t count = compare.variations.size();
    return strip == 0       ? 0
           : strip == count ? 1
                            : std::clamp(double(strip) / double(count) + compare.wipe - 0.5, 0.0, 1.0);
}

std::vector<Cell> cellsOf(const Stage& stage, QSize frame) {
    const Compare& compare = stage.scene.compare;
    const QRect whole({0, 0}, frame);
    if (stage.variations.empty())
        return {{stage, {}, whole, whole}};
    std::vector<Cell> cells;
    const auto count = int(stage.variations.size());
    for (size_t index = 0; index < stage.variations.size(); ++index) {
        Cell cell{stage.variations[index], compare.variations[index].label, whole};
        if (compare.layout == CompareLayout::Wipe) {
            const auto edge = [&](size_t strip) { return qRound(wipeEdge(compare, strip) * frame.width()); };
            cell.visible = {edge(index), 0, edge(index + 1) - edge(index), frame.height()};
        } else if (compare.layout == CompareLayout::Grid) {
            cell.visible = cell.area = gridArea(int(index), count, frame);
            fitCamera(cell, count, frame);
        } else {
            cell.area = gridArea(std::max(int(index) - 1, 0), count - 1, frame);
            cell.visible = index == 0 ? QRect() : cell.area;
            cell.label =
                QString("|%1 − %2| × %3").arg(cell.label, compare.variations[0].label, QString::number(compare.gain));
            fitCamera(cell, count - 1, frame);
        }
        cells.push_back(std::move(cell));
    }
    return cells;
}

Cell cellAt(const Stage& stage, QSize frame, QPoint point) {
    const std::vector<Cell> cells = cellsOf(stage, frame);
    const auto found = std::ranges::find_if(cells, [&](const Cell& cell) { return cell.visible.contains(point); });
    return found == cells.end() || stage.scene.compare.holdsReference() ? cells.back() : *found;
}

} // namespace lb
