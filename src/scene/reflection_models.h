#pragma once

#include "scene/parameter.h"

#include <QStringList>

#include <vector>

namespace lb {

/// The shape of the highlight that an environment gives, as in shaders/environment.glsl.
enum class Lobe { None, AroundR, AroundH, Facets, MetalAndDielectric };

/// One row per file in shaders/reflection/.
struct ReflectionModel {
    QString key; ///< Also the name of its shader file.
    QString label;
    QString help;
    Lobe lobe = Lobe::None;
    /// How the probe shows the terms. A {name} is one of its values or a variable of the shader. They compute nothing.
    QString diffuseFormula;
    QString specularFormula;
    QString source; ///< Filled in from that file.

    /// Whether it reads that member of Surface. A custom model may read any.
    bool reads(const QString& member) const;
};

/// The key of the model whose GLSL is in the scene. It is not among reflectionModels().
constexpr const char* customReflection = "custom";

/// The key of the model that looks the material's measurement up. It has no values, and is not among them either.
constexpr const char* measuredReflection = "measured";

/// The vectors beyond N and L that a model's GLSL speaks of.
struct UsedVectors {
    bool toCamera = false, mirrored = false, half = false;
};
UsedVectors vectorsUsedBy(const QString& source);

/// In the GLSL of a model that is one BRDF, with no terms and no values that tell its lobe: see whole_brdf.glsl.
constexpr const char* wholeBrdfMarker = "#define WHOLE_BRDF";

/// Whether GLSL reads a member of that name from any struct.
bool readsMember(const QString& source, const QString& member);

const std::vector<ReflectionModel>& reflectionModels();
std::vector<Choice> reflectionChoices();
/// Those and the measured one.
std::vector<Choice> materialReflectionChoices();
/// The GLSL that stands for `pbr` on a material with layers.
const QString& layerStackSource();
/// Whether a model's GLSL asks for the layers' code, as that one does.
bool usesLayers(const QString& source);
/// The first model, for a key that none has.
const ReflectionModel& reflectionModel(const QString& key);

} // namespace lb
