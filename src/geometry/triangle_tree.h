#pragma once

#include "geometry/mesh_rays.h"

#include <span>

namespace lb {

struct TriangleHit {
    uint32_t run = 0;
    uint32_t triangle = 0;
    glm::vec2 weights{0}; ///< Of its second and third corner.
    float distance = 0;
    bool isClockwise = false; ///< As the ray sees it.
};

struct ShortRay {
    glm::vec3 origin{0};
    glm::vec3 direction{0};
    float reach = INFINITY;

    glm::vec3 at(float distance) const { return origin + direction * distance; }
};

class HitFilter {
public:
    /// Hits come in any order.
    virtual bool accepts(const TriangleHit& hit) = 0;

protected:
    ~HitFilter() = default;
};

/// One tree over triangles that have been put in their places. It takes longer to build than WorldRays, and is quicker
/// for each ray. Safe to use from several threads.
class TriangleTree {
public:
    /// It must outlive the tree. Embree reads one position beyond the last.
    struct Run {
        std::span<const glm::vec3> positions;
        std::span<const uint32_t> indices;
        bool isFiltered = false;
    };

    static Result<TriangleTree> of(const std::shared_ptr<RayEngine>& engine, const std::vector<Run>& runs);

    std::optional<TriangleHit> nearest(const ShortRay& ray, HitFilter& filter) const;
    bool isBlocked(const ShortRay& ray, HitFilter& filter) const;

private:
    struct Tree;
    std::shared_ptr<const Tree> m_tree;
};

} // namespace lb
