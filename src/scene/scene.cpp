#include "scene/scene.h"

#include "scene/earlier_edits.h"

#include <glm/gtc/quaternion.hpp>
#include <glm/gtx/transform.hpp>

namespace lb {
namespace {

/// They name lights by their places, so those of later lights move up.
void dropControlsOfLight(QStringList& keys, size_t place) {
    const auto placeIn = [](const QString& key) { return key.section('.', 1, 1).toULong(); };
    keys.removeIf([&](const QString& key) { return key.startsWith("lights.") && placeIn(key) == place; });
    for (QString& key : keys)
        if (key.startsWith("lights.") && placeIn(key) > place)
            key = QString("lights.%1.").arg(placeIn(key) - 1) + key.section('.', 2);
}

} // namespace

Material SceneObject::materialFor(const QString& materialName, const MaterialEdits& fromMesh) const {
    const auto own = materials.find(materialName);
    const MaterialEdits edits = own == materials.end() ? material : overlaid(material, own->second);
    return resolved(overlaid(asEditsExpect(fromMesh, edits), edits));
}

size_t SceneObject::overlayCount(const QString& materialName) const {
    const auto own = materials.find(materialName);
    const MaterialEdits& edits = own != materials.end() && own->second.contains("overlays") ? own->second : material;
    return edits.contains("overlays") ? size_t(std::get<double>(edits.at("overlays"))) : 0;
}

QString Scene::objectName(size_t place) const {
    return place == 0 ? "Model" : objects[place].name.isEmpty() ? QString("Prop %1").arg(place) : objects[place].name;
}

QString Scene::reflectionOf(const Material& lit) const {
    return shading.reflection == "material" ? lit.reflection : shading.reflection;
}

bool Scene::hasTimeline() const {
    return !timeline.tracks.empty() || timeline.seconds > 0 ||
           std::ranges::any_of(objects, [](const SceneObject& object) { return !object.clip.isEmpty(); });
}

// Not defaulted: a Scene holds variations in turn, and Clang 16 recurses without end over the two defaults.
bool Variation::operator==(const Variation& other) const {
    return label == other.label && changes == other.changes && pinned == other.pinned;
}

Color totalAmbient(const Scene& scene) {
    Color sum = scene.ambient;
    for (const Light& light : scene.lights)
        sum += light.enabled ? light.ambient : Color(0);
    return sum;
}

Scene turned(Scene scene, Animated what, std::optional<LightId> light, Vec3 center, double degrees) {
    if (degrees == 0)
        return scene;
    const glm::dquat turn = glm::angleAxis(glm::radians(degrees), Vec3(0, 1, 0));
    for (size_t i = 0; i < scene.lights.size(); ++i) {
        if (what != Animated::Light || (light && light != scene.lights.idAt(i)))
            continue;
        scene.lights[i] = turnedAbout(scene.lights[i], center, degrees);
    }
    if (what == Animated::Model) {
        scene.model().rotation.y += degrees;
        scene.model().position = center + turn * (scene.model().position - center);
    }
    if (what == Animated::Environment)
        scene.environment.rotation += degrees;
    return scene;
}

QStringList removeLight(Scene& scene, LightId light) {
    QStringList notes;
    dropControlsOfLight(scene.page.controls, scene.lights.placeOf(light));
    scene.lights.remove(light);
    const auto changesIt = [&](const Variation& variation) {
        return std::ranges::any_of(variation.changes, [&](const auto& change) {
            return change.first.scope == Scope::Light && change.first.light == light;
        });
    };
    if (std::erase_if(scene.compare.variations, changesIt) > 0)
        notes << "The variations that changed this light went with it.";
    if (std::erase_if(scene.timeline.tracks, [&](const Track& track) {
            return track.address.scope == Scope::Light && track.address.light == light;
        }) > 0)
        notes << "Its keys on the timeline went with it.";
    if (scene.animation.light == light) {
        if (scene.animation.target == Animated::Light) {
            scene.animation.target = Animated::Nothing;
            notes << "Its orbit has ended.";
        }
        scene.animation.light = scene.lights.idAt(0);
    }
    if (scene.inspect.light == light) {
        scene.inspect.light = scene.lights.idAt(0);
        if (scene.inspect.showsALight() && !scene.lights.empty())
            notes << "The probe and the views now show " + displayName(scene.lights[0], 0) + '.';
    }
    return notes;
}

Scene withLightsAsTaught(Scene scene) {
    const Axes axes = scene.camera.axes();
    const glm::dmat3 worldFromView(axes.right, axes.up, -axes.forward);
    if (scene.mistakes.mixedSpaces) { // Their world coordinates are taken for the camera's.
        for (Light& light : scene.lights) {
            light.position = scene.camera.position + worldFromView * light.position;
            light.direction = worldFromView * light.direction;
        }
    }
    if (Light* light = scene.lights.find(scene.inspect.light); light && scene.plot.turnsLight) {
        // Twice the plot's angle from the camera, so that a ball's highlight is lit at that angle.
        const double away = glm::radians(2 * scene.plot.lightAngle);
        const Vec3 toLight = worldFromView * Vec3(std::sin(away) * Vec2(-0.8, 0.6), std::cos(away));
        light->position = scene.camera.target + toLight * glm::distance(light->position, scene.camera.target);
        light->direction = -toLight;
    }
    return scene;
}

void setAsideForProgram(Scene& scene) {
    scene.shading.transport = Transport::Direct;
    scene.inspect.view = InspectView::Result;
    scene.mistakes = {};
}

Scene withMesh(Scene scene, const QString& path) {
    scene.model() = {.source = {.file = path}, .subjectOnly = true, .up = UpAxis::File};
    return scene;
}

glm::dmat4 SceneObject::turn() const {
    const Vec3 angles = glm::radians(rotation);
    return glm::rotate(angles.y, Vec3(0, 1, 0)) * glm::rotate(angles.z, Vec3(0, 0, 1)) *
           glm::rotate(angles.x, Vec3(1, 0, 0));
}

} // namespace lb
