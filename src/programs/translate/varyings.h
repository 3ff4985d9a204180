#pragma once

#include "programs/translate/linker.h"

namespace lb {

struct VariableMember {
    const StageVariable* variable = nullptr;
    const Member* member = nullptr;

    QString glslName() const { return variable->glslName + member->suffix; }
};

std::vector<VariableMember> membersWithRole(const StageModule& module, StageVariable::Role role);

/// An input of the fragment shader, and the output of the vertex shader that it gets, if there is one.
struct Varying {
    VariableMember input;
    VariableMember output;
    SourcePlace place; ///< Of the input's declaration.
};

/// HLSL's stages meet by semantic. GLSL's meet by location where both give one, and otherwise by name.
Translated<std::vector<Varying>> matchVaryings(const CompiledStage& vertex, const CompiledStage& fragment,
                                               ShaderLanguage language);

} // namespace lb
