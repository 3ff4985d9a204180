#pragma once

#include "output/material_baking.h"

namespace lb {

/// Gives a renderer to an export that needs one. Most need no OpenGL at all.
using RendererSource = std::function<Result<Renderer*>()>;

/// exportModel(), after baking the light map and the maps that must go along. Returns the warnings.
Result<QStringList> bakeAndExportModel(const RendererSource& renderer, Stage stage, const QString& path,
                                       Progress& progress);

/// Bakes every material, and writes the maps alone, packed as `export.packing` says. `path` is "folder/name.png", and
/// the files are called "name_BaseColor.png" and so on. If a mesh had to be unwrapped, "name_Unwrapped.obj" holds the
/// new UVs.
Result<QStringList> exportMaps(Renderer& renderer, Stage stage, const QString& path, Progress& progress);

} // namespace lb
