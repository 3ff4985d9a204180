#include "scene/material_inputs.h"

#include <algorithm>

namespace lb {
namespace {

std::vector<MaterialInput> declaredInputs() {
    using enum MapContent;
    const QString pbr = "/pbrMetallicRoughness/";
    return {
        {.key = "diffuse",
         .glsl = "Kd",
         .holder = &Material::diffuse,
         .label = "Diffuse Kd",
         .help = "The share of light that is scattered in all directions: the surface's colour.",
         .alwaysCounts = true,
         .mtl = "Kd",
         .map = {{.label = "Colour",
                  .content = Colors,
                  .help = "The colour texture T. It multiplies Ka and Kd.",
                  .gltf = pbr + "baseColorTexture",
                  .mtl = {"map_Kd"}}}},
        {.key = "ambient",
         .glsl = "Ka",
         .holder = &Material::ambient,
         .label = "Ambient Ka",
         .help = "The share of ambient light that is reflected. It follows Kd until it is set.",
         .follows = "diffuse",
         .alwaysCounts = true,
         .mtl = "Ka"},
        {.key = "specular",
         .glsl = "Ks",
         .holder = &Material::specular,
         .label = "Specular Ks",
         .help = "The colour of the highlight.",
         .view = {"specular-color", "Specular Ks"},
         .mtl = "Ks",
         .map = {{.label = "Specular",
                  .content = Colors,
                  .help = "A picture that multiplies Ks.",
                  .gltf = "/extras/lightbenchSpecularTexture",
                  .mtl = {"map_Ks"}}}},
        {.key = "shininess",
         .glsl = "n",
         .holder = &Material::shininess,
         .label = "Shininess n",
         .help = "The highlight's exponent: higher is smaller and sharper.",
         .limits = {0, 1e6},
         .logSlider = {{1, 1000}},
         .mtl = "Ns"},
        {.key = "roughness",
         .glsl = "roughness",
         .holder = &Material::roughness,
         .label = "Roughness",
         .help = "0 is polished, 1 is dull. If only this or the shininess is given, the other follows it.",
         .view = {"roughness", "Roughness"},
         .gltf = pbr + "roughnessFactor",
         .gltfDefault = 1.0,
         .mtl = "Pr",
         .map = {{.label = "Roughness",
                  .help = "A picture that multiplies the roughness.",
                  .gltf = pbr + "metallicRoughnessTexture",
                  .gltfChannel = Channel::Green,
                  .mtl = {"map_Pr"}}}},
        {.key = "metallic",
         .glsl = "metallic",
         .holder = &Material::metallic,
         .label = "Metallic",
         .help = "0 is paint, plastic or stone; 1 is bare metal.",
         .view = {"metallic", "Metallic"},
         .gltf = pbr + "metallicFactor",
         .gltfDefault = 1.0,
         .mtl = "Pm",
         .map = {{.label = "Metallic",
                  .help = "A picture that multiplies the metallic value.",
                  .gltf = pbr + "metallicRoughnessTexture",
                  .gltfChannel = Channel::Blue,
                  .mtl = {"map_Pm"}}}},
        {.key = "normal",
         .alwaysCounts = true,
         .map = {{.label = "Normal",
                  .content = Normals,
                  .help = "Tangent-space normals. They count only where light is computed per pixel.",
                  .gltf = "/normalTexture",
                  .mtl = {"norm", "map_Kn", "map_normal"}}}},
        {.key = "bump",
         .alwaysCounts = true,
         .map = {{.label = "Bump",
                  .content = Heights,
                  .help = "Heights that tilt the normal, where light is computed per pixel.",
                  .gltf = "/extras/lightbenchBumpTexture",
                  .mtl = {"bump", "map_Bump"}}}},
        {.key = "occlusion",
         .glsl = "occlusion",
         .alwaysCounts = true,
         .map = {{.label = "Occlusion",
                  .help = "A picture that darkens ambient and environment light.",
                  .gltf = "/occlusionTexture",
                  .mtl = {"map_ao"}}}},
        {.key = "emissive",
         .glsl = "Ke",
         .holder = &Material::emissive,
         .label = "Emissive Ke",
         .help = "The surface's own glow. It lights other things only where light is traced or baked.",
         .alwaysCounts = true,
         .gltf = "/emissiveFactor",
         .mtl = "Ke",
         .map = {{.label = "Emissive",
                  .content = Colors,
                  .help = "A picture that multiplies Ke.",
                  .gltf = "/emissiveTexture",
                  .mtl = {"map_Ke"}}}},
        {.key = "opacity",
         .glsl = "opacity",
         .holder = &Material::opacity,
         .label = "Opacity",
         .help = "1 is solid, 0 is invisible.",
         .group = "Coverage",
         .alwaysCounts = true,
         .view = {"opacity", "Opacity"},
         .mtl = "d",
         .map = {{.label = "Opacity",
                  .help = "A picture that multiplies the opacity.",
                  .gltf = pbr + "baseColorTexture",
                  .gltfChannel = Channel::Alpha,
                  .mtl = {"map_d"}}}},
        {.key = "subsurface",
         .glsl = "subsurface",
         .holder = 0.0,
         .label = "Subsurface",
         .help = "The share of the matte light that travels inside the object before it comes out again.",
         .group = "Scattering",
         .alwaysCounts = true,
         .view = {"subsurface", "Subsurface"},
         .map = {{.label = "Subsurface",
                  .help = "A picture that multiplies the share of light that travels inside.",
                  .gltf = "/extras/lightbenchSubsurfaceTexture",
                  .mtl = {"lightbench_subsurfaceMap"}}}},
        {.key = "subsurfaceRadius",
         .glsl = "subsurfaceRadius",
         .holder = Color(0.1, 0.05, 0.03),
         .label = "Radius",
         .help = "How far red, green and blue light travel inside before they change direction, in radii of the model.",
         .group = "Scattering",
         .alwaysCounts = true},
    };
}

template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

} // namespace

bool MaterialInput::isColor() const {
    return std::holds_alternative<Color>(inEffect({}));
}

Value MaterialInput::of(const Material& material) const {
    return std::visit(Overloaded{[&](std::optional<Color> Material::*member) {
                                     return material.*member ? Value(*(material.*member)) : Value();
                                 },
                                 [&]<class T>(T Material::*member) { return Value(material.*member); },
                                 [&](const auto& usual) {
                                     const auto own = material.others.find(key);
                                     return own == material.others.end() ? Value(usual) : own->second;
                                 }},
                      holder);
}

void MaterialInput::set(Material& material, const Value& value) const {
    std::visit(Overloaded{[&](std::optional<Color> Material::*member) {
                              material.*member = isSet(value) ? std::optional(std::get<Color>(value)) : std::nullopt;
                          },
                          [&]<class T>(T Material::*member) { material.*member = std::get<T>(value); },
                          [&](const auto& usual) {
                              if (value == Value(usual))
                                  material.others.erase(key);
                              else
                                  material.others[key] = value;
                          }},
               holder);
}

Value MaterialInput::inEffect(const Material& material) const {
    if (!hasValue())
        return 1.0;
    const Value own = of(material);
    return isSet(own) ? own : std::ranges::find(materialInputs(), follows, &MaterialInput::key)->of(material);
}

const std::vector<MaterialInput>& materialInputs() {
    static const std::vector<MaterialInput> inputs = [] {
        std::vector<MaterialInput> declared = declaredInputs();
        for (MaterialInput& input : layerInputs()) {
            input.isLayers = true;
            if (input.hasValue())
                input.glsl = input.key;
            declared.push_back(std::move(input));
        }
        for (MaterialInput& input : declared)
            if (input.map)
                input.map->key = input.key + "Map";
        return declared;
    }();
    return inputs;
}

const std::vector<MapSlot>& mapSlots() {
    static const std::vector<MapSlot> all = [] {
        std::vector<MapSlot> found;
        for (const MaterialInput& input : materialInputs())
            if (input.map)
                found.push_back(*input.map);
        return found;
    }();
    return all;
}

const MapSlot& mapSlot(const QString& key) {
    return *std::ranges::find(mapSlots(), key, &MapSlot::key);
}

const MaterialInput* inputShownBy(InspectView view) {
    int number = int(InspectView::FirstInput);
    for (const MaterialInput& input : materialInputs())
        if (!input.view.key.isEmpty() && number++ == int(view))
            return &input;
    return nullptr;
}

} // namespace lb
