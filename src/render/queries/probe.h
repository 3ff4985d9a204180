#pragma once

#include "stage/stage.h"

#include <QRect>

namespace lb {

struct Gpu;
struct ShaderRecipe;

using NamedValues = std::vector<std::pair<QString, Vec3>>; ///< A plain number is all three of a vector.

/// One light at one site.
struct LightTerms {
    Color diffuse{0};
    Color specular{0};
    double metered = 0; ///< The luminance that it gives a white matte surface there.
    Vec3 toLight{0}, mirrored{0}, half{0};
    NamedValues values;     ///< Ed, Es, reach, shadow, the cosines, and the model's own variables.
    bool isSkipped = false; ///< The light skips the probed object.
};

/// A point where the lighting of the pixel was really computed.
struct ProbeSite {
    QString name;
    double diffuseWeight = 1;
    double specularWeight = 1;
    Vec3 position{0}, normal{0}, toCamera{0}, tangent{0}, bitangent{0};
    Color ambient{0}, environmentDiffuse{0}, environmentSpecular{0};
    double meteredAround = 0;       ///< As a light's, of the ambient light and the environment.
    NamedValues values;             ///< T, Ka, Kd, Ks, n and so on.
    std::vector<LightTerms> lights; ///< One for each of the scene's; empty values for one that is off.
};

/// One of a program's variables at the probe.
struct VariableValue {
    glm::vec4 value{0};
    int count = 0;   ///< How often its line ran.
    Vec3 inWorld{0}; ///< As a direction.
};

struct Probe {
    bool hit = false;
    Vec3 position{0}, normal{0};
    size_t object = 0;
    QString material;
    QString reflection;
    double opacity = 1;
    double subsurface = 0; ///< So much of the diffuse terms has travelled inside, and is not what their formulas give.
    std::optional<Layers> layers; ///< Where it is lit by the stack of layers.
    Color emissive{0}, ambient{0}, environment{0};
    std::optional<Color> baked;     ///< The matte light of a light map. `environment` is then only what is mirrored.
    Color passed{0}, seen{0};       ///< Glass adds their product.
    std::vector<LightTerms> lights; ///< Weighted over the sites; only `diffuse` and `specular`.
    Color color{0};                 ///< The sum of all of them.
    std::vector<ProbeSite> sites;   ///< None under a program.
    std::vector<VariableValue> variables; ///< Only under one: for each of its variables.
    /// With inspect.lobe: rings around the normal, from the horizon up, of offsets that are 1 long at the brightest.
    std::vector<std::vector<Vec3>> lobe;
};

/// The strongest light at the probe, and how many times all other light together it is.
struct KeyToFill {
    size_t key;
    double ratio; ///< Infinite where there is no other.
};
/// Nothing where no light arrives.
std::optional<KeyToFill> keyToFill(const Probe& probe);

/// The nearest surface at a pixel's centre, counted from the top left, through the shaders that draw it.
/// In the pixel that holds the scene's own probe, it is taken exactly there: see probe_point.h.
/// With `isDraft` it has the rough shadows and occlusion of a draft.
Result<Probe> probePixel(Gpu& gpu, const Stage& stage, QSize frame, QPoint pixel, bool isDraft);

/// The program that probes what a forward program lights. It lists the model's variables in the order of their columns.
ShaderRecipe probeRecipe(ShaderRecipe ofMesh, QStringList& factorNames);

struct DirectionPair {
    glm::vec3 toLight, toCamera;
};

/// What a surface that faces +Z shows under a white light of intensity 1.
Result<std::vector<Color>> reflectedColors(Gpu& gpu, const Stage& stage, const Material& material,
                                           const QString& reflectionKey, const std::vector<DirectionPair>& directions);

} // namespace lb
