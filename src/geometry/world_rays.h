#pragma once

#include "geometry/mesh_rays.h"

namespace lb {

struct WorldHit : MeshHit {
    size_t object = 0;
};

/// Many rays through several meshes at once, in 32 bits: the world should be about the unit sphere.
/// Safe to use from several threads.
class WorldRays {
public:
    struct Object {
        std::shared_ptr<const MeshRays> rays; ///< May be null.
        glm::dmat4 worldFromMesh;
    };
    /// The hit has no distance yet. An empty one accepts all, which is quicker.
    using Accepts = std::function<bool(const WorldHit&)>;

    static Result<WorldRays> of(std::vector<Object> objects);

    std::optional<WorldHit> nearest(const Ray& ray, const Accepts& accepts) const;
    bool isBlocked(const Ray& ray, const Accepts& accepts, float reach = INFINITY) const;

private:
    struct Tree;
    std::shared_ptr<const Tree> m_tree;
};

} // namespace lb
