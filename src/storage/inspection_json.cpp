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

Result<Variation> variationFromJson(const Scene& scene, const Json& json, const QString& folder,
                                    QStringList& warnings) {
    const Json changes = json.is_object() ? json.value("set", Json::object()) : Json();
    if (!changes.is_object())
        return fail(R"(expected {"label": TEXT, "set": {KEY: VALUE}})");
    Variation variation{textAt(json, "label")};
    warnOfUnknownKeys(json, {"label", "set", "scene"}, "compare.variations", warnings);
    for (const auto& [key, member] : changes.items()) {
        const QString path = QString::fromStdString(key);
        const auto value = changeFromJson(path, member, folder);
        if (!value)
            return fail(path, value);
        variation.changes.emplace_back(addressOf(scene, path), *value);
    }
    if (!json.contains("scene"))
        return variation;
    return applyJson({}, json["scene"], folder).map([&](ReadScene read) {
        warnings << read.warnings;
        read.scene.compare = {};
        variation.pinned.push_back(std::move(read.scene));
        return variation;
    });
}

} // namespace

Result<std::vector<Variation>> variationsFromJson(const Scene& scene, const Json& json, const QString& folder,
                                                  QStringList& warnings) {
    if (!json.is_array() || json.size() > maxVariations)
        return fail(QString("compare.variations: expected a list of up to %1").arg(maxVariations));
    std::vector<Variation> variations;
    for (const Json& item : json) {
        const auto variation = variationFromJson(scene, item, folder, warnings);
        if (!variation)
            return fail(QString("compare.variations.%1").arg(variations.size()), variation);
        variations.push_back(*variation);
    }
    return variations;
}

Json jsonFromVariations(const Scene& scene, const QString& folder) {
    Json list = Json::array();
    for (const Variation& variation : scene.compare.variations) {
        Json json{{"label", variation.label}};
        for (const auto& [address, value] : variation.changes)
            json["set"][pathOf(scene, address).toStdString()] =
                jsonFromValue(*findParameter(address.scope, address.key), value, folder);
        if (!variation.pinned.empty())
            json["scene"] = jsonFromScene(variation.pinned.front(), folder);
        list.push_back(json);
    }
    return list;
}

Result<> readUniforms(const Json& json, std::map<QString, Value>& uniforms) {
    if (!json.is_object())
        return fail("shader.uniforms: expected an object of values by name");
    for (const auto& [name, member] : json.items()) {
        const auto value = valueFromJson({.kind = member.is_boolean()      ? Kind::Flag
                                                  : numberFromJson(member) ? Kind::Number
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
