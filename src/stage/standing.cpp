#include "stage/standing.h"

#include "scene/props.h"
#include "stage/floor_finder.h"
#include "stage/ray_cast.h"

namespace lb {
namespace {

constexpr double touchingShare = 1e-3; ///< Of an object's radius.

template <class Visit>
void forEachShownCorner(StageObject object, uint32_t step, Visit visit) {
    object.visible = true;
    const std::shared_ptr<const Mesh> mesh = object.fullMesh();
    for (const Part& part : mesh->parts)
        if (object.shows(part))
            for (uint32_t at = part.first; at < part.first + part.count; at += step)
                visit(Vec3(object.worldFromMesh * glm::dvec4(mesh->corner(at), 1)));
}

/// Corners find where a fine mesh touches, and rays from below where a large face does.
std::vector<Vec3> undersideOf(Stage stage, size_t object, const ObjectBox& extent) {
    constexpr int grid = 24;
    constexpr size_t mostCorners = 4000;
    std::vector<Vec3> points;
    const StageObject& dropped = stage.objects[object];
    const double sole = extent.low.y + touchingShare * dropped.bounds.radius;
    const size_t step = (dropped.mesh->indices.size() / mostCorners) | 1;
    size_t count = 0;
    forEachShownCorner(dropped, 1, [&](Vec3 corner) {
        if (++count % step == 0 || (corner.y <= sole && points.size() < 2 * mostCorners))
            points.push_back(corner);
    });
    for (size_t index = 0; index < stage.objects.size(); ++index)
        stage.objects[index].visible = index == object;
    for (int row = 0; row < grid; ++row) {
        for (int column = 0; column < grid; ++column) {
            const Vec3 below = extent.low + extent.size() * Vec3(column + 0.5, 0, row + 0.5) / double(grid) -
                               Vec3(0, dropped.bounds.radius, 0);
            if (const auto hit = castRay(stage, {below, {0, 1, 0}}).value_or(std::nullopt))
                points.push_back(hit->position);
        }
    }
    return points;
}

} // namespace

ObjectBox extentOf(const StageObject& object, const glm::dmat3& axes) {
    constexpr double most = std::numeric_limits<double>::max();
    ObjectBox extent{Vec3(most), Vec3(-most)};
    forEachShownCorner(object, 1, [&](Vec3 corner) {
        extent.low = glm::min(extent.low, corner * axes);
        extent.high = glm::max(extent.high, corner * axes);
    });
    const Vec3 center = object.bounds.center * axes;
    return extent.low.x > extent.high.x ? ObjectBox{center - object.bounds.radius, center + object.bounds.radius}
                                        : extent;
}

double dropOf(const Stage& stage, size_t object) {
    const auto floor = FloorFinder().floorOf(stage, object);
    if (!floor)
        return 0;
    const ObjectBox extent = extentOf(stage.objects[object]);
    const double touching = touchingShare * stage.objects[object].bounds.radius;
    if (std::abs(extent.high.y - *floor) < touching) // The others stand on it.
        return 0;
    double drop = extent.low.y - *floor;
    if (surroundsTheRest(stage.scene.objects[object]))
        return drop;

    Stage others = stage;
    others.objects[object].visible = false;
    // From half its height, so that what it is sunk into is found too.
    const double start = std::max(extent.low.y, *floor) + extent.size().y / 2 + touching;
    for (const Vec3& point : undersideOf(stage, object, extent))
        if (const auto hit =
                castRay(others, {{point.x, std::max(start, point.y), point.z}, {0, -1, 0}}).value_or(std::nullopt))
            drop = std::min(drop, point.y - hit->position.y);
    return drop;
}

double riseToStandIn(const Stage& stage, const StageObject& otherModel) {
    const auto floor = FloorFinder().floorOf(stage, 0);
    if (!floor)
        return 0;
    const Vec3 foot = extentOf(stage.model()).foot();
    const double touching = touchingShare * stage.model().bounds.radius;
    Stage props = stage;
    props.objects[0].visible = false;
    const auto under = castRay(props, {foot + Vec3(0, touching, 0), {0, -1, 0}}).value_or(std::nullopt);
    const bool rests = std::abs(foot.y - (under ? under->position.y : *floor)) < touching;
    return rests ? foot.y - extentOf(otherModel).low.y : 0;
}

} // namespace lb
