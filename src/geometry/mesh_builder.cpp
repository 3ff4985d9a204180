#include "geometry/mesh_builder.h"

#include "geometry/face_pairs.h"
#include "geometry/mesh_asset.h"
#include "geometry/subject.h"
#include "geometry/triangulate.h"

#include <algorithm>
#include <limits>

namespace lb {
namespace {

template <class Vector>
bool isFinite(Vector vector) {
    return !glm::any(glm::isnan(vector)) && !glm::any(glm::isinf(vector));
}

template <class Vector>
void padAndMend(std::vector<Vector>& attribute, size_t size, float neutral) {
    if (attribute.empty())
        return;
    attribute.resize(size, Vector(neutral));
    std::ranges::replace_if(
        attribute, [](Vector value) { return !isFinite(value); }, Vector(neutral));
}

void dropUnusedVertices(Mesh& mesh) {
    std::vector<uint32_t> newIndex(mesh.positions.size(), 0);
    for (const uint32_t index : mesh.indices)
        newIndex[index] = 1;
    if (std::ranges::find(newIndex, 0U) == newIndex.end())
        return;
    mesh.forEachAttribute([&](auto& attribute) {
        size_t kept = 0;
        for (size_t vertex = 0; vertex < attribute.size(); ++vertex)
            if (newIndex[vertex])
                attribute[kept++] = attribute[vertex];
        attribute.resize(kept);
    });
    uint32_t kept = 0;
    for (uint32_t& index : newIndex)
        index = index ? kept++ : 0;
    for (uint32_t& index : mesh.indices)
        index = newIndex[index];
}

/// The vertices of the parts that are not aside; empty if those are all.
std::vector<glm::vec3> subjectOf(const Mesh& mesh) {
    std::vector<glm::vec3> subject;
    if (std::ranges::any_of(mesh.parts, [](const Part& part) { return part.aside != Aside::No; }))
        for (const Part& part : mesh.parts)
            for (uint32_t at = part.first; part.aside == Aside::No && at < part.first + part.count; ++at)
                subject.push_back(mesh.corner(at));
    return subject;
}

double radiusAbout(Vec3 center, const std::vector<glm::vec3>& positions) {
    double squared = 0;
    for (const glm::vec3& position : positions)
        squared = std::max(squared, glm::dot(Vec3(position) - center, Vec3(position) - center));
    return squared > 0 ? std::sqrt(squared) : 1;
}

void fitIntoUnitSphere(Mesh& mesh, const std::vector<glm::vec3>& subject) {
    const std::vector<glm::vec3>& fitted = subject.empty() ? mesh.positions : subject;
    glm::vec3 low = fitted[0];
    glm::vec3 high = low;
    for (const glm::vec3& position : fitted) {
        low = glm::min(low, position);
        high = glm::max(high, position);
    }
    const Vec3 center = (Vec3(low) + Vec3(high)) / 2.0;
    mesh.origin += center;
    mesh.unit = radiusAbout(center, fitted);
    if (!subject.empty())
        mesh.reach = radiusAbout(center, mesh.positions) / mesh.unit;
    constexpr double farthest = 1e18; // Its square still fits into 32 bits.
    for (glm::vec3& position : mesh.positions)
        position = glm::clamp((Vec3(position) - center) / mesh.unit, -farthest, farthest);
}

bool hasArea(const std::vector<glm::vec3>& positions, std::span<const uint32_t> triangle) {
    const Vec3 first(positions[triangle[0]]);
    return glm::cross(Vec3(positions[triangle[1]]) - first, Vec3(positions[triangle[2]]) - first) != Vec3(0);
}

} // namespace

Result<> checkTriangleCount(double triangles) {
    if (triangles > maxTriangles)
        return fail(QString("has %1 triangles, more than the limit of %2 million")
                        .arg(triangles, 0, 'f', 0)
                        .arg(maxTriangles / 1'000'000));
    return {};
}

uint32_t MeshBuilder::addPosition(Vec3 position) {
    if (!m_hasOrigin && isFinite(position)) {
        // Floats hold ordinary coordinates as they are, and survey coordinates only as offsets.
        constexpr double farFromZero = 100;
        mesh.origin = glm::length(position) > farFromZero ? position : Vec3(0);
        m_hasOrigin = true;
    }
    const Vec3 offset = position - mesh.origin;
    const bool fits = glm::all(glm::lessThan(glm::abs(offset), Vec3(std::numeric_limits<float>::max())));
    mesh.positions.push_back(fits ? glm::vec3(offset) : glm::vec3(NAN));
    return uint32_t(mesh.positions.size() - 1);
}

void MeshBuilder::usePart(const QString& name, uint32_t material, Aside aside,
                          const std::vector<VariantMaterial>& variants, float scale) {
    m_part = {.name = name, .material = material, .aside = aside, .variants = variants, .scale = scale};
    m_currentGroup.reset();
}

FaceGroup& MeshBuilder::group(Primitive primitive) {
    if (!m_currentGroup || m_groups[*m_currentGroup].part.primitive != primitive) {
        m_part.primitive = primitive;
        const auto [entry, isNew] = m_groupOfPart.try_emplace(
            {m_part.name, m_part.material, primitive, m_part.aside, m_part.variants, m_part.scale}, m_groups.size());
        if (isNew)
            m_groups.push_back({m_part});
        m_currentGroup = entry->second;
    }
    return m_groups[*m_currentGroup];
}

void MeshBuilder::addFace(std::span<const uint32_t> corners) {
    if (!corners.empty())
        group(Primitive(std::min<size_t>(corners.size(), 3))).add(corners);
}

std::vector<Part*> MeshBuilder::partsSoFar() {
    std::vector<Part*> parts(m_groups.size());
    std::ranges::transform(m_groups, parts.begin(), [](FaceGroup& each) { return &each.part; });
    return parts;
}

void MeshBuilder::separateTwoSidedPairs(const std::function<bool()>& isWanted) {
    const std::vector<bool> paired = facesBackToBack(m_groups, mesh.positions);
    size_t face = 0;
    if (!paired.empty() && isWanted())
        splitGroups(
            m_groups, [&](const FaceGroup&, std::span<const uint32_t>) { return paired[face++]; },
            [](Part& part) { part.oneSided = true; });
}

void MeshBuilder::addPolyline(std::span<const uint32_t> corners) {
    for (size_t i = 0; i + 1 < corners.size(); ++i)
        addFace(corners.subspan(i, 2));
}

/// Returns how many faces had a vertex that is missing or not a number.
size_t MeshBuilder::cutAndClean(FaceGroup& group, const std::vector<bool>& usable) const {
    size_t broken = 0;
    const auto isWhole = [&](std::span<const uint32_t> face) {
        const bool whole = std::ranges::all_of(face, [&](uint32_t i) { return i < usable.size() && usable[i]; });
        broken += whole ? 0 : 1;
        return whole;
    };
    for (size_t at = 0; at < group.polygons.size(); at += group.polygons[at] + 1)
        if (const auto polygon = std::span(group.polygons).subspan(at + 1, group.polygons[at]); isWhole(polygon))
            triangulate(polygon, mesh.positions, group.indices);

    const auto corners = size_t(group.part.primitive);
    size_t kept = 0;
    for (size_t at = 0; at < group.indices.size(); at += corners) {
        const auto face = std::span(group.indices).subspan(at, corners);
        if (isWhole(face) && (corners < 3 || hasArea(mesh.positions, face)))
            for (const uint32_t corner : face)
                group.indices[kept++] = corner;
    }
    group.indices.resize(kept);
    group.polygons = {};
    return broken;
}

void MeshBuilder::append(FaceGroup group) {
    group.part.first = uint32_t(mesh.indices.size());
    group.part.count = uint32_t(group.indices.size());
    if (!group.indices.empty())
        mesh.parts.push_back(group.part);
    if (mesh.indices.empty())
        mesh.indices = std::move(group.indices);
    else
        mesh.indices.insert(mesh.indices.end(), group.indices.begin(), group.indices.end());
}

Result<Mesh> MeshBuilder::finish(QStringList& warnings, Fit fit) {
    const size_t vertices = mesh.positions.size();
    std::vector<bool> usable(vertices);
    for (size_t vertex = 0; vertex < vertices; ++vertex)
        usable[vertex] = isFinite(mesh.positions[vertex]);
    size_t broken = 0;
    for (FaceGroup& each : m_groups)
        broken += cutAndClean(each, usable);
    if (fit == Fit::Subject && hasFaces())
        setOutliersAside(m_groups, mesh.positions);
    for (FaceGroup& each : m_groups)
        append(std::move(each));
    if (std::ranges::none_of(mesh.parts, [](const Part& part) { return part.aside == Aside::No; }))
        for (Part& part : mesh.parts) // An empty picture helps nobody.
            part.aside = Aside::No;
    if (mesh.indices.empty())
        return fail(broken > 0   ? "all its faces have vertices that are missing or not numbers"
                    : hasFaces() ? "holds only faces without area"
                                 : "holds no geometry");
    if (broken > 0)
        warnings << QString("left out %1 faces whose vertices are missing or not numbers").arg(broken);
    if (auto within = checkTriangleCount(double(mesh.count(Primitive::Triangles))); !within)
        return fail(within);

    mesh.normals.resize(vertices, glm::vec3(0));
    std::ranges::transform(mesh.normals, mesh.normals.begin(), unitOrZero);
    padAndMend(mesh.tangents, vertices, 0);
    padAndMend(mesh.colors, vertices, 1);
    for (auto& uvs : mesh.uvs)
        padAndMend(uvs, vertices, 0);
    mesh.smoothing.resize(mesh.smoothing.empty() ? 0 : vertices);
    dropUnusedVertices(mesh);
    fitIntoUnitSphere(mesh, fit == Fit::Subject ? subjectOf(mesh) : std::vector<glm::vec3>());
    for (Part& part : mesh.parts)
        mesh.measure(part);
    return std::move(mesh);
}

} // namespace lb
