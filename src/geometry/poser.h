#pragma once

#include "geometry/mesh_rays.h"
#include "geometry/skin.h"

#include <map>
#include <mutex>

namespace lb {

/// What is drawn and traced of one object in one pose.
struct PosedMeshes {
    std::shared_ptr<const Mesh> mesh;
    std::shared_ptr<const Mesh> draftMesh; ///< It may be null, and so may the rays.
    std::shared_ptr<const MeshRays> rays;
    /// Of the parts that are not aside. It grows in steps, so that the shadow maps do not swim with every frame.
    double reach = 1;
};

/// Puts an object's meshes into the poses of its clips. Safe to use from several threads.
class Poser {
public:
    Poser(const PosedMeshes& atRest, const std::shared_ptr<const Rig>& rig, bool hasOwnNormals,
          std::shared_ptr<RayEngine> engine);

    const PosedMeshes& rest() const { return m_rest; }
    const Clip* findClip(const QString& nameOrNumber) const { return m_skin->rig->findClip(nameOrNumber); }
    /// While a pose is in use, asking again gives the same meshes, so all that was drawn from them stays valid.
    std::shared_ptr<const PosedMeshes> at(const Clip& clip, double seconds) const;
    size_t bytes() const { return m_skin->bytes(); }

private:
    struct InUse {
        std::mutex mutex;
        std::map<std::pair<const Clip*, double>, std::weak_ptr<const PosedMeshes>> poses;
    };

    PosedMeshes m_rest;
    std::shared_ptr<const Skin> m_skin;
    std::shared_ptr<const Skin> m_draftSkin;
    std::shared_ptr<RayEngine> m_engine;
    std::unique_ptr<InUse> m_inUse = std::make_unique<InUse>();
};

} // namespace lb
