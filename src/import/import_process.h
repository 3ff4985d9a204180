#pragma once

#include "base/progress.h"
#include "base/result.h"
#include "geometry/mesh_asset.h"
#include "import/import_options.h"

namespace lb {

/// The hidden command that makes the program an importer. The mesh's path and the options follow it.
constexpr const char* importCommand = "--import-for-parent";

/// Reads a mesh in a child process, so that a crash, a stall or a huge allocation is only an error.
Result<MeshAsset> importInChildProcess(const QString& program, const QString& path, ImportOptions options,
                                       Progress& progress);

/// The child's side: imports, and writes the outcome to standard output. False if the parent did not get it.
bool serveImport(const QString& path, const ImportOptions& options);

} // namespace lb
