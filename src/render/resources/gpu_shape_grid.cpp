#include "render/resources/gpu_shape_grid.h"

namespace lb {

GpuShapeGrid::GpuShapeGrid(const ShapeGrid& grid) : m_lattice(grid.lattice) {
    bindClamped(GL_TEXTURE_3D, m_texture, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_R, GL_CLAMP_TO_EDGE);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGBA16, m_lattice.size.x, m_lattice.size.y, m_lattice.size.z, 0, GL_RGBA,
                 GL_UNSIGNED_SHORT, grid.points.data());
}

void GpuShapeGrid::bind(ShaderInputs& program) const {
    const glm::vec3 size(m_lattice.size);
    program.bind("shapeGrid", m_texture, GL_TEXTURE_3D);
    program.set("gridScale", 1.0F / (m_lattice.step * size));
    program.set("gridOffset", (m_lattice.placeOf(glm::vec3(0)) + 0.5F) / size);
    program.set("gridStep", double(m_lattice.step));
}

} // namespace lb
