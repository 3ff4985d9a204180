#pragma once

#include "base/file_writing.h"
#include "base/files.h"
#include "base/json_text.h"
#include "base/progress.h"
#include "stage/stage.h"

namespace lb {

/// The files of an export, the main one last, and what they could not hold.
struct ModelFiles {
    std::vector<FileContent> files;
    QStringList warnings;
    std::map<QString, QStringList> materialsByLoss;

    void warn(const QString& material, const QString& what) { materialsByLoss[what] << material; }
};

// Not through assimp, whose exporters halve alpha, drop roughness and can abort.
Result<ModelFiles> glbFiles(const Stage& stage, const QString& path, const Progress& progress);
/// No side file takes the name of one of `spared`.
ModelFiles objFiles(const Stage& stage, const QString& path, const QStringList& spared, const Progress& progress);

/// The inputs that an export to this path must not replace. A model may replace its own files, which are then kept.
QStringList filesToSpare(const Stage& stage, const QString& path);
Result<> checkModelFormat(const QString& path);

/// All that is shown as one mesh, in the units of the format.
Stage mergedForExport(const Stage& stage, const QString& path);
/// Writes the shown parts of the model in its file's own coordinates, among its props, with the edited materials.
/// Returns the warnings. A light map goes along as the stage has it: see bakeAndExportModel().
Result<QStringList> exportModel(const Stage& stage, const QString& path, const Progress& progress = {});

/// The material with the reflection model that the scene lights it with, and only the layers that show.
Material exportedMaterial(const Stage& stage, size_t index);
/// The named keys as a scene's "material" object, which goes beside the format's own values for Lightbench to read
/// back.
Json ownValues(const Material& material, const QStringList& keys);

} // namespace lb
