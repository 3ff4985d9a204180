#include "scene/reflection_models.h"

#include <algorithm>

namespace lb {

const std::vector<ReflectionModel>& reflectionModels() {
    static const std::vector<ReflectionModel> models{
        {"lambert", "Lambert", "Matte: equally bright from every side, with no highlight.", {}},
        {"phong", "Phong", "A highlight around the mirror direction R.", {"specular", "shininess"}, Lobe::AroundR},
        {"blinn-phong",
         "Blinn-Phong",
         "A highlight where the half vector H meets the normal.",
         {"specular", "shininess"},
         Lobe::AroundH},
        {"oren-nayar", "Oren-Nayar", "Rough and matte, like clay or the moon: flatter than Lambert.", {"roughness"}},
        {"cook-torrance",
         "Cook-Torrance",
         "A highlight from tiny mirrors, strongest at grazing angles.",
         {"specular", "roughness"},
         Lobe::Facets},
        {"pbr",
         "PBR",
         "The metallic-roughness model of glTF, Blender and game engines.",
         {"roughness", "metallic"},
         Lobe::MetalAndCoat},
    };
    return models;
}

const ReflectionModel& reflectionModel(const QString& key) {
    const auto& models = reflectionModels();
    const auto found = std::ranges::find(models, key, &ReflectionModel::key);
    return found == models.end() ? models.front() : *found;
}

} // namespace lb
