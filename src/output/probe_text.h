#pragma once

#include "output/annotations.h"
#include "output/equation.h"

#include <functional>

namespace lb {

/// Whether a picture of a comparison is the goal that comparisonWithGoal() puts first. The probe tells only its colour,
/// since all else would give the solution away.
bool isGoalOfATask(const Compare& compare, size_t cell);

struct ProbedVariable {
    ProgramVariable variable;
    QString value;
    bool isShown = false;
};
/// Of the first picture that a program draws, in the order of their lines. Those whose lines did not run are left out.
std::vector<ProbedVariable> probedVariables(const Annotations& annotations);

/// Gives the rich text of a variable's name.
using VariableName = std::function<QString(const ProbedVariable&)>;

/// What the probe has found in each picture, as rich text: the equation, the paths or a program's variables. The
/// window and the handouts show the same. It is empty where the probe has hit nothing.
QString typesetProbes(const Annotations& annotations, EquationLength length, const VariableName& nameOf = {});

} // namespace lb
