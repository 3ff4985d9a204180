#include "bake/walls.h"

#include "stage/render_space.h"

namespace lb {

Result<Walls> Walls::of(const Stage& stage) {
    std::vector<WorldRays::Object> objects;
    objects.reserve(stage.objects.size());
    for (const StageObject& object : stage.objects)
        objects.push_back({object.rays, RenderSpace{stage.bounds}.fromScene() * object.worldFromMesh});
    return WorldRays::of(objects).map([&](const WorldRays& rays) { return Walls(stage, rays, objects); });
}

std::optional<glm::vec4> Walls::between(const Site& from, const Site& to, float side) const {
    const float lift = 0.1F * side * std::min(from.width, to.width);
    const glm::vec3 start = from.position + lift * from.normal;
    const glm::vec3 way = to.position + lift * to.normal - start;
    if (unitOrZero(way) == glm::vec3(0))
        return std::nullopt;
    const WorldRays::Accepts stops = [this](const WorldHit& hit) { return m_blockers.stops(hit); };
    const auto hit = m_rays.nearest({start, unitOrZero(way)}, m_stopsAll ? WorldRays::Accepts() : stops);
    if (!hit || hit->distance > glm::length(way))
        return std::nullopt;
    const WorldRays::Object& object = m_objects[hit->object];
    const glm::vec3 normal = glm::normalize(glm::transpose(glm::inverse(glm::dmat3(object.worldFromMesh))) *
                                            Vec3(object.rays->mesh()->faceNormal(hit->first)));
    // A gentle slope is the surface's own unevenness.
    if (!(std::abs(glm::dot(normal, from.normal)) < 0.9F))
        return std::nullopt;
    return glm::vec4(normal, -glm::dot(normal, start + unitOrZero(way) * float(hit->distance)));
}

} // namespace lb
