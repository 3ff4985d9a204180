#pragma once

#include "render/queries/probe.h"

namespace lb {

/// probePixel() for a stage that a user's program draws. It gives the colour and the program's variables.
Result<Probe> probeProgram(Gpu& gpu, const Stage& stage, QSize frame, QPoint pixel);

/// "0.25" or "(0.1, 0.7, -1)".
QString textOfVariable(const ProgramVariable& variable, const VariableValue& value);

} // namespace lb
