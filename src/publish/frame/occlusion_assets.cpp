#include "publish/frame/occlusion_assets.h"

#include "occlusion/ambient_occlusion.h"
#include "publish/frame/recorded_inputs.h"
#include "stage/floor_finder.h"

namespace lb {
namespace {

template <class Work>
Result<Json> withOcclusionTracer(const Stage& stage, int raysPerNinth, const Progress& progress, Work work) {
    const View view(stage, Crop::whole({1, 1}), 0, 1);
    const Blockers blockers(stage);
    std::vector<WorldRays::Object> objects;
    for (size_t index = 0; index < stage.objects.size(); ++index)
        objects.push_back({stage.objects[index].rays, view.placements[index].worldFromMesh});
    return WorldRays::of(std::move(objects)).map([&](const WorldRays& rays) {
        return work(AmbientOcclusion(stage, view, blockers, rays, {}, raysPerNinth, progress), view);
    });
}

/// For each triangle: into how many steps its edges are cut, so that large ones get more points than their corners.
std::vector<int32_t> stepsOfLattices(const Mesh& mesh, const glm::mat3& worldFromMesh) {
    constexpr int mostPoints = 60'000;
    std::vector<float> lengths;
    mesh.forEachTriangle([&](uint32_t first) {
        const auto edge = [&](uint32_t from) {
            return glm::length(worldFromMesh * (mesh.corner(first + from) - mesh.corner(first + (from + 1) % 3)));
        };
        lengths.push_back(std::max({edge(0), edge(1), edge(2)}));
    });
    std::vector<int32_t> steps(lengths.size());
    for (float spacing = 0.03F;; spacing *= 1.3F) {
        std::ranges::transform(lengths, steps.begin(),
                               [&](float length) { return std::clamp(int(length / spacing) + 1, 1, 100); });
        int64_t points = 0;
        for (const int each : steps)
            points += each == 1 ? 0 : (each + 1) * (each + 2) / 2;
        if (points <= mostPoints)
            return steps;
    }
}

struct LatticePoint {
    uint32_t triangle = 0; ///< Its first index.
    glm::vec3 weights{0};
    glm::ivec2 open{0}; ///< Of the front and the back, in 255ths.
};

/// Row after row for each triangle, as places in `points`. Small triangles share the points at their corners.
std::vector<size_t> layOutLattices(const Mesh& mesh, const std::vector<int32_t>& steps,
                                   std::vector<LatticePoint>& points) {
    std::vector<size_t> places;
    std::vector<std::optional<size_t>> placeOfVertex(mesh.positions.size());
    auto next = steps.begin();
    mesh.forEachTriangle([&](uint32_t first) {
        const int count = *next++;
        for (int row = 0; row <= count; ++row) {
            for (int column = 0; column + row <= count; ++column) {
                std::optional<size_t> own;
                std::optional<size_t>& place =
                    count == 1 ? placeOfVertex[mesh.indices[first + uint32_t(column + 2 * row)]] : own;
                if (!place) {
                    place = points.size();
                    // A little way inside, so that its rays do not start within a wall that meets the triangle.
                    const glm::vec3 weights = glm::vec3(count - column - row, column, row) / float(count);
                    points.push_back({first, glm::mix(weights, glm::vec3(1.0F / 3), 0.03F / float(count))});
                }
                places.push_back(*place);
            }
        }
    });
    return places;
}

Json traceLattices(PageAssets& assets, const Stage& stage, size_t object, const AmbientOcclusion& tracer,
                   const View& view) {
    const std::shared_ptr<const Mesh> mesh = stage.objects[object].fullMesh();
    const std::vector<int32_t> steps = stepsOfLattices(*mesh, glm::dmat3(view.placements[object].worldFromMesh));
    std::vector<LatticePoint> points;
    const std::vector<size_t> places = layOutLattices(*mesh, steps, points);
    QtConcurrent::blockingMap(points, [&](LatticePoint& each) {
        for (const int side : {0, 1}) {
            const SeenPoint point = tracer.pointOn({uint32_t(object), each.triangle, side == 1}, each.weights);
            const bool isInsideASolid = side == 1 && tracer.openInNinth(point, 0) == 0;
            each.open[side] = isInsideASolid ? 0 : qRound(255 * tracer.open(point));
        }
    });
    std::vector<int32_t> shares;
    for (const size_t place : places)
        shares.insert(shares.end(), {points[place].open.x, points[place].open.y});
    return {{"steps", assets.store(PackedNumbers::whole(steps, 1))},
            {"shares", assets.store(PackedNumbers::whole(shares, 2))}};
}

/// As shaders/page/ground_occlusion.frag reads it.
Json traceGround(PageAssets& assets, const Stage& stage, const AmbientOcclusion& tracer, const View& view) {
    constexpr int side = 192;
    const double height =
        view.space.point(Vec3(FloorFinder(FloorFinder::Purpose::Ground).floorOf(stage).value_or(0))).y;
    std::vector<int32_t> shares(size_t(side) * side);
    forEachCell({side, side}, [&](QPoint cell) {
        const Vec2 squeezed = 1.64 * ((Vec2(cell.x(), cell.y()) + 0.5) / double(side) - 0.5);
        const Vec2 place = squeezed / (1.0 - glm::abs(squeezed));
        shares[size_t(cell.y()) * side + size_t(cell.x())] =
            qRound(255 * tracer.open({{place.x, height, place.y}, {0, 1, 0}, {0, 1, 0}}));
    });
    return {{"side", side},
            {"shares", assets.store(PackedNumbers::whole(shares, 1, side))},
            {"worldFromMesh", listOfNumbers(view.placements[0].worldFromMesh)}};
}

} // namespace

std::string idOfOcclusion(PageAssets& assets, const QString& key, const Stage& stage, size_t object,
                          const Progress& progress) {
    const size_t vertices = stage.objects[object].mesh->positions.size();
    return assets.add("occlusion", key + ' ' + QString::number(object), 12 * vertices, [=, &assets, &progress] {
        return withOcclusionTracer(stage, vertices > 200'000 ? 3 : 7, progress,
                                   [&](const AmbientOcclusion& tracer, const View& view) {
                                       return traceLattices(assets, stage, object, tracer, view);
                                   });
    });
}

std::string idOfGroundOcclusion(PageAssets& assets, const QString& key, const Stage& stage, const Progress& progress) {
    return assets.add("ground", key, 0, [=, &assets, &progress] {
        return withOcclusionTracer(stage, 16, progress, [&](const AmbientOcclusion& tracer, const View& view) {
            return traceGround(assets, stage, tracer, view);
        });
    });
}

} // namespace lb
