#include "geometry/mesh_rays.h"

#include "geometry/embree.h"

#include <algorithm>

namespace lb {
namespace {

void filterHit(const RTCFilterFunctionNArguments* arguments) {
    const auto& accepts = static_cast<const FilteredQuery*>(arguments->context)->accepts;
    if (!accepts)
        return;
    const RTCRay ray = rtcGetRayFromRayN(arguments->ray, 1, 0);
    if (!accepts(rtcGetHitFromHitN(arguments->hit, 1, 0), {ray.dir_x, ray.dir_y, ray.dir_z}))
        arguments->valid[0] = 0;
}

} // namespace

MeshHit hitOnPlane(const Mesh& mesh, uint32_t triangle, const Ray& ray) {
    const Vec3 first(mesh.corner(triangle));
    const Vec3 edge1 = Vec3(mesh.corner(triangle + 1)) - first;
    const Vec3 edge2 = Vec3(mesh.corner(triangle + 2)) - first;
    const Vec3 p = glm::cross(ray.direction, edge2);
    const Vec3 q = glm::cross(ray.origin - first, edge1);
    const double determinant = glm::dot(edge1, p);
    const Vec2 uv = Vec2(glm::dot(ray.origin - first, p), glm::dot(ray.direction, q)) / determinant;
    return {.distance = glm::dot(edge2, q) / determinant,
            .first = triangle,
            .weights = {1 - uv.x - uv.y, uv},
            .backFace = determinant < 0};
}

RayEngine::RayEngine() : m_state(std::make_unique<State>()) {}
RayEngine::~RayEngine() = default;

void MeshRays::Tree::build(RTCDevice device) {
    const Released<RTCGeometry> geometry(rtcNewGeometry(device, RTC_GEOMETRY_TYPE_TRIANGLE), rtcReleaseGeometry);
    auto* positions = static_cast<glm::vec3*>(rtcSetNewGeometryBuffer(
        geometry.get(), RTC_BUFFER_TYPE_VERTEX, 0, RTC_FORMAT_FLOAT3, sizeof(glm::vec3), mesh->positions.size()));
    auto* indices =
        static_cast<uint32_t*>(rtcSetNewGeometryBuffer(geometry.get(), RTC_BUFFER_TYPE_INDEX, 0, RTC_FORMAT_UINT3,
                                                       3 * sizeof(uint32_t), mesh->count(Primitive::Triangles)));
    if (!positions || !indices)
        return;
    std::ranges::copy(mesh->positions, positions);
    unsigned triangles = 0;
    for (const Part& part : mesh->parts) {
        const uint32_t count = part.primitive == Primitive::Triangles ? part.count : 0;
        indices = std::copy_n(mesh->indices.begin() + part.first, count, indices);
        partEnds.push_back(triangles += count / 3);
    }
    rtcSetGeometryMask(geometry.get(), ~0U);
    rtcSetGeometryIntersectFilterFunction(geometry.get(), filterHit);
    rtcSetGeometryOccludedFilterFunction(geometry.get(), filterHit);
    rtcCommitGeometry(geometry.get());

    scene.reset(rtcNewScene(device));
    rtcSetSceneFlags(scene.get(), RTC_SCENE_FLAG_ROBUST);
    rtcSetSceneBuildQuality(scene.get(), RTC_BUILD_QUALITY_LOW);
    rtcAttachGeometry(scene.get(), geometry.get());
    rtcCommitScene(scene.get());
    if (rtcGetDeviceError(device) != RTC_ERROR_NONE)
        scene.reset();
}

std::pair<size_t, uint32_t> MeshRays::Tree::placeOf(unsigned triangle) const {
    const auto part = size_t(std::ranges::upper_bound(partEnds, triangle) - partEnds.begin());
    return {part, mesh->parts[part].first + 3 * (triangle - (part == 0 ? 0 : partEnds[part - 1]))};
}

MeshHit MeshRays::Tree::hitOn(unsigned triangle, const Ray& ray) const {
    const auto [part, first] = placeOf(triangle);
    MeshHit hit = hitOnPlane(*mesh, first, ray);
    hit.part = part;
    return hit;
}

MeshRays::MeshRays(std::shared_ptr<RayEngine> engine, std::shared_ptr<const Mesh> mesh)
    : m_tree(std::make_shared<Tree>()) {
    m_tree->engine = std::move(engine);
    m_tree->mesh = std::move(mesh);
}

Result<> MeshRays::prepare() const {
    if (RTCDevice device = m_tree->engine->m_state->startedDevice())
        std::call_once(m_tree->built, [&] { m_tree->build(device); });
    if (!m_tree->scene)
        return embreeFailure();
    return {};
}

Result<std::optional<MeshHit>> MeshRays::nearest(const Ray& ray, double beyond, const Accepts& accepts) const {
    // Embree has 32 bits, so the ray starts no farther away than the sphere that holds the mesh.
    const double speed = glm::length(ray.direction);
    const double closest = -glm::dot(ray.origin, ray.direction) / (speed * speed);
    if (!(glm::length(ray.at(closest)) < 1.001 * m_tree->mesh->reach))
        return std::nullopt;
    if (auto prepared = prepare(); !prepared)
        return fail(prepared);

    const glm::vec3 start = ray.at(std::max(closest - 1.01 * m_tree->mesh->reach / speed, 0.0));
    RTCRayHit query{.ray = embreeRay(start, ray.direction / speed, float(3 * m_tree->mesh->reach)),
                    .hit = {.geomID = RTC_INVALID_GEOMETRY_ID}};
    FilteredQuery context;
    context.accepts = [&](const RTCHit& found, Vec3) {
        const MeshHit hit = m_tree->hitOn(found.primID, ray);
        return hit.distance > beyond && accepts(hit.part, hit.backFace);
    };
    intersectIn(m_tree->scene.get(), context, query);
    return query.hit.geomID == RTC_INVALID_GEOMETRY_ID ? std::nullopt
                                                       : std::optional(m_tree->hitOn(query.hit.primID, ray));
}

std::shared_ptr<const Mesh> MeshRays::mesh() const {
    return m_tree->mesh;
}

size_t MeshRays::bytes() const {
    constexpr size_t perIndex = 30;
    return m_tree->mesh->indices.size() * perIndex;
}

} // namespace lb
