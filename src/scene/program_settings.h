#pragma once

#include "scene/value.h"

#include <map>
#include <vector>

namespace lb {

/// One file of a program. Text that was typed wins over the file, which then only tells where includes are.
struct ShaderText {
    Source file;
    QString source;

    bool isEmpty() const { return file.empty() && source.isEmpty(); }
    bool operator==(const ShaderText&) const = default;
};

/// The numbers of a uniform of any type, in the order of its constructor.
struct UniformValue {
    std::vector<double> numbers;
    bool isFlag = false; ///< It is saved as true or false.

    bool operator==(const UniformValue&) const = default;
};

/// A user's whole vertex and fragment shader.
struct ProgramSettings {
    bool enabled = true;
    ShaderText vertex;
    ShaderText fragment;
    ShaderText effect; ///< It holds both stages, and wins over the other two.
    QString technique;
    std::map<QString, QString> bindings; ///< See programs/binding.h.
    std::map<QString, UniformValue> uniforms;

    bool exists() const { return !vertex.isEmpty() || !fragment.isEmpty() || !effect.isEmpty(); }
    bool isInUse() const { return enabled && exists(); }
    bool operator==(const ProgramSettings&) const = default;
};

} // namespace lb
