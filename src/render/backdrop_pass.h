#pragma once

#include "render/gpu.h"

namespace lb {

ShaderRecipe backdropRecipe(const Stage& stage, bool transparent);

/// Draws the environment and the ground wherever the depth buffer is still empty.
class BackdropPass {
public:
    Result<> draw(Gpu& gpu, const Stage& stage, const View& view, bool transparent);

private:
    double lowestPoint(const Stage& stage, const View& view);

    std::weak_ptr<const Mesh> m_measuredMesh;
    Vec3 m_measuredUp{0};
    double m_lowest = 0;
};

} // namespace lb
