#include "geometry/poser.h"

#include <algorithm>

namespace lb {
namespace {

double steppedReachOf(const Mesh& mesh) {
    constexpr double step = 1.25;
    double reach = mesh.reach;
    if (std::ranges::any_of(mesh.parts, [](const Part& part) { return part.aside != Aside::No; })) {
        reach = 1;
        for (const Part& part : mesh.parts)
            for (uint32_t at = part.first; part.aside == Aside::No && at < part.first + part.count; ++at)
                reach = std::max(reach, double(glm::length(mesh.corner(at))));
    }
    return std::pow(step, std::max(std::ceil(std::log(reach) / std::log(step)), 1.0));
}

} // namespace

Poser::Poser(const PosedMeshes& atRest, const std::shared_ptr<const Rig>& rig, bool hasOwnNormals,
             std::shared_ptr<RayEngine> engine)
    : m_rest(atRest), m_skin(std::make_shared<Skin>(atRest.mesh, rig, hasOwnNormals)),
      m_draftSkin(atRest.draftMesh ? std::make_shared<Skin>(atRest.draftMesh, rig, hasOwnNormals) : nullptr),
      m_engine(std::move(engine)) {}

std::shared_ptr<const PosedMeshes> Poser::at(const Clip& clip, double seconds) const {
    const std::scoped_lock lock(m_inUse->mutex);
    std::erase_if(m_inUse->poses, [](const auto& entry) { return entry.second.expired(); });
    std::weak_ptr<const PosedMeshes>& known = m_inUse->poses[{&clip, seconds}];
    if (auto inUse = known.lock())
        return inUse;
    const RigPose pose = m_skin->rig->poseAt(clip, seconds);
    const auto made = std::make_shared<PosedMeshes>();
    made->mesh = std::make_shared<Mesh>(posedMesh(m_skin, pose));
    if (m_draftSkin)
        made->draftMesh = std::make_shared<Mesh>(posedMesh(m_draftSkin, pose));
    if (m_rest.rays)
        made->rays = std::make_shared<MeshRays>(m_engine, made->mesh);
    made->reach = steppedReachOf(*made->mesh);
    known = made;
    return made;
}

} // namespace lb
