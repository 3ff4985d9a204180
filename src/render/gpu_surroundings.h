#pragma once

#include "geometry/occlusion.h"
#include "pictures/environment.h"
#include "render/program.h"

namespace lb {

struct GpuEnvironment {
    explicit GpuEnvironment(const Environment& environment);

    GlTexture background;
    GlTexture prefiltered;
};

struct GpuOcclusion {
    explicit GpuOcclusion(const OcclusionVolume& volume);

    GlTexture cells;
};

/// Fills the table of shaders/albedo_table.frag, unless it is filled.
Result<> prepareAlbedoTable(Programs& programs, RenderTarget& table);

} // namespace lb
