#include "geometry/triangle_tree.h"

#include "geometry/embree.h"

namespace lb {
namespace {

struct TreeQuery : EmbreeContext {
    HitFilter* filter;
};

TriangleHit triangleHitOf(const RTCRay& ray, const RTCHit& hit) {
    return {hit.geomID,
            hit.primID,
            {hit.u, hit.v},
            ray.tfar,
            hit.Ng_x * ray.dir_x + hit.Ng_y * ray.dir_y + hit.Ng_z * ray.dir_z > 0};
}

void askFilter(const RTCFilterFunctionNArguments* arguments) {
    if (!static_cast<const TreeQuery*>(arguments->context)
             ->filter->accepts(
                 triangleHitOf(rtcGetRayFromRayN(arguments->ray, 1, 0), rtcGetHitFromHitN(arguments->hit, 1, 0))))
        arguments->valid[0] = 0;
}

} // namespace

struct TriangleTree::Tree {
    std::shared_ptr<RayEngine> engine;
    Released<RTCScene> scene{nullptr, rtcReleaseScene};
};

Result<TriangleTree> TriangleTree::of(const std::shared_ptr<RayEngine>& engine, const std::vector<Run>& runs) {
    RTCDevice device = engine->m_state->startedDevice();
    if (!device)
        return embreeFailure();
    const auto tree = std::make_shared<Tree>();
    tree->engine = engine;
    tree->scene.reset(rtcNewScene(device));
    rtcSetSceneFlags(tree->scene.get(), RTC_SCENE_FLAG_ROBUST);
    for (const Run& run : runs) {
        const Released<RTCGeometry> geometry(rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE), rtcReleaseGeometry);
        rtcSetSharedGeometryBuffer(geometry.get(), RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, run.positions.data(),
                                   0, sizeof(glm::vec3), run.positions.size());
        rtcSetSharedGeometryBuffer(geometry.get(), RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3, run.indices.data(), 0,
                                   3 * sizeof(uint32_t), run.indices.size() / 3);
        rtcSetGeometryMask(geometry.get(), ~0U);
        if (run.isFiltered) {
            rtcSetGeometryIntersectFilterFunction(geometry.get(), askFilter);
            rtcSetGeometryOccludedFilterFunction(geometry.get(), askFilter);
        }
        rtcCommitGeometry(geometry.get());
        rtcAttachGeometry(tree->scene.get(), geometry.get());
    }
    rtcCommitScene(tree->scene.get());
    if (rtcGetDeviceError(device) != RTC_ERROR_NONE)
        return embreeFailure();
    TriangleTree built;
    built.m_tree = tree;
    return built;
}

std::optional<TriangleHit> TriangleTree::nearest(const ShortRay& ray, HitFilter& filter) const {
    RTCRayHit query{.ray = embreeRay(ray.origin, ray.direction, ray.reach), .hit = {.geomID = RTC_INVALID_GEOMETRY_ID}};
    TreeQuery context{{}, &filter};
    intersectIn(m_tree->scene.get(), context, query);
    return query.hit.geomID == RTC_INVALID_GEOMETRY_ID ? std::nullopt
                                                       : std::optional(triangleHitOf(query.ray, query.hit));
}

bool TriangleTree::isBlocked(const ShortRay& ray, HitFilter& filter) const {
    RTCRay query = embreeRay(ray.origin, ray.direction, ray.reach);
    TreeQuery context{{}, &filter};
    occludeIn(m_tree->scene.get(), context, query);
    return query.tfar < 0;
}

} // namespace lb
