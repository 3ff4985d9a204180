#include "stage/stage.h"
#include "base/text.h"
#include "measured/measurement.h"
#include "programs/wiring.h"
#include "scene/overlay_inputs.h"
#include "scene/parameters.h"
#include "scene/reflection_models.h"

namespace lb {

bool hasWear(const Material& material) {
    return std::ranges::any_of(material.overlays, [](const Overlay& overlay) {
        return overlay.mask == MaskKind::Edges || overlay.mask == MaskKind::Cavities;
    });
}

bool Stage::scatters(const Material& material) const {
    if (!material.others.contains("subsurface") &&
        (!material.isOverlaid() || largestValue(material, "subsurface") == 0))
        return false;
    // A whole BRDF does not tell which part of it is matte.
    return !sourceOf(scene.reflectionOf(material)).contains(wholeBrdfMarker) &&
           !drawnLayers(material).testFlag(Layer::Unlit);
}

Layers Stage::drawnLayers(const Material& material, const QString& reflectionKey) const {
    const Layers layers = layersOf(material);
    if (!layers)
        return layers;
    QString key = reflectionKey.isEmpty() ? scene.reflectionOf(material) : reflectionKey;
    if (key == customReflection && customSource.trimmed().isEmpty())
        key = scene.shader.basedOn;
    return key == "pbr" || (key == customReflection && usesLayers(customSource)) ? layers : Layers();
}

std::shared_ptr<const Measurement> Stage::measurementOf(const Material& material) const {
    const auto found = measurements.find(material.measured.id());
    return found == measurements.end() ? nullptr : found->second;
}

const QString& Stage::sourceOf(const QString& reflectionKey) const {
    if (reflectionKey != customReflection)
        return reflectionModel(reflectionKey).source;
    return customSource.trimmed().isEmpty() ? reflectionModel(scene.shader.basedOn).source : customSource;
}

bool Stage::needsTangents(const Material& material) const {
    if (program) {
        const Wiring wiring(*program, scene);
        return wiring.has(Feed::Tangent) || wiring.has(Feed::Bitangent);
    }
    const QString key = scene.reflectionOf(material);
    if (key == measuredReflection)
        return measurementOf(material) && measurementOf(material)->isAnisotropic();
    const QString& source = sourceOf(key);
    const Layers layers = drawnLayers(material);
    return layers.testFlag(Layer::Anisotropy) ||
           (layers.testFlag(Layer::Clearcoat) && material.has("clearcoatNormalMap")) ||
           readsMember(source, "tangent") || readsMember(source, "bitangent");
}

const Texture* Stage::texture(const Material& material, const QString& slot) const {
    const auto found = textures.find(material.map(slot).source.id());
    return found == textures.end() ? nullptr : found->second.get();
}

std::shared_ptr<const Texture> Stage::picture(const Source& source) const {
    const auto found = pictures.find(source.id());
    return found == pictures.end() ? nullptr : found->second;
}

AlphaMode Stage::alphaMode(const Material& material) const {
    if (material.alphaMode != AlphaMode::Auto)
        return material.alphaMode;
    const Texture* color = texture(material, "diffuseMap");
    const AlphaContent alpha = color ? color->alpha : AlphaContent::None;
    if (material.opacity < 1 || texture(material, "opacityMap") || alpha == AlphaContent::Graded)
        return AlphaMode::Blend;
    return alpha == AlphaContent::Holes ? AlphaMode::Mask : AlphaMode::Opaque;
}

std::vector<StagePart> Stage::parts(Detail detail) const {
    std::vector<StagePart> visible;
    for (size_t index = 0; index < objects.size(); ++index) {
        const StageObject& object = objects[index];
        const auto& mesh = detail == Detail::Draft && object.draftMesh ? object.draftMesh : object.mesh;
        for (const Part& part : mesh->parts)
            if (object.shows(part))
                visible.push_back({index, object.firstMaterial + part.material, &mesh, &part});
    }
    return visible;
}

void Stage::useDraftMeshes() {
    for (StageObject& object : objects)
        if (object.draftMesh)
            object.mesh = object.draftMesh;
}

LightSet Stage::lightsSkipping(const StagePart& each) const {
    if (lightsSkippingObject.empty())
        return {};
    const auto named = lightsSkippingName.find(each.part->name);
    return lightsSkippingObject[each.object] | (named == lightsSkippingName.end() ? LightSet() : named->second);
}

const QString& Stage::materialName(size_t object, size_t part) const {
    return objects[object].asset->materials[objects[object].mesh->parts[part].material].name;
}

QByteArray Stage::embeddedFile(const Source& source) const {
    const QString file = source.builtin.section(':', 2);
    const size_t index = embeddedIndex(source).value_or(0);
    for (size_t object = 0; object < objects.size(); ++object)
        if (const auto& pictures = objects[object].asset->pictures;
            file.isEmpty() || file == scene.objects[object].source.file)
            return index < pictures.size() ? pictures[index] : QByteArray();
    return {};
}

double Stage::metresPerUnit() const {
    constexpr double usualSize = 0.2;
    return (scene.model().size > 0 ? scene.model().size : usualSize) / (2 * model().bounds.radius);
}

double Stage::declaredSize() const {
    const double size = 2 * model().mesh->unit * model().asset->metresPerUnit;
    return size > 0 ? std::clamp(formatNumber(size, 4).toDouble(), 1e-9, 1e9) : 0;
}

QStringList Stage::files() const {
    QStringList all{scene.environment.source.file, scene.shader.file.file, scene.display.plate.file,
                    scene.compare.reference.file};
    all << (program ? program->files : QStringList());
    for (size_t index = 0; index < objects.size(); ++index)
        all << objects[index].asset->files << scene.objects[index].source.file << scene.objects[index].heightMap.file;
    for (const Light& light : scene.lights)
        all << (light.hasProfile() ? light.profile.file : QString()) << (light.hasGobo() ? light.gobo.file : QString());
    for (const Stage& variation : variations)
        all << variation.files();
    for (const Material& material : materials) {
        all << material.measured.file;
        for (const NamedMap& each : allMapsOf(material))
            all << each.map.source.file;
    }
    for (const auto& [id, texture] : textures)
        all << texture->tileFiles;
    all.removeAll(QString());
    all.removeDuplicates();
    return all;
}

QStringList Stage::inputs() const {
    QStringList all = files() + sceneFiles + pathsIn(unposed);
    for (const StageObject& object : objects)
        all << object.asset->namedFiles;
    all.removeDuplicates();
    return all;
}

bool readsRestPose(const Stage& stage, const Mesh& mesh, const Part& part, const Material& material) {
    return mesh.isPosed() &&
           (material.isOverlaid() || (!part.hasUvs && material.hasMaps()) || stage.scatters(material));
}

Stage withoutFrameShown(Stage stage) {
    stage.scene.picture.showFrame = false;
    for (Stage& variation : stage.variations)
        variation = withoutFrameShown(variation);
    return stage;
}

} // namespace lb
