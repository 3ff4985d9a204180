#pragma once

// Only for the classes that wrap Embree. It hides what differs between its versions 3 and 4.

#include "geometry/mesh_rays.h"

#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

#include <mutex>

namespace lb {

template <class Handle>
using Released = std::unique_ptr<std::remove_pointer_t<Handle>, void (*)(Handle)>;

#if RTC_VERSION_MAJOR >= 4
using EmbreeContext = RTCRayQueryContext;

inline void intersectIn(RTCScene scene, EmbreeContext& context, RTCRayHit& query) {
    rtcInitRayQueryContext(&context);
    RTCIntersectArguments arguments;
    rtcInitIntersectArguments(&arguments);
    arguments.context = &context;
    rtcIntersect1(scene, &query, &arguments);
}

inline void occludeIn(RTCScene scene, EmbreeContext& context, RTCRay& ray) {
    rtcInitRayQueryContext(&context);
    RTCOccludedArguments arguments;
    rtcInitOccludedArguments(&arguments);
    arguments.context = &context;
    rtcOccluded1(scene, &ray, &arguments);
}
#else
using EmbreeContext = RTCIntersectContext;

inline void intersectIn(RTCScene scene, EmbreeContext& context, RTCRayHit& query) {
    rtcInitIntersectContext(&context);
    rtcIntersect1(scene, &context, &query);
}

inline void occludeIn(RTCScene scene, EmbreeContext& context, RTCRay& ray) {
    rtcInitIntersectContext(&context);
    rtcOccluded1(scene, &context, &ray);
}
#endif

/// Every query's context is one of these. The ray is in the mesh's coordinates.
struct FilteredQuery : EmbreeContext {
    std::function<bool(const RTCHit&, Vec3 direction)> accepts; ///< If empty, all is accepted.
};

inline RTCRay embreeRay(glm::vec3 start, glm::vec3 along, float reach) {
    return {.org_x = start.x,
            .org_y = start.y,
            .org_z = start.z,
            .dir_x = along.x,
            .dir_y = along.y,
            .dir_z = along.z,
            .tfar = reach,
            .mask = ~0U};
}

struct RayEngine::State {
    std::once_flag started;
    Released<RTCDevice> device{nullptr, rtcReleaseDevice};

    /// Null if Embree cannot run.
    RTCDevice startedDevice() {
        // Without TBB, as on Windows, it would tie each of its threads to one core.
        std::call_once(started, [&] { device.reset(rtcNewDevice("set_affinity=0")); });
        return device.get();
    }
};

inline auto embreeFailure() {
    return fail("Embree cannot trace this mesh: there is not enough memory, or it does not run on this processor");
}

struct MeshRays::Tree {
    std::shared_ptr<RayEngine> engine;
    std::shared_ptr<const Mesh> mesh;
    std::once_flag built;
    Released<RTCScene> scene{nullptr, rtcReleaseScene};
    std::vector<unsigned> partEnds; ///< How many triangles there are up to the end of each part.

    void build(RTCDevice device);
    /// Its part, and the offset of its first index.
    std::pair<size_t, uint32_t> placeOf(unsigned triangle) const;
    /// In double precision, which Embree's own answer has not.
    MeshHit hitOn(unsigned triangle, const Ray& ray) const;
};

} // namespace lb
