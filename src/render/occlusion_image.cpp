#include "render/occlusion_image.h"

#include "render/adaptive_sampling.h"
#include "render/occlusion_corners.h"
#include "render/traced_shadows.h"

#include <QtConcurrentMap>

#include <numeric>

namespace lb {
namespace {

constexpr int marginCells = 2;

struct Effort {
    QSize grid;
    int rays;
};

Effort effortFor(const View& view) {
    const QSize frame = view.crop.frame;
    const double pixels = double(frame.width()) * frame.height();
    const double cells = view.isDraft ? std::min(pixels, 1e4) : std::clamp(pixels / 4, std::min(pixels, 1e5), 1e6);
    return {(frame * std::sqrt(cells / pixels)).expandedTo({1, 1}),
            view.isDraft ? 4 : std::clamp(int(1.5e6 / cells), 16, 64)};
}

Result<WorldRays> raysOfView(const Stage& stage, const View& view) {
    std::vector<WorldRays::Object> objects;
    for (size_t index = 0; index < stage.objects.size(); ++index)
        objects.push_back({stage.objects[index].rays, view.placements[index].worldFromMesh});
    return WorldRays::of(std::move(objects));
}

struct BlurredCell {
    float open = 1;
    int joined = 0; ///< How many cells of its block lie on its surface.
    bool isAllOpen = true;
};

/// Each cell of a block of 3×3 has traced its own ninth of the directions. This joins them.
BlurredCell blurredAround(const SeenGrid& seen, const std::vector<float>& ninthOpen, QPoint cell) {
    const SeenPoint& own = seen.at(cell);
    bool isAllOpen = true;
    for (int index = 0; index < SkyTracer::ninths; ++index)
        isAllOpen = isAllOpen && ninthOpen[seen.indexOf(cell + QPoint(index % 3 - 1, index / 3 - 1))] == 1;
    if (!own.isThere() || isAllOpen)
        return {};
    const float cellWidth = seen.cellWidthAt(own.position);
    BlurredCell blurred;
    float sum = 0;
    for (int index = 0; index < SkyTracer::ninths; ++index) {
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
        const bool counts = own.joined == SkyTracer::ninths || point.sharesSurfaceWith(seen.points[other], cellWidth);
        return counts ? blurred[other].open - own.open : 0;
    };
    // A mean of three is off by a third of the second difference.
    const float bias = (std::abs(riseTo({1, 0}) + riseTo({-1, 0})) + std::abs(riseTo({0, 1}) + riseTo({0, -1}))) / 3;
    if (own.joined < SkyTracer::ninths)
        return bias + ofMissingDirections;
    // Ninths that were traced from places far apart also fit together less well.
    const bool isStretched = glm::distance(point.position, seen.at(cell + QPoint(1, 1)).position) > 5 * cellWidth;
    return isStretched ? 2 * bias : bias;
}

/// Traces cells on their own where the blur errs most: in creases, at outlines and on what is seen at a grazing angle.
void retraceTheWorst(const SkyTracer& tracer, const SeenGrid& seen, std::vector<BlurredCell>& blurred) {
    constexpr float harmless = 0.012F;
    std::vector<float> errors(blurred.size());
    forEachCell(seen.size, [&](QPoint cell) { errors[seen.indexOf(cell)] = blurError(seen, blurred, cell); });
    std::vector<size_t> worst;
    for (size_t cell = 0; cell < errors.size(); ++cell)
        if (errors[cell] > harmless)
            worst.push_back(cell);
    // Each costs as much as eighteen others.
    if (const size_t most = errors.size() / 80; worst.size() > most) {
        std::ranges::nth_element(worst, worst.begin() + ptrdiff_t(most), std::greater(),
                                 [&](size_t cell) { return errors[cell]; });
        worst.resize(most);
    }
    QtConcurrent::blockingMap(worst, [&](size_t cell) { blurred[cell].open = tracer.open(seen.points[cell]); });
}

} // namespace

Result<std::vector<glm::u8vec4>> OcclusionImage::shadows(const Stage& stage, const View& view,
                                                         const Blockers& blockers) const {
    return raysOfView(stage, view).map([&](const WorldRays& rays) {
        return traceSoftShadows(SkyTracer(stage, view, blockers, rays, {}, 0), seen, lightsWithTracedShadows(stage),
                                view.space);
    });
}

Result<OcclusionImage> OcclusionImage::of(const Stage& stage, const View& view, const Blockers& blockers,
                                          std::optional<double> groundHeight) {
    const View whole(stage, Crop::whole(view.crop.frame), 0, std::numeric_limits<int>::max());
    const auto rays = raysOfView(stage, whole);
    if (!rays)
        return fail(rays);

    const Effort effort = effortFor(view);
    const Vec2 grid(effort.grid.width(), effort.grid.height());
    const Axes axes = stage.scene.camera.axes();
    OcclusionImage image{effort.grid + 2 * QSize(marginCells, marginCells)};
    image.fromNormal = glm::transpose(glm::dmat3(axes.right, axes.up, axes.forward));
    const glm::dmat4 rows = glm::transpose(whole.clipFromWorld);
    const double cellPerW = 2 / grid.y / glm::length(Vec3(rows[1]));
    const auto inCells = [&](int axis) {
        return (rows[axis] * grid[axis] / 2.0 + rows[3] * (grid[axis] / 2 + marginCells)) * cellPerW;
    };
    image.fromWorld =
        glm::transpose(glm::dmat4(inCells(0), inCells(1), glm::dvec4(axes.forward, 0), rows[3] * cellPerW));

    const SkyTracer tracer(stage, whole, blockers, *rays, groundHeight, effort.rays);
    const size_t count = size_t(image.size.width()) * size_t(image.size.height());
    SeenGrid seen{image.size, image.fromWorld, std::vector<SeenPoint>(count)};
    std::vector<float> ninthOpen(count);
    forEachCell(seen.size, [&](QPoint cell) {
        const size_t index = seen.indexOf(cell);
        seen.points[index] = tracer.seenAt((Vec2(cell.x(), cell.y()) + (0.5 - marginCells)) / grid * 2.0 - 1.0);
        ninthOpen[index] =
            stage.scene.occlusion <= 0 ? 1 : tracer.openInNinth(seen.points[index], cell.x() % 3 + cell.y() % 3 * 3);
    });
    std::vector<BlurredCell> blurred(count);
    forEachCell(seen.size, [&](QPoint cell) { blurred[seen.indexOf(cell)] = blurredAround(seen, ninthOpen, cell); });
    if (!view.isDraft)
        retraceTheWorst(tracer, seen, blurred);

    image.cells.assign(count, {1, 1e9, 0, 0});
    forEachCell(seen.size, [&](QPoint cell) {
        const size_t index = seen.indexOf(cell);
        if (const SeenPoint& point = seen.points[index]; point.isThere())
            image.cells[index] = {blurred[index].open, glm::dot(axes.forward, Vec3(point.position)),
                                  Vec2(image.fromNormal * Vec3(point.normal))};
    });
    if (!view.isDraft) {
        image.corners = hiddenCorners(tracer, seen, stage.scene.shading.interpolation);
        image.seen = std::move(seen);
    }
    return image;
}

} // namespace lb
