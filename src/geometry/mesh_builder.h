#pragma once

#include "base/result.h"
#include "geometry/face_group.h"

#include <functional>
#include <map>
#include <span>

namespace lb {

/// Collects what a reader or a generator finds, in any order and however faulty, and makes a sound Mesh of it.
class MeshBuilder {
public:
    /// Fill in the attributes here; `indices` and `parts` are made by finish(). Short attributes are padded.
    Mesh mesh;

    /// Appends a vertex in the file's coordinates and returns its index.
    uint32_t addPosition(Vec3 position);
    void usePart(const QString& name, uint32_t material, Aside aside = Aside::No,
                 const std::vector<VariantMaterial>& variants = {}, float scale = 1);
    /// One corner is a point, two are a line, more are a polygon. Its vertices may be added later.
    void addFace(std::span<const uint32_t> corners);
    void addFace(std::initializer_list<uint32_t> corners) { addFace(std::span(corners.begin(), corners.size())); }
    void addPolyline(std::span<const uint32_t> corners);
    bool hasFaces() const { return !m_groups.empty(); }

    std::vector<Part*> partsSoFar();
    /// Makes faces that lie back to back one-sided, if there are any and `isWanted` agrees. No face may be added later.
    void separateTwoSidedPairs(const std::function<bool()>& isWanted);

    enum class Fit { All, Subject };
    /// Triangulates, drops what cannot be drawn, and fits the mesh, or what is not aside, into the unit sphere.
    Result<Mesh> finish(QStringList& warnings, Fit fit = Fit::All);

private:
    FaceGroup& group(Primitive primitive);
    size_t cutAndClean(FaceGroup& group, const std::vector<bool>& usable) const;
    void append(FaceGroup group);

    std::vector<FaceGroup> m_groups;
    std::map<std::tuple<QString, uint32_t, Primitive, Aside, std::vector<VariantMaterial>, float>, size_t>
        m_groupOfPart;
    std::optional<size_t> m_currentGroup;
    Part m_part;
    bool m_hasOrigin = false;
};

Result<> checkTriangleCount(double triangles);

} // namespace lb
