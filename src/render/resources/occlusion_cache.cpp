#include "render/resources/occlusion_cache.h"

#include "render/adaptive_sampling.h"

namespace lb {

Result<> OcclusionCache::prepare(const Stage& stage, const View& view, std::optional<double> groundHeight,
                                 const Progress& progress) {
    m_isReused = false;
    return findOrTrace(stage, view, groundHeight, progress).and_then([&] {
        return prepareShadows(stage, view, progress);
    });
}

Result<> OcclusionCache::findOrTrace(const Stage& stage, const View& view, std::optional<double> groundHeight,
                                     const Progress& progress) {
    const Interpolation interpolation = stage.scene.shading.interpolation;
    const Camera& own = stage.scene.camera;
    const Camera camera{own.position, own.target, own.up, own.fov, own.orthographic};
    const QSize frame = view.crop.frame;
    const auto suits = [&](const Entry& entry) {
        const bool isAsWide =
            std::abs(double(entry.frame.width()) * frame.height() / entry.frame.height() / frame.width() - 1) < 0.01;
        const bool isAsFine = !entry.isDraft && entry.frame == frame &&
                              (interpolation == Interpolation::Phong || entry.interpolation == interpolation);
        return (view.isDraft ? isAsWide : isAsFine) && (entry.hasSky || stage.scene.occlusion <= 0) &&
               entry.camera == camera && entry.groundHeight == groundHeight && entry.blockers.areThoseOf(stage);
    };
    if (const auto found = std::ranges::find_if(m_entries, suits); found != m_entries.end()) {
        m_entries.splice(m_entries.begin(), m_entries, found);
        return {};
    }

    Blockers blockers(stage);
    auto image = OcclusionImage::of(stage, view, blockers, groundHeight, progress);
    if (progress.cancelled || !image) // The last one stays, for the moving frames that follow.
        return progress.cancelled ? failAsCancelled() : fail(image);
    // An entry holds on to its meshes, so no more are kept than a comparison needs.
    m_entries.remove_if([&](const Entry& entry) { return entry.camera != camera || (entry.isDraft && !view.isDraft); });
    const bool mayBeACell = double(frame.width()) * frame.height() < 1e6;
    while (m_entries.size() > (mayBeACell ? 7U : 2U))
        m_entries.pop_back();
    upload(m_entries.emplace_front(Entry{std::move(blockers), camera, groundHeight, interpolation, frame, view.isDraft,
                                         stage.scene.occlusion > 0}),
           std::move(*image));
    return {};
}

void OcclusionCache::upload(Entry& entry, OcclusionImage image) {
    // The corners follow the cells in rows of their own, as no sampler is left for them.
    std::vector<glm::vec4> texels = std::exchange(image.cells, {});
    const std::vector<glm::vec4> corners = std::exchange(image.corners, {});
    texels.insert(texels.end(), corners.begin(), corners.end());
    const auto width = size_t(image.size.width());
    const size_t rows = (texels.size() + width - 1) / width;
    texels.resize(rows * width);
    entry.image = std::move(image);
    entry.corners = int(corners.size() / 2);
    bindClamped(GL_TEXTURE_2D, entry.texture, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, GLsizei(width), GLsizei(rows), 0, GL_RGBA, GL_FLOAT, texels.data());
}

Result<> OcclusionCache::prepareShadows(const Stage& stage, const View& view, const Progress& progress) {
    Entry& entry = m_entries.front();
    std::vector<Light> lights = lightsWithTracedShadows(stage);
    if (lights.empty())
        return {};
    for (Light& light : lights)
        light = {.type = light.type,
                 .position = light.position,
                 .direction = light.direction,
                 .radius = light.radius,
                 .angularRadius = light.angularRadius};
    if (entry.shadowed == lights)
        return {};
    const auto cells = entry.image.shadows(stage, view, entry.blockers, lightsWithTracedShadows(stage), progress);
    if (progress.cancelled || !cells)
        return progress.cancelled ? failAsCancelled() : fail(cells);
    entry.shadowed = lights;
    bindClamped(GL_TEXTURE_2D, entry.shadows, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, entry.image.size.width(), entry.image.size.height(), 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, cells->data());
    return {};
}

void OcclusionCache::bind(ShaderInputs& program, double strength) const {
    program.set("isReprojected", int(m_isReused));
    program.set("hasOcclusion", int(strength > 0 && !m_entries.empty()));
    program.set("occlusionStrength", strength);
    if (m_entries.empty())
        return;
    const Entry& current = m_entries.front();
    program.bind("occlusionImage", current.texture);
    program.bind("tracedShadows", current.shadows);
    program.set("occlusionSize", Vec3(current.image.size.width(), current.image.size.height(), current.corners));
    program.set("occlusionFromWorld", current.image.fromWorld);
    program.set("occlusionFromNormal", current.image.fromNormal);
}

} // namespace lb
