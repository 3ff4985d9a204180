#pragma once

#include "scene/value.h"

#include <glm/gtc/quaternion.hpp>

#include <vector>

// What moves a mesh: a tree of nodes, the joints that tie its vertices to them, its morph targets, and its clips.

namespace lb {

constexpr size_t maxJoints = 100'000;
constexpr size_t maxMorphTargets = 10'000;
constexpr size_t maxMorphShifts = 20'000'000;
constexpr size_t maxClipKeys = 10'000'000;

struct RigNode {
    static constexpr uint32_t noParent = ~0U;
    /// Takes the matrix apart, for the clips that replace only some of its three pieces.
    static RigNode of(uint32_t parent, const glm::dmat4& parentFromNode);

    uint32_t parent = noParent; ///< It comes earlier in the list.
    glm::dmat4 parentFromNode{1};
    Vec3 translation{0};
    glm::dquat rotation{1, 0, 0, 0};
    Vec3 scale{1};
};

/// The space in which a file stores a vertex is its bind space. A rigid part has a joint too.
struct Joint {
    uint32_t node = 0;
    glm::dmat4 nodeFromBind{1};
};

struct Influence {
    uint32_t joint = 0;
    float weight = 1;
};

/// How far a morph target moves one vertex, in its bind space.
struct MorphShift {
    uint32_t vertex = 0;
    uint32_t target = 0;
    glm::vec3 position{0};
    glm::vec3 normal{0};
};

/// The keys of one value of a node, or of one morph target's weight.
struct ClipChannel {
    enum class Path { Translation, Rotation, Scale, Weight };
    enum class Curve { Linear, Step, Cubic };

    Path path = Path::Translation;
    uint32_t target = 0;
    Curve curve = Curve::Linear;
    std::vector<float> times;
    /// A rotation is x, y, z, w. A cubic curve has three for each key: the slope before it, its value, the slope after.
    std::vector<glm::vec4> values;

    size_t valuesPerKey() const { return curve == Curve::Cubic ? 3 : 1; }
    glm::dvec4 at(double seconds) const;
};

struct Clip {
    QString name;
    double seconds = 0;
    std::vector<ClipChannel> channels;
};

/// A rig at one moment.
struct RigPose {
    std::vector<glm::dmat4> fileFromBind; ///< For each joint.
    std::vector<float> addedWeights;      ///< For each morph target, beyond its weight at rest.
};

/// It is empty unless the file has clips. Its vertices are those that `Mesh::rigVertices` names.
struct Rig {
    std::vector<RigNode> nodes;
    std::vector<Joint> joints;
    std::vector<Influence> influences;
    std::vector<uint32_t> influenceEnds; ///< For each vertex. Its weights add up to 1.
    std::vector<float> restWeights;      ///< For each morph target.
    std::vector<MorphShift> shifts;
    std::vector<Clip> clips;

    QStringList clipNames() const;
    /// By its name, or else by its number. Null if there is no such clip.
    const Clip* findClip(const QString& nameOrNumber) const;
    /// For each node. A clip without channels gives the pose at rest.
    std::vector<glm::dmat4> fileFromNodes(const Clip& clip, double seconds) const;
    RigPose poseAt(const Clip& clip, double seconds) const;
    size_t bytes() const;
};

} // namespace lb
