// What paths meet besides the objects. The ground and the background look as in shaders/backdrop.frag.

#include "trace/integrator.h"

namespace lb {
namespace {

struct GroundPoint {
    float distance = 0;
    glm::vec3 position{0};
    float presence = 0; ///< It fades into the distance, and is not there from below.
};

GroundPoint groundAlong(const ShortRay& ray, std::optional<float> height) {
    if (!height || !(ray.direction.y < 0 && ray.origin.y > *height))
        return {};
    const float distance = (*height - ray.origin.y) / ray.direction.y;
    const glm::vec3 position(ray.at(distance).x, *height, ray.at(distance).z);
    const float away = std::sqrt(position.x * position.x + position.z * position.z);
    return {distance, position, distance < ray.reach ? 1 - glm::smoothstep(2.5F, 8.0F, away) : 0};
}

Landing landingOn(const Piece& ground, const GroundPoint& point) {
    return {&ground, {.distance = point.distance}, point.position, {0, 1, 0}, {0, 1, 0}};
}

} // namespace

glm::vec4 Integrator::backgroundAlong(glm::vec3 direction) const {
    const Stage& stage = m_scene.stage;
    const bool isShown = stage.environment && stage.scene.environment.visible && !m_job.isTransparent;
    return isShown ? glm::vec4(m_scene.sky.background(direction), 1) : glm::vec4(0);
}

glm::vec4 Integrator::showBackground(Path& path, float reach, float share) const {
    const Lamp* nearest = nullptr;
    for (const Lamp& lamp : m_scene.lamps) {
        if (const auto distance = lamp.isVisible
                                      ? lamp.distanceAlong({path.ray.origin, path.ray.direction, reach * 1.0002F})
                                      : std::nullopt) {
            reach = *distance;
            nearest = &lamp;
        }
    }
    glm::vec4 seen(0);
    if (nearest)
        seen = {nearest->densityOf(path.ray.direction, reach) > 0 ? nearest->radiance : glm::vec3(0), 1};
    else if (reach == INFINITY && share > 0)
        seen = backgroundAlong(path.toBackground);
    if (seen.a > 0)
        addToPicture(path, glm::vec3(seen) * share, 0, nearest ? nearest->place : fromSurroundings);
    path.result.pixel.color.a += seen.a * share;
    return seen;
}

/// For the camera's ray. True if it lands on the ground. `hit` becomes what it sees of the objects.
bool Integrator::meetsBackdrop(Path& path, std::optional<TriangleHit>& hit) const {
    const GroundPoint ground = hit ? GroundPoint() : groundAlong(path.ray, m_scene.groundHeight);
    const bool isOnGround = ground.presence > 0;
    PathResult& result = path.result;
    if (showBackground(path, hit ? hit->distance : isOnGround ? ground.distance : INFINITY, 1).a > 0) {
        hit.reset();
        return false;
    }
    if (!isOnGround) {
        result.pixel.color.a = hit ? 1 : 0;
        return false;
    }

    hit = m_ground.reflection > 0 ? mirroredByGround(path, ground.position) : std::nullopt;
    const float covered = hit || m_ground.kind == GroundKind::Solid ? ground.presence : 0;
    const glm::vec4 behind = showBackground(path, INFINITY, 1 - covered);
    result.pixel.color.a += covered;
    path.weight = path.panelWeight = glm::vec3(ground.presence);
    if (hit) {
        path.ray = mirroredRay(path, ground.position);
        path.travelled = ground.distance;
        return false;
    }
    path.isOnCatcher = m_ground.kind == GroundKind::Shadow;
    if (path.isOnCatcher) {
        const glm::vec3 shown = m_job.shown.holds(0, fromSurroundings) ? glm::vec3(behind) : glm::vec3(0);
        result.shadow.ifFull = ground.presence * float(m_ground.opacity) * glm::vec4(-shown, 1 - behind.a);
        path.weight = path.panelWeight = glm::vec3(1);
    } else {
        path.litShare = float(m_ground.opacity);
    }
    path.landing = landingOn(path.isOnCatcher ? m_scene.pieces.white : m_scene.pieces.ground, ground);
    return true;
}

/// As groundMirror() in render/passes/backdrop_pass.cpp, each path has the mirror lean in another way.
ShortRay Integrator::mirroredRay(const Path& path, glm::vec3 position) const {
    const glm::vec2 point = inDisc(path.drawn(Path::OnGround));
    const glm::vec2 lean =
        float(2 * m_ground.roughness * m_ground.roughness) * point / std::sqrt(1 - 0.8F * glm::dot(point, point));
    const glm::vec3& down = path.ray.direction;
    return {position, glm::normalize(glm::vec3(down.x + lean.x * down.y, -down.y, down.z + lean.y * down.y))};
}

std::optional<TriangleHit> Integrator::mirroredByGround(const Path& path, glm::vec3 position) const {
    Sight sight(m_scene.pieces, path, Sight::Of::Camera);
    return path.drawn(Path::GroundCover).x < m_ground.reflection
               ? m_scene.triangles->tree.nearest(mirroredRay(path, position), sight)
               : std::nullopt;
}

/// A ground that only catches shadows is there for the camera alone.
bool Integrator::landsOnGround(Path& path, float reach) const {
    if (m_ground.kind != GroundKind::Solid)
        return false;
    const GroundPoint ground = groundAlong({path.ray.origin, path.ray.direction, reach}, m_scene.groundHeight);
    if (ground.presence == 0 || (ground.presence < 1 && path.drawn(Path::GroundCover).x >= ground.presence))
        return false;
    path.landing = landingOn(m_scene.pieces.ground, ground);
    return true;
}

bool Integrator::isBlockedByGround(const Path& path, const ShortRay& ray) const {
    const float presence = m_ground.kind == GroundKind::Solid ? groundAlong(ray, m_scene.groundHeight).presence : 0;
    return presence > 0 && path.drawn(Path::GroundCover).y < presence;
}

/// One alpha cannot hold a tint for each channel, so the rest is light of the background's colour, or white.
void Integrator::leaveThroughGlass(Path& path) const {
    const glm::vec4 seen =
        m_job.plate ? glm::vec4(m_job.plate->along(path.ray, m_scene.stage), 1) : backgroundAlong(path.ray.direction);
    const Display& display = m_scene.stage.scene.display;
    const glm::vec3 plain = (m_job.isTransparent ? Color(1) : display.background) * std::exp2(-display.exposure);
    const float clear = seen.a > 0 ? 0 : std::min({path.weight.r, path.weight.g, path.weight.b});
    add(path, (path.weight - clear) * (seen.a > 0 ? glm::vec3(seen) : plain), 0, fromSurroundings);
    path.result.pixel.color.a -= clear;
}

} // namespace lb
