#pragma once

#include "gl/gl.h"

namespace lb {

struct LightSheets;

struct GpuLightSheets {
    explicit GpuLightSheets(const LightSheets& sheets);

    GlTexture array;
};

} // namespace lb
