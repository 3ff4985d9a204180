#pragma once

#include "base/result.h"
#include "programs/translate/includes.h"
#include "programs/translate/tokens.h"

namespace lb {

// The only way to glslang.

/// Whether this build has glslang's HLSL reader.
bool readsHlsl();

/// `text` comes from readyToPreprocess(), and is the program's source `file`. `macros` are defined before it.
Translated<Tokens> preprocessed(const QString& text, int file, ShaderLanguage language, const QString& macros,
                                Includes& includes);

struct CompileJob {
    const JoinedTokens& source;
    ShaderLanguage language;
    ShaderStage stage;
    QString entry = "main";
    /// HLSL may keep textures in variables, which GLSL cannot. The optimizer removes those, and all other variables.
    bool optimizes = false;
};

/// SPIR-V with names, and with the lines of the joined text.
Translated<std::vector<uint32_t>> compiledToSpirv(const CompileJob& job);

/// The same for a stage that ShaderRecipe::assemble() gave. Safe to use from several threads.
Result<std::vector<uint32_t>> spirvOfWholeShader(const QString& source, ShaderStage stage);

} // namespace lb
