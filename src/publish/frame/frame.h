#pragma once

#include "publish/frame/frame_tools.h"

// A frame is all that the player needs to draw a stage from any camera, at any size. resources/player/page.d.ts
// describes each of its members.

namespace lb {

constexpr int mostPageSamples = 256;

struct FrameOptions {
    /// The program that is drawn from the text that the reader types, if any.
    const ShaderProgram* typedProgram = nullptr;
    bool hasPlot = false;
};

/// The stage must have its light maps, and nothing traced. Each picture of it gets its own `display.samples`.
Result<Json> describeFrame(FrameTools& tools, const Stage& stage, const FrameOptions& options);

/// Where each of so many samples looks.
Json describeSamples(int count);

} // namespace lb
