#pragma once

#include "base/result.h"

namespace lb {

/// The path of the lesson that a user means by `name`: the file of that name if there is one, or else the shipped
/// lesson with that number or title. A part of a title will do if only one lesson has it. Case and punctuation do not
/// count.
Result<QString> findLesson(const QString& name);

} // namespace lb
