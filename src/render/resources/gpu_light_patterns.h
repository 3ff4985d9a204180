#pragma once

#include "gl/gl.h"
#include "pictures/gobo.h"
#include "stage/stage.h"

namespace lb {

/// The light profiles and gobos that are in use, as the layers of one texture that shaders/lights.glsl reads. A rich
/// scene has only that one sampler left for them.
class GpuLightPatterns {
public:
    /// Uploads only what is not there yet.
    void update(const Stage& stage);
    /// -1 if the light has none, or it could not be loaded.
    int layerOfProfile(const Stage& stage, const Light& light) const { return layerOf(profileOf(stage, light)); }
    int layerOfGobo(const Stage& stage, const Light& light) const { return layerOf(goboOf(stage, light)); }
    const GlTexture& texture() const { return m_array; }

private:
    /// It is one of the two, or neither.
    struct Pattern {
        std::shared_ptr<const LightProfile> profile;
        std::shared_ptr<const Texture> gobo;
        bool decodesSrgb = false;
        double softness = 0;

        bool operator==(const Pattern&) const = default;
    };

    static Pattern profileOf(const Stage& stage, const Light& light);
    static Pattern goboOf(const Stage& stage, const Light& light);
    int layerOf(const Pattern& pattern) const;
    void upload(size_t layer);

    std::vector<Pattern> m_layers; ///< An empty one is free.
    size_t m_newest = 0;
    bool m_holdsGobos = false;
    Pattern m_sharp; ///< The last gobo before its blur, and its texels, for a drag of the softness.
    GoboTexels m_sharpTexels;
    GlTexture m_array;
};

} // namespace lb
