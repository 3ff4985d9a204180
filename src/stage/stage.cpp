#include "stage/stage.h"
#include "base/text.h"
#include "measured/measurement.h"
#include "programs/wiring.h"
#include "scene/light_links.h"
#include "scene/overlay_inputs.h"
#include "scene/parameters.h"
#include "scene/reflection_models.h"
#include "teaching/comparisons.h"

#include <glm/gtx/transform.hpp>

namespace lb {
namespace {

glm::dmat4 yUpFrom(UpAxis up, const MeshAsset& asset) {
    if (up == UpAxis::File)
        return asset.upright;
    if (up == UpAxis::Z)
        return yUpFromZUp;
    return up == UpAxis::X ? glm::dmat3(0, 1, 0, -1, 0, 0, 0, 0, 1) : glm::dmat3(1);
}

/// A scale of 0 would leave the normals undefined.
Vec3 invertibleScale(Vec3 scale) {
    const double least = 1e-6 * glm::length(scale);
    for (int axis = 0; axis < 3; ++axis)
        scale[axis] = std::copysign(std::max(std::abs(scale[axis]), least), scale[axis]);
    return scale;
}

void place(StageObject& object, const SceneObject& settings) {
    const glm::dmat4 turned = glm::translate(settings.position) * settings.turn();
    object.worldFromMesh = turned * glm::scale(invertibleScale(settings.scale)) * yUpFrom(settings.up, *object.asset) *
                           (settings.fit ? glm::dmat4(1) : object.mesh->fileFromMesh());
    object.fittedFromMesh = yUpFrom(settings.up, *object.asset);
    object.up = turned[1];
    const Vec3 scale = glm::abs(settings.scale);
    object.bounds = {object.worldFromMesh[3],
                     std::max({scale.x, scale.y, scale.z}) * (settings.fit ? 1 : object.mesh->unit)};
    object.visible = settings.visible;
    object.hidden = {settings.hidden.begin(), settings.hidden.end()};
    object.shown = {settings.shown.begin(), settings.shown.end()};
    const auto isShownAnyway = [&](const Part& part) { return part.aside != Aside::No && object.shows(part); };
    object.reach = std::ranges::any_of(object.mesh->parts, isShownAnyway) ? object.mesh->reach : 1;
}

/// Around the visible ones, or where there are none, the model.
Sphere sphereAround(const std::vector<StageObject>& objects) {
    std::vector<Sphere> spheres;
    for (const StageObject& object : objects)
        if (object.visible)
            spheres.push_back({object.bounds.center, object.bounds.radius * object.reach});
    if (spheres.size() < 2)
        return spheres.empty() ? objects[0].bounds : spheres[0];
    Vec3 low(std::numeric_limits<double>::max());
    Vec3 high = -low;
    for (const Sphere& sphere : spheres) {
        low = glm::min(low, sphere.center - sphere.radius);
        high = glm::max(high, sphere.center + sphere.radius);
    }
    Sphere all{(low + high) / 2.0, 0};
    for (const Sphere& sphere : spheres)
        all.radius = std::max(all.radius, glm::distance(all.center, sphere.center) + sphere.radius);
    return all;
}

/// Around the parts that are shown, or would be if the object were.
Sphere sphereAroundShown(StageObject object) {
    object.visible = true;
    const Sphere whole{object.bounds.center, object.bounds.radius * object.reach};
    std::vector<const Part*> shown;
    bool hidesAny = false;
    glm::vec3 low(INFINITY);
    glm::vec3 high(-INFINITY);
    for (const Part& part : object.mesh->parts) {
        hidesAny = hidesAny || object.hidden.contains(part.name);
        if (object.shows(part)) {
            shown.push_back(&part);
            low = glm::min(low, part.low);
            high = glm::max(high, part.high);
        }
    }
    if (!hidesAny || shown.empty())
        return whole;
    Sphere sphere{object.worldFromMesh * glm::dvec4((low + high) / 2.0F, 1), 0};
    for (const Part* part : shown)
        for (uint32_t at = part->first; at < part->first + part->count; ++at)
            sphere.radius = std::max(
                sphere.radius,
                glm::distance(sphere.center, Vec3(object.worldFromMesh * glm::dvec4(object.mesh->corner(at), 1))));
    return sphere.radius > 0 ? sphere : whole;
}

/// Every mesh counts its embedded pictures from 0, so a prop's are told apart by its file.
Material withPicturesOf(const QString& file, Material material) {
    for (auto& [slot, map] : material.maps)
        if (embeddedIndex(map.source))
            map.source.builtin += ':' + file;
    return material;
}

void openShellsOf(StageObject& object, const Stage& stage) {
    const auto materialOf = [&](const Part& part) -> const Material& {
        return stage.materials[object.firstMaterial + part.material];
    };
    const glm::dmat4 meshFromWorld = glm::inverse(object.worldFromMesh);
    object.openShells.clear();
    for (const Part& part : object.mesh->parts) {
        if (part.shell == Shell::None || showsItsBack(part, materialOf(part)) || stage.isGlass(materialOf(part)))
            continue;
        const auto holds = [&](Vec3 point) {
            const glm::vec3 inMesh = meshFromWorld * glm::dvec4(point, 1);
            return inMesh == glm::clamp(inMesh, part.low, part.high);
        };
        const auto shinesInside = [&](const Light& light) {
            return light.enabled && light.hasPosition() && holds(light.position);
        };
        const auto glows = [](const Material& material) { return material.emissive != Color(0); };
        if (part.shell == Shell::Outline ||
            !(holds(stage.scene.camera.position) || std::ranges::any_of(stage.scene.lights, shinesInside) ||
              std::ranges::any_of(stage.materials, glows)))
            object.openShells.emplace(part.name, part.material);
    }
}

void findLinks(Stage& stage) {
    stage.lightsSkippingName.clear();
    stage.lightsSkippingObject.clear();
    for (const Light& light : stage.scene.lights)
        for (const QString& name : light.skips)
            stage.lightsSkippingName[name] = lightsThatSkip(stage.scene, name);
    for (size_t index = 0; index < stage.objects.size() && !stage.lightsSkippingName.empty(); ++index)
        stage.lightsSkippingObject.push_back(lightsThatSkip(stage.scene, stage.scene.objectName(index)));
}

/// It is traced with every shadow, and holds the occlusion.
void matchLightMap(Scene& scene) {
    for (Light& light : scene.lights)
        light.shadow = true;
    scene.environment.shadow = true;
    scene.occlusion = 0;
}

} // namespace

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

void Stage::lookThrough(const Camera& camera) {
    scene.display.exposure = unposed.display.exposure + camera.exposure;
    scene.camera = unposed.camera = camera;
}

void Stage::pose() {
    unposed = scene;
    if (scene.compare.holdsReference())
        scene.compare.variations = referenceVariations(scene);
    if (scene.program.isInUse())
        setAsideForProgram(scene);
    else
        program.reset();
    scene.display.exposure += scene.camera.exposure;
    place(objects[0], scene.model());
    scene =
        turned(scene, scene.animation.target, scene.animation.light, model().bounds.center, 360 * scene.animation.time);
    scene = withLightsAsTaught(std::move(scene));
    materials.clear();
    for (size_t index = 0; index < objects.size(); ++index) {
        StageObject& object = objects[index];
        const SceneObject& settings = scene.objects[index];
        place(object, settings);
        object.firstMaterial = materials.size();
        for (const MeshMaterial& own : object.asset->materials) {
            Material material = withMapsPlaced(settings.materialFor(own.name, own.values));
            std::ranges::copy_if(settings.decals, std::back_inserter(material.decals),
                                 [](const Decal& decal) { return decal.visible && !decal.picture.empty(); });
            if (material.isOverlaid() || scatters(material))
                material.object = index;
            materials.push_back(object.asset == model().asset
                                    ? std::move(material)
                                    : withPicturesOf(settings.source.file, std::move(material)));
        }
    }
    for (StageObject& object : objects)
        openShellsOf(object, *this);
    findLinks(*this);
    if (scene.isBaked())
        matchLightMap(scene);
    bounds = sphereAround(objects);
    hasGlass = std::ranges::any_of(materials, [&](const Material& material) { return isGlass(material); });
    hasFrostedGlass =
        std::ranges::any_of(materials, [&](const Material& each) { return isGlass(each) && isFrosted(each); });
    if (!scene.display.plate.empty()) { // It is the background, through glass too.
        scene.environment.visible = false;
        scene.trace.backgroundInGlass = hasGlass;
        scene.display.vignette = 0;
    }
    if (scene.mistakes.noGamma)
        scene.display.encoding = Encoding::Linear;
    if (scene.bounces())
        for (Light& light : scene.lights)
            light.enabled = light.enabled && !light.standIn;
}

Stage Stage::withAssetsKeptFor(const Scene& other) const {
    Stage stage = *this;
    stage.scene = other;
    stage.objects.assign(other.objects.size(), {});
    for (size_t index = 0; index < other.objects.size(); ++index) {
        if (const size_t before = scene.objects.placeOf(other.objects.idAt(index)); before < objects.size()) {
            stage.objects[index] = objects[before];
            stage.scene.objects[index].source = scene.objects[before].source;
        }
    }
    stage.pose();
    stage.variations.resize(other.compare.isOn() ? stage.scene.compare.variations.size() : 0, *this);
    for (size_t i = 0; i < stage.variations.size(); ++i)
        stage.variations[i] = stage.variations[i].withAssetsKeptFor(varied(other, stage.scene.compare.variations[i]));
    return stage;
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

Camera Stage::framing(const Camera& camera, double aspect) const {
    constexpr double filled = 0.85;
    constexpr double worthIt = 0.85; // A compact model keeps the view of its sphere, in which it can turn freely.
    const Sphere shown = sphereAroundShown(model());
    const Camera whole = framed(camera, shown, aspect);
    const Axes axes = whole.axes();
    const Vec2 slopes = Vec2(aspect, 1) * whole.tanHalfFov() * filled;
    double needed = 1.2 * shown.radius;
    for (const Part& part : model().mesh->parts) {
        const uint32_t step = (part.count / 100'000) | 1;
        const bool counts = (part.aside == Aside::No && !model().hidden.contains(part.name)) || model().shows(part);
        for (uint32_t at = part.first; counts && at < part.first + part.count; at += step) {
            const Vec3 offset = Vec3(model().worldFromMesh * glm::dvec4(model().mesh->corner(at), 1)) - whole.target;
            const Vec2 away = glm::abs(Vec2(glm::dot(offset, axes.right), glm::dot(offset, axes.up))) / slopes;
            needed = std::max(needed, std::max(away.x, away.y) - glm::dot(offset, axes.forward));
        }
    }
    return needed < worthIt * whole.distance() ? zoomed(whole, needed / whole.distance()) : whole;
}

std::vector<Light> Stage::fileLights() const {
    const glm::dmat4 worldFromFile = model().worldFromMesh * glm::inverse(model().mesh->fileFromMesh());
    const double scale = model().bounds.radius / model().mesh->unit;
    std::vector<Light> lights = model().asset->lights;
    for (Light& light : lights) {
        if (light.hasDirection())
            light.direction = rounded(glm::normalize(glm::dmat3(worldFromFile) * light.direction));
        if (!light.hasPosition())
            continue;
        light.position = rounded(worldFromFile * glm::dvec4(light.position, 1), model().bounds.radius);
        // Distances change with the model's scale; the light that arrives must not.
        light.attenuation /= Vec3(1, scale, scale * scale);
        const double largest = std::max({light.attenuation.x, light.attenuation.y, light.attenuation.z});
        light.attenuation /= largest;
        light.intensity = std::min(light.intensity / largest, 1e15);
    }
    return lights;
}

std::vector<NamedCamera> Stage::fileCameras() const {
    const glm::dmat4 worldFromFile = model().worldFromMesh * glm::inverse(model().mesh->fileFromMesh());
    const Sphere subject = model().bounds;
    std::vector<NamedCamera> cameras = model().asset->cameras;
    for (auto& [name, camera] : cameras) {
        const Vec3 forward = glm::normalize(glm::dmat3(worldFromFile) * camera.axes().forward);
        const double height = 2 * camera.halfHeightAt(0) * glm::length(glm::dmat3(worldFromFile) * camera.axes().up);
        camera.up = rounded(glm::normalize(glm::dmat3(worldFromFile) * camera.axes().up));
        camera.position = rounded(worldFromFile * glm::dvec4(camera.position, 1), subject.radius);
        const double depth = std::max(glm::dot(subject.center - camera.position, forward), 0.5 * subject.radius);
        camera.target = rounded(camera.position + forward * depth, subject.radius);
        if (std::abs(camera.axes().right.y) < 1e-3 && camera.up.y > 0.1) // Level, so it can orbit about Y.
            camera.up = {0, 1, 0};
        if (camera.orthographic) {
            camera = orthographicOfHeight(camera, height);
            camera.fov = std::clamp(camera.fov, 0.01, 179.0);
        }
    }
    return cameras;
}

Stage withoutFrameShown(Stage stage) {
    stage.scene.picture.showFrame = false;
    for (Stage& variation : stage.variations)
        variation = withoutFrameShown(variation);
    return stage;
}

} // namespace lb
