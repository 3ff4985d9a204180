#pragma once

#include "render/gpu_assets.h"
#include "render/light_buffer.h"
#include "render/program.h"

namespace lb {

/// What all passes in one OpenGL context share.
struct Gpu {
    Programs programs;
    GpuCopies<Mesh, GpuMesh> meshes;
    GpuCopies<Texture, GpuTexture> textures;
    Samplers samplers;
    LightBuffer lights;
    int maxViewport = glLimit(GL_MAX_VIEWPORT_DIMS);
};

} // namespace lb
