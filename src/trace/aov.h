#pragma once

#include "scene/scene.h"

namespace lb {

/// Counts as a light's place for all that is not one of the scene's lights.
constexpr int fromSurroundings = -1;

/// An arbitrary output variable: a part of the traced light that is kept as a picture of its own.
struct Aov {
    TracedLight kind = TracedLight::All;
    int number = 0; ///< The bounce, or the light's place in the scene.

    bool holds(int bounce, int light) const {
        switch (kind) {
        case TracedLight::Direct:
            return bounce == 0;
        case TracedLight::Bounced:
            return bounce > 0;
        case TracedLight::OneBounce:
            return bounce == number;
        case TracedLight::OneLight:
            return light == number;
        case TracedLight::Surroundings:
            return light == fromSurroundings;
        case TracedLight::All:
            break;
        }
        return true;
    }
};

/// What the scene's picture shows.
Aov shownAov(const Scene& scene);
/// Direct and bounced light, each bounce alone, each light that is on, and the surroundings.
std::vector<Aov> allAovs(const Scene& scene);

} // namespace lb
