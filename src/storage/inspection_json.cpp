#include "storage/inspection_json.h"

#include "base/text.h"
#include "scene/parameters.h"
#include "storage/scene_writer.h"
#include "storage/value_json.h"

namespace lb {
namespace {

Result<Value> changeFromJson(const QString& path, const Json& json, const QString& folder) {
    const Parameter* parameter = parameterAt(path);
    if (!parameter || path.startsWith("compare."))
        return fail("is not a key that a variation can set");
    if (parameter->kind == Kind::Source && json.is_object() && json.size() == 1)
        return sourceFromJson(*parameter, json.contains("file"), json.front(), folder);
    return valueFromJson(*parameter, json, folder);
}

} // namespace

Result<> readChanges(Scene& scene, size_t variation, const Json& json, const QString& folder) {
    if (!json.is_object())
        return fail(R"(expected {"label": TEXT, "set": {KEY: VALUE}})");
    std::vector<std::pair<Address, Value>> changes;
    for (const auto& [key, member] : json.items()) {
        const QString path = QString::fromStdString(key);
        const auto value = changeFromJson(path, member, folder);
        if (!value)
            return fail(path, value);
        changes.emplace_back(addressOf(scene, path), *value);
    }
    scene.compare.variations[variation].changes = std::move(changes);
    return {};
}

Result<> readPinnedScene(ReadScene& into, size_t variation, const Json& json, const QString& folder) {
    return applyJson({}, json, folder).map([&](ReadScene read) {
        into.warnings << read.warnings;
        read.scene.compare = {};
        into.scene.compare.variations[variation].pinned = {std::move(read.scene)};
    });
}

void putVariation(Json& json, const Scene& scene, const Variation& variation, const QString& folder) {
    for (const auto& [address, value] : variation.changes)
        json["set"][pathOf(scene, address).toStdString()] =
            jsonFromValue(*findParameter(address.scope, address.key), value, folder);
    if (!variation.pinned.empty())
        json["scene"] = jsonFromScene(variation.pinned.front(), folder);
}

Result<> readUniforms(const Json& json, std::map<QString, Value>& uniforms) {
    if (!json.is_object())
        return fail("shader.uniforms: expected an object of values by name");
    for (const auto& [name, member] : json.items()) {
        const auto value = valueFromJson({.kind = member.is_boolean()                       ? Kind::Flag
                                                  : member.is_array() && member.size() == 2 ? Kind::Pair
                                                  : numberFromJson(member)                  ? Kind::Number
                                                                                            : Kind::Color},
                                         member, {});
        if (!value)
            return fail("shader.uniforms." + QString::fromStdString(name), value);
        uniforms[QString::fromStdString(name)] = *value;
    }
    return {};
}

Json jsonFromUniforms(const std::map<QString, Value>& uniforms) {
    Json json = Json::object();
    for (const auto& [name, value] : uniforms)
        json[name.toStdString()] = jsonFromValue({}, value, {});
    return json;
}

} // namespace lb
