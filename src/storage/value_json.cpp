#include "storage/value_json.h"

#include "base/text.h"
#include "scene/camera.h"
#include "scene/color.h"

#include <QDir>

namespace lb {
namespace {

tl::unexpected<Error> expectedOther(const QString& wanted, const Json& found) {
    return fail("expected " + wanted + ", found " + inQuotes(textOf(found)));
}

QString resolvedPath(const Json& json, const QString& folder) {
    return QDir::cleanPath(QDir(folder).absoluteFilePath(textOf(json).replace('\\', '/')));
}

QString savedPath(const QString& path, const QString& folder) {
    const QString relative = folder.isEmpty() ? path : QDir(folder).relativeFilePath(path);
    return relative.isEmpty() ? "." : relative;
}

Result<Value> flagFromJson(const Json& json) {
    const QString word = textOf(json).trimmed().toLower();
    if (QStringList{"true", "yes", "on", "1"}.contains(word))
        return true;
    if (QStringList{"false", "no", "off", "0"}.contains(word))
        return false;
    return expectedOther("true or false", json);
}

template <class Vector>
std::optional<Vector> vectorFromJson(const Json& json) {
    if (!json.is_array() || json.size() != size_t(Vector::length()))
        return std::nullopt;
    Vector vector;
    for (int i = 0; i < Vector::length(); ++i) {
        const auto number = numberFromJson(json[size_t(i)]);
        if (!number)
            return std::nullopt;
        vector[i] = *number;
    }
    return vector;
}

template <class Vector>
Result<Value> vectorOrNumberFromJson(const Json& json, const QString& wanted) {
    if (const auto vector = vectorFromJson<Vector>(json))
        return *vector;
    if (const auto number = numberFromJson(json))
        return Vector(*number);
    return expectedOther(wanted, json);
}

Result<QString> choiceFromJson(const Parameter& parameter, const Json& json) {
    const auto bare = [](const QString& word) { return word.toLower().remove('-').remove('_').remove(' '); };
    QStringList keys;
    for (const Choice& choice : parameter.choices) {
        if (bare(choice.key) == bare(textOf(json).trimmed()))
            return choice.key;
        keys << choice.key;
    }
    return expectedOther(keys.isEmpty() ? "a file" : "one of " + keys.join(", "), json);
}

Result<Value> listFromJson(const Parameter& parameter, const Json& json, const QString& folder) {
    if (!json.is_array() || !std::all_of(json.begin(), json.end(), [](const Json& item) { return item.is_string(); }))
        return expectedOther("a list of texts", json);
    QStringList list;
    for (const Json& item : json)
        list << (parameter.kind == Kind::Folders ? resolvedPath(item, folder) : textOf(item));
    return list;
}

Result<Value> uncheckedValue(const Parameter& parameter, const Json& json, const QString& folder) {
    switch (parameter.kind) {
    case Kind::Flag:
        return flagFromJson(json);
    case Kind::Integer:
    case Kind::Number:
        if (const auto number = numberFromJson(json))
            return *number;
        return expectedOther("a number", json);
    case Kind::Pair:
        return vectorOrNumberFromJson<Vec2>(json, "two numbers");
    case Kind::Vector:
        if (parameter.key.endsWith("scale"))
            return vectorOrNumberFromJson<Vec3>(json, "one number or three");
        if (const auto vector = vectorFromJson<Vec3>(json))
            return *vector;
        return expectedOther("a list of three numbers", json);
    case Kind::Color:
        if (const auto color = colorFromHex(textOf(json).trimmed()))
            return *color;
        return vectorOrNumberFromJson<Color>(json, R"(a colour ([r, g, b], one number or "#rrggbb"))");
    case Kind::Choice:
        return choiceFromJson(parameter, json).map([](const QString& key) { return Value(key); });
    case Kind::Text:
        if (json.is_primitive())
            return json.is_null() ? QString() : textOf(json);
        return expectedOther("a text", json);
    case Kind::Names:
    case Kind::Folders:
        return listFromJson(parameter, json, folder);
    case Kind::Source:
        return sourceFromJson(parameter, json != "none" && !choiceFromJson(parameter, json), json, folder);
    }
    return Value();
}

Result<Value> checked(const Parameter& parameter, const Value& value) {
    return parameter.check(value).map([&] { return value; });
}

} // namespace

std::optional<double> numberFromJson(const Json& json) {
    if (json.is_number())
        return json.get<double>();
    return json.is_string() ? parseNumber(textOf(json)) : std::nullopt;
}

Result<Value> sourceFromJson(const Parameter& parameter, bool isFile, const Json& json, const QString& folder) {
    if (json.is_null() || textOf(json).isEmpty() || (!isFile && json == "none"))
        return checked(parameter, Source{});
    if (!json.is_string())
        return expectedOther(isFile ? "a path" : "a name", json);
    if (isFile)
        return Source{.file = resolvedPath(json, folder)};
    return choiceFromJson(parameter, json).map([](const QString& key) { return Value(Source{.builtin = key}); });
}

Result<Value> valueFromJson(const Parameter& parameter, const Json& json, const QString& folder) {
    if (json.is_null() && !parameter.follows.isEmpty())
        return Value();
    return uncheckedValue(parameter, json, folder).and_then([&](const Value& value) {
        return checked(parameter, value);
    });
}

Json jsonFromValue(const Parameter& parameter, const Value& value, const QString& folder) {
    if (const auto* flag = std::get_if<bool>(&value))
        return *flag;
    if (const auto* number = std::get_if<double>(&value))
        return *number;
    if (const auto* pair = std::get_if<Vec2>(&value))
        return Json::array({pair->x, pair->y});
    if (const auto* text = std::get_if<QString>(&value))
        return *text;
    if (const auto* vector = std::get_if<Vec3>(&value)) {
        if (parameter.kind == Kind::Color && *vector == Color(vector->r) && vector->r == rounded(*vector).r)
            return vector->r;
        if (parameter.kind == Kind::Color && *vector != rounded(*vector) &&
            colorFromHex(hexFromColor(*vector)) == *vector)
            return hexFromColor(*vector);
        return jsonFromVector(*vector);
    }
    if (const auto* list = std::get_if<QStringList>(&value)) {
        Json items = Json::array();
        for (const QString& item : *list)
            items.push_back(parameter.kind == Kind::Folders ? savedPath(item, folder) : item);
        return items;
    }
    if (const auto* source = std::get_if<Source>(&value)) {
        if (!source->file.isEmpty())
            return {{"file", savedPath(source->file, folder)}};
        return {{"builtin", source->empty() ? QString("none") : source->builtin}};
    }
    return nullptr;
}

} // namespace lb
