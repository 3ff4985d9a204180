#pragma once

#include "trace/path.h"
#include "trace/wave.h"

namespace lb {

/// Marks what the job's hits ask, and the answers that they need.
void choosePlanes(const TraceJob& job, Wave& wave);

/// Finds where a path has landed, draws the light that it is offered, and writes both at its place in the wave.
void ask(const TraceJob& job, Path& path, Planes<ShadingRequest>& questions);

} // namespace lb
