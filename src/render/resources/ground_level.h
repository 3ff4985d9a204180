#pragma once

#include "stage/floor_finder.h"
#include "stage/view.h"

namespace lb {

class GroundLevel {
public:
    /// In the view's world. Nothing where the scene has no ground.
    std::optional<double> of(const Stage& stage, const View& view) {
        const auto floor = stage.scene.ground.kind == GroundKind::None ? std::nullopt : m_finder.floorOf(stage);
        return floor ? std::optional(view.space.point(Vec3(*floor)).y) : std::nullopt;
    }

private:
    FloorFinder m_finder{FloorFinder::Purpose::Ground};
};

} // namespace lb
