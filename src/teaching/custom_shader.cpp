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

/// Of a number, or of numbers that are multiplied and divided. Nothing for what only a compiler can work out.
std::optional<double> valueOfProduct(const QString& text) {
    static const QRegularExpression factor(R"(\G\s*(^|[*/])\s*([-+]?(?:\d+\.\d*|\.\d+|\d+)(?:[eE][-+]?\d+)?)[fF]?\s*)");
    double value = 1;
    qsizetype end = 0;
    const QString trimmed = text.trimmed();
    for (const QRegularExpressionMatch& match : factor.globalMatch(trimmed)) {
        const double number = parseNumber(match.captured(2)).value_or(0);
        value = match.captured(1) == "/" ? value / number : value * number;
        end = match.capturedEnd();
    }
    const bool dividesWholeNumbers = trimmed.contains('/') && trimmed.count('.') <= trimmed.count('/');
    return end > 0 && end == trimmed.size() && !dividesWholeNumbers && std::isfinite(value) ? std::optional(value)
                                                                                            : std::nullopt;
}

std::optional<std::vector<double>> startOfUniform(const QString& type, QString initializer) {
    const size_t count = type.startsWith("vec") ? type.right(1).toULong() : 1;
    initializer = initializer.trimmed().replace("true", "1").replace("false", "0");
    if (initializer.startsWith(type) && initializer.endsWith(')'))
        initializer = initializer.section('(', 1).chopped(1);
    std::vector<double> numbers;
    for (const QString& part : initializer.isEmpty() ? QStringList{"0"} : initializer.split(',')) {
        const std::optional<double> number = valueOfProduct(part);
        if (!number)
            return std::nullopt;
        numbers.push_back(*number);
    }
    if (numbers.size() == 1)
        numbers.resize(count, numbers[0]);
    return numbers.size() == count ? std::optional(numbers) : std::nullopt;
}

CustomUniform plainUniform(const QString& type, const QString& name, const std::vector<double>& start) {
    CustomUniform uniform{
        {.key = name,
         .label = name,
         .help = "A uniform of your model. A comment such as \"// slider 0 8\" after it sets its range."}};
    const auto [least, most] = std::ranges::minmax(start);
    uniform.slider = {least < 0 ? std::min(2 * least, -1.0) : 0, most > 1 ? 2 * most : 1};
    if (start.size() == 1) {
        uniform.kind = type == "bool" ? Kind::Flag : type == "int" ? Kind::Integer : Kind::Number;
        uniform.slider.max = std::max(uniform.slider.max, type == "int" ? 8.0 : 1.0);
        uniform.limits = type == "int" ? Range{-1e9, 1e9} : Range();
        uniform.defaultValue = type == "bool" ? Value(start[0] != 0) : Value(start[0]);
    } else {
        uniform.kind = start.size() == 2 ? Kind::Pair : Kind::Vector;
        uniform.defaultValue =
            start.size() == 2 ? Value(Vec2(start[0], start[1])) : Value(Vec3(start[0], start[1], start[2]));
        uniform.fourth = start.size() == 4 ? std::optional(start[3]) : std::nullopt;
    }
    return uniform;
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

std::vector<CustomUniform> customUniforms(const QString& source) {
    static const QRegularExpression comment(R"(//[^\n]*|/\*[\s\S]*?\*/)");
    static const QRegularExpression declaration(R"(\buniform\s+(float|int|bool|vec[234])\s+([^;]*);)");
    static const QRegularExpression declarator(R"((?:^|,)\s*(\w+)\s*(?:=((?:[^,()]|\([^()]*\))*))?(?=,|$))");
    constexpr size_t maxControls = 64;
    std::vector<CustomUniform> uniforms;
    for (const Parameter& annotated : annotatedUniforms(source))
        uniforms.push_back({annotated});
    const QString code = QString(source).remove(comment);
    for (const QRegularExpressionMatch& declared : declaration.globalMatch(code)) {
        const QString list = declared.captured(2);
        for (const QRegularExpressionMatch& match : declarator.globalMatch(list)) {
            const QString name = match.captured(1);
            // One that is declared twice stands under a condition of the preprocessor, which we cannot decide.
            const bool isOnce = code.count(QRegularExpression("\\buniform\\b[^;=]*\\b" + name + "\\b")) <= 1;
            const auto start = startOfUniform(declared.captured(1), match.captured(2));
            if (start && isOnce && !name[0].isDigit() && uniforms.size() < maxControls &&
                std::ranges::count(uniforms, name, &Parameter::key) == 0)
                uniforms.push_back(plainUniform(declared.captured(1), name, *start));
        }
    }
    return uniforms;
}

Value uniformValue(const Parameter& uniform, const std::map<QString, Value>& values) {
    const auto found = values.find(uniform.key);
    if (found == values.end())
        return uniform.defaultValue;
    if (const auto* grey = std::get_if<double>(&found->second);
        grey && (uniform.kind == Kind::Color || uniform.kind == Kind::Vector))
        return Color(*grey);
    if (const auto* number = std::get_if<double>(&found->second); number && uniform.kind == Kind::Flag)
        return *number != 0;
    return found->second.index() == uniform.defaultValue.index() ? found->second : uniform.defaultValue;
}

} // namespace lb
