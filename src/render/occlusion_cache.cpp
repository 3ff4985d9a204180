#include "render/occlusion_cache.h"

namespace lb {

Result<> OcclusionCache::prepare(const Stage& stage, const View& view, std::optional<double> groundHeight) {
    // A draft mesh has the rays of the full one.
    Stage traced = stage;
    for (StageObject& object : traced.objects)
        if (object.rays)
            object.mesh = object.rays->mesh();
    Blockers blockers(traced);
    const Camera& own = stage.scene.camera;
    const Camera camera{own.position, own.target, own.up, own.fov, own.orthographic};
    const QSize frame = view.crop.frame;
    const auto suits = [&](const Entry& entry) {
        const bool isAsWide =
            std::abs(double(entry.frame.width()) * frame.height() / entry.frame.height() / frame.width() - 1) < 0.01;
        return (view.isDraft ? isAsWide : !entry.isDraft && entry.frame == frame) && entry.camera == camera &&
               entry.groundHeight == groundHeight && entry.blockers == blockers;
    };
    if (const auto found = std::ranges::find_if(m_entries, suits); found != m_entries.end()) {
        m_entries.splice(m_entries.begin(), m_entries, found);
        return {};
    }

    auto image = OcclusionImage::of(traced, view, groundHeight);
    if (!image)
        return fail(image);
    // An entry holds on to its meshes, so no more are kept than a comparison needs.
    m_entries.remove_if([&](const Entry& entry) { return entry.camera != camera || (entry.isDraft && !view.isDraft); });
    if (m_entries.size() > stage.scene.compare.variations.size() + 2)
        m_entries.pop_back();
    const std::vector<glm::vec4> cells = std::exchange(image->cells, {});
    const Entry& entry = m_entries.emplace_front(
        Entry{std::move(blockers), camera, groundHeight, frame, view.isDraft, std::move(*image)});
    bindClamped(GL_TEXTURE_2D, entry.texture, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, entry.image.size.width(), entry.image.size.height(), 0, GL_RGBA,
                 GL_FLOAT, cells.data());
    return {};
}

void OcclusionCache::bind(Program& program) const {
    const Entry& current = m_entries.front();
    program.bind("occlusionImage", current.texture);
    program.set("occlusionFromWorld", current.image.fromWorld);
    program.set("occlusionFromNormal", current.image.fromNormal);
}

} // namespace lb
