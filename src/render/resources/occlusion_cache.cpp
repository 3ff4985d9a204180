#include "render/resources/occlusion_cache.h"

#include "render/adaptive_sampling.h"
#include "render/renderer.h"

namespace lb {

std::launch OcclusionCache::launchFor(const View& view) {
    if (waits || view.isDraft || jobsAside == 0)
        return std::launch::deferred;
    --jobsAside;
    return std::launch::async;
}

template <class Value>
bool OcclusionCache::mustWaitFor(const Tracing<Value>& tracing) const {
    return !waits && tracing.result.wait_for(std::chrono::milliseconds(10)) == std::future_status::timeout;
}

Result<> OcclusionCache::prepare(const Stage& stage, const View& view, std::optional<double> groundHeight) {
    findOrStart(stage, view, groundHeight);
    return takeImage().and_then([&] { return prepareShadows(stage, view); });
}

void OcclusionCache::findOrStart(const Stage& stage, const View& view, std::optional<double> groundHeight) {
    const Interpolation interpolation = stage.scene.shading.interpolation;
    const Camera& own = stage.scene.camera;
    const Camera camera{own.position, own.target, own.up, own.fov, own.orthographic};
    const QSize frame = view.crop.frame;
    const auto suits = [&](const Entry& entry) {
        const bool isAsWide =
            std::abs(double(entry.frame.width()) * frame.height() / entry.frame.height() / frame.width() - 1) < 0.01;
        const bool isAsFine = !entry.isDraft && entry.frame == frame &&
                              (interpolation == Interpolation::Phong || entry.interpolation == interpolation);
        return (view.isDraft ? isAsWide && !entry.comingImage : isAsFine) &&
               (entry.hasSky || stage.scene.occlusion <= 0) && entry.camera == camera &&
               entry.groundHeight == groundHeight && entry.blockers.areThoseOf(stage);
    };
    if (const auto found = std::ranges::find_if(m_entries, suits); found != m_entries.end())
        return m_entries.splice(m_entries.begin(), m_entries, found);

    // An entry holds on to its meshes, so no more are kept than a comparison needs.
    m_entries.remove_if([&](const Entry& entry) {
        return entry.camera != camera || (entry.isDraft && !view.isDraft) ||
               (entry.comingImage && !(view.isDraft && entry.blockers.areThoseOf(stage)));
    });
    const bool mayBeACell = double(frame.width()) * frame.height() < 1e6;
    while (m_entries.size() > (mayBeACell ? 7U : 2U))
        m_entries.pop_back();
    Entry& entry = m_entries.emplace_front(
        Entry{Blockers(stage), camera, groundHeight, interpolation, frame, view.isDraft, stage.scene.occlusion > 0});
    entry.comingImage = std::make_unique<Tracing<OcclusionImage>>();
    entry.comingImage->result =
        std::async(launchFor(view), [stage, view, &entry, &progress = entry.comingImage->progress] {
            return OcclusionImage::of(stage, view, entry.blockers, entry.groundHeight, progress);
        });
}

Result<> OcclusionCache::takeImage() {
    Entry& entry = m_entries.front();
    if (!entry.comingImage)
        return {};
    if (mustWaitFor(*entry.comingImage))
        return fail(needsTime);
    auto image = std::exchange(entry.comingImage, nullptr)->result.get();
    if (!image) {
        m_entries.pop_front();
        return fail(image);
    }
    // The corners follow the cells in rows of their own, as no sampler is left for them.
    std::vector<glm::vec4> texels = std::exchange(image->cells, {});
    const std::vector<glm::vec4> corners = std::exchange(image->corners, {});
    texels.insert(texels.end(), corners.begin(), corners.end());
    const auto width = size_t(image->size.width());
    const size_t rows = (texels.size() + width - 1) / width;
    texels.resize(rows * width);
    entry.image = std::move(*image);
    entry.corners = int(corners.size() / 2);
    bindClamped(GL_TEXTURE_2D, entry.texture, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, GLsizei(width), GLsizei(rows), 0, GL_RGBA, GL_FLOAT, texels.data());
    return {};
}

Result<> OcclusionCache::prepareShadows(const Stage& stage, const View& view) {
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
    if (std::exchange(entry.shadowed, lights) != lights) {
        entry.comingShadows = std::make_unique<Tracing<std::vector<glm::u8vec4>>>();
        entry.comingShadows->result =
            std::async(launchFor(view), [stage, view, &entry, &progress = entry.comingShadows->progress] {
                return entry.image.shadows(stage, view, entry.blockers, entry.shadowed, progress);
            });
    }
    if (!entry.comingShadows)
        return {};
    if (mustWaitFor(*entry.comingShadows))
        return fail(needsTime);
    const auto cells = std::exchange(entry.comingShadows, nullptr)->result.get();
    if (!cells) {
        entry.shadowed.clear();
        return fail(cells);
    }
    bindClamped(GL_TEXTURE_2D, entry.shadows, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, entry.image.size.width(), entry.image.size.height(), 0, GL_RGBA,
                 GL_UNSIGNED_BYTE, cells->data());
    return {};
}

void OcclusionCache::bind(Program& program) const {
    const Entry& current = m_entries.front();
    program.bind("occlusionImage", current.texture);
    program.bind("tracedShadows", current.shadows);
    program.set("occlusionSize", Vec3(current.image.size.width(), current.image.size.height(), current.corners));
    program.set("occlusionFromWorld", current.image.fromWorld);
    program.set("occlusionFromNormal", current.image.fromNormal);
}

} // namespace lb
