#pragma once

#include "render/renderer.h"

#include <QPainter>

namespace lb {

/// What is drawn over the rendered picture, in the viewport and in exports alike: compare labels and the probe's
/// arrows.
struct Annotations {
    Stage stage;
    std::vector<Probe> probes; ///< One for each cell, if the probe is on.

    /// Probes a frame of that size.
    static Result<Annotations> of(Renderer& renderer, const Stage& stage, QSize frame);
    bool isEmpty() const { return stage.variations.empty() && probes.empty(); }
    void paint(QPainter& painter, QSize frame) const;
};

} // namespace lb
