#include "publish/frame_difference.h"

namespace lb {
namespace {

void addPlacesOfChange(const Json& first, const Json& second, const std::string& place, std::set<std::string>& places) {
    if (first == second)
        return;
    if (first.is_object() && second.is_object()) {
        const Json missing;
        for (const auto& [key, value] : first.items())
            addPlacesOfChange(value, second.contains(key) ? second[key] : missing,
                              (Json::json_pointer(place) / key).to_string(), places);
        for (const auto& [key, value] : second.items())
            if (!first.contains(key))
                places.insert((Json::json_pointer(place) / key).to_string());
    } else if (first.is_array() && second.is_array() && first.size() == second.size() &&
               (first.size() <= 4 || !first[0].is_number())) {
        for (size_t index = 0; index < first.size(); ++index)
            addPlacesOfChange(first[index], second[index], place + '/' + std::to_string(index), places);
    } else {
        places.insert(place);
    }
}

} // namespace

std::set<std::string> placesOfChange(const Json& first, const Json& second) {
    std::set<std::string> places;
    addPlacesOfChange(first, second, {}, places);
    return places;
}

Json valueAtPlace(const Json& frame, const std::string& place) {
    const Json::json_pointer pointer(place);
    return frame.contains(pointer) ? frame[pointer] : Json();
}

bool isMixOf(const Json& frame, const Json& from, const Json& to, double share) {
    if (frame.is_number() && from.is_number() && to.is_number()) {
        const double mixed = std::lerp(from.get<double>(), to.get<double>(), share);
        return std::abs(frame.get<double>() - mixed) <=
               2e-4 + 1.5e-3 * std::max(std::abs(from.get<double>()), std::abs(to.get<double>()));
    }
    if (!frame.is_structured() || frame.type() != from.type() || frame.type() != to.type() ||
        frame.size() != from.size() || frame.size() != to.size())
        return frame == from && frame == to;
    for (auto own = frame.begin(), first = from.begin(), last = to.begin(); own != frame.end(); ++own, ++first, ++last)
        if (!isMixOf(*own, *first, *last, share))
            return false;
    return true;
}

} // namespace lb
