#pragma once

#include "scene/camera.h"
#include "scene/inspection.h"
#include "scene/light.h"
#include "scene/material.h"

#include <vector>

namespace lb {

enum class UpAxis { Y, Z, X };
enum class NormalSource { File, Faces, Averaged };
enum class Interpolation { Flat, Gouraud, Mixed, Phong };
enum class Pipeline { Auto, Forward, Deferred };
enum class Encoding { Srgb, Linear };
enum class ToneMap { None, Neutral, Aces, Reinhard };
enum class GroundKind { None, Shadow, Solid };

constexpr double defaultCreaseAngle = 50;
constexpr int maxSamples = 1024;

struct SceneObject {
    Source source{.builtin = "sphere"};
    int detail = 48;
    Source heightMap{.builtin = "hills"};
    double height = 0.35;
    bool fit = true;
    UpAxis up = UpAxis::Y;
    NormalSource normals = NormalSource::File;
    double creaseAngle = defaultCreaseAngle;
    Vec3 scale{1};
    Vec3 rotation{0};
    Vec3 position{0};
    QStringList hidden;
    QStringList searchFolders;

    bool operator==(const SceneObject&) const = default;
};

struct EnvironmentSettings {
    Source source;
    double intensity = 1;
    double rotation = 0;
    bool visible = false;
    double blur = 0;
    bool shadow = false;
    int bands = 3;
    bool sunApart = true;

    /// Fewer bands are asked for to see what harmonics alone give.
    bool lightsMatteBySources() const { return sunApart && bands == 3; }

    bool operator==(const EnvironmentSettings&) const = default;
};

struct Ground {
    GroundKind kind = GroundKind::None;
    Color color{0.35};

    bool operator==(const Ground&) const = default;
};

struct Shading {
    Interpolation interpolation = Interpolation::Phong;
    QString reflection = "material";
    bool textureTintsSpecular = false;
    Pipeline pipeline = Pipeline::Auto;

    bool operator==(const Shading&) const = default;
};

struct Display {
    double exposure = 0;
    ToneMap toneMap = ToneMap::None;
    bool markClipping = false;
    Encoding encoding = Encoding::Srgb;
    Color background{0};
    double vignette = 0;
    int samples = 16;

    bool operator==(const Display&) const = default;
};

/// Everything that a scene file holds. The defaults are the neutral values of keys left out.
struct Scene {
    SceneObject model;
    Camera camera;
    Color ambient{0};
    std::vector<Light> lights;
    MaterialEdits material;
    std::map<QString, MaterialEdits> materials;
    EnvironmentSettings environment;
    Ground ground;
    double occlusion = 0;
    Shading shading;
    Display display;
    Compare compare;
    Inspect inspect;
    PlotSettings plot;
    Mistakes mistakes;
    Animation animation;
    CustomShader shader;

    /// A mesh's own material under this scene's edits.
    Material materialFor(const QString& name, const MaterialEdits& fromMesh) const;
    /// The key of the reflection model that lights a material here.
    QString reflectionOf(const Material& lit) const;

    bool operator==(const Scene&) const = default;
};

/// The scene's ambient light plus that of every light that is on.
Color totalAmbient(const Scene& scene);

/// The scene with one light (or all, for -1), the model or the environment turned about the vertical through `center`.
Scene turned(Scene scene, Animated what, int light, Vec3 center, double degrees);

/// The scene showing another mesh file in its own materials, under the same lights.
Scene withMesh(Scene scene, const QString& path);

} // namespace lb
