#include "occlusion/open_sky.h"

namespace lb {
namespace {

struct BlurredCell {
    float open = 1;
    int joined = 0; ///< How many cells of its block lie on its surface.
    bool isAllOpen = true;
};

/// Each cell of a block of 3×3 has traced its own ninth of the directions. This joins them.
BlurredCell blurredAround(const SeenGrid& seen, const std::vector<float>& ninthOpen, QPoint cell) {
    const SeenPoint& own = seen.at(cell);
    bool isAllOpen = true;
    for (int index = 0; index < AmbientOcclusion::ninths; ++index)
        isAllOpen = isAllOpen && ninthOpen[seen.indexOf(cell + QPoint(index % 3 - 1, index / 3 - 1))] == 1;
    if (!own.isThere() || isAllOpen)
        return {};
    const float cellWidth = seen.cellWidthAt(own.position);
    BlurredCell blurred;
    float sum = 0;
    for (int index = 0; index < AmbientOcclusion::ninths; ++index) {
        const size_t other = seen.indexOf(cell + QPoint(index % 3 - 1, index / 3 - 1));
        if (!own.sharesSurfaceWith(seen.points[other], cellWidth))
            continue;
        sum += ninthOpen[other];
        ++blurred.joined;
        blurred.isAllOpen = blurred.isAllOpen && ninthOpen[other] == 1;
    }
    blurred.open = blurred.joined > 0 ? sum / float(blurred.joined) : ninthOpen[seen.indexOf(cell)];
    return blurred;
}

/// About how far the blur has taken a cell from its true value.
float blurError(const SeenGrid& seen, const std::vector<BlurredCell>& blurred, QPoint cell) {
    constexpr float ofMissingDirections = 0.015F;
    const BlurredCell& own = blurred[seen.indexOf(cell)];
    if (own.isAllOpen)
        return 0;
    const SeenPoint& point = seen.at(cell);
    const float cellWidth = seen.cellWidthAt(point.position);
    const auto riseTo = [&](QPoint step) {
        const size_t other = seen.indexOf(cell + step);
        const bool counts =
            own.joined == AmbientOcclusion::ninths || point.sharesSurfaceWith(seen.points[other], cellWidth);
        return counts ? blurred[other].open - own.open : 0;
    };
    // A mean of three is off by a third of the second difference.
    const float bias = (std::abs(riseTo({1, 0}) + riseTo({-1, 0})) + std::abs(riseTo({0, 1}) + riseTo({0, -1}))) / 3;
    if (own.joined < AmbientOcclusion::ninths)
        return bias + ofMissingDirections;
    // Ninths that were traced from places far apart also fit together less well.
    const bool isStretched = glm::distance(point.position, seen.at(cell + QPoint(1, 1)).position) > 5 * cellWidth;
    return isStretched ? 2 * bias : bias;
}

/// Traces cells on their own where the blur errs most: in creases, at outlines and on what is seen at a grazing angle.
void retraceTheWorst(const AmbientOcclusion& tracer, const SeenGrid& seen, std::vector<BlurredCell>& blurred) {
    constexpr float harmless = 0.012F;
    std::vector<float> errors(blurred.size());
    forEachCell(seen.size, [&](QPoint cell) { errors[seen.indexOf(cell)] = blurError(seen, blurred, cell); });
    std::vector<size_t> worst;
    for (size_t cell = 0; cell < errors.size(); ++cell)
        if (errors[cell] > harmless)
            worst.push_back(cell);
    // Each costs as much as eighteen others.
    if (const size_t most = std::min<size_t>(errors.size() / 80, 3000); worst.size() > most) {
        std::ranges::nth_element(worst, worst.begin() + ptrdiff_t(most), std::greater(),
                                 [&](size_t cell) { return errors[cell]; });
        worst.resize(most);
    }
    QtConcurrent::blockingMap(worst, [&](size_t cell) { blurred[cell].open = tracer.open(seen.points[cell]); });
}

/// Traces and blurs the cells that are not known yet.
std::vector<BlurredCell> completed(const AmbientOcclusion& tracer, const SeenGrid& seen,
                                   const std::vector<std::optional<float>>& known) {
    std::vector<float> ninthOpen(known.size());
    forEachCell(seen.size, [&](QPoint cell) {
        bool isWanted = false;
        for (int index = 0; index < AmbientOcclusion::ninths && !isWanted; ++index)
            isWanted = !known[seen.indexOf(cell + QPoint(index % 3 - 1, index / 3 - 1))];
        if (isWanted)
            ninthOpen[seen.indexOf(cell)] = tracer.openInNinth(seen.at(cell), cell.x() % 3 + cell.y() % 3 * 3);
    });
    std::vector<BlurredCell> blurred(known.size());
    forEachCell(seen.size, [&](QPoint cell) {
        const size_t index = seen.indexOf(cell);
        blurred[index] = known[index] ? BlurredCell{*known[index], AmbientOcclusion::ninths, *known[index] == 1}
                                      : blurredAround(seen, ninthOpen, cell);
    });
    return blurred;
}

/// Traces every second cell each way. Where surface and sky change evenly between those, that tells the others too.
std::vector<std::optional<float>> knownFromACoarserGrid(const AmbientOcclusion& tracer, const SeenGrid& seen) {
    constexpr float harmless = 0.008F;
    constexpr float leastCosine = 0.97F;
    SeenGrid coarse{{(seen.size.width() + 1) / 2, (seen.size.height() + 1) / 2}, 2.0 * seen.fromWorld};
    coarse.points.resize(size_t(coarse.size.width()) * size_t(coarse.size.height()));
    forEachCell(coarse.size, [&](QPoint cell) { coarse.points[coarse.indexOf(cell)] = seen.at(2 * cell); });
    const std::vector<BlurredCell> blurred =
        completed(tracer, coarse, std::vector<std::optional<float>>(coarse.points.size()));
    std::vector<uint8_t> isEven(blurred.size());
    forEachCell(coarse.size,
                [&](QPoint cell) { isEven[coarse.indexOf(cell)] = blurError(coarse, blurred, cell) < harmless; });

    std::vector<std::optional<float>> known(seen.points.size());
    forEachCell(seen.size, [&](QPoint cell) {
        const SeenPoint& own = seen.at(cell);
        const float cellWidth = seen.cellWidthAt(own.position);
        float sum = 0;
        for (int corner = 0; corner < 4 && own.isThere(); ++corner) {
            const size_t index = coarse.indexOf({(cell.x() + corner % 2) / 2, (cell.y() + corner / 2) / 2});
            const SeenPoint& other = coarse.points[index];
            if (!isEven[index] || glm::dot(own.normal, other.normal) < leastCosine ||
                !own.sharesSurfaceWith(other, cellWidth / 4))
                return;
            sum += blurred[index].open;
        }
        known[seen.indexOf(cell)] = own.isThere() ? sum / 4 : 1;
    });
    return known;
}

} // namespace

std::vector<float> openSkyIn(const SeenGrid& seen, const AmbientOcclusion& tracer, bool isDraft) {
    constexpr size_t manyCells = 90'000;
    std::vector<BlurredCell> blurred =
        completed(tracer, seen,
                  seen.points.size() > manyCells ? knownFromACoarserGrid(tracer, seen)
                                                 : std::vector<std::optional<float>>(seen.points.size()));
    if (!isDraft)
        retraceTheWorst(tracer, seen, blurred);
    std::vector<float> open(blurred.size());
    std::ranges::transform(blurred, open.begin(), &BlurredCell::open);
    return open;
}

} // namespace lb
