#include "scene/overlay_inputs.h"

#include "scene/color.h"
#include "scene/parameters.h"

namespace lb {
namespace {

TextureMap mapIn(const MaterialEdits& partial, const QString& slot) {
    Material holder;
    for (auto entry = partial.lower_bound(slot); entry != partial.end() && entry->first.startsWith(slot); ++entry)
        materialParameters().find(entry->first)->set(holder, entry->second);
    return holder.map(slot);
}

Value valueUnderAMap(const MaterialInput& input) {
    return input.isColor() ? Value(Color(1)) : input.limits.max == 1 ? Value(1.0) : input.inEffect({});
}

} // namespace

bool mayBeOverlaid(const MaterialInput& input) {
    static const QStringList ofTheWhole{
        "opacity",    "thickness",       "attenuationColor",        "attenuationDistance",
        "dispersion", "clearcoatNormal", "iridescenceThicknessMin", "subsurfaceRadius"};
    return !ofTheWhole.contains(input.key);
}

std::vector<OverlaidInput> inputsSetBy(const MaterialEdits& partial) {
    std::vector<OverlaidInput> inputs;
    for (const MaterialInput& input : materialInputs()) {
        const auto value = partial.find(input.key);
        const bool hasSlot = input.map && partial.contains(input.map->key);
        const TextureMap map = hasSlot ? mapIn(partial, input.map->key) : TextureMap();
        // An empty slot of an input that is only a map says that there is no relief, or no occlusion.
        if (value != partial.end() || !map.source.empty() || (hasSlot && !input.hasValue()))
            inputs.push_back({&input, value == partial.end() ? valueUnderAMap(input) : value->second, map});
    }
    return inputs;
}

const OverlaidInput* StackEntry::find(const QString& key) const {
    const auto found = std::ranges::find_if(inputs, [&](const OverlaidInput& each) { return each.input->key == key; });
    return found == inputs.end() ? nullptr : &*found;
}

std::vector<StackEntry> stackOf(const Material& material) {
    std::vector<StackEntry> stack;
    stack.reserve(material.overlays.size() + material.decals.size());
    for (const Overlay& overlay : material.overlays)
        stack.push_back({QString("overlay%1").arg(stack.size()), &overlay, nullptr,
                         overlay.visible ? inputsSetBy(overlay.material) : std::vector<OverlaidInput>()});
    for (const Decal& decal : material.decals)
        stack.push_back({QString("decal%1").arg(stack.size() - material.overlays.size()), nullptr, &decal,
                         inputsSetBy(overlaid({{"diffuse", Color(1)}}, decal.material))});
    return stack;
}

std::vector<Value> overlaidValues(const Material& material, const QString& key) {
    std::vector<Value> values;
    for (const StackEntry& entry : stackOf(material))
        if (const OverlaidInput* own = entry.find(key))
            values.push_back(own->value);
    return values;
}

double largestValue(const Material& material, const QString& key) {
    const auto largestOf = [](const Value& value) {
        const auto* color = std::get_if<Color>(&value);
        return color ? largestChannel(*color) : std::get<double>(value);
    };
    double largest = largestOf(std::ranges::find(materialInputs(), key, &MaterialInput::key)->inEffect(material));
    for (const Value& value : overlaidValues(material, key))
        largest = std::max(largest, largestOf(value));
    return largest;
}

std::vector<NamedMap> allMapsOf(const Material& material) {
    std::vector<NamedMap> maps;
    const auto add = [&](const QString& name, const QString& slot, const TextureMap& map) {
        if (!map.source.empty())
            maps.push_back({name, slot, map});
    };
    for (const auto& [slot, map] : material.maps)
        add(slot, slot, map);
    for (const StackEntry& entry : stackOf(material)) {
        if (entry.decal)
            add(entry.name + "_picture", "diffuseMap",
                {.source = entry.decal->picture, .wrapU = Wrap::Clamp, .wrapV = Wrap::Clamp});
        else if (entry.overlay->mask == MaskKind::Map)
            add(entry.name + "_maskMap", "occlusionMap", entry.overlay->maskMap);
        for (const OverlaidInput& own : entry.inputs)
            if (own.input->map)
                add(entry.name + '_' + own.input->map->key, own.input->map->key, own.map);
    }
    return maps;
}

} // namespace lb
