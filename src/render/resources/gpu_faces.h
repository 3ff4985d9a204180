#pragma once

#include "render/resources/gpu_assets.h"

namespace lb {

/// A mesh whose triangles share no vertices, so that each corner can carry its face's normal, centre and colour.
class GpuFaces {
public:
    GpuFaces(const Mesh& mesh, const DeviceProfile& profile);

    /// The original's parts can be drawn with it.
    const GpuMesh& mesh() const { return m_mesh; }

private:
    GpuMesh m_mesh;
    GlBuffer m_faces;
};

} // namespace lb
