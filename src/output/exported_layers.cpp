#include "output/exported_layers.h"

#include "import/gltf_document.h"
#include "scene/material_inputs.h"
#include "scene/material_layers.h"
#include "scene/reflection_models.h"

namespace lb {
namespace {

Layer layerOfInput(const MaterialInput& input) {
    static const std::map<QString, Layer> byExtension{
        {"KHR_materials_ior", Layer::Specular},
        {"KHR_materials_specular", Layer::Specular},
        {"KHR_materials_anisotropy", Layer::Anisotropy},
        {"KHR_materials_iridescence", Layer::Iridescence},
        {"KHR_materials_clearcoat", Layer::Clearcoat},
        {"KHR_materials_sheen", Layer::Sheen},
        {"KHR_materials_transmission", Layer::Transmission},
        {"KHR_materials_volume", Layer::Volume},
        {"KHR_materials_dispersion", Layer::Dispersion},
        {"KHR_materials_diffuse_transmission", Layer::DiffuseTransmission}};
    return byExtension.at(gltfExtensionIn(input.map ? input.map->gltf : input.gltf));
}

} // namespace

Material withoutIdleLayers(Material material) {
    const bool mayHaveAny = material.reflection == "pbr" || material.reflection == customReflection;
    const Layers layers = mayHaveAny ? layersOf(material) : Layers();
    for (const MaterialInput& input : materialInputs()) {
        if (!input.isLayers || layers.testFlag(layerOfInput(input)))
            continue;
        material.others.erase(input.key);
        if (input.map)
            material.maps.erase(input.map->key);
    }
    if (!material.has("iridescenceThicknessMap"))
        material.others.erase("iridescenceThicknessMin");
    material.unlit = layers.testFlag(Layer::Unlit);
    return material;
}

Material withLengthsScaled(Material material, double radius, double scale) {
    const double factor = std::exchange(material.relativeLengths, false) ? radius * scale : scale;
    for (const char* key : {"thickness", "attenuationDistance"})
        if (const auto length = material.others.find(key); length != material.others.end())
            std::get<double>(length->second) *= factor;
    return material;
}

} // namespace lb
