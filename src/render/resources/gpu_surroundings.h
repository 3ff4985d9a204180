#pragma once

#include "pictures/environment.h"
#include "render/resources/programs.h"

namespace lb {

struct GpuEnvironment {
    explicit GpuEnvironment(const Environment& environment);

    GlTexture background;
    GlTexture prefiltered;
};

/// The tables of shaders/albedo_table.frag. The one with the sheen's albedo is finer, and takes longer to fill.
class AlbedoTables {
public:
    /// Fills the one that these layers read, unless it is filled. It may leave another framebuffer bound.
    Result<> prepare(Programs& programs, Layers layers);
    void bind(ShaderInputs& program, Layers layers) const;

private:
    std::array<RenderTarget, 2> m_tables;
};

} // namespace lb
