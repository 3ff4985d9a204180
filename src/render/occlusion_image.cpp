#include "render/occlusion_image.h"

#include "stage/blockers.h"

#include <QtConcurrentMap>
#include <glm/gtc/constants.hpp>

#include <numeric>

namespace lb {
namespace {

/// Each cell of a block of 3×3 has its own ninth of the directions, and the blur then joins them.
constexpr int ninths = 9;
constexpr int marginCells = 2;

struct SeenPoint {
    glm::vec3 position{0};
    glm::vec3 normal{0}; ///< Zero where nothing is seen.
    glm::vec3 face{0};
    float open = 1;
};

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

/// A sunflower over the disc, lifted onto the hemisphere, which weighs it by the cosine.
std::vector<glm::vec3> skyDirections(int count) {
    std::vector<glm::vec3> directions;
    directions.reserve(size_t(count));
    for (int index = 0; index < count; ++index) {
        const double area = (index + 0.5) / count;
        const double turn = index * glm::pi<double>() * (3 - std::sqrt(5.0));
        directions.emplace_back(std::sqrt(area) * Vec2(std::cos(turn), std::sin(turn)), std::sqrt(1 - area));
    }
    return directions;
}

template <class Work>
void forEachRow(int rows, Work work) {
    std::vector<int> numbers(size_t(rows), 0);
    std::iota(numbers.begin(), numbers.end(), 0);
    QtConcurrent::blockingMap(numbers, [&](int row) { work(row); });
}

class SkyTracer {
public:
    SkyTracer(const Stage& stage, const View& view, WorldRays rays, std::optional<double> ground, int raysPerCell)
        : m_stage(stage), m_view(view), m_rays(std::move(rays)), m_blockers(stage), m_ground(ground),
          m_directions(skyDirections(ninths * raysPerCell)) {
        if (!m_blockers.areAll())
            m_stops = [this](const WorldHit& hit) { return m_blockers.stops(hit); };
        for (const Placement& placement : view.placements)
            m_worldFromNormal.emplace_back(glm::transpose(glm::inverse(glm::dmat3(placement.worldFromMesh))));
    }
    Q_DISABLE_COPY_MOVE(SkyTracer)
    ~SkyTracer() = default;

    SeenPoint at(Vec2 screen, int ninth) const {
        const Ray ray{m_view.originFromScreen * Vec3(screen, 1),
                      glm::normalize(m_view.rayFromScreen * Vec3(screen, 1))};
        // It starts near the objects, as Embree has 32 bits.
        const Ray nearer{ray.at(std::max(-glm::dot(ray.origin, ray.direction) - 1.05, 0.0)), ray.direction};
        if (const auto hit = m_rays.nearest(nearer, m_isSeen)) {
            SeenPoint point = pointOf(*hit);
            point.open = openShare(point, ninth);
            return point;
        }
        if (!m_ground || ray.origin.y <= *m_ground || ray.direction.y >= 0)
            return {};
        SeenPoint point{ray.at((*m_ground - ray.origin.y) / ray.direction.y), {0, 1, 0}, {0, 1, 0}};
        // What the objects hide from the ground never reaches 0 by itself. This far out it is under 2%.
        if (const float counted = 1 - glm::smoothstep(2.5F, 4.5F, glm::length(point.position)); counted > 0)
            point.open = 1 - counted * (1 - openShare(point, ninth));
        return point;
    }

private:
    SeenPoint pointOf(const WorldHit& hit) const {
        const Mesh& mesh = *m_stage.objects[hit.object].mesh;
        Vec3 position(0);
        glm::vec3 normal(0);
        for (uint32_t corner = 0; corner < 3; ++corner) {
            position += Vec3(mesh.corner(hit.first + corner)) * hit.weights[int(corner)];
            normal += mesh.normals[mesh.indices[hit.first + corner]] * float(hit.weights[int(corner)]);
        }
        const float side = hit.backFace ? -1 : 1;
        const glm::vec3 face = side * unitOrZero(m_worldFromNormal[hit.object] * mesh.faceNormal(hit.first));
        normal = side * unitOrZero(m_worldFromNormal[hit.object] * normal);
        return {m_view.placements[hit.object].worldFromMesh * glm::dvec4(position, 1),
                glm::dot(normal, face) > 0 ? normal : face, face};
    }

    float openShare(const SeenPoint& point, int ninth) const {
        const Axes frame = axesLookingAlong(point.normal, {0.13, 0.31, 0.94});
        const glm::mat3 worldFromLocal(frame.right, frame.up, frame.forward);
        const glm::vec3 start = point.position + point.face * 2e-5F;
        int open = 0;
        for (auto index = size_t(ninth); index < m_directions.size(); index += ninths) {
            glm::vec3 direction = worldFromLocal * m_directions[index];
            // A smooth normal leans over its triangle, which must not count as being in the way.
            direction -= 2 * std::min(glm::dot(direction, point.face), 0.0F) * point.face;
            open += m_rays.isBlocked({start, direction}, m_stops) ? 0 : 1;
        }
        return float(open * ninths) / float(m_directions.size());
    }

    const Stage& m_stage;
    const View& m_view;
    WorldRays m_rays;
    Blockers m_blockers;
    WorldRays::Accepts m_stops;
    WorldRays::Accepts m_isSeen = [this](const WorldHit& hit) { return m_blockers.isSeen(hit); };
    std::optional<double> m_ground;
    std::vector<glm::vec3> m_directions;
    std::vector<glm::mat3> m_worldFromNormal;
};

/// The mean of the block around a cell, as far as it lies on the cell's own surface.
float blurredOpen(const std::vector<SeenPoint>& points, QSize size, int x, int y, float cellWidth) {
    const auto at = [&](int column, int row) -> const SeenPoint& {
        return points[size_t(std::clamp(row, 0, size.height() - 1)) * size_t(size.width()) +
                      size_t(std::clamp(column, 0, size.width() - 1))];
    };
    const SeenPoint& own = at(x, y);
    glm::vec2 sum(0);
    for (int index = 0; index < ninths; ++index) {
        const SeenPoint& other = at(x + index % 3 - 1, y + index / 3 - 1);
        const glm::vec3 step = other.position - own.position;
        if (glm::dot(own.normal, other.normal) > 0.6F &&
            std::abs(glm::dot(step, own.face)) < cellWidth + 0.3F * glm::length(step) &&
            glm::length(step) < 40 * cellWidth)
            sum += glm::vec2(other.open, 1);
    }
    return sum.y > 0 ? sum.x / sum.y : own.open;
}

} // namespace

Result<OcclusionImage> OcclusionImage::of(const Stage& stage, const View& view, std::optional<double> groundHeight) {
    const View whole(stage, Crop::whole(view.crop.frame), 0, std::numeric_limits<int>::max());
    std::vector<WorldRays::Object> objects;
    for (size_t index = 0; index < stage.objects.size(); ++index)
        objects.push_back({stage.objects[index].rays, whole.placements[index].worldFromMesh});
    const auto rays = WorldRays::of(std::move(objects));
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

    const int width = image.size.width();
    const SkyTracer tracer(stage, whole, *rays, groundHeight, effort.rays);
    std::vector<SeenPoint> points(size_t(width) * size_t(image.size.height()));
    forEachRow(image.size.height(), [&](int y) {
        for (int x = 0; x < width; ++x)
            points[size_t(y) * size_t(width) + size_t(x)] =
                tracer.at((Vec2(x, y) + (0.5 - marginCells)) / grid * 2.0 - 1.0, x % 3 + y % 3 * 3);
    });
    image.cells.resize(points.size());
    forEachRow(image.size.height(), [&](int y) {
        for (int x = 0; x < width; ++x) {
            const size_t cell = size_t(y) * size_t(width) + size_t(x);
            const glm::dvec4 seen = image.fromWorld * glm::dvec4(points[cell].position, 1);
            image.cells[cell] = points[cell].normal == glm::vec3(0)
                                    ? glm::vec4(1, 1e9, 0, 0)
                                    : glm::vec4(blurredOpen(points, image.size, x, y, float(seen.w)), seen.z,
                                                Vec2(image.fromNormal * Vec3(points[cell].normal)));
        }
    });
    return image;
}

} // namespace lb
