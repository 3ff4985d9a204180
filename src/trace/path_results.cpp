// Where the light that a path finds is written down.

#include "scene/color.h"
#include "stage/render_space.h"
#include "trace/integrator.h"

namespace lb {

void Integrator::add(Path& path, glm::vec3 color, int bounce, int light) const {
    const float brightness = largestOf(color);
    if (!(brightness > 0 && brightness < INFINITY))
        return;
    if (bounce > 0) {
        const float taken = std::min(brightness, path.roomForBounced);
        color *= taken / brightness;
        path.roomForBounced -= taken;
    }
    if (path.isOnCatcher)
        path.result.shadow.lit += float(luminance(color));
    else
        addToPicture(path, color * path.litShare, bounce, light);
}

void Integrator::addUnshadowed(Path& path, glm::vec3 color, int light) const {
    if (path.isOnCatcher)
        path.result.shadow.unshadowed += float(luminance(color));
    else if (path.litShare < 1)
        addToPicture(path, color * (1 - path.litShare), 0, light);
}

void Integrator::addToPicture(Path& path, glm::vec3 color, int bounce, int light) const {
    const auto brightness = float(luminance(color));
    path.result.brightness += brightness;
    if (!m_job.firstBounces.empty() && bounce > 0)
        m_job.firstBounces[path.index].light += brightness;
    for (size_t aov = 0; aov < m_job.aovs.size(); ++aov)
        if (m_job.aovs[aov].holds(bounce, light))
            m_job.aovResults[path.index * m_job.aovs.size() + aov] += color;
    if (!m_job.shown.holds(bounce, light))
        return;
    path.result.pixel.color += glm::vec4(color, 0);
    if (!m_job.records.empty() && !m_job.records[path.index].vertices.empty()) {
        m_job.records[path.index].vertices.back().added += color;
        m_job.records[path.index].color += color;
    }
}

void Integrator::recordVertex(const Path& path) const {
    m_job.records[path.index].vertices.push_back({RenderSpace{m_scene.stage.bounds}.inScene(path.landing.position),
                                                  path.landing.piece->materialName, path.reflections, path.weight});
}

void Integrator::recordLightRay(const Path& path, const ShortRay& ray, bool isOpen) const {
    constexpr float farAway = 100;
    m_job.records[path.index].vertices.back().lightRays.emplace_back(
        RenderSpace{m_scene.stage.bounds}.inScene(ray.at(std::min(ray.reach, farAway))), isOpen);
}

} // namespace lb
