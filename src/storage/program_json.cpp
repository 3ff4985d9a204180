#include "storage/program_json.h"
#include "base/text.h"

#include "scene/parameter.h"
#include "storage/value_json.h"

#include <QColor>

namespace lb {

namespace {

/// Lists within lists are read in their order, as for a matrix or an array of vectors.
bool addNumbersOf(const Json& json, std::vector<double>& numbers) {
    if (json.is_array())
        return !json.empty() &&
               std::all_of(json.begin(), json.end(), [&](const Json& item) { return addNumbersOf(item, numbers); });
    if (json.is_boolean()) {
        numbers.push_back(json.get<bool>() ? 1 : 0);
    } else if (const std::optional<double> number = numberFromJson(json); number && std::isfinite(*number)) {
        numbers.push_back(*number);
    } else if (const QColor color(textOf(json)); textOf(json).startsWith('#') && color.isValid()) {
        numbers.insert(numbers.end(), {color.red() / 255.0, color.green() / 255.0, color.blue() / 255.0});
    } else {
        return false;
    }
    return true;
}

/// A struct's members may stand in an object of their own.
Result<> readNamed(const QString& key, const QString& name, const Json& json, ProgramSettings& program) {
    const bool isBinding = key == "program.bindings";
    if (json.is_object()) {
        for (const auto& [member, value] : json.items())
            if (auto done = readNamed(key, joinedKey(name, QString::fromStdString(member)), value, program); !done)
                return done;
        return {};
    }
    if (name.isEmpty())
        return fail(key + ": expected an object of values by name, found " + inQuotes(textOf(json)));
    UniformValue value{.isFlag = json.is_boolean()};
    if (json.is_null())
        isBinding ? program.bindings.erase(name) : program.uniforms.erase(name);
    else if (isBinding && json.is_string())
        program.bindings[name] = textOf(json);
    else if (!isBinding && addNumbersOf(json, value.numbers))
        program.uniforms[name] = value;
    else
        return fail(key + '.' + name +
                    (isBinding ? ": expected a text such as \"lights.0.position\", found "
                               : ": expected true, false, a number or a list of numbers, found ") +
                    inQuotes(textOf(json)));
    return {};
}

} // namespace

bool isNamedProgramKey(const QString& key) {
    return key.section('.', 0, 1) == "program.uniforms" || key.section('.', 0, 1) == "program.bindings";
}

Result<> readNamedProgramKey(const QString& key, const Json& json, ProgramSettings& program) {
    return readNamed(key.section('.', 0, 1), key.section('.', 2), json, program);
}

Json jsonFromUniformValue(const UniformValue& value) {
    if (value.numbers.size() != 1)
        return value.numbers;
    return value.isFlag ? Json(value.numbers[0] != 0) : Json(value.numbers[0]);
}

void putNamedProgramKeys(Json& scene, const ProgramSettings& program) {
    for (const auto& [name, binding] : program.bindings)
        scene["program"]["bindings"][name.toStdString()] = binding;
    for (const auto& [name, value] : program.uniforms)
        scene["program"]["uniforms"][name.toStdString()] = jsonFromUniformValue(value);
}

} // namespace lb
