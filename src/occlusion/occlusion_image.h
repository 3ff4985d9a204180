#pragma once

#include "base/progress.h"
#include "occlusion/ambient_occlusion.h"
#include "stage/blockers.h"
#include "stage/view.h"

namespace lb {

/// How much of the sky is open to the surface that is seen in each cell of a grid over the whole picture.
/// Rays are traced on the CPU, so it is as exact between objects and in creases as anywhere.
struct OcclusionImage {
    /// `view` gives the frame, and whether it is a draft. The ground has a height only where there is one.
    /// Once it is cancelled, it soon returns something of no use.
    static Result<OcclusionImage> of(const Stage& stage, const View& view, const Blockers& blockers,
                                     std::optional<double> groundHeight, const Progress& progress);

    /// The cells of these lights' shadows, for the same stage and view as it was made for.
    Result<std::vector<glm::u8vec4>> shadows(const Stage& stage, const View& view, const Blockers& blockers,
                                             const std::vector<Light>& lights, const Progress& progress) const;

    QSize size;
    SeenGrid seen; ///< A draft keeps none.
    // As shaders/occlusion.glsl reads them.
    std::vector<glm::vec4> cells;
    std::vector<glm::vec4> corners; ///< See occlusion_corners.h.
    glm::dmat4 fromWorld{1};
    glm::dmat3 fromNormal{1};
};

} // namespace lb
