#pragma once

#include "programs/translate/stage_module.h"

namespace lb {

/// Of a program. The probe draws each of them.
constexpr size_t maxProbedVariables = 500;

/// An assignment in the fragment shader, after which the probe is told the variable's value.
struct RecordedStore {
    struct Part {
        size_t variable = 0; ///< Among the program's.
        QString suffix;      ///< What leads to it from the target, in GLSL.
    };
    bool isOfComponent = false; ///< The target is then the vector around what is stored.
    std::vector<Part> parts;
};

/// By the offsets of their instructions. It adds their variables to the list.
std::map<uint32_t, RecordedStore> recordedStores(const StageModule& module, std::vector<ProgramVariable>& variables);

/// The call that tells the probe a value, as shaders/programs/program.frag has it.
QString recordingCall(size_t variable, const ValueType& type, const QString& expression);
/// A scalar or a vector as one of another type. Missing components are 0, and the fourth is 1.
QString convertedInGlsl(const QString& expression, const ValueType& from, const ValueType& to);

} // namespace lb
