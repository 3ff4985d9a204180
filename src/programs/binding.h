#pragma once

#include "base/result.h"

#include <optional>
#include <vector>

namespace lb {

/// What the scene can hand to an attribute, a uniform or a sampler of a program.
enum class Feed {
    Control,
    One,

    Position,
    Normal,
    Tangent,
    Bitangent,
    Uv,
    SecondUv,
    VertexColor,
    FaceNormal,
    FaceCenter,
    FaceColor,

    Model,
    View,
    Projection,
    ModelView,
    ViewProjection,
    ModelViewProjection,
    NormalMatrix,

    CameraPosition,
    CameraDirection,
    NearPlane,
    FarPlane,
    Time,
    PictureSize,
    PictureWidth,
    PictureHeight,
    AmbientLight,
    AmbientTerm,
    SceneColor,

    Diffuse,
    Ambient,
    Specular,
    Emissive,
    Shininess,
    Roughness,
    Metallic,
    Opacity,
    HasColorMap,
    HasSpecularMap,
    HasNormalMap,

    ColorMap,
    SpecularMap,
    NormalMap,
    EmissiveMap,
    RoughnessMap,
    MetallicMap,
    OcclusionMap,
    HeightMap,
    OpacityMap,
    Environment,
    BlurredEnvironment,
    White,
    Black,

    LightCount,
    LightPosition,
    LightDirection,
    LightHalfVector,
    LightColor,
    LightSpecular,
    LightAmbient,
    DiffuseProduct,
    SpecularProduct,
    AmbientProduct,
    Attenuation,
    ConstantAttenuation,
    LinearAttenuation,
    QuadraticAttenuation,
    InnerCone,
    OuterCone,
    SpotExponent,
    LightRange,
    LightEnabled,
    LightType
};

enum class FeedGroup { Constant, Mesh, Matrix, Scene, Material, Picture, Light };

struct FeedKind {
    Feed feed;
    FeedGroup group;
    const char* key;   ///< In `program.bindings`. A light's follows its list and its number.
    const char* words; ///< In the Bindings table.
    bool hasSpace = false;
    bool hasSign = false;
};

const std::vector<FeedKind>& feedKinds();
const FeedKind& kindOfFeed(Feed feed);

/// The value of the material that multiplies a map or a vertex colour.
struct FeedFactor {
    Feed feed;
    const char* words;
};
std::optional<FeedFactor> factorOfFeed(Feed feed);

enum class Space { World, View, Object, Tangent, Clip };
/// Which of the scene's lights are counted. Those that are off never are.
enum class LightList { All, Directional, Point, Spot };
enum class ConeUnit { Cosine, Radians, Degrees };

/// What feeds one input. As text it is a key and further words: "pointLights.0.position view".
struct Binding {
    Feed feed = Feed::Control;
    LightList lights = LightList::All;
    int light = 0;
    Space space = Space::World;
    ConeUnit cone = ConeUnit::Cosine;
    bool reversed = false; ///< A direction then points to the light or to the camera.
    bool inverse = false;
    bool transposed = false;
    bool alone = false;         ///< A map or a vertex colour is not multiplied by the material's value.
    bool withShininess = false; ///< In the fourth component.

    FeedGroup group() const { return kindOfFeed(feed).group; }
    bool isOfOneLight() const { return group() == FeedGroup::Light && feed != Feed::LightCount; }
    bool operator==(const Binding&) const = default;
};

QString textOfBinding(const Binding& binding);
Result<Binding> bindingFromText(const QString& text);

} // namespace lb
