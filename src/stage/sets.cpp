#include "stage/sets.h"

#include "base/files.h"
#include "scene/cameras.h"
#include "scene/props.h"
#include "stage/standing.h"
#include "storage/value_json.h"

#include <glm/gtx/transform.hpp>

namespace lb {
namespace {

/// From where a set is written to where it is built.
struct SetFit : SetFrame {
    SetFit(const SetFrame& frame, const Json& keys) : SetFrame(frame) {
        const Json around = keys.value("builtAround", Json());
        if (!around.is_object())
            return;
        const auto number = [&](const char* key, double usual) {
            return numberFromJson(around.value(key, Json())).value_or(usual);
        };
        const auto ownFoot = valueFromJson({.kind = Kind::Vector}, around.value("foot", Json()), {});
        writtenFoot = ownFoot ? std::get<Vec3>(*ownFoot) : writtenFoot;
        radius /= std::max(number("radius", 1), 1e-9);
        yaw = keys.contains("camera") ? 0 : yaw - number("yaw", 0); // With its own camera, it need not face the view.
        axes = glm::dmat3(glm::rotate(glm::radians(yaw), Vec3(0, 1, 0)));
        isAsWritten = radius == 1 && yaw == 0 && foot == writtenFoot;
    }

    Vec3 placed(Vec3 written) const { return isAsWritten ? written : at(written - writtenFoot); }

    Vec3 writtenFoot{0, -1, 0};
    bool isAsWritten = false;
};

bool isScenery(const SceneObject& prop) {
    return surroundsTheRest(prop) || prop.source.builtin == "pedestal" || prop.source.builtin == "card";
}

Light fittedLight(Light light, const SetFit& frame) {
    if (frame.isAsWritten)
        return light;
    const double radius = frame.radius;
    const Vec3 width = frame.axes * light.axes().right;
    if (light.hasDirection())
        light.direction = rounded(frame.axes * light.direction);
    if (light.type == LightType::Rectangle) { // One that points straight down does not turn with its direction.
        const auto widthAt = [&](double roll) {
            return glm::dot(width, Light{.direction = light.direction, .roll = roll}.axes().right);
        };
        light.roll = rounded(Vec3(glm::degrees(std::atan2(widthAt(90), widthAt(0)))), 1000).x;
    }
    if (!light.hasPosition())
        return light;
    light.position = frame.placed(light.position);
    light.radius *= radius;
    // Distances grow with the model; the light that arrives must not change.
    if (light.hasArea()) {
        light.size = glm::clamp(light.size * radius, 1e-9, 1e15);
        light.intensity = std::min(light.intensity * radius * radius, 1e15);
    } else {
        light.attenuation = glm::min(light.attenuation / Vec3(1, radius, radius * radius), 1e15);
    }
    return light;
}

SceneObject fittedProp(SceneObject prop, const SetFit& frame) {
    prop.position = frame.placed(prop.position);
    prop.rotation.y += frame.yaw;
    prop.scale = glm::clamp(prop.scale * frame.radius, -1e9, 1e9);
    return prop;
}

} // namespace

SetFrame::SetFrame(const Scene& scene, const StageObject& model) : radius(model.bounds.radius) {
    const Vec3 right = throughShot(scene).camera.axes().right;
    yaw = std::round(glm::degrees(std::atan2(-right.z, right.x))) + 0.0;
    axes = glm::dmat3(glm::rotate(glm::radians(yaw), Vec3(0, 1, 0)));
    foot = {model.bounds.center.x, extentOf(model).low.y, model.bounds.center.z};
}

Json builtAround(const Scene& scene, const StageObject& model) {
    const SetFrame frame(scene, model);
    return {{"foot", jsonFromVector(frame.foot)}, {"radius", frame.radius}, {"yaw", frame.yaw}};
}

Result<ReadScene> withSet(const Scene& scene, const Preset& set, const StageObject& model) {
    const Json& keys = set.file.json;
    const SetFit frame(SetFrame(scene, model), keys);
    const Vec3 writtenFoot = frame.writtenFoot;
    return withPreset(scene, set).map([&](ReadScene read) {
        Scene& result = read.scene;
        if (keys.contains("lights"))
            for (Light& light : result.lights)
                light = fittedLight(light, frame);
        if (keys.contains("environment") && keys["environment"].contains("rotation"))
            result.environment.rotation = std::remainder(result.environment.rotation + frame.yaw, 360);
        const auto fitCamera = [&](Camera& camera) {
            camera.position = frame.placed(camera.position);
            camera.target = frame.placed(camera.target);
            camera.focus *= keys.contains("builtAround") ? frame.radius : 1;
        };
        if (keys.contains("camera") && keys["camera"].contains("position"))
            fitCamera(result.camera);
        if (keys.contains("cameras") && keys.contains("builtAround"))
            for (NamedCamera& named : result.cameras)
                fitCamera(named.camera);
        if (!keys.contains("props"))
            return read;

        const IdList<SceneObject> written = std::exchange(result.objects, scene.objects);
        result.model() = written[0];
        const auto isSaved = [&](const SceneObject& prop) {
            return keys.contains("builtAround") &&
                   std::any_of(written.begin() + 1, written.end(), [&](const SceneObject& each) {
                       return each.name == prop.name && each.source.builtin == prop.source.builtin &&
                              fileNameOf(each.source.file) == fileNameOf(prop.source.file);
                   });
        };
        for (size_t place = 1; place < scene.objects.size(); ++place)
            if (isScenery(scene.objects[place]) || isSaved(scene.objects[place]))
                read.warnings << removeProp(result, scene.objects.idAt(place));
        // The props that stay move from the old floor to the new one, which a pedestal lowers.
        const auto floorIn = [&](const IdList<SceneObject>& objects, double under) {
            for (size_t place = 1; place < objects.size(); ++place)
                if (isScenery(objects[place]) && objects[place].visible)
                    under = std::min(under, objects[place].position.y);
            return under;
        };
        const double rise = (floorIn(written, writtenFoot.y) - writtenFoot.y) * frame.radius + frame.foot.y -
                            floorIn(scene.objects, frame.foot.y);
        for (size_t place = 1; place < result.objects.size(); ++place)
            result.objects[place].position.y = rounded(result.objects[place].position + rise, frame.radius).y;
        for (size_t place = 1; place < written.size() && result.objects.size() <= maxProps; ++place)
            addProp(result, fittedProp(written[place], frame));
        // A second click on the same set is no change.
        if (result.objects.items() == scene.objects.items())
            result.objects = scene.objects;
        return read;
    });
}

} // namespace lb
