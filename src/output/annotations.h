#pragma once

#include "render/renderer.h"

#include <QPainter>

namespace lb {

/// One list for each cell, which is empty unless the cell is traced and has the probe in it.
using ProbePaths = std::vector<std::vector<TracedPath>>;

Result<ProbePaths> traceProbePaths(Renderer& renderer, const Stage& stage, QSize frame);
/// From the whole picture that the renderer holds. Nothing unless there is a reference, and the probe is in view.
Result<std::optional<ComparedColors>> compareAtProbe(Renderer& renderer, const Stage& stage, QSize frame);

/// What is drawn over the rendered picture, in the viewport and in exports alike: compare labels and the probe's
/// arrows or paths.
struct Annotations {
    Stage stage;
    std::vector<Probe> probes; ///< One for each cell, if the probe is on. They are always of real-time light.
    ProbePaths paths;
    std::optional<double> meanError; ///< See Renderer::meanError().
    std::optional<ComparedColors> compared;

    double scale = 1; ///< Of the labels and lines.

    /// Probes a frame of that size.
    static Result<Annotations> of(Renderer& renderer, const Stage& stage, QSize frame);
    /// The same with no paths, and so without tracing.
    static Result<Annotations> untraced(Renderer& renderer, const Stage& stage, QSize frame, bool isDraft = false,
                                        const Progress& progress = {});
    bool isEmpty() const { return stage.variations.empty() && probes.empty(); }
    void paint(QPainter& painter, QSize frame) const;
};

} // namespace lb
