#pragma once

#include "programs/translate/effect.h"
#include "programs/translate/stage_module.h"

namespace lb {

struct CompiledStage {
    std::unique_ptr<StageModule> module;
    Tokens tokens;
    int file = 0;
    std::map<QString, EffectGlobal> globals; ///< Only in HLSL.
};

/// Joins the stages, guesses what feeds their inputs, and fills in the program's code, inputs and variables.
Translated<> linkStages(const CompiledStage& vertex, const CompiledStage& fragment, ShaderProgram& program,
                        ListedInputs listed);

} // namespace lb
