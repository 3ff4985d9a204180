#include "scene/overlay_editing.h"

#include "scene/overlay_inputs.h"
#include "scene/parameters.h"

namespace lb {
namespace {

bool usesInput(const Material& material, const MaterialInput& input) {
    return (input.map && material.has(input.map->key)) || input.inEffect(material) != input.inEffect({});
}

void copyInputAndMap(MaterialEdits& partial, const Material& from, const MaterialInput& input) {
    if (input.hasValue())
        partial[input.key] = input.inEffect(from);
    if (!input.map || (input.hasValue() && !from.has(input.map->key)))
        return;
    for (const Field<Material>& field : materialParameters())
        if (field.group == input.map->key && (field.key == field.group || field.get(from) != field.defaultValue))
            partial[field.key] = field.get(from);
}

/// Takes away those layers of the material below that something opaque and plain would hide.
MaterialEdits covering(const Material& below, MaterialEdits own) {
    for (const char* key : {"transmission", "anisotropy", "iridescence", "subsurface", "clearcoat"})
        if (below.number(key) > 0)
            own[key] = 0.0;
    return own;
}

Overlay overlaySuiting(MaskKind mask) {
    const auto matte = [](Color color) {
        return MaterialEdits{{"diffuse", color}, {"specular", Color(0.02)}, {"roughness", 0.9}, {"metallic", 0.0}};
    };
    switch (mask) {
    case MaskKind::Edges:
        return {
            .name = "Bare metal",
            .amount = 0.35,
            .softness = 0.02,
            .breakUp = 0.6,
            .noiseSize = 0.12,
            .material = {{"diffuse", Color(0.6)}, {"specular", Color(0.6)}, {"roughness", 0.35}, {"metallic", 1.0}}};
    case MaskKind::Cavities:
        return {.name = "Dirt",
                .mask = mask,
                .amount = 0.6,
                .softness = 0.5,
                .breakUp = 0.3,
                .material = matte({0.04, 0.028, 0.018})};
    case MaskKind::Up:
        return {.name = "Dust",
                .mask = mask,
                .softness = 0.7,
                .breakUp = 0.3,
                .opacity = 0.8,
                .material = matte({0.42, 0.38, 0.32})};
    case MaskKind::Noise:
        return {
            .name = "Stains", .mask = mask, .amount = 0.35, .softness = 0.2, .material = matte({0.16, 0.06, 0.025})};
    case MaskKind::Map:
        break;
    }
    return {.name = "Paint", .mask = mask, .material = matte(Color(0.8))};
}

} // namespace

void setOverlays(SceneObject& object, const QString& material, const std::vector<Overlay>& overlays) {
    const auto clear = [](MaterialEdits& edits) {
        std::erase_if(edits, [](const auto& edit) { return isOverlayKey(edit.first); });
    };
    if (material.isEmpty())
        for (auto& [name, own] : object.materials)
            clear(own);
    MaterialEdits& edits = material.isEmpty() ? object.material : object.materials[material];
    clear(edits);
    if (overlays != overlaysIn(object.material))
        edits.merge(editsOfOverlays(overlays));
    std::erase_if(object.materials, [](const auto& entry) { return entry.second.empty(); });
}

Overlay startingOverlay(MaskKind mask, const Material& below) {
    Overlay overlay = overlaySuiting(mask);
    overlay.material = covering(below, overlay.material);
    return overlay;
}

std::vector<Overlay> asOverlays(const Material& library, const QString& name, const Material& below) {
    if (!library.overlays.empty())
        return library.overlays;
    static const QStringList basics{"diffuse", "specular", "roughness", "metallic"};
    const Material placed = withMapsPlaced(library);
    const bool hasOwnExponent = library.reflection == "phong" || library.reflection == "blinn-phong";
    Overlay overlay{.name = name, .mask = MaskKind::Noise};
    for (const MaterialInput& input : materialInputs()) {
        const bool counts = input.key == "shininess" ? hasOwnExponent
                            : input.key == "ambient"
                                ? library.ambientColor() != library.diffuse
                                : basics.contains(input.key) || usesInput(placed, input) || usesInput(below, input);
        if (counts && mayBeOverlaid(input))
            copyInputAndMap(overlay.material, placed, input);
    }
    return {overlay};
}

MaterialEdits labelOn(const Material& below) {
    return covering(below, {{"roughness", 0.5}, {"metallic", 0.0}});
}

} // namespace lb
