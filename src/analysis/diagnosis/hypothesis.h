#pragma once

#include "analysis/diagnosis/trial.h"

#include <limits>
#include <optional>

namespace lb {

/// At this distance a falloff leaves the light as it is.
constexpr double usualLightDistance = 2.8;

/// What a program does to its colour last.
enum class Transfer { Linear, Gamma, Srgb, ReinhardAndGamma };
/// Which part is in another space than the rest, under the mistake of mixed spaces.
enum class Mixing { LightInWorld, LightAndEyeInWorld, NormalInView, NormalInWorld };

/// The ways in which programs differ without being wrong, and in which they make the same mistake.
struct Style {
    Transfer transfer = Transfer::Linear;
    double falloff = 0;                 ///< The light falls with this power of the distance.
    std::optional<glm::dvec4> ownLight; ///< For a program that does not read the scene's.
    bool ownLightIsInView = false;
    bool distantViewer = false; ///< V is the same everywhere, as in old OpenGL.
    bool highlightTimesCosine = false;
    bool lightsInObjectSpace = false;
    double roughness = TrialValues().roughness;

    bool lightsInView = false; ///< What it leaves untransformed is then taken to be in view space.
    Mixing mixing = Mixing::LightInWorld;
    bool capsDiffuse = false; ///< It uses saturate(), which matters where a vector is too long.
    bool capsHighlight = false;
    bool shortensLobe = false; ///< It normalizes R, or halves L + V.

    bool operator==(const Style&) const = default;
};

/// One thing that a shader may be doing.
struct Hypothesis {
    QString model;
    Mistakes mistakes;
    Style style;

    bool hasExponent() const { return model == "phong" || model == "blinn-phong"; }
};

/// The vectors that such a shader has at a point, in the world. Under a mistake they need not be of unit length.
struct LitVectors {
    Vec3 position{0}, normal{0}, toLight{0}, toCamera{0};
    Vec3 lobe{0};          ///< R under Phong, and otherwise H.
    double cosine = 0;     ///< N·L
    double lobeCosine = 0; ///< R·V or N·H
    double lightDistance = std::numeric_limits<double>::infinity();
    double reach = 1; ///< What the falloff leaves of the light.

    /// A high power of a long vector overflows, and interpolating that gives black.
    bool mayOverflow() const { return lobeCosine > 1.3; }
};

/// `position` and `normal` are in object space.
LitVectors vectorsUnder(const Hypothesis& hypothesis, const TrialShot& shot, Vec3 position, Vec3 normal);
/// The same for a normal that is in the world already, and stays as long as it is.
LitVectors vectorsWithNormal(const Hypothesis& hypothesis, const TrialShot& shot, Vec3 position, Vec3 normal);

/// Each style in which the hypothesis's mistakes can be made.
std::vector<Hypothesis> waysToMake(const Hypothesis& hypothesis);

double decoded(double drawn, Transfer transfer);

} // namespace lb
