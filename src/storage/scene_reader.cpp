#include "storage/scene_reader.h"

#include "base/text.h"
#include "scene/cameras.h"
#include "scene/parameters.h"
#include "storage/inspection_json.h"
#include "storage/program_json.h"
#include "storage/timeline_json.h"
#include "storage/value_json.h"

#include <QDir>

namespace lb {
namespace {

constexpr int maxKeyWarnings = 50;

QString unknownKeyWarning(const QString& path, const QString& key, const QStringList& known) {
    return "unknown key " + inQuotes(joinedKey(path, key)) + "; the nearest known key is " +
           inQuotes(joinedKey(path, nearestWord(key, known)));
}

/// Whether each list that the path leads into has a record at that place.
Result<> checkPlaces(const ParameterTable<Scene>& table, const Scene& scene, const QString& path) {
    const auto step = table.stepInto(path);
    if (!step)
        return {};
    if (const size_t size = step->list->size(scene); !step->place || *step->place >= size)
        return fail(QString("%1: there is no such %2; the scene has %3, counted from 0")
                        .arg(step->list->key, step->list->noun)
                        .arg(size));
    return step->rest.isEmpty() ? Result<>() : checkPlaces(step->list->record(*step->place), scene, step->rest);
}

Result<> checkList(const ListParameter& list, const QString& path, const Json& json) {
    if (!json.is_array())
        return fail(path + ": expected a list in [ ], found " + inQuotes(textOf(json)));
    if (json.size() > list.limit)
        return fail(path +
                    QString(": %1 %2s are more than the limit of %3").arg(json.size()).arg(list.noun).arg(list.limit));
    return {};
}

/// A key within the innermost record that it leads into, and the keys that this record has.
struct KeysAround {
    QString record;
    QString key;
    QStringList known;
};

void addKeysOf(const Parameter& parameter, QStringList& known) {
    known << parameter.key << parameter.key.section('.', 0, 0);
    if (parameter.kind == Kind::Source)
        known << joinedKey(parameter.key, "file") << joinedKey(parameter.key, "builtin");
}

template <class Owner>
KeysAround keysAround(const ParameterTable<Owner>& table, const QString& key) {
    if (const auto step = table.stepInto(key); step && step->place) {
        KeysAround inner = keysAround(step->list->record(*step->place), step->rest);
        inner.record = joinedKey(step->list->key + '.' + QString::number(*step->place), inner.record);
        if (step->list->key == "compare.variations")
            inner.known << "set"
                        << "scene";
        return inner;
    }
    KeysAround around{{}, key};
    for (const ListParameter& list : table.lists())
        around.known << list.key;
    for (const Parameter& parameter : table)
        addKeysOf(parameter, around.known);
    around.known.removeAll(QString());
    return around;
}

KeysAround keysAround(Scope scope, const QString& key) {
    KeysAround around = withTable(scope, [&](const auto& table) { return keysAround(table, key); });
    if (around.record.isEmpty() && (scope == Scope::Scene || scope == Scope::Object))
        around.known = QStringList{"material", "materials"} + around.known;
    if (around.record.isEmpty() && scope == Scope::Scene)
        around.known =
            QStringList{"lightbench",       "name",           "description", "shader.uniforms", "program.uniforms",
                        "program.bindings", "timeline.tracks"} +
            around.known;
    return around;
}

bool isSection(Scope scope, const QString& key) {
    if (key.isEmpty())
        return true;
    const KeysAround around = keysAround(scope, key);
    return around.key.isEmpty() ||
           std::ranges::any_of(around.known, [&](const QString& known) { return known.startsWith(around.key + '.'); });
}

class SceneReader {
public:
    SceneReader(Scene base, QString folder) : m_read{std::move(base), {}}, m_folder(std::move(folder)) {}

    Result<ReadScene> readAll(const QString& path, const Json& json) {
        return read(path, json).map([&] {
            nameCamerasApart(m_read.scene);
            return m_read;
        });
    }

private:
    Result<> read(const QString& path, const Json& json) {
        if (auto exists = checkPlaces(sceneParameters(), m_read.scene, path); !exists)
            return exists;
        Address owner = addressOf(m_read.scene, path);
        const QString key = std::exchange(owner.key, {});
        return readKey(owner, key, json);
    }

    void set(Address address, const QString& key, const Value& value) {
        address.key = key;
        // Unlike an edit in the window, a file changes only its keys.
        if (address.scope == Scope::Material && address.material.isEmpty() && isSet(value)) {
            MaterialEdits& edits = m_read.scene.objects.find(address.object)->material;
            edits = overlaid(std::move(edits), {{key, value}});
        } else {
            setValue(m_read.scene, address, value);
        }
    }

    /// `to` is the scene, light, prop or material that the key belongs to.
    Result<> readKey(const Address& to, const QString& key, const Json& json) {
        const QString path = joinedKey(pathOf(m_read.scene, to), key);
        if (to.scope == Scope::Object && objectParameters().stepInto(key))
            if (auto exists = checkPlaces(sceneParameters(), m_read.scene, path); !exists)
                return exists;
        if (to.scope == Scope::Scene && sceneParameters().stepInto(key)) { // As a key with dots in a file may.
            if (addressOf(m_read.scene, key).scope != Scope::Scene)
                return read(key, json);
            if (auto exists = checkPlaces(sceneParameters(), m_read.scene, key); !exists)
                return exists;
        }
        if (auto done = readCollection(to, key, json))
            return *done;

        const auto store = [&](const QString& under, const Result<Value>& value) -> Result<> {
            if (!value)
                return fail(path, value);
            set(to, under, *value);
            return {};
        };
        const Parameter* parameter = findParameter(to.scope, key);
        if (parameter && (parameter->kind != Kind::Source || !json.is_object()))
            return store(key, valueFromJson(*parameter, json, m_folder));

        const QString last = key.section('.', -1);
        const QString sourceKey = key.section('.', 0, -2);
        const Parameter* source = findParameter(to.scope, sourceKey);
        if (source && source->kind == Kind::Source && (last == "file" || last == "builtin"))
            return store(sourceKey, sourceFromJson(*source, last == "file", json, m_folder));

        if (!parameter && !isSection(to.scope, key)) {
            warnOfUnknownKey(to, key);
            return {};
        }
        if (!json.is_object())
            return fail(path + ": expected an object in { }, found " + inQuotes(textOf(json)));
        // What may refer to a light or a prop comes after their lists.
        for (const bool refers : {false, true})
            for (const auto& [name, member] : json.items())
                if ((name.starts_with("inspect") || name.starts_with("animation") || name.starts_with("compare") ||
                     name.starts_with("timeline")) == refers)
                    if (auto done =
                            readKey(to, joinedKey(key, name.empty() ? "\"\"" : QString::fromStdString(name)), member);
                        !done)
                        return done;
        return {};
    }

    /// Reads the keys that hold lists, or values under names that the user chooses; nothing for any other key.
    std::optional<Result<>> readCollection(const Address& to, const QString& key, const Json& json) {
        if (to.scope == Scope::Material)
            return readOverlays(to, key, json);
        if (const QString path = joinedKey(pathOf(m_read.scene, to), key); !findParameter(to.scope, key))
            if (const auto list = sceneParameters().listAt(path))
                return readList(*list, path, json);
        if (to.scope == Scope::Light)
            return std::nullopt;
        if (key == "material")
            return readKey({.scope = Scope::Material, .object = to.object}, {}, json);
        if (key == "materials")
            return readMaterials(to, json);
        if (to.scope == Scope::Object)
            return std::nullopt;
        if (const auto step = sceneParameters().stepInto(key);
            step && step->list->key == "compare.variations" && (step->rest == "set" || step->rest == "scene")) {
            const auto done = step->rest == "set" ? readChanges(m_read.scene, step->place.value_or(0), json, m_folder)
                                                  : readPinnedScene(m_read, step->place.value_or(0), json, m_folder);
            return done ? done : fail(key.section('.', 0, -2), done);
        }
        if (key == "timeline.tracks")
            return readTracks(m_read, json);
        if (isNamedProgramKey(key))
            return readNamedProgramKey(key, json, m_read.scene.program);
        if (key.section('.', 0, 1) == "shader.uniforms")
            return readUniforms(key == "shader.uniforms" ? json : Json{{key.section('.', 2).toStdString(), json}},
                                m_read.scene.shader.uniforms);
        if (key == "lightbench" || key == "name" || key == "description" || key == "shape" || key == "category" ||
            key == "preview" || key == "builtAround")
            return Result<>();
        return std::nullopt;
    }

    std::optional<Result<>> readOverlays(const Address& to, const QString& key, const Json& json) {
        const QString path = joinedKey(pathOf(m_read.scene, to), "overlays");
        if (const auto step = materialParameters().stepInto(key)) {
            const size_t count = m_read.scene.objects.find(to.object)->overlayCount(to.material);
            if (step->place && *step->place < count)
                return std::nullopt;
            return fail(path + QString(": there is no such overlay; the material has %1, counted from 0").arg(count));
        }
        if (key != "overlays")
            return std::nullopt;
        if (auto fits = checkList(materialParameters().lists().front(), path, json); !fits)
            return fits;
        set(to, key, double(json.size()));
        for (size_t place = 0; place < json.size(); ++place)
            if (auto done = readKey(to, joinedKey(key, QString::number(place)), json[place]); !done)
                return done;
        return Result<>();
    }

    Result<> readList(const ListField<Scene>& list, const QString& path, const Json& json) {
        if (auto fits = checkList(list, path, json); !fits)
            return fits;
        list.reset(m_read.scene, json.size());
        for (size_t place = 0; place < json.size(); ++place)
            if (auto done = read(joinedKey(path, QString::number(place)), json[place]); !done)
                return done;
        return {};
    }

    Result<> readMaterials(const Address& owner, const Json& json) {
        if (!json.is_object())
            return fail(joinedKey(pathOf(m_read.scene, owner), "materials") +
                        ": expected an object of materials by name, found " + inQuotes(textOf(json)));
        for (const auto& [name, member] : json.items())
            if (auto done = readKey({Scope::Material, "", {}, QString::fromStdString(name), owner.object}, {}, member);
                !done)
                return done;
        return {};
    }

    void warnOfUnknownKey(const Address& to, const QString& key) {
        if (m_read.warnings.size() >= maxKeyWarnings)
            return;
        const KeysAround around = keysAround(to.scope, key);
        m_read.warnings << unknownKeyWarning(joinedKey(pathOf(m_read.scene, to), around.record), around.key,
                                             around.known);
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
    return checkVersion(json).and_then([&] { return SceneReader(std::move(base), folder).readAll({}, json); });
}

Result<Scene> applyAssignment(Scene base, const QString& assignment) {
    const qsizetype equals = assignment.indexOf('=');
    if (equals < 1)
        return fail("expected KEY=VALUE, found " + inQuotes(assignment));
    const QString text = assignment.mid(equals + 1);
    const Json value = parseJson(text.toUtf8()).value_or(Json(text));

    return SceneReader(std::move(base), QDir::currentPath())
        .readAll(assignment.left(equals).trimmed(), value)
        .and_then([](const ReadScene& read) {
            return read.warnings.isEmpty() ? Result<Scene>(read.scene) : fail(read.warnings.first());
        });
}

} // namespace lb
