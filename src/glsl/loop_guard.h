#pragma once

#include "base/result.h"

#include <QSize>
#include <glm/glm.hpp>

#include <span>

namespace lb {

// OpenGL cannot stop a shader that runs, so a custom model's loops count their own turns and give up.

/// Of all loops together, in one call of reflection().
constexpr int mostLoopTurns = 20000;

struct GuardedSource {
    QString preamble; ///< Empty if there are no loops.
    QString source;   ///< With the same lines.
};

GuardedSource withGuardedLoops(const QString& source);
bool hasLoops(const QString& source);

/// Fails, naming the line, if a loop gave up in one of the colours.
Result<> checkLoopsEnded(std::span<const glm::vec3> colors);

} // namespace lb
