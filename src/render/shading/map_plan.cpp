#include "render/shading/map_plan.h"

#include "scene/overlay_inputs.h"

#include <algorithm>

namespace lb {

void shareOutSamplers(std::vector<PlannedMap>& maps, size_t samplers) {
    const auto reading = [](const PlannedMap* each) {
        return std::tuple(each->texture.get(), each->decodesSrgb, each->isDeepened, each->map.wrapU, each->map.wrapV,
                          each->map.filter);
    };
    std::vector<PlannedMap*> distinct;
    for (PlannedMap& map : maps) {
        if (const auto twin = std::ranges::find(distinct, reading(&map), reading); twin == distinct.end())
            distinct.push_back(&map);
        else
            (*twin)->needsOwnSampler |= map.needsOwnSampler;
    }

    size_t own = distinct.size();
    if (own > samplers) {
        own = samplers - 2;
        std::ranges::stable_sort(distinct, std::greater(), [](const PlannedMap* each) {
            return std::tuple(each->needsOwnSampler, !each->map.repeats(), each->texture->bytes());
        });
    }
    std::array<int, 2> layers{};
    for (size_t index = 0; index < distinct.size(); ++index) {
        distinct[index]->isPacked = index >= own;
        distinct[index]->place = index < own ? int(index) : layers[size_t(distinct[index]->decodesSrgb)]++;
    }
    for (PlannedMap& map : maps) {
        const PlannedMap* first = *std::ranges::find(distinct, reading(&map), reading);
        map.isPacked = first->isPacked;
        map.place = first->place;
    }
}

std::vector<PlannedMap> planMaps(const Stage& stage, const Material& material) {
    std::vector<PlannedMap> maps;
    for (const NamedMap& each : allMapsOf(material)) {
        const auto& [name, key, map] = each;
        const auto texture = stage.textures.find(map.source.id());
        if (texture == stage.textures.end())
            continue;
        const MapSlot& slot = mapSlot(key);
        maps.push_back({name, key, map, texture->second,
                        slot.content == MapContent::Colors && stage.scene.display.encoding == Encoding::Srgb,
                        slot.isRelief() || each.isOfDecal() || map.filter == Filter::Nearest, slot.isDeepenedBy(map)});
    }
    shareOutSamplers(maps, mapSamplers - (hasWear(material) || stage.scatters(material) ? 1 : 0));
    return maps;
}

} // namespace lb
