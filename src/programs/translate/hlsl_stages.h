#pragma once

#include "programs/translate/effect.h"

namespace lb {

/// The one pass of the technique of that name, or of the first. It fails where we cannot run it.
Translated<EffectPass> passToRun(const Effect& effect, const QString& technique);

/// In a file without techniques: the function whose semantics make it the shader of that stage.
Translated<EffectShader> entryBySemantics(const Effect& effect, int file, ShaderStage stage);

/// The code that one stage needs, with the technique's arguments in the place of its uniform parameters.
Translated<Tokens> codeOfShader(const Effect& effect, const EffectShader& shader);

} // namespace lb
