#include "import/gltf_rig.h"

#include "base/text.h"
#include "import/rig_import.h"

#include <glm/gtc/type_ptr.hpp>

namespace lb {

GltfRig::GltfRig(ImportJob& job, const nlohmann::json& json, GltfData& data, const GltfNodes& nodes)
    : m_job(job), m_json(json), m_data(data), m_nodes(nodes), m_rig(job.model.rig) {
    const Result<> read = apart([&] {
        if (!nodes.ofRig.empty() && isWithinLimits())
            m_rig.nodes = nodes.ofRig;
    });
    if (!read)
        job.warn("its animation is left out, since it " + read.error().message);
}

Result<> GltfRig::apart(const std::function<void()>& read) {
    const Result<> before = std::exchange(m_data.status, {});
    try {
        read();
    } catch (const nlohmann::json::exception& error) {
        m_data.refuse("is not valid glTF: " + QString::fromUtf8(error.what()).section("] ", 1));
    }
    return std::exchange(m_data.status, before);
}

bool GltfRig::isWithinLimits() const {
    const auto accessors = gltfList(m_json, "accessors");
    const auto countAt = [&](const nlohmann::json& owner, const char* key) {
        const auto index = owner.find(key);
        if (index == owner.end() || !index->is_number_unsigned() || index->get<size_t>() >= accessors.size())
            return 0.0;
        const nlohmann::json& accessor = accessors[index->get<size_t>()];
        const bool isSparse =
            !accessor.contains("bufferView") && accessor.contains("sparse") && key != std::string("output");
        return double(gltfSize(isSparse ? accessor.at("sparse") : accessor, "count"));
    };
    RigCounts counts{.joints = double(m_nodes.all.size())};
    for (const nlohmann::json& skin : gltfList(m_json, "skins"))
        counts.joints = std::max(counts.joints, double(gltfList(skin, "joints").size()));
    for (const GltfNode& node : m_nodes.all) {
        if (!node.json->contains("mesh"))
            continue;
        size_t targets = 0;
        for (const nlohmann::json& primitive :
             gltfList(m_data.item("meshes", gltfSize(*node.json, "mesh")), "primitives")) {
            targets = std::max(targets, gltfList(primitive, "targets").size());
            for (const nlohmann::json& target : gltfList(primitive, "targets"))
                counts.morphShifts += countAt(target, "POSITION");
        }
        counts.morphTargets += double(targets);
    }
    for (const nlohmann::json& animation : gltfList(m_json, "animations"))
        for (const nlohmann::json& channel : gltfList(animation, "channels"))
            if (const auto samplers = gltfList(animation, "samplers");
                channel.contains("sampler") && channel["sampler"].is_number_unsigned() &&
                channel["sampler"].get<size_t>() < samplers.size())
                counts.keys += countAt(samplers[channel["sampler"].get<size_t>()], "output");
    return keepsToRigLimits(m_job, counts);
}

const std::vector<uint32_t>& GltfRig::jointsOf(const GltfNode& node) {
    const auto [entry, isNew] =
        m_skins.try_emplace(node.json->contains("skin") ? gltfSize(*node.json, "skin") : ~size_t(0));
    std::vector<uint32_t>& joints = entry->second;
    if (!isNew || !node.json->contains("skin"))
        return joints;
    const nlohmann::json& skin = m_data.item("skins", entry->first);
    const GltfFloats unbind =
        skin.contains("inverseBindMatrices") ? m_data.floats(gltfSize(skin, "inverseBindMatrices")) : GltfFloats();
    for (const nlohmann::json& joint : gltfList(skin, "joints")) {
        const size_t at = 16 * joints.size();
        const auto index = joint.get<size_t>();
        const std::optional<uint32_t> inRig = index < m_nodes.all.size() ? m_nodes.all[index].inRig : std::nullopt;
        joints.push_back(inRig ? uint32_t(m_rig.joints.size()) : missingNode);
        if (inRig)
            m_rig.joints.push_back({*inRig, at + 16 <= unbind.numbers.size()
                                                ? glm::dmat4(glm::make_mat4(&unbind.numbers[at]))
                                                : glm::dmat4(1)});
    }
    return joints;
}

void GltfRig::addWeights(const GltfNode& node, const GltfPrimitive& primitive, const glm::dmat4& place) {
    const std::vector<uint32_t>& joints = jointsOf(node);
    std::vector<std::pair<const GltfFloats*, const GltfFloats*>> sets;
    while (!joints.empty() && primitive.attribute("JOINTS_" + std::to_string(sets.size())) &&
           primitive.attribute("WEIGHTS_" + std::to_string(sets.size())))
        sets.emplace_back(primitive.attribute("JOINTS_" + std::to_string(sets.size())),
                          primitive.attribute("WEIGHTS_" + std::to_string(sets.size())));
    SkinWeights skin(m_job, {node.inRig.value_or(0),
                             place == node.fileFromNode ? glm::dmat4(1) : glm::inverse(node.fileFromNode) * place});
    std::vector<Influence> influences;
    for (size_t vertex = 0; vertex < primitive.attributes.at("POSITION").count(); ++vertex) {
        influences.clear();
        for (const auto& [numbers, weights] : sets) {
            for (int i = 0; i < 4; ++i) {
                const double joint = numbers->at(vertex)[i];
                const auto weight = float(weights->at(vertex)[i]);
                if (joint >= 0 && joint < double(joints.size()) && joints[size_t(joint)] != missingNode)
                    influences.push_back({joints[size_t(joint)], weight});
                else if (weight != 0)
                    skin.noteMissingJoint();
            }
        }
        skin.addVertex(influences);
    }
    skin.warn(node.name);
}

void GltfRig::addShifts(const GltfNode& node, const nlohmann::json& json, const GltfPrimitive& primitive,
                        uint32_t first) {
    const auto targets = gltfList(json, "targets");
    const auto [entry, isNew] =
        m_targets.try_emplace(&node, Targets{uint32_t(m_rig.restWeights.size()), targets.size()});
    if (isNew) {
        const nlohmann::json& mesh = m_data.item("meshes", gltfSize(*node.json, "mesh"));
        const auto weights = gltfList(node.json->contains("weights") ? *node.json : mesh, "weights");
        for (size_t target = 0; target < targets.size(); ++target)
            m_rig.restWeights.push_back(target < weights.size() ? weights[target].get<float>() : 0);
    }
    for (size_t target = 0; target < std::min(targets.size(), entry->second.count); ++target) {
        const auto read = [&](const char* name) {
            return targets[target].contains(name) ? m_data.floats(gltfSize(targets[target], name)) : GltfFloats();
        };
        const GltfFloats positions = read("POSITION");
        const GltfFloats normals = primitive.sources.empty() ? read("NORMAL") : GltfFloats();
        for (uint32_t vertex = 0; vertex < primitive.attributes.at("POSITION").count(); ++vertex) {
            const size_t source = primitive.sources.empty() ? vertex : primitive.sources[vertex];
            const MorphShift shift{first + vertex, entry->second.first + uint32_t(target), positions.at(source),
                                   normals.at(source)};
            if (shift.position != glm::vec3(0) || shift.normal != glm::vec3(0))
                m_rig.shifts.push_back(shift);
        }
    }
}

void GltfRig::addInstance(const GltfNode& node, const nlohmann::json& json, const GltfPrimitive& primitive,
                          const glm::dmat4& place) {
    if (m_rig.nodes.empty())
        return;
    const auto first = uint32_t(m_rig.influenceEnds.size());
    addWeights(node, primitive, place);
    if (const auto read =
            json.contains("targets") ? apart([&] { addShifts(node, json, primitive, first); }) : Result<>();
        !read)
        m_job.warn("a morph target of " + inQuotes(node.name) + ' ' + read.error().message);
    keepsToRigLimits(m_job, {.morphShifts = m_rig.shifts.size() > maxMorphShifts ? double(m_rig.shifts.size()) : 0});
}

void GltfRig::addChannel(Clip& clip, const nlohmann::json& animation, const nlohmann::json& json) {
    const nlohmann::json& target = json.at("target");
    const auto path = QStringList{"translation", "rotation", "scale", "weights"}.indexOf(
        QString::fromStdString(target.value("path", "")));
    if (path < 0 || !target.contains("node")) // An extension's, such as a material's colour.
        return;
    const nlohmann::json& sampler = animation.at("samplers").at(gltfSize(json, "sampler"));
    const std::string curve = sampler.value("interpolation", "LINEAR");
    const size_t index = gltfSize(target, "node");
    const GltfNode* node = index < m_nodes.all.size() ? &m_nodes.all[index] : nullptr;
    ClipChannel channel{ClipChannel::Path(path), node ? node->inRig.value_or(missingNode) : missingNode,
                        curve == "STEP"          ? ClipChannel::Curve::Step
                        : curve == "CUBICSPLINE" ? ClipChannel::Curve::Cubic
                                                 : ClipChannel::Curve::Linear,
                        m_data.floats(sampler.at("input").get<size_t>()).numbers};
    const GltfFloats values = m_data.floats(sampler.at("output").get<size_t>());
    if (channel.path != ClipChannel::Path::Weight || !node) {
        for (size_t at = 0; at < values.count(); ++at)
            channel.values.emplace_back(values.at(at));
        return clip.channels.push_back(std::move(channel));
    }
    const Targets targets = m_targets[node];
    for (size_t each = 0; each < targets.count; ++each) {
        channel.target = targets.first + uint32_t(each);
        channel.values.clear();
        for (size_t at = each; at < values.numbers.size(); at += targets.count)
            channel.values.emplace_back(values.numbers[at]);
        clip.channels.push_back(channel);
    }
}

void GltfRig::addClips() {
    if (m_rig.nodes.empty())
        return;
    for (const nlohmann::json& animation : gltfList(m_json, "animations")) {
        const bool isNamed = animation.contains("name") && animation["name"].is_string();
        Clip clip{nameOfNextClip(m_rig, isNamed ? QString::fromStdString(animation["name"]) : QString())};
        for (const nlohmann::json& channel : gltfList(animation, "channels"))
            if (const auto read = apart([&] { addChannel(clip, animation, channel); }); !read)
                warnOfClip(m_job, clip.name, read.error().message);
        m_rig.clips.push_back(std::move(clip));
    }
}

} // namespace lb
