#pragma once

#include "geometry/mesh.h"
#include "geometry/rig.h"

namespace lb {

/// A mesh, tied to its rig. The mesh is in its rest pose and may have been mended, split or simplified since it was
/// read, so its vertices are first taken back to their bind spaces. shaders/pose.vert reads the same lists.
struct Skin {
    struct Vertex {
        glm::vec3 position{0};
        glm::vec3 normal{0};
        glm::vec4 tangent{0};
        glm::uvec2 influences{0}; ///< From and up to, among the rig's. Without any, the vertex stays where it is.
        glm::uvec2 shifts{0};
    };
    struct Shift {
        glm::vec3 position{0};
        float target = 0;
        glm::vec4 normal{0};
    };

    /// With `hasOwnNormals` false, how the file's morph targets turn the normals does not apply to this mesh's.
    Skin(std::shared_ptr<const Mesh> mesh, std::shared_ptr<const Rig> itsRig, bool hasOwnNormals);

    size_t bytes() const { return sizeof(Vertex) * vertices.size() + sizeof(Shift) * shifts.size(); }

    std::shared_ptr<const Mesh> rest;
    std::shared_ptr<const Rig> rig;
    std::vector<Vertex> vertices;
    std::vector<Shift> shifts;
};

/// All that it takes to make a posed mesh again, as a GPU does.
struct SkinPose {
    std::shared_ptr<const Skin> skin;
    std::vector<glm::mat4x3> meshFromBind;
    std::vector<float> addedWeights;
};

/// Linear blend skinning, after the morph targets. It keeps the fit of the rest pose.
Mesh posedMesh(const std::shared_ptr<const Skin>& skin, const RigPose& pose);

} // namespace lb
