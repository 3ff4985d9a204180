#include "geometry/normals.h"

#include "geometry/winding.h"

#include <QtConcurrentMap>

#include <algorithm>
#include <numbers>

namespace lb {
namespace {

struct FanCorner {
    uint32_t offset; ///< In the mesh's indices.
    glm::vec3 face;
    float angle;
    SmoothingGroup group{};
};

/// A corner that needs another normal than its vertex got, and so a copy of the vertex.
struct Split {
    uint32_t offset;
    glm::vec3 normal;
    bool sharesPreviousCopy;
};

/// The work for a range of points. Ranges touch different vertices, so they run side by side.
struct Batch {
    uint32_t begin, end;
    std::vector<Split> splits;
};

/// atan2 for a sine above 0, to a float's precision, in a third of its time (Abramowitz and Stegun, 4.4.49).
double cornerAngle(double sine, double cosine) {
    const double ratio = std::min(sine, std::abs(cosine)) / std::max(sine, std::abs(cosine));
    const double x = ratio * ratio;
    const double x2 = x * x;
    const double low = (1 - 0.3333314528 * x) + x2 * (0.1999355085 - 0.1420889944 * x);
    const double high = (0.1065626393 - 0.0752896400 * x) + x2 * (0.0429096138 - 0.0161657367 * x + 0.0028662257 * x2);
    const double nearer = ratio * (low + x2 * x2 * high);
    const double acute = sine > std::abs(cosine) ? std::numbers::pi / 2 - nearer : nearer;
    return cosine < 0 ? std::numbers::pi - acute : acute;
}

FanCorner fanCorner(const Mesh& mesh, uint32_t triangle, uint32_t corner) {
    const Vec3 tip(mesh.corner(triangle + corner)); // The square of a small float is 0.
    const Vec3 toNext = Vec3(mesh.corner(triangle + (corner + 1) % 3)) - tip;
    const Vec3 toPrevious = Vec3(mesh.corner(triangle + (corner + 2) % 3)) - tip;
    const Vec3 across = glm::cross(toNext, toPrevious);
    const double sine = glm::length(across);
    if (sine == 0)
        return {triangle + corner, glm::vec3(0), 0};
    return {triangle + corner, across * (1 / sine), float(cornerAngle(sine, glm::dot(toNext, toPrevious)))};
}

bool isSmoothBetween(const FanCorner& a, const FanCorner& b, float cosCrease) {
    const bool isBlunt = glm::dot(a.face, b.face) >= cosCrease;
    if (!a.group.isStated() && !b.group.isStated())
        return isBlunt;
    return a.group.number == b.group.number && (a.group.bits & b.group.bits) != 0 &&
           (isBlunt || a.group.point == b.group.point);
}

template <class Counts>
glm::vec3 meanOf(const std::vector<FanCorner>& fan, glm::vec3 fallback, Counts counts) {
    glm::vec3 sum(0);
    for (const FanCorner& other : fan)
        if (counts(other))
            sum += other.face * other.angle;
    const glm::vec3 mean = unitOrZero(sum);
    return mean == glm::vec3(0) ? fallback : mean;
}

glm::vec3 meanNear(const std::vector<FanCorner>& fan, const FanCorner& corner, float cosCrease) {
    return meanOf(fan, corner.face, [&](const FanCorner& other) { return isSmoothBetween(corner, other, cosCrease); });
}

void averageBatch(Mesh& mesh, const Adjacency& adjacency, double creaseAngle, Batch& batch) {
    constexpr float slack = 1e-5F;      // Faces at exactly the crease angle are smoothed, whatever the rounding.
    constexpr size_t largestFan = 2000; // Comparing all pairs of a larger one would stall; its faces stay flat.
    const float cosCrease = float(std::cos(glm::radians(creaseAngle))) - slack;
    const auto cosHalfCrease = float(std::cos(glm::radians(creaseAngle / 2)));
    std::vector<FanCorner> fan;
    std::vector<Split> wanted;
    for (uint32_t point = batch.begin; point < batch.end; ++point) {
        fan.clear();
        for (const uint32_t triangle : adjacency.trianglesAt(point))
            fan.push_back(fanCorner(mesh, triangle, adjacency.cornerAt(mesh, triangle, point)));
        if (fan.empty())
            continue;
        for (size_t i = 0; i < fan.size() && !mesh.smoothing.empty(); ++i)
            fan[i].group = mesh.smoothing[mesh.indices[fan[i].offset]];
        const glm::vec3 mean = meanOf(fan, fan[0].face, [](const FanCorner&) { return true; });
        const bool isSmooth = std::ranges::all_of(fan, [&](const FanCorner& each) {
            return each.group.isStated() ? each.group == fan[0].group && each.group.bits != 0
                                         : !fan[0].group.isStated() && glm::dot(each.face, mean) >= cosHalfCrease;
        });

        wanted.clear();
        for (const FanCorner& corner : fan) {
            if (mesh.normals[mesh.indices[corner.offset]] != glm::vec3(0))
                continue;
            const bool isSharp = !isSmooth && fan.size() <= largestFan;
            wanted.push_back({corner.offset, isSharp    ? meanNear(fan, corner, cosCrease)
                                             : isSmooth ? mean
                                                        : corner.face});
        }
        const auto identity = [&](const Split& s) {
            return std::tuple(mesh.indices[s.offset], s.normal.x, s.normal.y, s.normal.z);
        };
        if (!isSmooth)
            std::ranges::sort(wanted, {}, identity);
        for (size_t i = 0; i < wanted.size(); ++i) {
            glm::vec3& normal = mesh.normals[mesh.indices[wanted[i].offset]];
            if (normal == glm::vec3(0))
                normal = wanted[i].normal;
            else if (normal != wanted[i].normal)
                batch.splits.push_back(
                    {wanted[i].offset, wanted[i].normal, identity(wanted[i]) == identity(wanted[i - 1])});
        }
    }
}

void applySplits(Mesh& mesh, const std::vector<Split>& splits) {
    for (const Split& split : splits) {
        if (!split.sharesPreviousCopy) {
            mesh.forEachAttribute([vertex = mesh.indices[split.offset]](auto& attribute) {
                if (!attribute.empty())
                    attribute.push_back(attribute[vertex]);
            });
            mesh.normals.back() = split.normal;
        }
        mesh.indices[split.offset] = uint32_t(mesh.positions.size() - 1);
    }
}

} // namespace

void fillMissingNormals(Mesh& mesh, double creaseAngle) {
    size_t missing = 0;
    mesh.forEachTriangle([&](uint32_t first) {
        for (uint32_t offset = first; offset < first + 3; ++offset)
            missing += mesh.normals[mesh.indices[offset]] == glm::vec3(0) ? 1 : 0;
    });
    if (missing == 0)
        return;
    const Adjacency adjacency(mesh);
    if (2 * missing > 3 * mesh.count(Primitive::Triangles)) // Otherwise the mesh's normals have settled the winding.
        windLikeNeighbours(mesh, adjacency);

    constexpr uint32_t batchSize = 1 << 14;
    std::vector<Batch> batches;
    for (uint32_t begin = 0; begin < adjacency.pointCount(); begin += batchSize)
        batches.push_back({begin, std::min(begin + batchSize, adjacency.pointCount())});
    QtConcurrent::blockingMap(batches, [&](Batch& batch) { averageBatch(mesh, adjacency, creaseAngle, batch); });
    for (const Batch& batch : batches)
        applySplits(mesh, batch.splits);
}

Mesh withNormalsFrom(Mesh mesh, NormalSource source, double creaseAngle) {
    if (source == NormalSource::File)
        return mesh;
    mesh.faceted = false;
    mesh.tangents.clear(); // They were made for the other normals.
    mesh.forEachTriangle([&](uint32_t first) {
        for (uint32_t offset = first; offset < first + 3; ++offset)
            mesh.normals[mesh.indices[offset]] = glm::vec3(0);
    });
    fillMissingNormals(mesh, source == NormalSource::Faces ? 0 : creaseAngle);
    if (mesh.isPosed() && source == NormalSource::Faces)
        mesh.forEachTriangle([&](uint32_t first) {
            for (uint32_t offset = first; offset < first + 3; ++offset)
                mesh.restNormals[mesh.indices[offset]] = mesh.restFaceNormal(first);
        });
    return mesh;
}

} // namespace lb
