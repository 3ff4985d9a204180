#pragma once

#include "occlusion/occlusion_image.h"
#include "render/resources/program.h"
#include "stage/blockers.h"

#include <list>

namespace lb {

/// The last few occlusion images, on the GPU. No light, and little of a material, changes one.
class OcclusionCache {
public:
    /// Makes the one for this view current, and traces it if it must. A draft takes a finer one where there is one.
    Result<> prepare(const Stage& stage, const View& view, std::optional<double> groundHeight,
                     const Progress& progress);
    /// Makes the last one current, whatever it was traced for. Without one, nothing is occluded.
    void reuseLatest() { m_isReused = true; }
    /// Sets what shaders/occlusion.glsl reads.
    void bind(ShaderInputs& program, double strength) const;
    void clear() { m_entries.clear(); }

private:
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
        std::vector<Light> shadowed; ///< Whose shadows it holds.
        GlTexture shadows;
    };

    Result<> findOrTrace(const Stage& stage, const View& view, std::optional<double> groundHeight,
                         const Progress& progress);
    static void upload(Entry& entry, OcclusionImage image);
    Result<> prepareShadows(const Stage& stage, const View& view, const Progress& progress);

    bool m_isReused = false;
    std::list<Entry> m_entries; ///< The current one first.
};

} // namespace lb
