#pragma once

#include "gl/gl.h"
#include "render/passes/shadow_maps.h"
#include "render/resources/gpu_light_patterns.h"

namespace lb {

/// The lights that are on. Shaders count only these.
std::vector<Light> activeLights(const Scene& scene);
/// Those, and then the sources of the environment as directional lights.
std::vector<Light> lightsAndSources(const Stage& stage);

/// The uniform block of shaders/lights.glsl.
class LightBuffer {
public:
    /// With one shadow for each of lightsAndSources().
    void upload(const Stage& stage, const std::vector<ShadowLookup>& shadows, const RenderSpace& space);

    const GlTexture& patterns() const { return m_patterns.texture(); }

private:
    GlBuffer m_buffer;
    GpuLightPatterns m_patterns;
};

} // namespace lb
