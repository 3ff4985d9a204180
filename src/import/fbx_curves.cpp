#include "import/fbx_curves.h"

#include <algorithm>
#include <bit>

namespace lb {
namespace {

constexpr uint32_t fbxConstant = 0x2;
constexpr uint32_t fbxCubic = 0x8;
constexpr uint32_t fbxTakesTheNext = 0x100;

/// Newer text files write the bits of these floats as whole numbers.
double fbxSlopeOf(double stored, bool isText) {
    const bool isBits = isText && std::abs(stored) > 1e7 && std::abs(stored) < 0x1p32;
    const double slope = isBits ? std::bit_cast<float>(uint32_t(int64_t(stored))) : stored;
    return std::isfinite(slope) ? slope : 0;
}

} // namespace

FbxCurve::FbxCurve(const FbxRecord& record) {
    const auto numbers = [&](const char* name) { return record[name].value().numbers(); };
    const std::vector<double> times = numbers("KeyTime");
    const std::vector<double> values = numbers("KeyValueFloat");
    // Runs of keys share their flags and four numbers, of which the first two are slopes.
    const std::vector<double> flags = numbers("KeyAttrFlags");
    const std::vector<double> data = numbers("KeyAttrDataFloat");
    const std::vector<double> runs = numbers("KeyAttrRefCount");
    const bool isText = record["KeyAttrDataFloat"].value().type == '*';
    size_t run = 0;
    double runEnd = runs.empty() ? 0 : runs[0];
    for (size_t index = 0; index < std::min(times.size(), values.size()); ++index) {
        while (double(index) >= runEnd && run + 1 < runs.size())
            runEnd += runs[++run];
        Key key{times[index] / fbxTicksPerSecond, values[index]};
        if (run < flags.size() && 4 * run + 1 < data.size() && flags[run] >= 0 && flags[run] < 0x1p32)
            key = {key.time, key.value, uint32_t(flags[run]), fbxSlopeOf(data[4 * run], isText),
                   fbxSlopeOf(data[4 * run + 1], isText)};
        m_keys.push_back(key);
    }
    m_hadNoNumbers = std::erase_if(m_keys, [](const Key& key) { return !std::isfinite(key.time + key.value); }) > 0;
    m_wasUnsorted = !std::ranges::is_sorted(m_keys, {}, &Key::time);
    if (m_wasUnsorted)
        std::ranges::stable_sort(m_keys, {}, &Key::time);
}

double FbxCurve::at(double seconds) const {
    const auto next = std::ranges::upper_bound(m_keys, seconds, {}, &Key::time);
    if (next == m_keys.begin() || next == m_keys.end())
        return (next == m_keys.begin() ? m_keys.front() : m_keys.back()).value;
    const Key& last = *std::prev(next);
    if (last.flags & fbxConstant)
        return (last.flags & fbxTakesTheNext) && seconds > last.time ? next->value : last.value;
    const double span = next->time - last.time;
    const double t = (seconds - last.time) / span;
    if (!(last.flags & fbxCubic))
        return glm::mix(last.value, next->value, t);
    return glm::mix(last.value, next->value, t * t * (3 - 2 * t)) +
           span * t * (1 - t) * ((1 - t) * last.leaving - t * last.arriving);
}

void FbxCurve::addTimesTo(std::vector<double>& times) const {
    constexpr double instant = 2e-4;
    for (size_t index = 0; index < m_keys.size(); ++index) {
        const Key& key = m_keys[index];
        times.push_back(key.time);
        if ((key.flags & fbxConstant) && index + 1 < m_keys.size())
            times.push_back(key.flags & fbxTakesTheNext ? key.time + instant : m_keys[index + 1].time - instant);
    }
}

} // namespace lb
