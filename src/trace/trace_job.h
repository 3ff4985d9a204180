#pragma once

#include "trace/aov.h"
#include "trace/bright_spots.h"
#include "trace/denoiser.h"
#include "trace/findings.h"
#include "trace/sampler.h"
#include "trace/seen_plate.h"
#include "trace/traced_scene.h"

namespace lb {

/// The last waves of a job are nearly empty, so it should be about this long.
constexpr size_t pathsPerJob = 1 << 18;

struct PathStart {
    Sampler sampler;
    ShortRay ray;
    glm::vec3 toBackground{0}; ///< It fans out for an orthographic camera too.
    /// With one, the path starts on a white matte surface at the ray's origin, and gathers what the lights do not give
    /// it.
    const Receiver* receiver = nullptr;
};

/// The light on a ground that catches shadows. Only sums over a pixel give its shadow: 1 − lit / unshadowed.
struct CaughtShadow {
    glm::vec4 ifFull{0}; ///< What a full shadow adds to the colour.
    float lit = 0;
    float unshadowed = 0;
};

struct PathResult {
    PixelSample pixel;
    CaughtShadow shadow;
    float brightness = 0; ///< The luminance of all its light, whatever part of that is shown.
    bool isOpen = false;  ///< Of a receiver's first ray.
    bool isBuried = false;
};

/// Paths to follow, and where their results go.
struct TraceJob {
    const TracedScene& scene;
    std::function<PathStart(size_t)> startOf;
    std::span<PathResult> results; ///< One for each path.

    /// A ray is as wide as the first, and as the second more for each unit of its way.
    glm::vec2 rayWidth{0};
    bool isTransparent = false;
    const SeenPlate* plate = nullptr;
    bool needsGuides = false;
    std::span<const BrightSpot> spots;
    Aov shown;
    std::span<const Aov> aovs;
    std::span<glm::vec3> aovResults;     ///< All of a path's AOVs side by side.
    std::span<TracedPath> records;       ///< None, or one for each path.
    std::span<FirstBounce> firstBounces; ///< Likewise.
};

} // namespace lb
