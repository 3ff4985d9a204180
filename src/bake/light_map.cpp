#include "bake/light_map.h"

namespace lb {

BakeInputs::BakeInputs(const Stage& given) : stage(withoutLightMap(given)) {
    const Scene& scene = given.scene;
    for (Light light : scene.lights) {
        light.name.clear();
        if (light.enabled)
            lights.push_back(light);
    }
    stage.scene = {
        .ambient = scene.ambient,
        .environment = {.intensity = scene.environment.intensity, .rotation = scene.environment.rotation},
        .ground = {.kind = scene.ground.kind, .color = scene.ground.color},
        .shading = {.reflection = scene.shading.reflection, .textureTintsSpecular = scene.shading.textureTintsSpecular},
        .trace = {.bounces = scene.trace.bounces, .clamp = scene.trace.clamp},
        .bake = {scene.bake.size, scene.bake.samples},
        .display = {.encoding = scene.display.encoding},
        .shader = scene.shader};
    std::erase_if(stage.pictures, [&](const auto& picture) {
        return std::ranges::none_of(lights, [&](const Light& light) { return light.gobo.id() == picture.first; });
    });
    stage.unposed = {};
    stage.variations.clear();
    stage.errors.clear();
    stage.warnings.clear();
    for (StageObject& object : stage.objects)
        object.draftMesh.reset();
}

Stage withLightMap(Stage stage, const std::shared_ptr<const LightMap>& map) {
    stage = withoutLightMap(std::move(stage));
    stage.lightMap = map;
    for (size_t index = 0; index < std::min(stage.objects.size(), map->objects.size()); ++index) {
        StageObject& object = stage.objects[index];
        if (map->objects[index].mesh && object.mesh == map->inputs.stage.objects[index].mesh) {
            object.mesh = map->objects[index].mesh;
            object.draftMesh = map->objects[index].draftMesh;
        }
    }
    return stage;
}

Stage withoutLightMap(Stage stage) {
    stage.lightMap.reset();
    for (StageObject& object : stage.objects)
        if (!object.mesh->lightUvs.empty())
            object.mesh = object.fullMesh();
    return stage;
}

std::shared_ptr<const LightMap> currentLightMap(const Stage& stage, const LightMaps& maps) {
    const BakeInputs inputs(stage);
    const auto found = std::ranges::find_if(maps, [&](const auto& map) { return map && map->inputs == inputs; });
    return found == maps.end() ? nullptr : *found;
}

std::vector<Stage*> drawnStages(Stage& stage) {
    std::vector<Stage*> drawn;
    drawn.reserve(stage.variations.size());
    for (Stage& variation : stage.variations)
        drawn.push_back(&variation);
    return drawn.empty() ? std::vector{&stage} : drawn;
}

LightMaps lightMapsIn(const Stage& stage) {
    LightMaps maps{stage.lightMap};
    for (const Stage& variation : stage.variations)
        maps.push_back(variation.lightMap);
    std::erase(maps, nullptr);
    return maps;
}

} // namespace lb
