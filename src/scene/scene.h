#pragma once

#include "scene/camera.h"
#include "scene/inspection.h"
#include "scene/light.h"
#include "scene/program_settings.h"
#include "scene/scene_object.h"
#include "scene/timeline.h"

#include <vector>

namespace lb {

enum class Interpolation { Flat, Gouraud, Mixed, Phong };
enum class PerVertex { None, R, V, H };
enum class Pipeline { Auto, Forward, Deferred };
enum class Transport { Direct, Traced, Baked };
enum class TracedLight { All, Direct, Bounced, OneBounce, OneLight, Surroundings };
enum class Denoiser { Builtin, Oidn };
enum class BakedView { Result, Light, Texels, Atlas };
enum class Encoding { Srgb, Linear };
enum class ToneMap { None, Neutral, Aces, Reinhard, Agx };
enum class GroundKind { None, Shadow, Solid };

constexpr int maxSamples = 65536;
constexpr int maxBounces = 64;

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
    double opacity = 1;
    double reflection = 0;
    double roughness = 0;

    bool operator==(const Ground&) const = default;
};

struct Shading {
    Interpolation interpolation = Interpolation::Phong;
    QString reflection = "material";
    bool textureTintsSpecular = false;
    Pipeline pipeline = Pipeline::Auto;
    Transport transport = Transport::Direct;
    PerVertex perVertex = PerVertex::None;

    bool operator==(const Shading&) const = default;
};

struct TraceSettings {
    int bounces = 8;
    int samples = 0;
    bool adaptive = true;
    bool denoise = false;
    Denoiser denoiser = Denoiser::Builtin;
    double clamp = 0;
    bool backgroundInGlass = false;
    TracedLight show = TracedLight::All;
    int bounce = 1;

    bool usesOidn() const { return denoise && denoiser == Denoiser::Oidn; }
    bool operator==(const TraceSettings&) const = default;
};

struct BakeSettings {
    int size = 256;
    int samples = 64;
    BakedView show = BakedView::Result;
    bool exported = true;

    bool operator==(const BakeSettings&) const = default;
};

/// What an export gives where it is told nothing else.
struct PictureSettings {
    int width = 0; ///< With either at 0 the scene has no size of its own.
    int height = 0;
    bool transparent = false;
    bool showFrame = false;

    bool hasSize() const { return width > 0 && height > 0; }
    bool isFramed() const { return showFrame && hasSize(); }
    /// How much of a viewport's width the picture takes.
    int widthWithin(int viewWidth, int viewHeight) const {
        return isFramed() ? int(std::min(std::round(double(viewHeight) * width / height), double(viewWidth)))
                          : viewWidth;
    }
    bool operator==(const PictureSettings&) const = default;
};

struct Display {
    double exposure = 0;
    double whiteBalance = 6500;
    double tint = 0;
    bool falseColor = false;
    ToneMap toneMap = ToneMap::None;
    bool markClipping = false;
    Encoding encoding = Encoding::Srgb;
    Color background{0};
    double vignette = 0;
    Source plate;
    int samples = 16;
    bool dither = false;

    bool operator==(const Display&) const = default;
};

enum class MapPacking { Gltf, Unity, Unreal };

/// How materials are baked into texture maps for other programs.
struct MapExport {
    int size = 2048;
    MapPacking packing = MapPacking::Gltf;

    bool operator==(const MapExport&) const = default;
};

/// What a published page of the scene offers its reader.
struct PageSettings {
    QStringList controls; ///< Keys as `--set` writes them.
    QStringList cameras;

    bool operator==(const PageSettings&) const = default;
};

/// Everything that a scene file holds. The defaults are the neutral values of keys left out.
struct Scene {
    IdList<SceneObject> objects{SceneObject()}; ///< The model, then the props.
    Camera camera;                              ///< The viewport's. See scene/cameras.h.
    std::vector<NamedCamera> cameras;
    QString shot;
    bool shotLocked = false;
    PictureSettings picture;
    Color ambient{0};
    IdList<Light> lights;
    EnvironmentSettings environment;
    Ground ground;
    double occlusion = 0;
    Shading shading;
    TraceSettings trace;
    BakeSettings bake;
    Display display;
    Compare compare;
    Inspect inspect;
    PlotSettings plot;
    Mistakes mistakes;
    Animation animation;
    Timeline timeline;
    CustomShader shader;
    ProgramSettings program;
    MapExport mapExport;
    PageSettings page;

    SceneObject& model() { return objects[0]; }
    const SceneObject& model() const { return objects[0]; }
    /// "Model", a prop's name, or "Prop 3" where it has none.
    QString objectName(size_t place) const;
    /// The key of the reflection model that lights a material here.
    QString reflectionOf(const Material& lit) const;
    /// A view of one term or input is drawn in real time, whatever the transport. So is a program.
    bool isTraced() const { return shading.transport == Transport::Traced && bounces(); }
    bool isBaked() const { return shading.transport == Transport::Baked && !program.isInUse(); }
    /// Whether the picture holds bounced light, traced or baked.
    bool bounces() const {
        return shading.transport != Transport::Direct && inspect.view == InspectView::Result && !program.isInUse();
    }
    /// `animation` is a short way to ask for an orbit, and counts only without tracks.
    bool hasSimpleOrbit() const { return animation.target != Animated::Nothing && timeline.tracks.empty(); }
    /// Whether anything can change with the time of `animation`.
    bool usesTime() const { return hasSimpleOrbit() || program.isInUse(); }
    /// Whether it is `timeline.time` that plays, and not `animation.time`.
    bool hasTimeline() const;
    /// Of the settled viewport, and of an export that names none.
    int samples() const { return isTraced() && trace.samples > 0 ? trace.samples : display.samples; }

    bool operator==(const Scene&) const = default;
};

/// The scene's ambient light plus that of every light that is on.
Color totalAmbient(const Scene& scene);

/// The scene with one light (or without one, all), the model or the environment turned about the vertical through
/// `center`.
Scene turned(Scene scene, Animated what, std::optional<LightId> light, Vec3 center, double degrees);

/// Takes out a light with its orbit, its tracks and the variations that change it. Returns what the user should know of
/// that.
QStringList removeLight(Scene& scene, LightId light);

/// The scene with the lights where the mistake of mixed spaces, or the plot, has them.
Scene withLightsAsTaught(Scene scene);

/// Ends what cannot apply to a program: tracing, baking, the views of terms, and the classic mistakes.
void setAsideForProgram(Scene& scene);

/// The scene showing another mesh file in its own materials, under the same lights and among the same props.
Scene withMesh(Scene scene, const QString& path);

} // namespace lb
