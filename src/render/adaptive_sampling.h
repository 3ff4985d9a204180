#pragma once

#include "stage/stage.h"

#include <QSize>

namespace lb {

// In most pictures only edges and soft shadows change from sample to sample. An adaptive picture has its soft shadows
// traced once, into the cells of the occlusion picture, and adds samples only where its first one has contrast.

/// Marks the stage, and each variation, that can be drawn so with this many samples of such a frame.
Stage withSamplingPlanned(Stage stage, QSize frame, int samples);

/// Whether the light's shadow is traced, and needs no map.
bool tracesShadowOf(const Stage& stage, const Light& light);
/// Those among lightsAndSources().
std::vector<Light> lightsWithTracedShadows(const Stage& stage);
/// Whether its lighting reads occlusion or soft shadows that rays must find first.
bool needsOcclusionImage(const Stage& stage);

} // namespace lb
