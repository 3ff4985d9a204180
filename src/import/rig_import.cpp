#include "import/rig_import.h"

#include "base/text.h"

#include <numeric>

namespace lb {
namespace {

bool isFiniteKey(const ClipChannel& channel, size_t key) {
    float sum = 0 * channel.times[key];
    for (const glm::vec4 value :
         std::span(channel.values).subspan(key * channel.valuesPerKey(), channel.valuesPerKey()))
        sum += glm::dot(value, glm::vec4(0));
    return sum == 0;
}

void mendKeys(ImportJob& job, const QString& clip, ClipChannel& channel) {
    const size_t each = channel.valuesPerKey();
    if (channel.values.size() != channel.times.size() * each)
        warnOfClip(job, clip, "has not as many values as times; the keys that lack either are left out");
    std::vector<size_t> keys(std::min(channel.times.size(), channel.values.size() / each));
    std::iota(keys.begin(), keys.end(), 0);
    if (std::erase_if(keys, [&](size_t key) { return !isFiniteKey(channel, key); }) > 0)
        warnOfClip(job, clip, "has keys that are not numbers, which are left out");
    if (const auto timeOf = [&](size_t key) { return channel.times[key]; }; !std::ranges::is_sorted(keys, {}, timeOf)) {
        warnOfClip(job, clip, "has keys whose times are out of order, which were sorted");
        std::ranges::stable_sort(keys, {}, timeOf);
    }
    const ClipChannel read = std::exchange(channel, {channel.path, channel.target, channel.curve});
    for (const size_t key : keys) {
        channel.times.push_back(read.times[key]);
        std::copy_n(read.values.begin() + std::ptrdiff_t(key * each), each, std::back_inserter(channel.values));
    }
}

void mendClip(ImportJob& job, Clip& clip) {
    constexpr double longest = 1e6;
    const Rig& rig = job.model.rig;
    if (std::erase_if(clip.channels, [&](const ClipChannel& channel) {
            return channel.target >=
                   (channel.path == ClipChannel::Path::Weight ? rig.restWeights.size() : rig.nodes.size());
        }) > 0)
        warnOfClip(job, clip.name, "moves joints or nodes that the file does not have; the rest of it plays");
    for (ClipChannel& channel : clip.channels) {
        mendKeys(job, clip.name, channel);
        if (!channel.times.empty())
            clip.seconds = std::max(clip.seconds, formatNumber(channel.times.back(), 7).toDouble());
    }
    clip.seconds = std::min(clip.seconds, longest);
    std::erase_if(clip.channels, [](const ClipChannel& channel) { return channel.times.empty(); });
}

} // namespace

bool keepsToRigLimits(ImportJob& job, const RigCounts& counts) {
    for (const auto& [count, most, noun] : {std::tuple(counts.joints, maxJoints, "joints and nodes"),
                                            {counts.morphTargets, maxMorphTargets, "morph targets"},
                                            {counts.morphShifts, maxMorphShifts, "vertices in all its morph targets"},
                                            {counts.keys, maxClipKeys, "keys"}}) {
        if (count <= double(most))
            continue;
        job.warn(QString("its animation is left out, since it has %1 %2, more than the limit of %3")
                     .arg(count, 0, 'f', 0)
                     .arg(noun)
                     .arg(most));
        job.model.rig = {};
        return false;
    }
    job.observer.willProcess(qint64(16 * (counts.keys + counts.morphShifts)));
    return true;
}

SkinWeights::SkinWeights(ImportJob& job, Joint rigid) : m_job(job), m_rigid(uint32_t(job.model.rig.joints.size())) {
    job.model.rig.joints.push_back(rigid);
}

void SkinWeights::addVertex(std::span<const Influence> influences) {
    constexpr float slack = 0.02F;
    Rig& rig = m_job.model.rig;
    float sum = 0;
    for (const Influence& influence : influences)
        sum += influence.weight;
    m_hasOddSums = m_hasOddSums || (!influences.empty() && !(std::abs(sum - 1) < slack));
    if (!(sum > 0 && std::isfinite(sum)))
        rig.influences.push_back({m_rigid});
    else
        for (const Influence& influence : influences)
            if (influence.weight != 0)
                rig.influences.push_back({influence.joint, influence.weight / sum});
    rig.influenceEnds.push_back(uint32_t(rig.influences.size()));
}

void SkinWeights::warn(const QString& part) const {
    if (m_missesJoints)
        m_job.warn("the skin of " + inQuotes(part) + " names joints that the file does not have, which are left out");
    else if (m_hasOddSums)
        m_job.warn("the skin of " + inQuotes(part) +
                   " has weights that do not add up to 1, which were scaled to do so");
}

void warnOfClip(ImportJob& job, const QString& name, const QString& problem) {
    job.warn("the clip " + inQuotes(name) + ' ' + problem);
}

QString nameOfNextClip(const Rig& rig, const QString& given) {
    constexpr int longest = 120;
    const QString name = given.simplified().left(longest);
    if (name.isEmpty())
        return QString("Clip %1").arg(rig.clips.size());
    return std::ranges::count(rig.clips, name, &Clip::name) == 0 ? name : name + QString(" (%1)").arg(rig.clips.size());
}

void finishRig(ImportJob& job) {
    Rig& rig = job.model.rig;
    Mesh& mesh = job.builder.mesh;
    for (Clip& clip : rig.clips)
        mendClip(job, clip);
    if (rig.influenceEnds.size() != mesh.positions.size() ||
        std::ranges::all_of(rig.clips, [](const Clip& clip) { return clip.channels.empty(); })) {
        rig = {};
        return;
    }
    std::erase_if(rig.shifts, [](const MorphShift& shift) {
        return !std::isfinite(glm::dot(shift.position + shift.normal, glm::vec3(1)));
    });
    std::ranges::stable_sort(rig.shifts, {}, &MorphShift::vertex);
    mesh.rigVertices.resize(mesh.positions.size());
    std::iota(mesh.rigVertices.begin(), mesh.rigVertices.end(), 0);
}

} // namespace lb
