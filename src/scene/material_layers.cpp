#include "scene/material_layers.h"

#include "scene/overlay_inputs.h"

namespace lb {

Layers layersOf(const Material& material) {
    if (material.unlit)
        return Layer::Unlit;
    if (material.others.empty() && material.maps.empty() && !material.isOverlaid())
        return {};
    // An input that is at its default is not among the others.
    QStringList overlaid;
    for (const StackEntry& entry : stackOf(material))
        for (const OverlaidInput& own : entry.inputs)
            if (own.input->isLayers && (own.value != own.input->inEffect({}) || !own.map.source.empty()))
                overlaid << own.input->key;
    const auto differs = [&](const char* key) { return material.others.contains(key) || overlaid.contains(key); };
    Layers layers;
    layers.setFlag(Layer::Specular, differs("ior") || differs("specularWeight") || differs("specularTint") ||
                                        material.has("specularWeightMap") || material.has("specularTintMap"));
    layers.setFlag(Layer::Anisotropy, differs("anisotropy"));
    layers.setFlag(Layer::Iridescence, differs("iridescence"));
    layers.setFlag(Layer::Clearcoat, differs("clearcoat"));
    layers.setFlag(Layer::Sheen, differs("sheen"));
    layers.setFlag(Layer::Transmission, differs("transmission"));
    layers.setFlag(Layer::DiffuseTransmission, differs("diffuseTransmission"));
    layers.setFlag(Layer::Volume, differs("thickness") && (differs("transmission") || differs("diffuseTransmission")));
    layers.setFlag(Layer::Dispersion, differs("dispersion") && differs("thickness") && differs("transmission"));
    return layers;
}

bool isFrosted(const Material& material) {
    return (material.isOverlaid() ? largestValue(material, "roughness") : material.roughness) > 0.05;
}

const std::vector<std::pair<Layer, QString>>& layerNames() {
    static const std::vector<std::pair<Layer, QString>> names{{Layer::Specular, "Specular"},
                                                              {Layer::Anisotropy, "Anisotropy"},
                                                              {Layer::Iridescence, "Iridescence"},
                                                              {Layer::Clearcoat, "Clearcoat"},
                                                              {Layer::Sheen, "Sheen"},
                                                              {Layer::Transmission, "Transmission"},
                                                              {Layer::Volume, "Volume"},
                                                              {Layer::Dispersion, "Dispersion"},
                                                              {Layer::DiffuseTransmission, "DiffuseTransmission"},
                                                              {Layer::Unlit, "Unlit"}};
    return names;
}

const std::vector<LayerSection>& layerSections() {
    static const std::vector<LayerSection> sections{
        {"Clear coat",
         "A varnish with a highlight of its own: car paint, lacquered wood.",
         {"clearcoat", "clearcoatRoughness", "clearcoatMap", "clearcoatRoughnessMap", "clearcoatNormalMap"},
         {{"clearcoat", 1.0}, {"clearcoatRoughness", 0.03}}},
        {"Sheen",
         "Fibres that catch light at the rim: velvet, felt, dust.",
         {"sheen", "sheenRoughness", "sheenMap", "sheenRoughnessMap"},
         {{"sheen", Color(0.8)}, {"sheenRoughness", 0.5}}},
        {"Glass",
         "Light passes, and is bent, blurred and coloured on its way.",
         {"transmission", "ior", "thickness", "attenuationColor", "attenuationDistance", "relativeLengths",
          "dispersion", "transmissionMap", "thicknessMap"},
         {{"transmission", 1.0}, {"thickness", 0.5}, {"attenuationDistance", 0.5}, {"relativeLengths", true}}},
        {"Anisotropy",
         "A stretched highlight: brushed metal, satin, hair.",
         {"anisotropy", "anisotropyRotation", "anisotropyMap"},
         {{"anisotropy", 0.7}}},
        {"Iridescence",
         "The colours of a thin film: soap, oil, pearl.",
         {"iridescence", "iridescenceIor", "iridescenceThickness", "iridescenceThicknessMin", "iridescenceMap",
          "iridescenceThicknessMap"},
         {{"iridescence", 1.0}, {"iridescenceIor", 1.8}}},
        {"Translucency",
         "Light from behind shines through, scattered: leaves, paper, lampshades.",
         {"diffuseTransmission", "diffuseTransmissionColor", "diffuseTransmissionMap", "diffuseTransmissionColorMap"},
         {{"diffuseTransmission", 0.5}}},
        {"Scattering",
         "Light travels inside, which softens shadows and lets thin parts glow: skin, wax, marble, milk.",
         {"subsurface", "subsurfaceRadius", "subsurfaceMap"},
         {{"subsurface", 1.0}},
         false},
        {"Reflectance",
         "How strongly, and in what colour, all but metal reflects.",
         {"ior", "specularWeight", "specularTint", "specularWeightMap", "specularTintMap"},
         {{"specularWeight", 0.5}}},
        {"Unlit", "The colour as it is, whatever the lights: scans and flat artwork.", {"unlit"}, {{"unlit", true}}},
    };
    return sections;
}

} // namespace lb
