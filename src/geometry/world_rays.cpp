#include "geometry/world_rays.h"

#include "geometry/embree.h"

namespace lb {

struct WorldRays::Tree {
    std::vector<Object> objects;
    std::vector<glm::dmat3> worldFromNormals;
    Released<RTCScene> scene{nullptr, rtcReleaseScene};

    WorldHit hitOf(const RTCHit& found, bool backFace) const {
        const size_t object = found.instID[0];
        const auto [part, first] = objects[object].rays->m_tree->placeOf(found.primID);
        return {{0, part, first, {1 - found.u - found.v, found.u, found.v}, backFace}, object};
    }

    FilteredQuery queryFor(const Accepts& accepts) const {
        FilteredQuery query;
        if (accepts)
            query.accepts = [this, &accepts](const RTCHit& found, Vec3 direction) {
                return accepts(hitOf(found, glm::dot(Vec3(found.Ng_x, found.Ng_y, found.Ng_z), direction) > 0));
            };
        return query;
    }
};

Result<WorldRays> WorldRays::of(std::vector<Object> objects) {
    const auto tree = std::make_shared<Tree>();
    tree->objects = std::move(objects);
    for (size_t index = 0; index < tree->objects.size(); ++index) {
        const Object& object = tree->objects[index];
        tree->worldFromNormals.push_back(glm::transpose(glm::inverse(glm::dmat3(object.worldFromMesh))));
        if (!object.rays)
            continue;
        if (auto prepared = object.rays->prepare(); !prepared)
            return fail(prepared);
        RTCDevice device = object.rays->m_tree->engine->m_state->device.get();
        if (!tree->scene)
            tree->scene.reset(rtcNewScene(device));
        const Released<RTCGeometry> instance(rtcNewGeometry(device, RTC_GEOMETRY_TYPE_INSTANCE), rtcReleaseGeometry);
        const glm::mat4 placed(object.worldFromMesh);
        rtcSetGeometryInstancedScene(instance.get(), object.rays->m_tree->scene.get());
        rtcSetGeometryTransform(instance.get(), 0, RTC_FORMAT_FLOAT4X4_COLUMN_MAJOR, &placed[0].x);
        rtcSetGeometryMask(instance.get(), ~0U);
        rtcCommitGeometry(instance.get());
        rtcAttachGeometryByID(tree->scene.get(), instance.get(), unsigned(index));
    }
    if (tree->scene)
        rtcCommitScene(tree->scene.get());
    WorldRays rays;
    rays.m_tree = tree;
    return rays;
}

std::optional<WorldHit> WorldRays::nearest(const Ray& ray, const Accepts& accepts) const {
    RTCRayHit query{.ray = embreeRay(ray.origin, ray.direction, INFINITY), .hit = {.geomID = RTC_INVALID_GEOMETRY_ID}};
    FilteredQuery context = m_tree->queryFor(accepts);
    if (m_tree->scene)
        intersectIn(m_tree->scene.get(), context, query);
    if (query.hit.geomID == RTC_INVALID_GEOMETRY_ID)
        return std::nullopt;
    const Vec3 normal(query.hit.Ng_x, query.hit.Ng_y, query.hit.Ng_z);
    const Vec3 inWorld = m_tree->worldFromNormals[query.hit.instID[0]] * normal;
    WorldHit hit = m_tree->hitOf(query.hit, glm::dot(inWorld, ray.direction) > 0);
    hit.distance = query.ray.tfar;
    return hit;
}

bool WorldRays::isBlocked(const Ray& ray, const Accepts& accepts, float reach) const {
    RTCRay query = embreeRay(ray.origin, ray.direction, reach);
    FilteredQuery context = m_tree->queryFor(accepts);
    if (m_tree->scene)
        occludeIn(m_tree->scene.get(), context, query);
    return query.tfar < 0;
}

} // namespace lb
