#pragma once

#include "scene/camera.h"

#include <optional>

namespace lb {

constexpr int maxLights = 64;

enum class LightType { Directional, Point, Spot };

struct Light {
    QString name;
    LightType type = LightType::Point;
    bool enabled = true;
    double intensity = 1;
    Color color{1};
    std::optional<Color> specular;
    Color ambient{0};
    Vec3 position{2, 2, 2};
    Vec3 direction{0, -1, 0};
    Vec3 attenuation{1, 0, 0};
    double innerAngle = 15;
    double outerAngle = 25;
    bool shadow = false;
    double radius = 0;
    double angularRadius = 0;

    Color specularColor() const { return specular.value_or(color); }
    bool hasPosition() const { return type != LightType::Directional; }
    bool hasDirection() const { return type != LightType::Point; }

    bool operator==(const Light&) const = default;
};

/// The light's name, or "Light 3" where it has none.
QString displayName(const Light& light, int index);

/// The light as another type, still shining on `subject` from the same side.
Light withType(Light light, LightType type, const Sphere& subject);

/// The light moved so that the peak of its highlight is seen from `eye` at `point`.
/// It keeps its distance from `subjectCenter`, so repeated moves do not make it drift away.
Light withHighlightAt(Light light, Vec3 point, Vec3 normal, Vec3 eye, Vec3 subjectCenter);

} // namespace lb
