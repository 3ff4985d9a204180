#pragma once

#include "scene/camera.h"

#include <bitset>
#include <optional>
#include <vector>

namespace lb {

constexpr int maxLights = 64;

/// Some of a scene's lights, by their places.
using LightSet = std::bitset<maxLights>;

enum class LightType { Directional, Point, Spot, Rectangle, Disc };

/// What the program knows of a type of light, apart from its handle.
struct LightKind {
    const char* key; ///< Also the name of its icon and, before "Arrival", of its function in shaders/lights.glsl.
    const char* label;
    const char* help;
    bool hasPosition;
    bool hasDirection;
    bool hasCone;
    bool hasArea = false;
};

/// Nothing past the last type.
std::optional<LightKind> lightKind(LightType type);
std::vector<LightKind> lightKinds();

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
    Vec2 size{1};
    double roll = 0;
    bool visible = false;
    Source profile;
    Source gobo;
    double goboSoftness = 0;
    QStringList skips;    ///< See scene/light_links.h.
    double orbit = 0;     ///< See scene/playing.h.
    bool standIn = false; ///< For bounced light. See Stage::pose().

    Color specularColor() const { return specular.value_or(color); }
    bool hasPosition() const { return lightKind(type)->hasPosition; }
    bool hasDirection() const { return lightKind(type)->hasDirection || hasProfile(); }
    bool hasCone() const { return lightKind(type)->hasCone; }
    bool hasArea() const { return lightKind(type)->hasArea; }
    bool takesProfile() const { return hasPosition() && !hasArea(); }
    bool hasProfile() const { return !profile.empty() && takesProfile(); }
    bool hasGobo() const { return !gobo.empty() && hasCone(); }
    bool hasRoll() const { return hasArea() || hasProfile() || hasGobo(); }
    /// The tangent of the angle from the axis to the sides of its gobo.
    double goboSlope() const { return std::tan(glm::radians(std::clamp(outerAngle, 1e-3, 80.0))); }
    /// Forward is its direction. Right is along its width, and level until it is rolled.
    Axes axes() const;
    /// Of a rectangle or a disc.
    double area() const;
    Color radiance() const;
    /// Whether it has both, and so a point that it is aimed at.
    bool isAimed() const { return hasPosition() && hasDirection(); }

    bool operator==(const Light&) const = default;
};

/// The light's name, or "Light 3" where it has none.
QString displayName(const Light& light, int index);

/// In degrees, to a hundredth.
double rollWithWidthAlong(Vec3 direction, Vec3 width);
/// The light pointing another way. Its roll goes along by the shortest turn, so that a beam does not swing about its
/// axis. Only a level panel or gobo that is far from pointing up or down stays level instead.
Light aimedAlong(Light light, Vec3 direction);

/// The light turned about the vertical through `center`.
Light turnedAbout(Light light, Vec3 center, double degrees);

} // namespace lb
