#include "occlusion/ambient_occlusion.h"

#include <glm/gtc/constants.hpp>

namespace lb {
namespace {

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

} // namespace

AmbientOcclusion::AmbientOcclusion(const Stage& stage, const View& view, const Blockers& blockers, WorldRays rays,
                                   std::optional<double> ground, int raysPerNinth, const Progress& progress)
    : m_view(view), m_progress(progress), m_rays(std::move(rays)),
      m_isSeen([&blockers](const WorldHit& hit) { return blockers.isSeen(hit); }), m_ground(ground),
      m_directions(skyDirections(ninths * raysPerNinth)), m_fineDirections(skyDirections(2 * ninths * raysPerNinth)) {
    if (!blockers.areAll())
        m_stops = [&blockers](const WorldHit& hit) { return blockers.stops(hit); };
    for (size_t index = 0; index < stage.objects.size(); ++index)
        m_objects.push_back({stage.objects[index].fullMesh(),
                             glm::transpose(glm::inverse(glm::dmat3(view.placements[index].worldFromMesh)))});
}

[[gnu::flatten]] SeenPoint AmbientOcclusion::seenAt(Vec2 screen) const {
    if (m_progress.cancelled)
        return {};
    const Ray ray{m_view.originFromScreen * Vec3(screen, 1), glm::normalize(m_view.rayFromScreen * Vec3(screen, 1))};
    // It starts near the objects, as Embree has 32 bits.
    const Ray nearer{ray.at(std::max(-glm::dot(ray.origin, ray.direction) - 1.05, 0.0)), ray.direction};
    if (const auto hit =
            passesByTheObjects(nearer.origin, nearer.direction) ? std::nullopt : m_rays.nearest(nearer, m_isSeen))
        return pointOn({uint32_t(hit->object), hit->first, hit->backFace}, hit->weights);
    if (!m_ground || ray.origin.y <= *m_ground || ray.direction.y >= 0)
        return {};
    return {ray.at((*m_ground - ray.origin.y) / ray.direction.y), {0, 1, 0}, {0, 1, 0}};
}

SeenPoint AmbientOcclusion::pointOn(SeenTriangle triangle, Vec3 weights) const {
    const Mesh& mesh = *m_objects[triangle.object].mesh;
    const glm::mat3& worldFromNormal = m_objects[triangle.object].worldFromNormal;
    Vec3 position(0);
    glm::vec3 normal(0);
    for (uint32_t corner = 0; corner < 3; ++corner) {
        position += Vec3(mesh.corner(triangle.first + corner)) * weights[int(corner)];
        normal += mesh.normals[mesh.indices[triangle.first + corner]] * float(weights[int(corner)]);
    }
    const float side = triangle.isBack ? -1 : 1;
    // Hanika (2021). Placing the mesh scales the offset and the normal inversely, so their product stays.
    float above = 0;
    for (uint32_t corner = 0; corner < 3; ++corner)
        above += glm::dot(mesh.corner(triangle.first + corner) - glm::vec3(position),
                          mesh.normals[mesh.indices[triangle.first + corner]]) *
                 float(weights[int(corner)]);
    const float bulge = std::max(side * above / std::max(glm::length(worldFromNormal * normal), 1e-20F), 0.0F);
    const glm::vec3 face = side * unitOrZero(worldFromNormal * mesh.faceNormal(triangle.first));
    normal = side * unitOrZero(worldFromNormal * normal);
    return {m_view.placements[triangle.object].worldFromMesh * glm::dvec4(position, 1),
            glm::dot(normal, face) > 0 ? normal : face, face, triangle, bulge};
}

[[gnu::flatten]] float AmbientOcclusion::openAlong(const SeenPoint& point, const std::vector<glm::vec3>& directions,
                                                   size_t first, size_t step, float turn) const {
    // What the objects hide from the ground never reaches 0 by itself. This far out it is under 2%.
    const float counted = point.triangle ? 1 : 1 - glm::smoothstep(2.5F, 4.5F, glm::length(point.position));
    if (!point.isThere() || counted <= 0 || m_progress.cancelled)
        return 1;
    const Axes frame = axesLookingAlong(point.normal, {0.13, 0.31, 0.94});
    const Vec2 along = turn == 0 ? Vec2(1, 0) : Vec2(std::cos(turn), std::sin(turn));
    const glm::mat3 worldFromLocal(frame.right * along.x + frame.up * along.y,
                                   frame.up * along.x - frame.right * along.y, frame.forward);
    const glm::vec3 start = point.position + point.face * 2e-5F;
    size_t blocked = 0;
    for (size_t index = first; index < directions.size(); index += step) {
        glm::vec3 direction = worldFromLocal * directions[index];
        // A smooth normal leans over its triangle, which must not count as being in the way.
        direction -= 2 * std::min(glm::dot(direction, point.face), 0.0F) * point.face;
        if ((point.triangle || !passesByTheObjects(start, direction)) && m_rays.isBlocked({start, direction}, m_stops))
            ++blocked;
    }
    return 1 - counted * float(blocked * step) / float(directions.size());
}

} // namespace lb
