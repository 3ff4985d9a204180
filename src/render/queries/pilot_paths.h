#pragma once

#include "trace/sample_plan.h"

// A few paths from all over the frame, which tell how the picture's own paths are best spent. They are in no picture.

namespace lb {

struct Gpu;

Result<std::vector<BrightSpot>> findBrightSpots(Gpu& gpu, const TracedScene& scene, QSize frame,
                                                const Progress& progress);

/// `like` is a job of the picture, whose settings the pilot paths take.
Result<FrameNoise> measureFrameNoise(Gpu& gpu, const TraceJob& like, QSize frame, const Progress& progress);

} // namespace lb
