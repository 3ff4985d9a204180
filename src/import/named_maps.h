#pragma once

#include "import/import_job.h"

namespace lb {

/// The file of a reference with <UDIM> in it, again with the token; empty if no tile is found.
QString findTiles(ImportJob& job, std::string_view reference, const FilePath& folder);

/// Where a material names tile 1001 and its faces lie on other tiles too, it gets them all.
void joinTiles(ImportJob& job, size_t material);

/// For formats that do not say how a picture is read: the name of a packed map picks its channel, and inverts gloss.
void readMapsAsNamed(MaterialEdits& values);

} // namespace lb
