#pragma once

#include "import/import_job.h"

namespace lb {

/// Reads and repairs a mesh file in this process, where assimp may crash or hang: see importInChildProcess().
Result<MeshAsset> importMesh(const QString& path, const ImportOptions& options, const ImportObserver& observer = {});
/// The same, for the bytes of the job's file. Errors do not name it.
Result<MeshAsset> importBytes(ImportJob& job, QByteArray bytes);

/// The extensions of the mesh files that can be read.
QStringList meshSuffixes();

} // namespace lb
