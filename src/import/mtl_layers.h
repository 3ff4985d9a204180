#pragma once

#include "import/import_job.h"

namespace lb {

/// The statements of an MTL material that mean something only together with others.
struct MtlContext {
    int illum = 2;
    std::optional<Color> filter; ///< Tf
    bool isBlenders = false;
};

/// Turns the layers' values, as the file states them, into what its exporter meant. Exporters write Ni, Tf and
/// unused layers on every material.
void settleMtlLayers(ImportJob& job, MaterialEdits& values, const MtlContext& context);

} // namespace lb
