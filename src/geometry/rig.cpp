#include "geometry/rig.h"

#include <glm/gtx/transform.hpp>

#include <algorithm>

namespace lb {
namespace {

glm::dquat quaternionOf(glm::dvec4 xyzw) {
    return glm::normalize(glm::dquat(xyzw.w, xyzw.x, xyzw.y, xyzw.z));
}

glm::dvec4 hermite(glm::dvec4 from, glm::dvec4 leaving, glm::dvec4 arriving, glm::dvec4 to, double t) {
    const double rest = 1 - t;
    return from * (rest * rest * (1 + 2 * t)) + leaving * (t * rest * rest) - arriving * (t * t * rest) +
           to * (t * t * (3 - 2 * t));
}

} // namespace

RigNode RigNode::of(uint32_t parent, const glm::dmat4& parentFromNode) {
    glm::dmat3 turn(parentFromNode);
    const Vec3 scale = Vec3(glm::length(turn[0]), glm::length(turn[1]), glm::length(turn[2])) *
                       (glm::determinant(turn) < 0 ? -1.0 : 1.0);
    for (int axis = 0; axis < 3; ++axis)
        turn[axis] = scale[axis] != 0 ? turn[axis] / scale[axis] : glm::dmat3(1)[axis];
    return {parent, parentFromNode, parentFromNode[3], glm::normalize(glm::quat_cast(turn)), scale};
}

glm::dvec4 ClipChannel::at(double seconds) const {
    const auto valueOf = [&](size_t key) { return glm::dvec4(values[key * valuesPerKey() + valuesPerKey() / 2]); };
    const auto next = size_t(std::ranges::upper_bound(times, float(seconds)) - times.begin());
    if (next == 0 || next == times.size() || curve == Curve::Step)
        return valueOf(std::max<size_t>(next, 1) - 1);
    const size_t last = next - 1;
    const double span = double(times[next]) - times[last];
    const double t = (seconds - times[last]) / span;
    if (curve == Curve::Cubic)
        return hermite(valueOf(last), span * glm::dvec4(values[3 * last + 2]), span * glm::dvec4(values[3 * next]),
                       valueOf(next), t);
    if (path != Path::Rotation)
        return glm::mix(valueOf(last), valueOf(next), t);
    const glm::dquat turn = glm::slerp(quaternionOf(valueOf(last)), quaternionOf(valueOf(next)), t);
    return {turn.x, turn.y, turn.z, turn.w};
}

QStringList Rig::clipNames() const {
    QStringList names;
    for (const Clip& clip : clips)
        names << clip.name;
    return names;
}

const Clip* Rig::findClip(const QString& nameOrNumber) const {
    if (const auto named = std::ranges::find(clips, nameOrNumber, &Clip::name); named != clips.end())
        return &*named;
    bool isNumber = false;
    const size_t number = nameOrNumber.toUInt(&isNumber);
    return isNumber && number < clips.size() ? &clips[number] : nullptr;
}

std::vector<glm::dmat4> Rig::fileFromNodes(const Clip& clip, double seconds) const {
    std::vector<RigNode> moved = nodes;
    for (const ClipChannel& channel : clip.channels) {
        if (channel.path == ClipChannel::Path::Weight)
            continue;
        const glm::dvec4 value = channel.at(seconds);
        RigNode& node = moved[channel.target];
        if (channel.path == ClipChannel::Path::Rotation)
            node.rotation = quaternionOf(value);
        else
            (channel.path == ClipChannel::Path::Scale ? node.scale : node.translation) = value;
        node.parentFromNode = glm::translate(node.translation) * glm::mat4_cast(node.rotation) * glm::scale(node.scale);
    }
    std::vector<glm::dmat4> fileFromNode;
    fileFromNode.reserve(moved.size());
    for (const RigNode& node : moved)
        fileFromNode.push_back(node.parent == RigNode::noParent ? node.parentFromNode
                                                                : fileFromNode[node.parent] * node.parentFromNode);
    return fileFromNode;
}

RigPose Rig::poseAt(const Clip& clip, double seconds) const {
    RigPose pose{.addedWeights = std::vector<float>(restWeights.size())};
    for (const ClipChannel& channel : clip.channels)
        if (channel.path == ClipChannel::Path::Weight)
            pose.addedWeights[channel.target] = float(channel.at(seconds).x) - restWeights[channel.target];
    const std::vector<glm::dmat4> fileFromNode = fileFromNodes(clip, seconds);
    for (const Joint& joint : joints)
        pose.fileFromBind.push_back(fileFromNode[joint.node] * joint.nodeFromBind);
    return pose;
}

size_t Rig::bytes() const {
    size_t sum = sizeof(Influence) * influences.size() + sizeof(MorphShift) * shifts.size();
    for (const Clip& clip : clips)
        for (const ClipChannel& channel : clip.channels)
            sum += sizeof(glm::vec4) * channel.values.size();
    return sum;
}

} // namespace lb
