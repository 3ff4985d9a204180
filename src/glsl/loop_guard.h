#pragma once

#include "base/result.h"
#include "glsl/glsl_tokens.h"

#include <QSize>
#include <glm/glm.hpp>

#include <functional>
#include <optional>
#include <span>

namespace lb {

// OpenGL cannot stop a shader that runs, so a user's loops count their own turns and give up.

/// Of all loops together, in one call of reflection() or one run of a program's stage.
constexpr int mostLoopTurns = 20000;

struct GuardedSource {
    QString preamble; ///< Empty if there are no loops.
    QString source;   ///< With the same lines.
};

/// A loop that gives up reports the number that `numberOf` gives for its keyword. By default that is its line.
GuardedSource withGuardedLoops(const QString& source,
                               const std::function<int(const GlslToken&)>& numberOf = &GlslToken::line);
bool hasLoops(const QString& source);

struct StoppedLoop {
    int number = 0;
    QString cause;
};
std::optional<StoppedLoop> stoppedLoopIn(std::span<const glm::vec3> colors);

/// For a custom model. Fails, naming the line, if a loop gave up in one of the colours.
Result<> checkLoopsEnded(std::span<const glm::vec3> colors);

} // namespace lb
