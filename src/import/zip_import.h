#pragma once

#include "import/import_job.h"

namespace lb {

/// Unpacks a download into a temporary folder and imports one of its meshes, with its pictures embedded.
/// Errors do not name the zip.
Result<MeshAsset> importZip(ImportJob& job, QByteArray bytes);

} // namespace lb
