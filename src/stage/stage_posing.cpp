// From a scene and its assets to what is drawn.

#include "geometry/poser.h"
#include "scene/light_links.h"
#include "scene/playing.h"
#include "stage/stage.h"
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

void Stage::lookThrough(const Camera& camera) {
    unposed.camera = camera;
    unposed = atItsTime(std::move(unposed));
    scene.display.exposure = unposed.display.exposure + unposed.camera.exposure;
    scene.camera = withOrbitMade(unposed.camera);
}

std::shared_ptr<const Mesh> StageObject::restMesh() const {
    return poser ? poser->rest().mesh : fullMesh();
}

double Stage::timelineSeconds() const {
    if (unposed.timeline.seconds > 0)
        return unposed.timeline.seconds;
    double seconds =
        unposed.usesTime() && (unposed.hasSimpleOrbit() || !unposed.hasTimeline()) ? unposed.animation.seconds : 0;
    for (const Track& track : unposed.timeline.tracks)
        seconds = std::max(seconds, track.keys.back().time);
    for (size_t index = 0; index < std::min(objects.size(), unposed.objects.size()); ++index) {
        const SceneObject& settings = unposed.objects[index];
        if (const Clip* clip = objects[index].asset->rig.findClip(settings.clip); clip && settings.clipSpeed > 0)
            seconds = std::max(seconds, clip->seconds / settings.clipSpeed);
    }
    return std::min(seconds, longestTimeline);
}

void Stage::playClips() {
    for (size_t index = 0; index < objects.size(); ++index) {
        StageObject& object = objects[index];
        const Clip* clip = object.poser ? object.poser->findClip(scene.objects[index].clip) : nullptr;
        const auto pose = clip ? object.poser->at(*clip, timeInClip(scene, index, clip->seconds)) : nullptr;
        if (std::exchange(object.pose, pose) != pose) {
            const PosedMeshes& shown = pose ? *pose : object.poser->rest();
            std::tie(object.mesh, object.draftMesh, object.rays) = std::tie(shown.mesh, shown.draftMesh, shown.rays);
        }
        const auto isShownAnyway = [&](const Part& part) { return part.aside != Aside::No && object.shows(part); };
        object.reach = std::ranges::any_of(object.mesh->parts, isShownAnyway) ? object.mesh->reach
                       : pose                                                 ? pose->reach
                                                                              : 1;
    }
    bounds = sphereAround(objects);
}

void Stage::pose() {
    unposed = atItsTime(scene);
    scene = withAnglesOfItsTime(std::move(scene));
    if (scene.compare.holdsReference())
        scene.compare.variations = referenceVariations(scene);
    if (scene.program.isInUse())
        setAsideForProgram(scene);
    else
        program.reset();
    scene.display.exposure += scene.camera.exposure;
    place(objects[0], scene.model());
    scene = withLightsAsTaught(withOrbitsMade(std::move(scene), model().bounds.center));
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
    playClips();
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

} // namespace lb
