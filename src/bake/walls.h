#pragma once

#include "bake/sites.h"
#include "stage/blockers.h"

namespace lb {

/// Finds what stands on a surface between two of its texels.
class Walls {
public:
    static Result<Walls> of(const Stage& stage);

    /// The plane of the first face on the way, if there is one. `side` is 1 for the sites' fronts, −1 for their backs.
    std::optional<glm::vec4> between(const Site& from, const Site& to, float side) const;

private:
    Walls(const Stage& stage, WorldRays rays, std::vector<WorldRays::Object> objects)
        : m_blockers(stage), m_stopsAll(m_blockers.areAll()), m_rays(std::move(rays)), m_objects(std::move(objects)) {}

    Blockers m_blockers;
    bool m_stopsAll;
    WorldRays m_rays;
    std::vector<WorldRays::Object> m_objects;
};

} // namespace lb
