#pragma once

#include "base/progress.h"
#include "base/result.h"

namespace lb {

// A pack is a zip of a collected lesson.

constexpr const char* packedLessonName = "lesson";

bool isLessonPack(const QString& path);
/// The path of its lesson in the user's cache, where it is unpacked unless it is there already.
Result<QString> unpackedLesson(const QString& path, const Progress& progress);

} // namespace lb
