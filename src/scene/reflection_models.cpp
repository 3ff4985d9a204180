#include "scene/reflection_models.h"

#include <algorithm>

namespace lb {

const std::vector<ReflectionModel>& reflectionModels() {
    static const QString lambert = "{T} × {Kd} × {Ed} × {N·L}";
    static const std::vector<ReflectionModel> models{
        {"lambert", "Lambert", "Matte: equally bright from every side, with no highlight.", {}, Lobe::None, lambert},
        {"phong",
         "Phong",
         "A highlight around the mirror direction R.",
         {"specular", "shininess"},
         Lobe::AroundR,
         lambert,
         "{Ks} × {Es} × max({R·V}, 0)<sup>{n}</sup>"},
        {"blinn-phong",
         "Blinn-Phong",
         "A highlight where the half vector H meets the normal.",
         {"specular", "shininess"},
         Lobe::AroundH,
         lambert,
         "{Ks} × {Es} × max({N·H}, 0)<sup>{n}</sup>"},
        {"oren-nayar",
         "Oren-Nayar",
         "Rough and matte, like clay or the moon: flatter than Lambert.",
         {"roughness"},
         Lobe::None,
         lambert + " × ({A} + {B} × {backscatter})"},
        {"cook-torrance",
         "Cook-Torrance",
         "A highlight from tiny mirrors, strongest at grazing angles.",
         {"specular", "roughness"},
         Lobe::Facets,
         lambert,
         "{Es} × π × {D} × {G} × {F} / (4 × {N·V})"},
        {"pbr",
         "PBR",
         "The metallic-roughness model of glTF, Blender and game engines.",
         {"roughness", "metallic"},
         Lobe::MetalAndDielectric,
         "(1 − {metallic}) × (1 − {Fdielectric}) × " + lambert,
         "{Es} × π × {N·L} × {F} × {D} × {Vis}"},
    };
    return models;
}

const ReflectionModel& reflectionModel(const QString& key) {
    static const ReflectionModel custom{customReflection,
                                        "Custom",
                                        "Your own GLSL, from the Shader panel.",
                                        {"specular", "shininess", "roughness", "metallic"}};
    if (key == customReflection)
        return custom;
    const auto& models = reflectionModels();
    const auto found = std::ranges::find(models, key, &ReflectionModel::key);
    return found == models.end() ? models.front() : *found;
}

} // namespace lb
