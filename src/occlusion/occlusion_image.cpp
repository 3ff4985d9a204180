#include "occlusion/occlusion_image.h"

#include "occlusion/indoor_sky.h"
#include "occlusion/occlusion_corners.h"
#include "occlusion/open_sky.h"
#include "occlusion/traced_shadows.h"
#include "stage/indoors.h"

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

} // namespace

Result<std::vector<glm::u8vec4>> OcclusionImage::shadows(const Stage& stage, const View& view, const Blockers& blockers,
                                                         const std::vector<Light>& lights,
                                                         const Progress& progress) const {
    return raysOfView(stage, view).map([&](const WorldRays& rays) {
        return traceSoftShadows(AmbientOcclusion(stage, view, blockers, rays, {}, 0, progress), seen, lights,
                                view.space);
    });
}

Result<OcclusionImage> OcclusionImage::of(const Stage& stage, const View& view, const Blockers& blockers,
                                          std::optional<double> groundHeight, const Progress& progress) {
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

    const AmbientOcclusion tracer(stage, whole, blockers, *rays, groundHeight, effort.rays, progress);
    const size_t count = size_t(image.size.width()) * size_t(image.size.height());
    SeenGrid seen{image.size, image.fromWorld, std::vector<SeenPoint>(count)};
    forEachCell(seen.size, [&](QPoint cell) {
        seen.points[seen.indexOf(cell)] =
            tracer.seenAt((Vec2(cell.x(), cell.y()) + (0.5 - marginCells)) / grid * 2.0 - 1.0);
    });
    const std::vector<float> open = stage.scene.occlusion <= 0 ? std::vector(count, 1.0F)
                                    : showsARoom(stage)        ? indoorSkyIn(seen, tracer)
                                                               : openSkyIn(seen, tracer, view.isDraft);

    image.cells.assign(count, {1, 1e9, 0, 0});
    forEachCell(seen.size, [&](QPoint cell) {
        const size_t index = seen.indexOf(cell);
        if (const SeenPoint& point = seen.points[index]; point.isThere())
            image.cells[index] = {open[index], glm::dot(axes.forward, Vec3(point.position)),
                                  Vec2(image.fromNormal * Vec3(point.normal))};
    });
    if (!view.isDraft) {
        image.corners = hiddenCorners(tracer, seen, stage.scene.shading.interpolation);
        image.seen = std::move(seen);
    }
    return image;
}

} // namespace lb
