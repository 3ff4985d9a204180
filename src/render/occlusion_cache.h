#pragma once

#include "render/occlusion_image.h"
#include "render/program.h"
#include "stage/blockers.h"

#include <list>

namespace lb {

/// The last few occlusion images, on the GPU. No light, and little of a material, changes one.
class OcclusionCache {
public:
    /// Makes the one for this view current. A draft takes a finer one where there is one.
    Result<> prepare(const Stage& stage, const View& view, std::optional<double> groundHeight);
    /// Sets what shaders/occlusion.glsl reads.
    void bind(Program& program) const;

private:
    struct Entry {
        Blockers blockers;
        Camera camera;
        std::optional<double> groundHeight;
        Interpolation interpolation;
        QSize frame;
        bool isDraft;
        OcclusionImage image; ///< Without its cells and corners.
        int corners;
        GlTexture texture;
    };

    std::list<Entry> m_entries; ///< The current one first.
};

} // namespace lb
