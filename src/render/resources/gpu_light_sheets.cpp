#include "render/resources/gpu_light_sheets.h"

#include "bake/light_map.h"

namespace lb {

GpuLightSheets::GpuLightSheets(const LightSheets& sheets) {
    const size_t layers = sheets.texels.size() / size_t(sheets.side) / size_t(sheets.side);
    bindClamped(GL_TEXTURE_2D_ARRAY, array, GL_NEAREST);
    glTexImage3D(GL_TEXTURE_2D_ARRAY, 0, GL_RGBA32F, sheets.side, sheets.side, GLsizei(layers), 0, GL_RGBA, GL_FLOAT,
                 sheets.texels.data());
}

} // namespace lb
