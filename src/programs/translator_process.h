#pragma once

#include "base/progress.h"
#include "programs/shader_program.h"
#include "scene/program_settings.h"

namespace lb {

/// The hidden command that makes the program a translator.
constexpr const char* translateCommand = "--translate-for-parent";

/// Reads a program's files, and translates them in a child process, so that a crash or a stall is only an error of the
/// program. It fails only when it is cancelled.
Result<ShaderProgram> translateInChildProcess(const QString& executable, const ProgramSettings& settings,
                                              const Progress& progress);

/// The child's side: from standard input to standard output. False if the parent did not get the answer.
bool serveTranslation();

} // namespace lb
