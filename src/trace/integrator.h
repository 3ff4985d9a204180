#pragma once

#include "trace/path.h"
#include "trace/wave.h"

namespace lb {

/// Takes paths from one shaded hit to the next. Threads may share it, each with paths of its own.
class Integrator {
public:
    Integrator(const TraceJob& job, Planes<ShadingResult>& answers);

    void begin(Path& path, size_t index) const;
    /// Follows it to the next hit that needs a shader. False if it has ended, and its result is in the job.
    bool advance(Path& path) const;
    /// Takes the shader's answer.
    void resume(Path& path) const;

private:
    // integrator.cpp
    bool reachesNextHit(Path& path) const;
    bool followRay(Path& path) const;
    void addGlow(Path& path) const;
    void scatter(Path& path) const;
    void escape(Path& path) const;
    void noteGuides(Path& path) const;

    // subsurface.cpp
    void walkInside(Path& path) const;

    // light_rays.cpp
    void takeOffers(Path& path) const;
    void sendFor(Path& path, const LightOffer& offer, glm::vec3 color, bool isThrough) const;
    bool runErrands(Path& path) const;
    void resumeErrand(Path& path) const;
    template <class Add>
    void meetPanels(const Path& path, float reach, Add add) const;
    void addPanels(Path& path, float reach) const;
    glm::vec3 skyLightOf(const Path& path) const;
    void addUnshadowedOnward(Path& path) const;

    // ground_and_background.cpp
    /// Adds so much of a visible panel that is within reach, or of the background if that is endless. Returns it whole.
    glm::vec4 showBackground(Path& path, float reach, float share) const;
    ShortRay mirroredRay(const Path& path, glm::vec3 position) const;
    std::optional<TriangleHit> mirroredByGround(const Path& path, glm::vec3 position) const;
    bool meetsBackdrop(Path& path, std::optional<TriangleHit>& hit) const;
    bool landsOnGround(Path& path, float reach) const;
    bool isBlockedByGround(const Path& path, const ShortRay& ray) const;
    glm::vec4 backgroundAlong(glm::vec3 direction) const;
    void leaveThroughGlass(Path& path) const;

    // path_results.cpp
    void add(Path& path, glm::vec3 color, int bounce, int light) const;
    void addUnshadowed(Path& path, glm::vec3 color, int light) const;
    void addToPicture(Path& path, glm::vec3 color, int bounce, int light) const;
    void recordVertex(const Path& path) const;
    void recordLightRay(const Path& path, const ShortRay& ray, bool isOpen) const;

    glm::vec4 answer(const Path& path, ShadingResult kind, size_t later = 0) const {
        return m_answers.at(kind, path.place, later);
    }

    const TraceJob& m_job;
    const TracedScene& m_scene;
    const TraceSettings& m_settings;
    const Ground& m_ground;
    Planes<ShadingResult>& m_answers;
    bool m_hasPanelsToHit;
};

/// Veach and Guibas (1995): the share of one of two ways to draw a direction, by the power heuristic.
inline float shareOf(float density, float otherDensity) {
    const float ratio = otherDensity / density;
    return 1 / (1 + ratio * ratio);
}

inline float largestOf(glm::vec3 color) {
    return std::max({color.r, color.g, color.b});
}

/// A custom model may give anything.
inline glm::vec3 usable(glm::vec3 color) {
    return std::isfinite(color.r + color.g + color.b) ? glm::max(color, 0.0F) : glm::vec3(0);
}

/// Beer (1852)
inline glm::vec3 leftAfter(float distance, glm::vec3 absorption) {
    return glm::exp(-distance * absorption);
}

/// In place of a density, the shader says so that a path goes into the surface. Its direction is then the colour there.
constexpr float goesInside = -0.5F;

/// The shader marks a direction on the far side of a surface by giving −1 − its density.
struct SignedDensity {
    explicit SignedDensity(float answer) : isFar(answer < 0), value(isFar ? -1 - answer : answer) {}

    bool isFar;
    float value;
};

} // namespace lb
