#pragma once

#include "render/gl.h"
#include "render/shadow_maps.h"

namespace lb {

/// The lights that are on. Shaders count only these.
std::vector<Light> activeLights(const Scene& scene);

/// The uniform block of shaders/lights.glsl.
class LightBuffer {
public:
    void upload(const std::vector<Light>& lights, const std::vector<ShadowLookup>& shadows, const RenderSpace& space);

private:
    GlBuffer m_buffer;
};

} // namespace lb
