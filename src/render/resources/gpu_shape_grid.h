#pragma once

#include "geometry/shape_grid.h"
#include "render/resources/program.h"

namespace lb {

class GpuShapeGrid {
public:
    explicit GpuShapeGrid(const ShapeGrid& grid);

    /// Sets what shaders/shape_grid.glsl reads.
    void bind(ShaderInputs& program) const;

private:
    Lattice m_lattice;
    GlTexture m_texture;
};

} // namespace lb
