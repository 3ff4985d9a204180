#pragma once

#include "programs/guess/flow.h"
#include "programs/shader_program.h"

namespace lb {

/// An input of a program, with all that its source says about it.
struct Candidate {
    /// A variable, a member of a struct or an element of an array.
    struct Step {
        QString name;
        QString typeName; ///< Of a struct, a block or a cbuffer.
        int element = -1;
        int elements = 0;
    };

    ProgramInput input; ///< Its `start` is the source's default, if there is one.
    QString semantic;
    QString hints; ///< Further words, from an effect's annotations.
    std::vector<Step> path;
    int node = Flow::undefined;
    bool isListed = false; ///< Only those are guessed.
};

/// Gives each input that is used its guess, by its semantic, name, type and use. Returns the space of each node, as
/// far as that is known.
std::vector<std::optional<Space>> guessBindings(const Flow& flow, std::vector<Candidate>& candidates);

} // namespace lb
