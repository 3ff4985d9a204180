#pragma once

#include "render/renderer.h"
#include "stage/stage_loader.h"

#include <optional>
#include <vector>

namespace lb {

/// The scenes in which a difference shows best. They share a ball, a light and a camera.
struct Evidence {
    Scene theirs;
    Scene right;        ///< The built-in model. Where there are several mistakes, it still makes the others.
    Vec3 worstPoint{0}; ///< On the ball. Both scenes have their probe there.
    QString rightLabel = "Right";

    /// The two side by side.
    Scene compared() const;
};

/// A variable of the shader whose value gives a mistake away.
struct Clue {
    QString variable;
    QString file; ///< Its name. Empty for a custom model.
    SourcePlace place;
};

struct Finding {
    QString id; ///< Of its MistakeKind.
    QString label;
    QString text;
    std::optional<Clue> clue;
    Evidence evidence;
};

/// What a shader has built in, where it does not simply take the material's value.
struct BuiltInConstants {
    std::optional<Color> ambient, diffuse, specular;
    std::optional<double> exponent;
    std::optional<double> exponentFactor; ///< It takes the material's shininess times this, which is not 1.
    std::optional<double> roughness;
};

struct Diagnosis {
    QString model; ///< The key of the reflection model that it behaves like. Empty if none explains it.
    std::optional<Interpolation> interpolation;
    BuiltInConstants constants;
    std::vector<Finding> mistakes;
    QStringList remarks; ///< Sentences on what else it does, none of which is a mistake.
    /// The mean levels of 255 that are left unexplained. Without a model, by the nearest one.
    double error = 0;
    /// Without a model: where it differs most from the nearest one.
    std::optional<Evidence> difference;
};

/// Judges the scene's program, or else its reflection model, by what it draws on a ball under lights of its own.
/// It fails only if that cannot be drawn. The renderer's picture must be started again afterwards.
Result<Diagnosis> diagnose(Renderer& renderer, StageLoader& loader, const Scene& scene, Progress& progress);

} // namespace lb
