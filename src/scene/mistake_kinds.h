#pragma once

#include "scene/inspection.h"

#include <vector>

namespace lb {

/// A classic mistake, as a switch for the built-in models and as a finding of the diagnosis.
struct MistakeKind {
    const char* id; ///< Its key after "mistakes.".
    bool Mistakes::*member;
    const char* label;
    const char* help;
    /// What the diagnosis tells the author of a shader. Null for one that it does not look for.
    const char* finding;
};

const std::vector<MistakeKind>& mistakeKinds();
const MistakeKind& kindOfMistake(bool Mistakes::*member);

} // namespace lb
