#include "import/fbx_clips.h"

#include "base/text.h"
#include "import/fbx_curves.h"
#include "import/rig_import.h"

#include <set>

namespace lb {
namespace {

/// One property that a take animates.
struct FbxAnimated {
    const FbxObject* object;
    std::string_view property;
    Vec3 unkeyed{0};
    std::vector<std::pair<int, FbxCurve>> curves; ///< Each with its component.
};

FbxAnimated fbxAnimatedBy(const FbxObject& object, const FbxObject::Input& keys) {
    FbxAnimated animated{&object, keys.property,
                         object.vector(keys.property).value_or(Vec3(keys.property == "Lcl Scaling" ? 1 : 0))};
    for (const auto& [name, component] : {std::pair("d|X", 0), {"d|Y", 1}, {"d|Z", 2}, {"d|DeformPercent", 0}}) {
        if (keys.object->sets(name))
            animated.unkeyed[component] = keys.object->number(name).value_or(0);
        for (const FbxObject::Input& input : keys.object->inputs)
            if (input.property == name)
                if (FbxCurve curve(*input.object->record); !curve.isEmpty())
                    animated.curves.emplace_back(component, std::move(curve));
    }
    return animated;
}

/// Of several layers that animate one property, the lowest counts.
std::vector<FbxAnimated> fbxAnimatedIn(const FbxDocument& document, const FbxObject& take) {
    static const std::set<std::string_view> played{"Lcl Translation", "Lcl Rotation", "Lcl Scaling", "DeformPercent"};
    std::map<const FbxObject*, size_t> orderOf;
    for (const FbxObject* layer : take.attached("AnimationLayer"))
        for (const FbxObject* keys : layer->attached("AnimationCurveNode"))
            orderOf.try_emplace(keys, orderOf.size());
    std::vector<FbxAnimated> all;
    for (const auto& [id, object] : document.objects()) {
        std::map<std::string_view, FbxObject::Input> lowest;
        for (const FbxObject::Input& input : object.inputs)
            if (orderOf.contains(input.object) && played.contains(input.property))
                if (const auto known = lowest.try_emplace(input.property, input).first;
                    orderOf[input.object] < orderOf[known->second.object])
                    known->second = input;
        for (const auto& [property, input] : lowest)
            all.push_back(fbxAnimatedBy(object, input));
    }
    return all;
}

/// Those of all keys within the take, its ends, and more where they lie far apart. Empty if there are no keys.
std::vector<double> fbxTimesOf(const FbxObject& take, const std::vector<FbxAnimated>& animated) {
    constexpr double widestGap = 0.05;
    constexpr double fineGap = 1 / 60.0;
    constexpr double mostSteps = 600;
    std::vector<double> keys;
    for (const FbxAnimated& each : animated)
        for (const auto& [component, curve] : each.curves)
            curve.addTimesTo(keys);
    if (keys.empty())
        return {};
    std::ranges::sort(keys);
    double start = take.number("LocalStart").value_or(0) / fbxTicksPerSecond;
    double stop = take.number("LocalStop").value_or(0) / fbxTicksPerSecond;
    if (!(stop > start && std::isfinite(stop - start)))
        std::tie(start, stop) = std::pair(keys.front(), keys.back());
    keys.insert(std::ranges::lower_bound(keys, stop), stop);
    std::vector<double> times{start};
    for (const double key : keys) {
        const double last = times.back();
        if (key < last + 1e-5 || key > stop)
            continue;
        const int steps = key - last > widestGap ? int(std::min(std::ceil((key - last) / fineGap), mostSteps)) : 1;
        for (int step = 1; step <= steps; ++step)
            times.push_back(step == steps ? key : glm::mix(last, key, double(step) / steps));
    }
    return times;
}

std::vector<RigNode> fbxNodesAt(const FbxPlaces& places) {
    std::vector<RigNode> nodes(places.size() + 1);
    for (const auto& [model, place] : places) {
        const auto parent = places.find(place.parent);
        nodes[place.number + 1] = parent == places.end()
                                      ? RigNode::of(0, place.fileFromModel)
                                      : RigNode::of(parent->second.number + 1,
                                                    glm::inverse(parent->second.fileFromModel) * place.fileFromModel);
    }
    return nodes;
}

/// Keeps a key only where the value changes, so that what stands still costs nothing.
class FbxSampledChannel {
public:
    FbxSampledChannel(ClipChannel::Path path, size_t target) : m_channel{path, uint32_t(target)} {}

    void add(double time, glm::vec4 value) {
        std::vector<glm::vec4>& values = m_channel.values;
        if (!std::isfinite(glm::dot(value, value))) // Under a parent that has shrunk to nothing.
            return;
        if (values.size() > 1 && value == values.back() && value == values[values.size() - 2]) {
            m_channel.times.back() = float(time);
        } else {
            m_channel.times.push_back(float(time));
            values.push_back(value);
        }
    }
    ClipChannel take() { return std::move(m_channel); }

private:
    ClipChannel m_channel;
};

std::vector<ClipChannel> sampledFbxTake(const Rig& rig, const FbxDocument& document, const FbxTargets& targets,
                                        const std::vector<FbxAnimated>& animated, const std::vector<double>& times) {
    using Path = ClipChannel::Path;
    std::vector<FbxSampledChannel> channels;
    for (size_t node = 0; node < rig.nodes.size(); ++node)
        for (const Path path : {Path::Translation, Path::Rotation, Path::Scale})
            channels.emplace_back(path, node);
    for (size_t target = 0; target < rig.restWeights.size(); ++target)
        channels.emplace_back(Path::Weight, target);
    FbxMoment now;
    for (const double time : times) {
        for (const FbxAnimated& each : animated) {
            Vec3& value = now[{each.object, each.property}] = each.unkeyed;
            for (const auto& [component, curve] : each.curves)
                value[component] = curve.at(time);
        }
        auto channel = channels.begin();
        for (const RigNode& node : fbxNodesAt(placeFbxModels(document, now)))
            for (const glm::vec4 value : {glm::vec4(node.translation, 0),
                                          glm::vec4(node.rotation.x, node.rotation.y, node.rotation.z, node.rotation.w),
                                          glm::vec4(node.scale, 0)})
                (channel++)->add(time - times[0], value);
        for (const auto& [geometry, first] : targets) {
            auto ofWeight = channel + first;
            for (const double weight : fbxMorphWeights(*geometry, now))
                (ofWeight++)->add(time - times[0], glm::vec4(float(weight)));
        }
    }
    std::vector<ClipChannel> sampled(channels.size());
    std::ranges::transform(channels, sampled.begin(), &FbxSampledChannel::take);
    return sampled;
}

std::vector<const FbxObject*> fbxTakesOf(const FbxDocument& document) {
    std::vector<const FbxObject*> takes;
    for (const auto& [id, object] : document.objects())
        if (object.kind() == "AnimationStack")
            takes.push_back(&object);
    std::ranges::sort(takes, {}, &FbxObject::record); // The file's order.
    return takes;
}

} // namespace

bool hasFbxTakes(const FbxDocument& document) {
    return std::ranges::any_of(document.objects(),
                               [](const auto& entry) { return entry.second.kind() == "AnimationCurve"; });
}

void addFbxNodes(Rig& rig, const FbxPlaces& places) {
    rig.nodes = fbxNodesAt(places);
}

void addFbxClips(ImportJob& job, const FbxDocument& document, const FbxTargets& targets) {
    Rig& rig = job.model.rig;
    RigCounts counts{double(rig.nodes.size()), double(rig.restWeights.size())};
    for (const FbxObject* take : fbxTakesOf(document)) {
        const std::vector<FbxAnimated> animated = fbxAnimatedIn(document, *take);
        const std::vector<double> times = fbxTimesOf(*take, animated);
        if (times.empty())
            continue;
        counts.keys += double(times.size()) * (counts.joints + counts.morphTargets);
        if (!keepsToRigLimits(job, counts))
            return;
        Clip clip{nameOfNextClip(rig, decodedText(take->name())), 0,
                  sampledFbxTake(rig, document, targets, animated, times)};
        for (const FbxAnimated& each : animated) {
            for (const auto& [component, curve] : each.curves) {
                if (curve.wasUnsorted())
                    warnOfClip(job, clip.name, "has keys whose times are out of order, which were sorted");
                if (curve.hadNoNumbers())
                    warnOfClip(job, clip.name, "has keys that are not numbers, which are left out");
            }
        }
        rig.clips.push_back(std::move(clip));
    }
}

} // namespace lb
