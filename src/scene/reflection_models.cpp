#include "scene/reflection_models.h"

#include <algorithm>

namespace lb {

const std::vector<ReflectionModel>& reflectionModels() {
    static const std::vector<ReflectionModel> models{
        {"lambert", "Lambert", "Matte: equally bright from every side, with no highlight.", {}},
        {"phong", "Phong", "A highlight around the mirror direction R.", {"specular", "shininess"}},
        {"blinn-phong",
         "Blinn-Phong",
         "A highlight where the half vector H meets the normal.",
         {"specular", "shininess"}},
    };
    return models;
}

const ReflectionModel& reflectionModel(const QString& key) {
    const auto& models = reflectionModels();
    const auto found = std::ranges::find(models, key, &ReflectionModel::key);
    return found == models.end() ? models.front() : *found;
}

} // namespace lb
