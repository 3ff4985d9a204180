#include "geometry/skin.h"

#include "geometry/morph_normals.h"

#include <QtConcurrentMap>
#include <glm/gtc/matrix_inverse.hpp>

#include <span>

namespace lb {
namespace {

template <class Matrix>
Matrix blendOf(const std::vector<Matrix>& joints, const Rig& rig, glm::uvec2 influences) {
    Matrix blend(influences.x == influences.y ? 1 : 0);
    for (uint32_t at = influences.x; at < influences.y; ++at)
        blend += joints[rig.influences[at].joint] * typename Matrix::value_type(rig.influences[at].weight);
    return blend;
}

std::vector<glm::dmat4> jointsInMesh(const Mesh& mesh, std::vector<glm::dmat4> fileFromBind) {
    const glm::dmat4 meshFromFile = glm::affineInverse(mesh.fileFromMesh());
    for (glm::dmat4& joint : fileFromBind)
        joint = meshFromFile * joint;
    return fileFromBind;
}

Skin::Vertex boundVertex(const Mesh& mesh, const Rig& rig, const std::vector<glm::dmat4>& joints, size_t index) {
    const uint32_t own = mesh.rigVertices[index];
    const glm::uvec2 influences(own == 0 ? 0 : rig.influenceEnds[own - 1], rig.influenceEnds[own]);
    const glm::vec4 tangent = mesh.tangents.empty() ? glm::vec4(0) : mesh.tangents[index];
    const glm::dmat4 meshFromBind = blendOf(joints, rig, influences);
    const glm::dmat4 bindFromMesh = glm::affineInverse(meshFromBind);
    const glm::vec3 position = bindFromMesh * glm::dvec4(mesh.positions[index], 1);
    if (!std::isfinite(position.x + position.y + position.z))
        return {mesh.positions[index], mesh.normals[index], tangent};
    return {position,
            unitOrZero(Vec3(mesh.normals[index]) * glm::dmat3(meshFromBind)),
            {unitOrZero(glm::dmat3(bindFromMesh) * Vec3(tangent)), tangent.w},
            influences};
}

/// The rig's shifts, for each of the mesh's vertices that came from theirs.
std::vector<MorphShift> shiftsOnMesh(const Mesh& mesh, const Rig& rig) {
    std::vector<MorphShift> shifts;
    for (uint32_t vertex = 0; vertex < mesh.rigVertices.size() && !rig.shifts.empty(); ++vertex)
        for (const MorphShift& own :
             std::ranges::equal_range(rig.shifts, mesh.rigVertices[vertex], {}, &MorphShift::vertex))
            shifts.push_back({vertex, own.target, own.position, own.normal});
    return shifts;
}

glm::vec3 quickUnit(glm::vec3 vector) {
    const float squared = glm::dot(vector, vector);
    return squared > 1e-30F && squared < 1e30F ? vector / std::sqrt(squared) : unitOrZero(vector);
}

/// As shaders/pose.vert.
[[gnu::flatten]] void poseVertices(Mesh& mesh, const SkinPose& pose, size_t first, size_t end) {
    constexpr float farthest = 1e6F;
    const Skin& skin = *pose.skin;
    for (size_t index = first; index < end; ++index) {
        Skin::Vertex vertex = skin.vertices[index];
        for (uint32_t at = vertex.shifts.x; at < vertex.shifts.y; ++at) {
            const float weight = pose.addedWeights[size_t(skin.shifts[at].target)];
            vertex.position += weight * skin.shifts[at].position;
            vertex.normal += weight * glm::vec3(skin.shifts[at].normal);
        }
        const glm::mat4x3 blend = blendOf(pose.meshFromBind, *skin.rig, vertex.influences);
        const glm::vec3 position = blend * glm::vec4(vertex.position, 1);
        mesh.positions[index] = std::isfinite(position.x + position.y + position.z)
                                    ? glm::clamp(position, -farthest, farthest)
                                    : glm::vec3(0);
        // The inverse transpose, up to a positive factor.
        const glm::mat3 cofactors(glm::cross(blend[1], blend[2]), glm::cross(blend[2], blend[0]),
                                  glm::cross(blend[0], blend[1]));
        mesh.normals[index] =
            quickUnit(cofactors * vertex.normal) * (glm::dot(cofactors[0], blend[0]) < 0 ? -1.0F : 1.0F);
        if (!mesh.tangents.empty())
            mesh.tangents[index] = {quickUnit(glm::mat3(blend) * glm::vec3(vertex.tangent)), vertex.tangent.w};
    }
}

} // namespace

Skin::Skin(std::shared_ptr<const Mesh> mesh, std::shared_ptr<const Rig> itsRig, bool hasOwnNormals)
    : rest(std::move(mesh)), rig(std::move(itsRig)) {
    const std::vector<glm::dmat4> joints = jointsInMesh(*rest, rig->poseAt({}, 0).fileFromBind);
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;
    for (size_t index = 0; index < rest->positions.size(); ++index) {
        vertices.push_back(boundVertex(*rest, *rig, joints, index));
        positions.push_back(vertices.back().position);
        normals.push_back(vertices.back().normal);
    }
    std::vector<MorphShift> own = shiftsOnMesh(*rest, *rig);
    for (MorphShift& shift : own)
        shift.normal = hasOwnNormals ? shift.normal : glm::vec3(0);
    for (const MorphShift& shift : rest->faceted ? own : withNormalShifts(own, *rest, positions, normals)) {
        glm::uvec2& range = vertices[shift.vertex].shifts;
        range = {range.y == 0 ? shifts.size() : range.x, shifts.size() + 1};
        shifts.push_back({shift.position, float(shift.target), {shift.normal, 0}});
    }
}

Mesh posedMesh(const std::shared_ptr<const Skin>& skin, const RigPose& pose) {
    constexpr size_t perBatch = 16384;
    Mesh mesh = *skin->rest;
    mesh.restPositions = mesh.positions;
    mesh.restNormals = mesh.normals;
    const auto made = std::make_shared<SkinPose>(SkinPose{.skin = skin, .addedWeights = pose.addedWeights});
    for (const glm::dmat4& joint : jointsInMesh(mesh, pose.fileFromBind))
        made->meshFromBind.emplace_back(joint);
    std::vector<size_t> batches;
    for (size_t first = 0; first < mesh.positions.size(); first += perBatch)
        batches.push_back(first);
    QtConcurrent::blockingMap(batches, [&](size_t first) {
        poseVertices(mesh, *made, first, std::min(first + perBatch, mesh.positions.size()));
    });
    float squared = 1;
    for (const glm::vec3& position : mesh.positions)
        squared = std::max(squared, glm::dot(position, position));
    mesh.reach = std::sqrt(squared);
    for (Part& part : mesh.parts)
        if (part.count > 0)
            mesh.measure(part);
    mesh.pose.recipe = made;
    return mesh;
}

} // namespace lb
