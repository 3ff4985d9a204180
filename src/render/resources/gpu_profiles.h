#pragma once

#include "gl/gl.h"
#include "stage/stage.h"

namespace lb {

/// The light profiles that are in use, as the layers of one texture that shaders/lights.glsl reads.
class GpuProfiles {
public:
    /// Uploads only if the stage has one that is not there yet.
    void update(const Stage& stage);
    /// -1 if the light has no profile, or it could not be loaded.
    int layerOf(const Stage& stage, const Light& light) const;
    const GlTexture& texture() const { return m_array; }

private:
    std::vector<std::shared_ptr<const LightProfile>> m_layers;
    GlTexture m_array;
};

} // namespace lb
