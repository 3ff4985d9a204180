#pragma once

#include "scene/value.h"

#include <array>
#include <cstdint>
#include <memory>
#include <vector>

namespace lb {

/// The value is the number of corners.
enum class Primitive { Points = 1, Lines = 2, Triangles = 3 };

/// Why a part is not shown, and not fitted, when its file is opened.
enum class Aside {
    No,
    ByFile, ///< A hidden node, a lower level of detail, a collider.
    Strays, ///< A few faces far from the rest.
    Floor   ///< Flat, and many times as large as the rest.
};

/// A part whose faces look inward, so that the camera sees through it from outside if it is one-sided.
enum class Shell {
    None,
    Closed, ///< Like a room without openings, or a sky dome.
    Outline ///< It closely faces other parts, as the hull does that draws a line around a cartoon figure.
};

/// A material that a part has in one of its mesh's variants.
struct VariantMaterial {
    uint32_t variant = 0;
    uint32_t material = 0;

    auto operator<=>(const VariantMaterial&) const = default;
};

/// What a file says of the edges at a vertex that has no normal. By default the crease angle decides.
struct SmoothingGroup {
    uint32_t number = 0; ///< Faces are smoothed together only if this is equal,
    uint32_t bits = 0;   ///< and if they share one of these.
    uint32_t point = 0;  ///< Where this differs, the crease angle still decides.

    static SmoothingGroup flat() { return {.number = 1}; }
    bool isStated() const { return number != 0; }
    bool operator==(const SmoothingGroup&) const = default;
};

/// A run of indices with one material. Parts of one object share its name.
struct Part {
    QString name;
    uint32_t material = 0;
    Primitive primitive = Primitive::Triangles;
    uint32_t first = 0;
    uint32_t count = 0;
    bool hasUvs = false;
    glm::vec3 low{0};
    glm::vec3 high{0};
    Aside aside = Aside::No;
    bool oneSided = false; ///< Whatever its material says: another face lies on its back.
    std::vector<VariantMaterial> variants;
    float scale = 1; ///< Of its node, which glTF applies to a material's thickness.
    Shell shell = Shell::None;
};

struct SkinPose;

/// How a posed mesh was made. A copy of the mesh may be changed, so it does not take this along.
struct PoseOfMesh {
    PoseOfMesh() = default;
    ~PoseOfMesh() = default;
    PoseOfMesh(const PoseOfMesh& /*other*/) {}
    PoseOfMesh(PoseOfMesh&&) = default;
    PoseOfMesh& operator=(PoseOfMesh other) {
        recipe = std::move(other.recipe);
        return *this;
    }

    std::shared_ptr<const SkinPose> recipe;
};

/// All instances of a model, flattened. Each attribute is empty or as long as `positions`.
struct Mesh {
    /// Fitted into the unit sphere, so that 32 bits suit every unit and survey offset.
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;  ///< Zero on points and lines that have none.
    std::vector<glm::vec4> tangents; ///< w is the bitangent's sign, or 0 where there is no tangent.
    std::vector<glm::vec4> colors;
    std::array<std::vector<glm::vec2>, 2> uvs; ///< V points up.
    std::vector<glm::vec2> lightUvs;           ///< Its place in a light map. Only the meshes of one have them.
    std::vector<SmoothingGroup> smoothing;     ///< Only until its normals are made.
    std::vector<uint32_t> rigVertices;         ///< Its number in the rig. Only a mesh with clips has them.
    /// Only a posed mesh has these two. Overlays, decals and triplanar maps go by them, and so stay on the surface.
    std::vector<glm::vec3> restPositions;
    std::vector<glm::vec3> restNormals;
    std::vector<uint32_t> indices;
    std::vector<Part> parts;

    /// The file's coordinates are origin + unit · position.
    Vec3 origin{0};
    double unit = 1;
    double reach = 1; ///< Of the farthest position: more than 1 where parts that are aside were not fitted.
    bool colorsAreSrgb = false;
    /// Its normals are those of its faces, but are left at zero so that the faces can share their vertices.
    bool faceted = false;
    PoseOfMesh pose;

    bool isPosed() const { return !restPositions.empty(); }
    size_t count(Primitive primitive) const;
    size_t bytes() const;
    glm::dmat4 fileFromMesh() const;

    /// Calls `visit` on each attribute's vector.
    template <class Visit>
    void forEachAttribute(Visit visit) {
        visit(positions), visit(normals), visit(tangents), visit(colors), visit(uvs[0]), visit(uvs[1]), visit(lightUvs);
        visit(smoothing), visit(rigVertices), visit(restPositions), visit(restNormals);
    }

    /// Calls `visit` with the offset of each triangle's first index.
    template <class Visit>
    void forEachTriangle(Visit visit) const {
        for (const Part& part : parts)
            if (part.primitive == Primitive::Triangles)
                for (uint32_t first = part.first; first < part.first + part.count; first += 3)
                    visit(first);
    }

    const glm::vec3& corner(uint32_t offset) const { return positions[indices[offset]]; }
    /// Of unit length, or zero for a triangle without area.
    glm::vec3 faceNormal(uint32_t first) const;
    /// The same in the rest pose.
    glm::vec3 restFaceNormal(uint32_t first) const;
    /// Takes the surroundings of a triangle in the rest pose to where they are now.
    glm::dmat4 posedFromRest(uint32_t first) const;
    /// Finds the box of one of its parts, and whether that has UVs.
    void measure(Part& part) const;
};

/// Of unit length, or zero for a vector that has no direction.
glm::vec3 unitOrZero(glm::vec3 vector);

/// Finds equal positions in a list, by their indices.
class PositionTable {
public:
    explicit PositionTable(size_t expected);
    /// The first index that was given with an equal position, which is `index` itself if there was none.
    uint32_t firstEqual(const std::vector<glm::vec3>& positions, uint32_t index);

private:
    uint32_t& slotOf(const std::vector<glm::vec3>& positions, uint32_t index);

    std::vector<uint32_t> m_slots;
    size_t m_used = 0;
};

} // namespace lb
