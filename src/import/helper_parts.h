#pragma once

#include "import/import_job.h"

namespace lb {

/// Sets aside the parts that game engines know by their names as colliders or lower levels of detail.
void setHelperPartsAside(ImportJob& job);

} // namespace lb
