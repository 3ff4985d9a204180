#pragma once

#include "gl/gl.h"

namespace lb {

struct Gpu;

/// Finds some pixels of a sample, and counts them on the GPU, so that the sample is not read back.
class OddPixels {
public:
    enum class Kind { NotFinite, StoppedLoop };
    /// It leaves another framebuffer bound.
    Result<> find(Gpu& gpu, const RenderTarget& sample, Kind kind);
    void forget() { m_isFound = false; }

    bool isFound() const { return m_isFound; }
    /// It waits for the GPU.
    int count() const;
    /// Its red is 1 at those pixels.
    const GlTexture& mask() const { return m_mask.color(); }

private:
    RenderTarget m_mask;
    GlQuery m_query;
    bool m_isFound = false;
};

} // namespace lb
