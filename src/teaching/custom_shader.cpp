#include "teaching/custom_shader.h"

#include "base/text.h"

#include <QRegularExpression>

namespace lb {
namespace {

std::vector<double> literalsIn(QString text) {
    static const QRegularExpression literal(R"(-?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?)");
    std::vector<double> numbers;
    for (const QRegularExpressionMatch& match : literal.globalMatch(text.remove("vec3")))
        numbers.push_back(parseNumber(match.captured()).value_or(0));
    return numbers;
}

} // namespace

std::vector<Parameter> annotatedUniforms(const QString& source) {
    static const QRegularExpression declaration(
        R"(^[ \t]*uniform\s+(float|vec3|bool)\s+(\w+)\s*(?:=([^;\n]*))?;[ \t]*//[ \t]*(slider|colou?r|switch)\b([^:\n]*):?(.*)$)",
        QRegularExpression::MultilineOption);
    constexpr size_t maxControls = 32;
    std::vector<Parameter> uniforms;
    for (const QRegularExpressionMatch& match : declaration.globalMatch(source)) {
        const bool isColor = match.captured(1) == "vec3";
        const bool isSwitch = match.captured(1) == "bool";
        if (isColor != match.captured(4).startsWith("colo") || isSwitch != (match.captured(4) == "switch") ||
            uniforms.size() == maxControls)
            continue;
        const std::vector<double> start = literalsIn(match.captured(3));
        const std::vector<double> ends = literalsIn(match.captured(5).replace("..", " "));
        const double first = start.empty() ? 0 : start[0];
        uniforms.push_back(
            {.key = match.captured(2),
             .label = match.captured(2),
             .help = match.captured(6).trimmed(),
             .kind = isColor ? Kind::Color : Kind::Number,
             .slider = ends.size() >= 2 && ends[0] < ends[1] ? Range{ends[0], ends[1]} : Range{0, 1},
             .componentLabels = {"R", "G", "B"},
             .defaultValue =
                 !isColor ? Value(first) : Value(start.size() == 3 ? Color(first, start[1], start[2]) : Color(first))});
        if (isColor)
            uniforms.back().limits = {0, 1e6};
        if (isSwitch) {
            uniforms.back().kind = Kind::Flag;
            uniforms.back().defaultValue = match.captured(3).contains("true");
        }
    }
    return uniforms;
}

Value uniformValue(const Parameter& uniform, const std::map<QString, Value>& values) {
    const auto found = values.find(uniform.key);
    if (found == values.end())
        return uniform.defaultValue;
    if (const auto* grey = std::get_if<double>(&found->second); grey && uniform.kind == Kind::Color)
        return Color(*grey);
    if (const auto* number = std::get_if<double>(&found->second); number && uniform.kind == Kind::Flag)
        return *number != 0;
    return found->second.index() == uniform.defaultValue.index() ? found->second : uniform.defaultValue;
}

} // namespace lb
