#pragma once

#include "scene/parameters.h"

namespace lb {

/// The scene that a variation shows.
Scene varied(const Scene& base, const Variation& variation);
/// The two pictures of a comparison with a reference: an empty scene that has it as its plate, and the scene itself.
std::vector<Variation> referenceVariations(const Scene& scene);

std::vector<Variation> interpolationVariations();
std::vector<Variation> reflectionVariations(const QStringList& reflectionKeys);
/// Each term that the scene has, then their sum.
std::vector<Variation> termVariations(const Scene& scene, bool hasEmission);
/// Steps from one value of a number to another: even ones, or even ratios if its slider is logarithmic.
std::vector<Variation> sweepVariations(const Address& address, double from, double to, int steps);
/// The same for a number that is no parameter of its own. `change` gives what a step of it sets.
std::vector<Variation> sweepVariations(const Parameter& parameter, double from, double to, int steps,
                                       const std::function<std::pair<Address, Value>(double)>& change);
/// Gives a light the position or direction that its own kind has no use for, so that any kind shines from there.
Light withPlaceAndAim(Light light, const Sphere& subject);
/// Has a light shine on `subject` as each kind in turn, from where it is.
void compareKindsOfLight(Scene& scene, LightId id, const Sphere& subject);
bool comparesKindsOfLight(const Compare& compare);
std::vector<Variation> pinnedVariations(Scene now);
/// Has the whole scene lit by this key of `shading.reflection`, and ends a comparison in which that would not show.
void showReflection(Scene& scene, const QString& reflectionKey);

/// The built-in model, then the scene's program. Both go without all that only the built-in one can draw.
std::vector<Variation> programVariations(const Scene& scene);
/// Has the scene drawn by a program, and ends what could not show it.
void showProgram(Scene& scene, const ProgramSettings& program);

/// Real time, then traced.
std::vector<Variation> transportVariations();
/// Direct + bounced = all.
std::vector<Variation> bouncedVariations();
/// Direct light, the first few of so many bounces, and all light.
std::vector<Variation> bounceVariations(int bounces);

/// Sets how light travels, as the window does. Tracing starts with settings that suit watching it, and the
/// comparisons that need it end with it.
void setTransport(Scene& scene, Transport transport);

} // namespace lb
