#pragma once

#include "base/progress.h"
#include "render/gpu.h"

namespace lb {

/// See Renderer::paths() and Renderer::gather().
Result<std::vector<TracedPath>> pathsOfPixel(Gpu& gpu, const Stage& stage, QSize frame, QPoint pixel, int count);
Result<std::vector<Received>> gatherLight(Gpu& gpu, const Stage& stage, const std::vector<Receiver>& receivers,
                                          int samples, Progress& progress);

} // namespace lb
