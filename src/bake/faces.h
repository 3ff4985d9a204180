#pragma once

#include "stage/stage.h"

namespace lb {

/// The triangles of an object that get light, and how they hang together. Lengths are in RenderSpace.
struct Faces {
    static constexpr uint32_t none = ~0U;

    struct Face {
        uint32_t first = 0; ///< The offset of its first index.
        uint32_t part = 0;
        glm::vec3 normal{0}; ///< Of its front, or zero where it has no area.
        float area = 0;
        /// For the edge that starts at each corner: 3 × the face beyond it + that face's edge.
        std::array<uint32_t, 3> across{none, none, none};
        std::array<bool, 3> isSmooth{}; ///< Whether the shading runs on over that edge.
    };

    /// Parts that are merely hidden count too, since an export has them.
    Faces(const Stage& stage, const StageObject& object);

    glm::vec3 corner(const Face& face, uint32_t which) const {
        return worldFromMesh * glm::vec4(mesh->corner(face.first + which), 1);
    }
    /// The shading normal, on the face's front.
    glm::vec3 normalAt(const Face& face, glm::vec3 weights) const;

    std::shared_ptr<const Mesh> mesh;
    glm::mat4 worldFromMesh;
    glm::mat3 worldFromNormal;
    std::vector<Face> all;
    double area = 0;
};

} // namespace lb
