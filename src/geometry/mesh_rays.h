#pragma once

#include "base/result.h"
#include "geometry/mesh.h"
#include "scene/camera.h"

#include <functional>
#include <memory>
#include <optional>

namespace lb {

struct MeshHit {
    double distance = 0; ///< In lengths of the ray's direction.
    size_t part = 0;
    uint32_t first = 0; ///< The offset of the first index of the triangle, line or point.
    Vec3 weights{0};    ///< Of its corners.
    bool backFace = false;
};

/// Where a ray meets the plane of a triangle. The weights may lie outside it.
MeshHit hitOnPlane(const Mesh& mesh, uint32_t triangle, const Ray& ray);

/// Embree itself, which is started when it is first needed.
class RayEngine {
public:
    RayEngine();
    ~RayEngine();
    Q_DISABLE_COPY_MOVE(RayEngine)

private:
    friend class MeshRays;
    friend class TriangleTree;
    friend class WorldRays;
    struct State;
    std::unique_ptr<State> m_state;
};

/// Finds the triangles of a mesh along rays in its own coordinates. Safe to use from several threads.
class MeshRays {
public:
    using Accepts = std::function<bool(size_t part, bool backFace)>;

    MeshRays(std::shared_ptr<RayEngine> engine, std::shared_ptr<const Mesh> mesh);

    /// Builds the tree, unless it is built. The first ray does that too.
    Result<> prepare() const;
    /// The nearest accepted triangle that is farther than `beyond`.
    Result<std::optional<MeshHit>> nearest(const Ray& ray, double beyond, const Accepts& accepts) const;
    std::shared_ptr<const Mesh> mesh() const;
    size_t bytes() const;

private:
    friend class WorldRays;
    struct Tree;
    std::shared_ptr<Tree> m_tree;
};

} // namespace lb
