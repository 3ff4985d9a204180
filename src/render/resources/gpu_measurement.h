#pragma once

#include "gl/gl.h"
#include "measured/measurement.h"

namespace lb {

class ShaderInputs;

/// The table that shaders/reflection/measured.glsl reads.
class GpuMeasurement {
public:
    explicit GpuMeasurement(const Measurement& measurement);
    void bind(ShaderInputs& program) const;

private:
    GlTexture m_table;
    glm::vec3 m_layout;
};

} // namespace lb
