#pragma once

#include "analysis/diagnosis/diagnosis.h"
#include "analysis/diagnosis/term_fit.h"

namespace lb {

/// A shader's variables at one point of a ball.
struct ProbedVariables {
    struct Variable {
        Clue clue;     ///< Of a varying, it is the line that sets it, if there is only one.
        Vec3 value{0}; ///< A plain number is all three.
        bool isVarying = false;

        bool isNumber() const { return value.x == value.y && value.y == value.z; }
    };
    std::vector<Variable> variables; ///< In the order of the code.
    Vec3 position{0}, normal{0};     ///< In object space.
};

/// Empty where the probe misses the ball.
Result<ProbedVariables> probeVariables(const TrialBench& bench, const Scene& scene, Vec3 point);

/// The variable that holds the very value which the mistake gives, and which a right shader would not have there.
std::optional<Clue> clueTo(bool Mistakes::*mistake, const Explanation& explanation, const TrialShot& shot,
                           const ProbedVariables& probed);

} // namespace lb
