#pragma once

#include "stage/stage.h"

namespace lb {

/// Whether a picture of it traces, as a whole or in a cell of its comparison.
bool tracesAnything(const Stage& stage);
/// With all that it traces drawn in real time, under the lights that stand in for bounces.
Stage inRealTime(Stage stage);
/// Whether it holds a real-time picture and a traced one against each other, so that their mean error is told.
bool measuresError(const Stage& stage);
/// Where a cell of a comparison stops before the whole picture does: a real-time one beside a traced one, and a
/// traced one with a count of its own.
std::optional<int> ownSamples(const Scene& cell, const Stage& whole);

/// Whether the same samples give the same pixels of both. Their counts, the probe and the like may differ.
bool developAlike(const Stage& first, const Stage& second);
/// Whether the samples of one serve the other. They may also differ in what Renderer::redevelop() can change.
bool sampleAlike(const Stage& first, const Stage& second);

} // namespace lb
