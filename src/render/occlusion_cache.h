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
        bool hasSky; ///< Otherwise it was made for traced shadows alone.
        GlTexture texture;
        std::vector<Light> shadowed; ///< Whose shadows it holds.
        GlTexture shadows;
    };

    Result<> prepareCells(const Stage& stage, const View& view, std::optional<double> groundHeight);

    std::list<Entry> m_entries; ///< The current one first.
};

} // namespace lb
