#include "trace/camera_rays.h"

#include "stage/render_space.h"
#include "trace/path.h"

namespace lb {

CameraRays::CameraRays(const Stage& stage, QSize frame) : m_size(frame.width(), frame.height()) {
    const Camera& camera = stage.scene.camera;
    m_axes = camera.axes();
    m_eye = RenderSpace{stage.bounds}.point(camera.eye());
    m_isOrthographic = camera.orthographic;
    m_slopePerPixel = 2 * camera.tanHalfFov() / m_size.y;
    m_targetDepth = std::max(camera.distance() / stage.bounds.radius, 1e-9);
    m_focusDepth = camera.focus > 0 ? camera.focus / stage.bounds.radius : m_targetDepth;
    m_lensRadius = camera.lensRadius() / stage.metresPerUnit() / stage.bounds.radius;
    m_startDepth = std::max(glm::dot(-m_eye, m_axes.forward) - 20, 0.0);
}

[[gnu::flatten]] PathStart CameraRays::startOf(QPoint pixel, int sample) const {
    const Sampler sampler(uint32_t(pixel.x()) + (uint32_t(pixel.y()) << 16), uint32_t(sample));
    const Vec2 slope =
        (Vec2(pixel.x(), pixel.y()) + Vec2(sampler.pair(Path::InPixel)) - m_size / 2.0) * m_slopePerPixel;
    const Vec2 onLens = m_lensRadius > 0 ? m_lensRadius * Vec2(inDisc(sampler.pair(Path::OnLens))) : Vec2(0);
    const auto aside = [&](Vec2 amount) { return m_axes.right * amount.x + m_axes.up * amount.y; };
    const Vec3 fanned = m_axes.forward + aside(slope - onLens / m_focusDepth);
    const glm::vec3 toBackground = glm::normalize(glm::vec3(fanned));
    if (m_isOrthographic)
        return {sampler,
                {m_eye + aside(slope * m_targetDepth) + m_axes.forward * m_startDepth, m_axes.forward},
                toBackground};
    return {sampler, {m_eye + aside(onLens) + fanned * m_startDepth, toBackground}, toBackground};
}

glm::vec2 CameraRays::rayWidth() const {
    return m_slopePerPixel * (m_isOrthographic ? Vec2(m_targetDepth, 0) : Vec2(m_startDepth, 1));
}

} // namespace lb
