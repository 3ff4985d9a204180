#pragma once

#include "occlusion/occlusion_image.h"
#include "render/resources/program.h"
#include "stage/blockers.h"

#include <future>
#include <list>

namespace lb {

/// The last few occlusion images, on the GPU. No light, and little of a material, changes one.
class OcclusionCache {
public:
    /// So many more images and shadows, other than a draft's, are traced on other threads. Without a limit, the cells
    /// of a comparison could push each other's out for ever.
    int jobsAside = 0;
    /// Otherwise prepare() fails with needsTime while such a job runs.
    bool waits = true;

    /// Makes the one for this view current. A draft takes a finer one where there is one.
    Result<> prepare(const Stage& stage, const View& view, std::optional<double> groundHeight);
    /// Sets what shaders/occlusion.glsl reads.
    void bind(Program& program) const;
    void clear() { m_entries.clear(); }

private:
    /// Work that is cancelled when nobody wants its result any more.
    template <class Value>
    struct Tracing {
        Tracing() = default;
        ~Tracing() { progress.cancelled = true; }
        Q_DISABLE_COPY_MOVE(Tracing)

        Progress progress;
        std::future<Result<Value>> result;
    };
    struct Entry {
        Blockers blockers;
        Camera camera;
        std::optional<double> groundHeight;
        Interpolation interpolation;
        QSize frame;
        bool isDraft;
        bool hasSky;          ///< Otherwise it was made for traced shadows alone.
        OcclusionImage image; ///< Without its cells and corners.
        int corners = 0;
        GlTexture texture;
        std::vector<Light> shadowed; ///< Whose shadows it holds, or will.
        GlTexture shadows;
        // They come last, as their threads read the rest.
        std::unique_ptr<Tracing<OcclusionImage>> comingImage;
        std::unique_ptr<Tracing<std::vector<glm::u8vec4>>> comingShadows;
    };

    void findOrStart(const Stage& stage, const View& view, std::optional<double> groundHeight);
    Result<> takeImage();
    Result<> prepareShadows(const Stage& stage, const View& view);
    std::launch launchFor(const View& view);
    template <class Value>
    bool mustWaitFor(const Tracing<Value>& tracing) const;

    std::list<Entry> m_entries; ///< The current one first.
};

} // namespace lb
