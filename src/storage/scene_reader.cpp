#include "storage/scene_reader.h"

#include "base/text.h"
#include "scene/parameters.h"
#include "storage/camera_json.h"
#include "storage/inspection_json.h"
#include "storage/value_json.h"

#include <QDir>

namespace lb {
namespace {

constexpr int maxKeyWarnings = 50;

QString joinedKey(const QString& prefix, const QString& key) {
    return prefix.isEmpty() || key.isEmpty() ? prefix + key : prefix + '.' + key;
}

QString unknownKeyWarning(const QString& path, const QString& key, const QStringList& known) {
    return "unknown key " + inQuotes(joinedKey(path, key)) + "; the nearest known key is " +
           inQuotes(joinedKey(path, nearestWord(key, known)));
}

class SceneReader {
public:
    SceneReader(Scene base, QString folder) : m_read{std::move(base), {}}, m_folder(std::move(folder)) {}

    ReadScene& result() { return m_read; }

    Result<> read(const Address& address, const Json& json) {
        const Scene& scene = m_read.scene;
        if (address.scope == Scope::Light && !scene.lights.find(address.light))
            return fail(
                QString("lights: there is no such light; the scene has %1, counted from 0").arg(scene.lights.size()));
        if (!scene.objects.find(address.object))
            return fail(QString("props: there is no such prop; the scene has %1, counted from 0")
                            .arg(scene.objects.size() - 1));
        Address owner = address;
        owner.key.clear();
        return readKey(owner, address.key, json);
    }

private:
    void set(Address address, const QString& key, const Value& value) {
        address.key = key;
        // Unlike an edit in the window, a file changes only its keys.
        if (address.scope == Scope::Material && address.material.isEmpty() && isSet(value))
            m_read.scene.objects.find(address.object)->material[key] = value;
        else
            setValue(m_read.scene, address, value);
    }

    /// `to` is the scene, light, prop or material that the key belongs to.
    Result<> readKey(const Address& to, const QString& key, const Json& json) {
        const QString path = joinedKey(pathOf(m_read.scene, to), key);
        if (auto done = readCollection(to, key, json))
            return *done;

        const auto store = [&](const Parameter& parameter, const Result<Value>& value) -> Result<> {
            if (!value)
                return fail(path, value);
            set(to, parameter.key, *value);
            return {};
        };
        const Parameter* parameter = findParameter(to.scope, key);
        if (parameter && (parameter->kind != Kind::Source || !json.is_object()))
            return store(*parameter, valueFromJson(*parameter, json, m_folder));

        const QString last = key.section('.', -1);
        const Parameter* source = findParameter(to.scope, key.section('.', 0, -2));
        if (source && source->kind == Kind::Source && (last == "file" || last == "builtin"))
            return store(*source, sourceFromJson(*source, last == "file", json, m_folder));

        if (!parameter && !isSection(to.scope, key)) {
            warnOfUnknownKey(to, key);
            return {};
        }
        if (!json.is_object())
            return fail(path + ": expected an object in { }, found " + inQuotes(textOf(json)));
        // What may refer to a light or a prop comes after their lists.
        for (const bool refers : {false, true})
            for (const auto& [name, member] : json.items())
                if ((name.starts_with("inspect") || name.starts_with("animation") || name.starts_with("compare")) ==
                    refers)
                    if (auto done =
                            readKey(to, joinedKey(key, name.empty() ? "\"\"" : QString::fromStdString(name)), member);
                        !done)
                        return done;
        return {};
    }

    /// Reads the keys that hold many lights, props or materials; nothing for any other key.
    std::optional<Result<>> readCollection(const Address& to, const QString& key, const Json& json) {
        if (to.scope != Scope::Scene && to.scope != Scope::Object)
            return std::nullopt;
        if (key == "material")
            return read({.scope = Scope::Material, .object = to.object}, json);
        if (key == "materials")
            return readMaterials(to, json);
        if (to.scope == Scope::Object)
            return std::nullopt;
        if (key == "lights")
            return readLights(json);
        if (key == "props")
            return readProps(json);
        if (key == "cameras")
            return camerasFromJson(json, m_read.warnings).map([&](const auto& list) { m_read.scene.cameras = list; });
        if (key == "compare.variations")
            return variationsFromJson(m_read.scene, json, m_folder, m_read.warnings).map([&](const auto& list) {
                m_read.scene.compare.variations = list;
            });
        if (key.section('.', 0, 1) == "shader.uniforms")
            return readUniforms(key == "shader.uniforms" ? json : Json{{key.section('.', 2).toStdString(), json}},
                                m_read.scene.shader.uniforms);
        if (key == "lightbench" || key == "name" || key == "description" || key == "shape" || key == "category" ||
            key == "preview")
            return Result<>();
        return std::nullopt;
    }

    Result<> readLights(const Json& json) {
        if (!json.is_array())
            return fail("lights: expected a list in [ ], found " + inQuotes(textOf(json)));
        if (json.size() > maxLights)
            return fail(QString("lights: %1 lights are more than the limit of %2").arg(json.size()).arg(maxLights));
        m_read.scene.lights.replace(std::vector<Light>(json.size()));
        for (size_t i = 0; i < json.size(); ++i)
            if (auto done = read({Scope::Light, "", m_read.scene.lights.idAt(i)}, json[i]); !done)
                return done;
        return {};
    }

    Result<> readProps(const Json& json) {
        if (!json.is_array())
            return fail("props: expected a list in [ ], found " + inQuotes(textOf(json)));
        if (json.size() > maxProps)
            return fail(QString("props: %1 props are more than the limit of %2").arg(json.size()).arg(maxProps));
        std::vector<SceneObject> objects(json.size() + 1);
        objects[0] = m_read.scene.model();
        m_read.scene.objects.replace(std::move(objects));
        for (size_t i = 0; i < json.size(); ++i)
            if (auto done = read({.scope = Scope::Object, .object = m_read.scene.objects.idAt(i + 1)}, json[i]); !done)
                return done;
        return {};
    }

    Result<> readMaterials(const Address& owner, const Json& json) {
        if (!json.is_object())
            return fail(joinedKey(pathOf(m_read.scene, owner), "materials") +
                        ": expected an object of materials by name, found " + inQuotes(textOf(json)));
        for (const auto& [name, member] : json.items())
            if (auto done = read({Scope::Material, "", {}, QString::fromStdString(name), owner.object}, member); !done)
                return done;
        return {};
    }

    static bool isSection(Scope scope, const QString& key) {
        const QString prefix = key + '.';
        return key.isEmpty() || std::ranges::any_of(parametersOf(scope), [&](const Parameter* parameter) {
                   return parameter->key.startsWith(prefix);
               });
    }

    void warnOfUnknownKey(const Address& to, const QString& key) {
        if (m_read.warnings.size() >= maxKeyWarnings)
            return;
        QStringList known;
        if (to.scope == Scope::Scene)
            known = {"lightbench",      "name",  "description", "lights", "material", "materials", "compare.variations",
                     "shader.uniforms", "props", "cameras"};
        if (to.scope == Scope::Object)
            known = {"material", "materials"};
        for (const Parameter* parameter : parametersOf(to.scope)) {
            known << parameter->key << parameter->key.section('.', 0, 0);
            if (parameter->kind == Kind::Source)
                known << joinedKey(parameter->key, "file") << joinedKey(parameter->key, "builtin");
        }
        known.removeAll(QString());
        m_read.warnings << unknownKeyWarning(pathOf(m_read.scene, to), key, known);
    }

    ReadScene m_read;
    QString m_folder;
};

} // namespace

void warnOfUnknownKeys(const Json& object, const QStringList& known, const QString& path, QStringList& warnings) {
    for (const auto& [key, member] : object.items())
        if (!known.contains(QString::fromStdString(key)) && warnings.size() < maxKeyWarnings)
            warnings << unknownKeyWarning(path, QString::fromStdString(key), known);
}

Result<> checkVersion(const Json& json) {
    if (!json.is_object())
        return fail("is not a Lightbench file: expected an object in { }");
    if (!json.contains("lightbench"))
        return {};
    const auto version = numberFromJson(json["lightbench"]);
    if (!version || *version < 1 || *version != std::floor(*version))
        return fail("lightbench: expected a format version such as 1, found " + inQuotes(textOf(json["lightbench"])));
    if (*version > formatVersion)
        return fail(QString("has format version %1, which needs a newer Lightbench; this one reads up to version %2")
                        .arg(*version)
                        .arg(formatVersion));
    return {};
}

Result<ReadScene> applyJson(Scene base, const Json& json, const QString& folder) {
    SceneReader reader(std::move(base), folder);
    return checkVersion(json).and_then([&] { return reader.read({}, json); }).map([&] { return reader.result(); });
}

Result<Scene> applyAssignment(Scene base, const QString& assignment) {
    const qsizetype equals = assignment.indexOf('=');
    if (equals < 1)
        return fail("expected KEY=VALUE, found " + inQuotes(assignment));
    const QString text = assignment.mid(equals + 1);
    const Json value = parseJson(text.toUtf8()).value_or(Json(text));

    const Address address = addressOf(base, assignment.left(equals).trimmed());
    SceneReader reader(std::move(base), QDir::currentPath());
    if (auto done = reader.read(address, value); !done)
        return fail(done);
    if (!reader.result().warnings.isEmpty())
        return fail(reader.result().warnings.first());
    return reader.result().scene;
}

} // namespace lb
