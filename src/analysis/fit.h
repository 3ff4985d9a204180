#pragma once

#include "base/json_text.h"
#include "render/renderer.h"

namespace lb {

/// A model with the values that bring it nearest to a measurement.
struct Fit {
    QString reflection;
    MaterialEdits material;
    std::map<QString, Value> uniforms; ///< Of a custom model.
    double error = 0;                  ///< See relativeError().

    /// "Kd 0.2 0.1 0.1, roughness 0.3"
    QString summary() const;
    /// Gives it to one of the model's materials, or with an empty name to all. The measurement stays, for comparing.
    void applyTo(Scene& scene, const QString& materialName) const;
    /// As a preset, which holds the custom model too if it is that.
    Json preset(const QString& name, const Stage& stage) const;
};

/// The built-in ones, and the stage's own if it has one.
QStringList fittableModels(const Stage& stage);

/// Fits each model's values, and a custom one's controls, to the material's measurement. The best comes first.
Result<std::vector<Fit>> fitModels(Renderer& renderer, const Stage& stage, const Material& material,
                                   const QStringList& reflectionKeys, Progress& progress);

} // namespace lb
