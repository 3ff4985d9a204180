#include "render/resources/gpu_measurement.h"

#include "render/resources/program.h"

namespace lb {

GpuMeasurement::GpuMeasurement(const Measurement& measurement)
    : m_layout(measurement.counts.difference, measurement.counts.grain, measurement.isReciprocal ? 2 : 1) {
    const auto [halves, differences, turns, grains] = measurement.counts;
    // The active unit may hold a map already. It keeps that, since this is another target.
    bindClamped(GL_TEXTURE_3D, m_table, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_3D, GL_TEXTURE_WRAP_R, GL_REPEAT);
    glTexImage3D(GL_TEXTURE_3D, 0, GL_RGB32F, halves, differences * grains, turns, 0, GL_RGB, GL_FLOAT,
                 measurement.values.data());
}

void GpuMeasurement::bind(ShaderInputs& program) const {
    program.bind("measurement", m_table, GL_TEXTURE_3D);
    program.set("measurementLayout", m_layout);
}

} // namespace lb
