#pragma once

#include "analysis/diagnosis/term_fit.h"

#include <vector>

namespace lb {

using MistakeList = std::vector<bool Mistakes::*>;

struct SearchSpace {
    QStringList models;
    MistakeList possible;
    /// Any of these sets may be part of an explanation without counting. The first is the least that is known.
    std::vector<Mistakes> given{Mistakes()};
    int mostMistakes = 4;
    bool hasOwnLight = false; ///< The shader does not read the scene's, so its place must be found too.
};

struct SearchResult {
    std::optional<Explanation> found; ///< One with the fewest mistakes that leaves almost no error.
    Explanation nearest;              ///< The best one without a mistake.
};

Result<SearchResult> searchExplanations(const TermFit& fit, const SearchSpace& space, const Progress& progress);

} // namespace lb
