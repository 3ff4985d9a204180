#pragma once

#include "base/progress.h"
#include "stage/stage.h"

namespace lb {

/// Whether a model that is written there takes a light map along.
bool takesLightMap(const Scene& scene, const QString& path);
/// The stage with an up-to-date light map if it does. `bake` is called only if there is none yet.
Result<Stage> bakedForExport(Stage stage, const QString& path, const std::function<Result<Stage>(const Stage&)>& bake);

/// A light map as picture files.
struct LightMapPictures {
    QByteArray occlusionPng; ///< The open share of the sky.
    QByteArray lightPng;     ///< In sRGB, divided by `intensity`.
    double intensity = 1;
    QByteArray lightExr; ///< As it is.
};

Result<LightMapPictures> picturesOf(const LightMap& map, const Progress& progress);

/// The UV set that a merged stage's light UVs are written as: the second, unless maps need that for other UVs.
size_t lightUvSetOf(const Stage& merged);

} // namespace lb
