#pragma once

#include "scene/parameter.h"

#include <map>

namespace lb {

/// The uniforms of a custom model that ask for a control, with their names as keys:
///     uniform float bands = 4.0;            // slider 1 8
///     uniform vec3 warm = vec3(1, 0.8, 0);  // color
///     uniform bool rim = true;              // switch
std::vector<Parameter> annotatedUniforms(const QString& source);

struct CustomUniform : Parameter {
    std::optional<double> fourth; ///< Of a vec4, whose control has only the other three.
};
/// Those, and then the uniforms without such a comment, which start at the values that they have in the source.
std::vector<CustomUniform> customUniforms(const QString& source);

/// The scene's value for one of them if it is of the right kind, or else its default.
Value uniformValue(const Parameter& uniform, const std::map<QString, Value>& values);

} // namespace lb
