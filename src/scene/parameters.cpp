#include "scene/parameters.h"

namespace lb {
namespace {

template <class Action>
auto withTable(Scope scope, Action action) {
    if (scope == Scope::Scene)
        return action(sceneParameters());
    return scope == Scope::Light ? action(lightParameters()) : action(materialParameters());
}

void setMaterialValue(Scene& scene, const Address& address, const Value& value) {
    if (address.material.isEmpty())
        for (auto& [name, own] : scene.materials)
            own.erase(address.key);
    MaterialEdits& edits = address.material.isEmpty() ? scene.material : scene.materials[address.material];
    if (isSet(value))
        edits[address.key] = value;
    else
        edits.erase(address.key);
    std::erase_if(scene.materials, [](const auto& entry) { return entry.second.empty(); });
}

void changePaths(Value& value, Kind kind, const std::function<void(QString&)>& change) {
    if (auto* source = std::get_if<Source>(&value); source && !source->file.isEmpty())
        change(source->file);
    if (kind == Kind::Folders)
        std::ranges::for_each(std::get<QStringList>(value), change);
}

} // namespace

std::vector<const Parameter*> parametersOf(Scope scope) {
    return withTable(scope, [](const auto& table) {
        std::vector<const Parameter*> all;
        for (const Parameter& parameter : table)
            all.push_back(&parameter);
        return all;
    });
}

const Parameter* findParameter(Scope scope, const QString& key) {
    return withTable(scope, [&](const auto& table) -> const Parameter* { return table.find(key); });
}

Address addressOf(const QString& path) {
    const QStringList steps = path.split('.');
    if (steps.size() > 1 && steps[0] == "lights") {
        bool isNumber = false;
        const int index = steps[1].toInt(&isNumber);
        return {Scope::Light, path.section('.', 2), isNumber ? index : -1};
    }
    if (steps.size() > 1 && steps[0] == "material")
        return {Scope::Material, path.section('.', 1)};
    if (steps.size() == 2 && steps[0] == "materials")
        return {Scope::Material, {}, 0, steps[1]};
    if (steps.size() > 2 && steps[0] == "materials") {
        // Names such as "Material.001" hold dots, so the key is found from the end.
        const Parameter* owner = steps.size() > 3 ? findParameter(Scope::Material, steps[steps.size() - 2]) : nullptr;
        const int keySteps = owner && owner->kind == Kind::Source ? 2 : 1;
        return {Scope::Material, path.section('.', -keySteps), 0, path.section('.', 1, -keySteps - 1)};
    }
    return {Scope::Scene, path};
}

void setValue(Scene& scene, const Address& address, const Value& value) {
    if (address.scope == Scope::Scene)
        sceneParameters().find(address.key)->set(scene, value);
    else if (address.scope == Scope::Material)
        setMaterialValue(scene, address, value);
    else if (size_t(address.light) < scene.lights.size())
        lightParameters().find(address.key)->set(scene.lights[size_t(address.light)], value);
}

void forEachPath(Scene& scene, const std::function<void(QString&)>& change) {
    for (const auto& field : sceneParameters()) {
        Value value = field.get(scene);
        changePaths(value, field.kind, change);
        field.set(scene, value);
    }
    const auto changeIn = [&](MaterialEdits& edits) {
        for (auto& [key, value] : edits)
            changePaths(value, Kind::Source, change);
    };
    changeIn(scene.material);
    for (auto& [name, edits] : scene.materials)
        changeIn(edits);
    for (Variation& variation : scene.compare.variations) {
        for (auto& [key, value] : variation.changes)
            changePaths(value, Kind::Source, change);
        for (Scene& pinned : variation.pinned)
            forEachPath(pinned, change);
    }
}

} // namespace lb
