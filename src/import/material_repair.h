#pragma once

#include "import/import_job.h"

namespace lb {

/// Drops unused materials, gives the rest names of their own, and mends what exporters are known to write.
void repairMaterials(ImportJob& job);

} // namespace lb
