#include "output/material_baking.h"

#include "base/text.h"
#include "scene/overlay_inputs.h"

namespace lb {
namespace {

bool hasRelief(const Material& material) {
    return std::ranges::any_of(allMapsOf(material),
                               [](const NamedMap& each) { return each.slot == "normalMap" || each.slot == "bumpMap"; });
}

/// Whether the input needs a map to look as it does.
bool varies(const Stage& stage, const Material& material, const MaterialInput& input) {
    const bool isMapped = std::ranges::count(allMapsOf(material), input.map->key, &NamedMap::slot) > 0;
    const bool isOverlaid = std::ranges::any_of(overlaidValues(material, input.key),
                                                [&](const Value& value) { return value != input.inEffect(material); });
    const auto isSetAbove = [&](const char* key) { return !overlaidValues(material, key).empty(); };
    if (input.key == "diffuse") // It takes in the vertex colours, which an overlay covers.
        return true;
    if (input.key == "normal" || input.key == "bump")
        return input.key == "normal" && hasRelief(material);
    if (input.key == "opacity")
        return stage.alphaMode(material) != AlphaMode::Opaque;
    if (input.key == "anisotropy") // Its direction counts from the tangents, which may be new.
        return stage.drawnLayers(material).testFlag(Layer::Anisotropy);
    if (input.key == "specular" && stage.scene.reflectionOf(material) == "pbr")
        return false;
    if (input.key == "emissive" && material.vertexColorsGlow)
        return true;
    return (isMapped || isOverlaid || (input.key == "roughness" && isSetAbove("shininess"))) &&
           (!input.isLayers || stage.drawnLayers(material));
}

std::vector<InputPicture> picturesWantedBy(const Stage& stage, const MapSet& set, BakedMaterials which) {
    static const QStringList ofEveryEngine{"roughness", "metallic", "occlusion", "normal"};
    std::vector<InputPicture> pictures;
    for (const MaterialInput& input : materialInputs()) {
        const auto variesIn = [&](size_t material) { return varies(stage, stage.materials[material], input); };
        if (!input.map || !(std::ranges::any_of(set.materials, variesIn) ||
                            (which == BakedMaterials::All && ofEveryEngine.contains(input.key))))
            continue;
        InputPicture& wanted = pictures.emplace_back(InputPicture{&input});
        for (const size_t material : set.materials)
            wanted.factor = std::max(wanted.factor, largestValue(stage.materials[material], input.key));
    }
    return pictures;
}

/// The inputs that its overlays change, but that no format has a map for.
QStringList inputsLostFrom(const Stage& stage, const Material& material) {
    const QString reflection = stage.scene.reflectionOf(material);
    QStringList lost;
    for (const StackEntry& entry : stackOf(material)) {
        for (const OverlaidInput& own : entry.inputs) {
            const MaterialInput& input = *own.input;
            if (input.key == "shininess" || input.key == "roughness") {
                if (reflection == "phong" || reflection == "blinn-phong")
                    lost << "shininess";
            } else if (!input.map && input.key != "anisotropyRotation" && own.value != input.inEffect(material)) {
                lost << input.key;
            }
        }
    }
    lost.removeDuplicates();
    return lost;
}

Material withPictures(const Stage& stage, Material material, const std::vector<InputPicture>& pictures,
                      const QString& id) {
    material.alphaMode = stage.alphaMode(material);
    // The colour map now holds Kd, and it multiplies Ka too.
    material.ambient = material.ambientColor() == material.diffuse
                           ? std::nullopt
                           : std::optional(material.ambientColor() / glm::max(material.diffuse, 0.01));
    material.vertexColors = material.vertexColorsGlow = false;
    material.maps.clear();
    material.overlays.clear();
    material.decals.clear();
    material.others.erase("iridescenceThicknessMin");
    material.others.erase("anisotropyRotation");
    for (const auto& [input, factor, picture] : pictures) {
        if (input->hasValue())
            input->set(material, input->isColor() ? Value(Color(factor)) : Value(factor));
        material.maps[input->map->key] = {
            .source = {.builtin = id + input->key}, .wrapU = Wrap::Clamp, .wrapV = Wrap::Clamp};
    }
    return material;
}

void adoptSet(BakedStage& baked, const Stage& stage, size_t object, const MapSet& set,
              std::vector<InputPicture> pictures) {
    const StageObject& placed = stage.objects[object];
    const auto nameOf = [&](size_t material) { return placed.asset->materials[material - placed.firstMaterial].name; };
    const QString id = QString("baked:%1:").arg(baked.sets.size());
    for (const InputPicture& each : pictures)
        baked.stage.textures[id + each.input->key] = std::make_shared<Texture>(each.picture);
    for (const size_t index : set.materials) {
        baked.stage.materials[index] = withPictures(stage, stage.materials[index], pictures, id);
        if (const QStringList lost = inputsLostFrom(stage, stage.materials[index]); !lost.isEmpty())
            baked.warnings << "material " + inQuotes(nameOf(index)) + ": no format has a map for " + lost.join(", ") +
                                  ", so the value under the overlays holds everywhere";
    }
    const QString owner = object > 0 || set.materials.size() > 1 ? stage.scene.objectName(object) : QString();
    const QString material = set.materials.size() == 1 ? nameOf(*set.materials.begin()) : QString();
    baked.sets.push_back({(owner + ' ' + material).trimmed(), set.isUnwrapped, std::move(pictures)});
}

} // namespace

bool needsMapsBaked(const Stage& stage) {
    for (size_t object = 0; object < stage.objects.size(); ++object)
        if (!materialsToBake(stage, object, BakedMaterials::ThoseThatNeedIt).empty())
            return true;
    return false;
}

Result<BakedStage> withMapsBaked(Renderer& renderer, Stage stage, BakedMaterials which, Progress& progress) {
    BakedStage baked{stage};
    stage.scene.display.encoding = Encoding::Srgb; // As other programs read colour maps.
    stage.scene.mistakes = {};
    std::map<size_t, MapLayout> layouts;
    size_t sets = 0;
    for (size_t object = 0; object < stage.objects.size(); ++object) {
        const std::set<size_t> materials = materialsToBake(stage, object, which);
        if (materials.empty())
            continue;
        auto layout = layOutMaps(stage, object, materials, progress);
        if (!layout)
            return fail(layout);
        sets += layout->sets.size();
        layouts[object] = std::move(*layout);
    }
    for (const auto& [object, layout] : layouts) {
        for (const MapSet& set : layout.sets) {
            progress.part(baked.sets.size(), sets + 1);
            std::vector<InputPicture> pictures = picturesWantedBy(stage, set, which);
            if (auto drawn = drawInputPictures(renderer, stage, object, layout, set, pictures, progress); !drawn)
                return fail(drawn);
            adoptSet(baked, stage, object, set, std::move(pictures));
        }
        StageObject& placed = baked.stage.objects[object];
        placed.mesh = layout.baked;
        placed.draftMesh.reset();
        placed.rays.reset();
    }
    progress.part(sets, sets + 1);
    return baked;
}

} // namespace lb
