#include "render/shading/shared_shaders.h"

#include "render/shading/map_plan.h"
#include "scene/material_inputs.h"
#include "scene/reflection_models.h"

#include <set>

namespace lb {
namespace {

/// Whether a strength of 0 makes it the same as no map.
bool onlyMultiplies(const QString& slot) {
    return mapSlot(slot).content == MapContent::Colors || mapSlot(slot).content == MapContent::OneChannel;
}

QStringList slotsOf(const Stage& stage, const Material& material, bool multiplying) {
    QStringList slots;
    for (const auto& [slot, map] : material.maps)
        if (onlyMultiplies(slot) == multiplying && stage.textures.contains(map.source.id()))
            slots << slot;
    return slots;
}

/// Glass reads the picture behind it in any case, so a test of its alpha costs nothing more.
AlphaMode sharedAlphaMode(const Stage& stage, const Material& material) {
    const AlphaMode mode = stage.alphaMode(material);
    return mode == AlphaMode::Opaque && stage.isGlass(material) ? AlphaMode::Mask : mode;
}

Material padded(const Stage& stage, const Material& material, const std::map<QString, TextureMap>& allMaps) {
    Material shared = material;
    shared.alphaMode = sharedAlphaMode(stage, material);
    if (shared.alphaMode != stage.alphaMode(material))
        shared.alphaCutoff = 0;
    for (auto [slot, map] : allMaps) {
        map.strength = 0;
        if (!stage.texture(material, slot))
            shared.maps[slot] = map;
    }
    return shared;
}

} // namespace

SharedShaders::SharedShaders(const Stage& stage) : m_stage(stage) {
    constexpr size_t fewestVariants = 3; // A borrowed map costs its look-ups in every frame.
    if (stage.textures.empty() || stage.materials.size() < fewestVariants)
        return;
    std::map<std::tuple<QString, int, AlphaMode, QStringList>, std::vector<size_t>> families;
    for (size_t index = 0; index < stage.materials.size(); ++index) {
        const Material& material = stage.materials[index];
        // A custom model may ask which maps there are.
        if (const QString key = stage.scene.reflectionOf(material);
            key != customReflection && !material.isOverlaid() && !stage.scatters(material))
            families[{key, stage.drawnLayers(material).toInt(), sharedAlphaMode(stage, material),
                      slotsOf(stage, material, false)}]
                .push_back(index);
    }
    for (const auto& [likeness, members] : families) {
        std::set<std::pair<QStringList, AlphaMode>> variants;
        std::map<QString, TextureMap> allMaps;
        for (const size_t index : members) {
            const Material& material = stage.materials[index];
            const QStringList slots = slotsOf(stage, material, true);
            variants.emplace(slots, stage.alphaMode(material));
            for (const QString& slot : slots)
                allMaps.try_emplace(slot, material.map(slot));
        }
        if (variants.size() >= fewestVariants && allMaps.size() + size_t(std::get<3>(likeness).size()) <= mapSamplers)
            for (const size_t index : members)
                m_padded[index] = padded(stage, stage.materials[index], allMaps);
    }
}

Part SharedShaders::part(const StagePart& each) const {
    Part shared = *each.part;
    shared.hasUvs |= m_padded.contains(each.material) && !m_stage.materials[each.material].hasMaps();
    return shared;
}

const Material& SharedShaders::material(size_t index) const {
    const auto found = m_padded.find(index);
    return found == m_padded.end() ? m_stage.materials[index] : found->second;
}

} // namespace lb
