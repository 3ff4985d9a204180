#pragma once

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
    QStringList uses; ///< The material keys that it reads, beyond those that all models read.
    Lobe lobe = Lobe::None;
    /// How the probe shows the terms. A {name} is one of its values or a variable of the shader. They compute nothing.
    QString diffuseFormula;
    QString specularFormula;
};

/// The key of the model whose GLSL is in the scene. It is not among reflectionModels().
constexpr const char* customReflection = "custom";

const std::vector<ReflectionModel>& reflectionModels();
/// The first model, for a key that none has.
const ReflectionModel& reflectionModel(const QString& key);

} // namespace lb
