#pragma once

#include "base/progress.h"
#include "base/result.h"

#include <functional>

namespace lb {

// A pack is a zip of a collected lesson.

constexpr const char* packedLessonName = "lesson";

bool isLessonPack(const QString& path);

/// Reads an unpacked lesson's file, and gives the paths of the files that it names.
using FilesOfLesson = std::function<QStringList(const QString& lessonFile)>;
/// The path of the pack's lesson in the cache, where it is unpacked with the files that it uses, unless it is there
/// already.
Result<QString> unpackedLesson(const QString& path, const FilesOfLesson& filesOf, const Progress& progress);

} // namespace lb
