#pragma once

#include "base/progress.h"
#include "base/result.h"

#include <functional>

namespace lb {

// A pack is a zip of a collected lesson, or of presets.

constexpr const char* packedLessonName = "lesson";

bool isLessonPack(const QString& path);

/// Reads the unpacked lesson or list of presets, and gives the paths of the files that it names.
using FilesNamedIn = std::function<QStringList(const QString& mainFile)>;
/// The path of that file in the cache, where it is unpacked with the files that it uses, unless it is there already.
Result<QString> unpackedMainFile(const QString& path, const QString& mainName, const FilesNamedIn& filesOf,
                                 const Progress& progress);

} // namespace lb
