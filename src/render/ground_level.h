#pragma once

#include "render/view.h"

namespace lb {

/// Finds the lowest point of the visible objects. A mesh is measured again only when it is tilted.
class GroundLevel {
public:
    /// In the view's world. Nothing where the scene has no ground.
    std::optional<double> of(const Stage& stage, const View& view);

private:
    struct Measured {
        std::weak_ptr<const Mesh> mesh;
        Vec3 up{0};
        QSet<QString> shown;
        double lowest = 0;
    };

    std::vector<Measured> m_measured; ///< For each object.
};

} // namespace lb
