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

    struct Measured {
        std::weak_ptr<const Mesh> mesh;
        Vec3 up{0};
        QSet<QString> shown;
        double lowest = 0;
    };

    std::vector<Measured> m_measured; ///< For each object.
};

} // namespace lb
