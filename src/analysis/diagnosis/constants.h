#pragma once

#include "analysis/diagnosis/diagnosis.h"
#include "analysis/diagnosis/term_fit.h"

namespace lb {

/// Draws the shader again with other values, which tells those that it reads from those that it has built in.
Result<BuiltInConstants> findConstants(const TrialBench& bench, const TermFit& fit, const Explanation& explanation,
                                       bool isCutOffBehind);

} // namespace lb
