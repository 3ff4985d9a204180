#include "scene/parameters.h"

namespace lb {
namespace {

void putEdit(MaterialEdits& edits, const QString& key, const Value& value) {
    if (key == "overlays")
        std::erase_if(edits, [](const auto& edit) { return isOverlayKey(edit.first); });
    if (isSet(value))
        edits[key] = value;
    else
        edits.erase(key);
}

void setMaterialValue(SceneObject& object, const Address& address, const Value& value) {
    // A material with a list of overlays of its own would never see a value in the list of all.
    const bool isInOverlay = address.key.startsWith("overlays.");
    if (address.material.isEmpty())
        for (auto& [name, own] : object.materials)
            putEdit(own, address.key, isInOverlay && own.contains("overlays") ? value : Value());
    MaterialEdits& edits = address.material.isEmpty() ? object.material : object.materials[address.material];
    if (!isInOverlay || edits.contains("overlays") || object.material.contains("overlays"))
        putEdit(edits, address.key, value);
    if (address.material.isEmpty() || edits.empty())
        std::erase_if(object.materials, [](const auto& entry) { return entry.second.empty(); });
}

/// For a step that is no place, an id that nothing has.
template <class Item>
Id<Item> idAtStep(const IdList<Item>& list, const QString& step, size_t first) {
    bool isNumber = false;
    const size_t place = step.toUShort(&isNumber);
    return isNumber ? list.idAt(first + place) : Id<Item>{-1};
}

std::optional<Address> materialAddressOf(const QString& path) {
    const QStringList steps = path.split('.');
    if (steps.size() > 1 && steps[0] == "material")
        return {{Scope::Material, path.section('.', 1)}};
    if (steps.size() == 1 || steps[0] != "materials")
        return std::nullopt;
    if (steps.size() == 2)
        return {{Scope::Material, {}, {}, steps[1]}};
    if (const qsizetype list = steps.lastIndexOf("overlays"); list > 1)
        return {{Scope::Material, path.section('.', list), {}, path.section('.', 1, list - 1)}};
    // Names such as "Material.001" hold dots, so the key is found from the end.
    const Parameter* owner = steps.size() > 3 ? findParameter(Scope::Material, steps[steps.size() - 2]) : nullptr;
    const int keySteps = owner && owner->kind == Kind::Source ? 2 : 1;
    return {{Scope::Material, path.section('.', -keySteps), {}, path.section('.', 1, -keySteps - 1)}};
}

void changePaths(Value& value, Kind kind, const std::function<void(QString&)>& change) {
    if (auto* source = std::get_if<Source>(&value); source && !source->file.isEmpty())
        change(source->file);
    if (kind == Kind::Folders)
        std::ranges::for_each(std::get<QStringList>(value), change);
}

void changePathsOfRecord(const ParameterTable<Scene>& table, Scene& scene,
                         const std::function<void(QString&)>& change) {
    for (const Field<Scene>& field : table) {
        if (field.kind != Kind::Source && field.kind != Kind::Folders)
            continue;
        Value value = field.get(scene);
        changePaths(value, field.kind, change);
        field.set(scene, value);
    }
    for (const ListField<Scene>& list : table.lists())
        for (size_t place = 0; place < list.size(scene); ++place)
            changePathsOfRecord(list.record(place), scene, change);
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
    return withTable(scope, [&](const auto& table) -> const Parameter* { return table.describe(key); });
}

std::optional<Parameter> inArtistsWords(Parameter parameter) {
    if (parameter.key == "diffuse") {
        parameter.label = "Base colour";
        parameter.help = "The colour of paint or plastic, of a metal's reflection, and of what is seen through glass.";
    } else if (parameter.key == "emissive") {
        parameter.label = "Emission";
    } else {
        return std::nullopt;
    }
    return parameter;
}

Address addressOf(const Scene& scene, const QString& path) {
    const QString rest = path.section('.', 2);
    if (path.startsWith("lights."))
        return {Scope::Light, rest, idAtStep(scene.lights, path.section('.', 1, 1), 0)};
    if (!path.startsWith("props."))
        return materialAddressOf(path).value_or(Address{Scope::Scene, path});
    Address address = materialAddressOf(rest).value_or(Address{Scope::Object, rest});
    address.object = idAtStep(scene.objects, path.section('.', 1, 1), 1);
    return address;
}

QString pathOf(const Scene& scene, const Address& address) {
    QStringList steps;
    if (const size_t place = scene.objects.placeOf(address.object); place > 0)
        steps << "props" << QString::number(place - 1);
    if (address.scope == Scope::Light)
        steps << "lights" << QString::number(scene.lights.placeOf(address.light));
    if (address.scope == Scope::Material)
        steps << (address.material.isEmpty() ? "material" : "materials." + address.material);
    if (!address.key.isEmpty())
        steps << address.key;
    return steps.join('.');
}

const Parameter* parameterAt(const QString& path) {
    const Address address = addressOf({}, path);
    return address.light.number < 0 || address.object.number < 0 ? nullptr : findParameter(address.scope, address.key);
}

void setValue(Scene& scene, const Address& address, const Value& value) {
    SceneObject* object = scene.objects.find(address.object);
    if (address.scope == Scope::Scene)
        sceneParameters().fieldAt(address.key)->set(scene, value);
    else if (address.scope == Scope::Material && object)
        setMaterialValue(*object, address, value);
    else if (address.scope == Scope::Object && object)
        objectParameters().fieldAt(address.key)->set(*object, value);
    else if (Light* light = scene.lights.find(address.light); address.scope == Scope::Light && light)
        lightParameters().fieldAt(address.key)->set(*light, value);
}

Value ownValue(const Scene& scene, const Address& address) {
    if (address.scope == Scope::Scene)
        return sceneParameters().fieldAt(address.key)->get(scene);
    if (address.scope == Scope::Light) {
        const Light* light = scene.lights.find(address.light);
        return light ? lightParameters().fieldAt(address.key)->get(*light) : Value();
    }
    const SceneObject* object = scene.objects.find(address.object);
    if (!object || address.scope == Scope::Object)
        return object ? objectParameters().fieldAt(address.key)->get(*object) : Value();
    const auto named = object->materials.find(address.material);
    const MaterialEdits& edits = named == object->materials.end() ? object->material : named->second;
    return edits.contains(address.key) ? edits.at(address.key) : Value();
}

void forEachPath(Scene& scene, const std::function<void(QString&)>& change) {
    const auto changeValues = [&](auto& entries) {
        for (auto& [key, value] : entries)
            changePaths(value, Kind::Source, change);
    };

    changePathsOfRecord(sceneParameters(), scene, change);
    for (SceneObject& object : scene.objects) {
        changeValues(object.material);
        for (auto& [name, edits] : object.materials)
            changeValues(edits);
    }
    for (Variation& variation : scene.compare.variations) {
        changeValues(variation.changes);
        for (Scene& pinned : variation.pinned)
            forEachPath(pinned, change);
    }
}

QStringList pathsIn(Scene scene) {
    QStringList paths;
    forEachPath(scene, [&](const QString& path) { paths << path; });
    paths.removeDuplicates();
    return paths;
}

} // namespace lb
