#include "import/assimp_scene.h"
#include "import/rig_import.h"

#include <unordered_map>

namespace lb {
namespace {

class AssimpClips {
public:
    AssimpClips(Rig& rig, const aiScene& scene, std::vector<AssimpInstance>& instances) : m_instances(instances) {
        std::unordered_map<const aiNode*, uint32_t> numbers;
        for (std::vector<const aiNode*> open{scene.mRootNode}; !open.empty();) {
            const aiNode* node = open.back();
            open.pop_back();
            numbers[node] = uint32_t(rig.nodes.size());
            m_nodes.try_emplace(node->mName.C_Str(), numbers[node]);
            rig.nodes.push_back(RigNode::of(node->mParent ? numbers[node->mParent] : RigNode::noParent,
                                            matrixOf(node->mTransformation)));
            for (unsigned child = node->mNumChildren; child-- > 0;)
                open.push_back(node->mChildren[child]);
        }
        for (AssimpInstance& instance : instances) {
            instance.rigNode = numbers[instance.node];
            for (size_t bone = 0; bone < instance.bones.size(); ++bone)
                instance.boneNodes.push_back(nodeCalled(instance.mesh->mBones[bone]->mName));
            m_firstTargets.push_back(uint32_t(rig.restWeights.size()));
            instance.shifts = morphShiftsOf(*instance.mesh, m_firstTargets.back());
            rig.restWeights.resize(rig.restWeights.size() + instance.mesh->mNumAnimMeshes);
        }
    }

    void addTo(Clip& clip, const aiAnimation& animation) {
        constexpr double usualTicks = 25;
        m_ticksPerSecond = animation.mTicksPerSecond > 0 ? animation.mTicksPerSecond : usualTicks;
        for (const aiNodeAnim* keys : std::span(animation.mChannels, animation.mNumChannels)) {
            const uint32_t node = nodeCalled(keys->mNodeName);
            addKeys(clip, {ClipChannel::Path::Translation, node},
                    std::span(keys->mPositionKeys, keys->mNumPositionKeys));
            addKeys(clip, {ClipChannel::Path::Rotation, node}, std::span(keys->mRotationKeys, keys->mNumRotationKeys));
            addKeys(clip, {ClipChannel::Path::Scale, node}, std::span(keys->mScalingKeys, keys->mNumScalingKeys));
        }
        for (const aiMeshMorphAnim* keys : std::span(animation.mMorphMeshChannels, animation.mNumMorphMeshChannels))
            for (size_t index = 0; index < m_instances.size(); ++index)
                if (m_instances[index].node->mName == keys->mName || m_instances[index].mesh->mName == keys->mName)
                    for (uint32_t target = 0; target < m_instances[index].mesh->mNumAnimMeshes; ++target)
                        addWeights(clip.channels.emplace_back(
                                       ClipChannel{ClipChannel::Path::Weight, m_firstTargets[index] + target}),
                                   *keys, target);
    }

private:
    uint32_t nodeCalled(const aiString& name) const {
        const auto found = m_nodes.find(name.C_Str());
        return found == m_nodes.end() ? missingNode : found->second;
    }

    template <class Key>
    void addKeys(Clip& clip, ClipChannel channel, std::span<Key> keys) const {
        for (const Key& key : keys) {
            channel.times.push_back(float(key.mTime / m_ticksPerSecond));
            channel.values.emplace_back(key.mValue.x, key.mValue.y, key.mValue.z, 0);
            if constexpr (std::is_same_v<Key, aiQuatKey>)
                channel.values.back().w = key.mValue.w;
        }
        clip.channels.push_back(std::move(channel));
    }

    void addWeights(ClipChannel& channel, const aiMeshMorphAnim& keys, uint32_t target) const {
        for (const aiMeshMorphKey& key : std::span(keys.mKeys, keys.mNumKeys)) {
            const std::span targets(key.mValues, key.mNumValuesAndWeights);
            const auto found = std::ranges::find(targets, target);
            channel.times.push_back(float(key.mTime / m_ticksPerSecond));
            channel.values.emplace_back(found == targets.end() ? 0 : key.mWeights[found - targets.begin()]);
        }
    }

    std::vector<AssimpInstance>& m_instances;
    std::unordered_map<std::string_view, uint32_t> m_nodes;
    std::vector<uint32_t> m_firstTargets; ///< For each instance.
    double m_ticksPerSecond = 1;
};

RigCounts rigCountsOf(const aiScene& scene, const std::vector<AssimpInstance>& instances) {
    RigCounts counts;
    for (const AssimpInstance& instance : instances) {
        counts.joints = std::max(counts.joints, double(instance.bones.size()));
        counts.morphTargets += instance.mesh->mNumAnimMeshes;
        counts.morphShifts += double(instance.mesh->mNumAnimMeshes) * instance.mesh->mNumVertices;
    }
    for (const aiAnimation* animation : std::span(scene.mAnimations, scene.mNumAnimations))
        for (const aiNodeAnim* keys : std::span(animation->mChannels, animation->mNumChannels))
            counts.keys += double(keys->mNumPositionKeys) + keys->mNumRotationKeys + keys->mNumScalingKeys;
    return counts;
}

} // namespace

void addAssimpRig(ImportJob& job, const aiScene& scene, std::vector<AssimpInstance>& instances, bool isOneClip) {
    Rig& rig = job.model.rig;
    if (!keepsToRigLimits(job, rigCountsOf(scene, instances)))
        return;
    AssimpClips clips(rig, scene, instances);
    for (const aiAnimation* animation : std::span(scene.mAnimations, scene.mNumAnimations)) {
        if (!(animation->mDuration > 0)) // Some formats keep their rest pose in one.
            continue;
        if (!isOneClip || rig.clips.empty())
            rig.clips.push_back({nameOfNextClip(rig, isOneClip ? QString() : textOf(animation->mName))});
        clips.addTo(rig.clips.back(), *animation);
    }
}

std::vector<MorphShift> morphShiftsOf(const aiMesh& mesh, uint32_t firstTarget) {
    constexpr double leastTurn = 1e-4; // assimp normalizes the normals of a target, also where the file has none.
    std::vector<MorphShift> shifts;
    for (uint32_t target = 0; target < mesh.mNumAnimMeshes; ++target) {
        const aiAnimMesh& shape = *mesh.mAnimMeshes[target];
        for (uint32_t i = 0; shape.mVertices && i < std::min(shape.mNumVertices, mesh.mNumVertices); ++i) {
            const Vec3 move = vectorOf(shape.mVertices[i]) - vectorOf(mesh.mVertices[i]);
            const Vec3 turn = shape.mNormals && mesh.mNormals
                                  ? unitOrZero(vectorOf(shape.mNormals[i])) - unitOrZero(vectorOf(mesh.mNormals[i]))
                                  : glm::vec3(0);
            if (move != Vec3(0) || glm::length(turn) > leastTurn)
                shifts.push_back({i, firstTarget + target, move, glm::length(turn) > leastTurn ? turn : Vec3(0)});
        }
    }
    return shifts;
}

void addToRig(ImportJob& job, const AssimpInstance& instance, const QString& name,
              const std::vector<glm::dmat4>& fileFromNode) {
    Rig& rig = job.model.rig;
    const aiMesh& mesh = *instance.mesh;
    // The readers have corrected the matrices at rest, so each joint is made to give its matrix there.
    const auto jointOf = [&](uint32_t node, const glm::dmat4& fileFromBind) {
        return Joint{node, glm::inverse(fileFromNode[node]) * fileFromBind};
    };
    for (MorphShift shift : instance.shifts) {
        shift.vertex += uint32_t(rig.influenceEnds.size());
        rig.shifts.push_back(shift);
    }
    SkinWeights skin(job, jointOf(instance.rigNode, instance.fileFromMesh));
    if (instance.boneNodes.size() != mesh.mNumBones)
        skin.noteMissingJoint();
    std::vector<std::vector<Influence>> influences(mesh.mNumVertices);
    for (size_t bone = 0; bone < instance.boneNodes.size(); ++bone) {
        for (const aiVertexWeight& weight : std::span(mesh.mBones[bone]->mWeights, mesh.mBones[bone]->mNumWeights))
            if (weight.mVertexId < influences.size() && weight.mWeight != 0)
                influences[weight.mVertexId].push_back({uint32_t(rig.joints.size()), weight.mWeight});
        rig.joints.push_back(jointOf(instance.boneNodes[bone], instance.bones[bone]));
    }
    for (const std::vector<Influence>& ofVertex : influences)
        skin.addVertex(ofVertex);
    skin.warn(name);
}

} // namespace lb
