#pragma once

#include "render/passes/forward_pass.h"

namespace lb {

/// Glass that is drawn over one copy of the picture. It shows the glass of earlier steps, and none of its own.
struct GlassStep {
    std::vector<StagePart> blendedBefore;
    std::vector<StagePart> glass;
    Sides sides = Sides::Both;
};

struct GlassOrder {
    /// `view` is of the whole picture, so that all its tiles agree.
    GlassOrder(const Stage& stage, const View& view);

    std::vector<GlassStep> steps;
    std::vector<StagePart> blendedAfter;
};

} // namespace lb
