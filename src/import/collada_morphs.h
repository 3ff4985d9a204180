#pragma once

#include "import/import_job.h"

namespace lb {

/// The file with each morph controller applied to its geometry and taken out, since assimp refuses files that have one.
QByteArray withColladaMorphsApplied(ImportJob& job, QByteArray xml);

} // namespace lb
