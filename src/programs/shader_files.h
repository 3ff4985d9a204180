#pragma once

#include "base/result.h"
#include "scene/program_settings.h"

namespace lb {

/// The extensions that shader files usually have.
QStringList shaderSuffixes();
/// By its extension, or for one that is unknown by its text. It reads the disk.
bool isShaderFile(const QString& path);

/// The program that these files make. A lone stage is joined by a file of the same name beside it, or else by the
/// other stage of `present`, or else by the only such stage in its folder.
Result<ProgramSettings> programOfFiles(const QStringList& paths, const ProgramSettings& present = {});

} // namespace lb
