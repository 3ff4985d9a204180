#include "storage/presets.h"

#include "base/file_writing.h"
#include "base/files.h"
#include "base/text.h"
#include "scene/parameters.h"
#include "storage/scene_writer.h"

#include <QCryptographicHash>
#include <QDir>
#include <QDirIterator>
#include <QStandardPaths>

namespace lb {
namespace {

QStringList lightingSections() {
    return {"ambient", "lights", "environment"};
}

PresetKind kindOf(const Json& json) {
    const auto holdsOnly = [&](QStringList sections) {
        sections << "lightbench"
                 << "name"
                 << "description"
                 << "shape"
                 << "category"
                 << "preview";
        for (const auto& [key, member] : json.items())
            if (!sections.contains(QString::fromStdString(key)))
                return false;
        return true;
    };
    if (textAt(json, "category") == "Set" && json.contains("props"))
        return PresetKind::Set;
    if (holdsOnly({"material"}))
        return PresetKind::Material;
    return holdsOnly(lightingSections()) ? PresetKind::Lighting : PresetKind::Look;
}

QString lettersAndDigits(const QString& name) {
    return name.toCaseFolded().removeIf([](QChar letter) { return !letter.isLetterOrNumber(); });
}

/// Every key, so that the preset gives the same material whatever it is laid over.
MaterialEdits wholeMaterial(const Material& material) {
    MaterialEdits edits;
    for (const auto& field : materialParameters()) {
        const Value value = field.get(material);
        if (!field.key.contains('.') || field.applies(material, {}))
            edits[field.key] = isSet(value) ? value : materialParameters().effective(material, field);
    }
    return edits;
}

/// A library material states what it is made of. Whatever else would tint it or cut it away must go.
Json withNothingShowingThrough(const Json& material) {
    const MaterialEdits stated = applyJson({}, {{"material", material}}, {}).value().scene.model().material;
    MaterialEdits edits = wholeMaterial(resolved(overlaid({{"vertexColors", false}}, stated)));
    for (const char* follower : {"ambient", "specular", "shininess", "roughness"})
        if (!stated.contains(follower))
            edits.erase(follower);
    return jsonFromEdits(edits, {});
}

/// A folder for the copies of a preset's files. They appear when the batch is committed.
struct FileStore {
    FileBatch& batch;
    QString path;

    /// Each goes into a folder that is named for its content, so that no copy ever replaces another.
    Result<QString> keep(const QString& name, const QByteArray& bytes) const {
        const QString folder = path + '/' + QCryptographicHash::hash(bytes, QCryptographicHash::Sha1).toHex().left(12);
        QString copy = folder + '/' + name;
        if (QFileInfo(copy).isFile() && QFileInfo(copy).size() == bytes.size())
            return copy;
        return batch.makeFolder(folder).and_then([&] { return batch.add(copy, bytes); }).map([&] { return copy; });
    }

    /// A file that is missing keeps its path, and can be located when the preset is used.
    Result<QString> keepCopyOf(const QString& file) const {
        if (!QFileInfo(file).isFile())
            return file;
        return readFile(file, 2000 << 20).and_then([&](const QByteArray& bytes) {
            return keep(fileNameOf(file), bytes);
        });
    }
};

Result<MaterialEdits> withOwnPictures(const Material& material, const std::vector<QByteArray>& embedded,
                                      const FileStore& store) {
    MaterialEdits edits = wholeMaterial(material);
    for (auto& [key, value] : edits) {
        const auto* source = std::get_if<Source>(&value);
        const auto index = source ? embeddedIndex(*source) : std::nullopt;
        if (!index || *index >= embedded.size())
            continue;
        const QByteArray& bytes = embedded[*index];
        const auto copy = store.keep(key + (bytes.startsWith("\x89PNG")    ? ".png"
                                            : bytes.startsWith("\xFF\xD8") ? ".jpg"
                                                                           : ""),
                                     bytes);
        if (!copy)
            return fail(copy);
        value = Source{.file = *copy};
    }
    return edits;
}

/// Writes the preset's own keys to another place, with a copy of each of its files in `store`.
Result<> writeWithFiles(const Preset& preset, const QString& to, const FileStore& store) {
    const QDir from(folderOf(preset.file.path));
    Scene scene = preset.file.appliedTo({}).value().scene;
    // A mesh may need files beside it, and stays where it is.
    const auto isMesh = [&](const QString& path) {
        return std::ranges::any_of(scene.objects,
                                   [&](const SceneObject& object) { return object.source.file == path; });
    };
    std::map<QString, Result<QString>> copies;
    forEachPath(scene, [&](const QString& path) {
        if (!copies.contains(path))
            copies.emplace(path, isMesh(path) ? path : store.keepCopyOf(path));
    });
    for (const auto& [path, copy] : copies)
        if (!copy)
            return fail(copy);

    Json json = preset.file.json;
    const std::function<void(Json&)> rewrite = [&](Json& node) {
        if (node.is_structured())
            std::for_each(node.begin(), node.end(), rewrite);
        const QString path =
            node.is_string() ? QDir::cleanPath(from.absoluteFilePath(textOf(node).replace('\\', '/'))) : "";
        if (copies.contains(path))
            node = QDir(folderOf(to)).relativeFilePath(*copies.at(path));
    };
    rewrite(json);
    json["name"] = preset.name;
    return store.batch.add(to, formatJson(json)).and_then([&] { return store.batch.commit(); });
}

} // namespace

Result<Preset> readPreset(const QString& path) {
    return readSceneFile(path).and_then(presetFrom);
}

Result<Preset> presetFrom(SceneFile file) {
    if (const auto applied = file.appliedTo({}); !applied)
        return fail(applied);
    const bool builtIn = file.path.startsWith(":/");
    if (builtIn && file.json.contains("material"))
        file.json["material"] = withNothingShowingThrough(file.json["material"]);
    const QString name = textAt(file.json, "name").trimmed();
    return Preset{file,
                  name.isEmpty() ? QFileInfo(file.path).completeBaseName() : name,
                  textAt(file.json, "description"),
                  kindOf(file.json),
                  builtIn,
                  textAt(file.json, "category").trimmed()};
}

PresetLibrary::PresetLibrary()
    : m_userFolder(QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/lightbench/presets") {}

std::vector<Preset> PresetLibrary::all(QStringList* problems) const {
    std::vector<Preset> presets;
    for (const QString& folder : {QString(":/resources/presets"), m_userFolder}) {
        QStringList paths;
        for (QDirIterator files(folder, {"*.lbscene"}, QDir::Files, QDirIterator::Subdirectories); files.hasNext();)
            paths << files.next();
        paths.sort(Qt::CaseInsensitive);
        for (const QString& path : paths) {
            if (const auto preset = readPreset(path))
                presets.push_back(*preset);
            else if (problems)
                *problems << preset.error().message;
        }
    }
    return presets;
}

Result<Preset> PresetLibrary::find(const QString& fileOrName) const {
    if (QFileInfo(fileOrName).isFile() || suffixOf(fileOrName) == "lbscene")
        return readPreset(fileOrName);
    const std::vector<Preset> presets = all();
    const QString wanted = lettersAndDigits(fileOrName);
    QStringList names;
    for (auto preset = presets.rbegin(); preset != presets.rend(); ++preset) {
        if (preset->name == fileOrName || (!wanted.isEmpty() && lettersAndDigits(preset->name) == wanted))
            return *preset;
        names << preset->name;
    }
    return fail(fileOrName + ": no such file or preset; the nearest preset is " +
                inQuotes(nearestWord(fileOrName, names)));
}

std::optional<Preset> PresetLibrary::userPreset(const QString& name) const {
    for (const Preset& preset : all())
        if (!preset.builtIn && preset.name == name)
            return preset;
    return std::nullopt;
}

Result<QString> PresetLibrary::pathFor(const QString& name) const {
    if (const auto existing = userPreset(name))
        return existing->file.path;
    if (!QDir().mkpath(m_userFolder))
        return fail(m_userFolder + ": the folder cannot be made");
    QStringList taken;
    for (const QFileInfo& file : QDir(m_userFolder).entryInfoList())
        taken << file.completeBaseName().toLower();
    return m_userFolder + '/' + unusedName(safeFileName(name).toLower(), taken) + ".lbscene";
}

Result<> PresetLibrary::save(const QString& name, PresetKind kind, const Scene& scene,
                             const PresetMaterials& materials) const {
    const Progress progress;
    FileBatch batch(progress);
    const FileStore store{batch, m_userFolder + "/files"};
    Json json{{"lightbench", formatVersion}, {"name", name}};
    if (kind != PresetKind::Material)
        json.update(jsonFromSections(scene, lightingSections(), m_userFolder));
    if (kind == PresetKind::Look)
        json.update(jsonFromSections(scene, {"ground", "occlusion", "shading", "display"}, m_userFolder));
    if (kind == PresetKind::Look &&
        scene.shading.reflection == "custom") // Any other must leave the user's shader alone.
        json.update(jsonFromSections(scene, {"shader"}, m_userFolder));

    for (const auto& [part, material] :
         kind == PresetKind::Lighting ? std::map<QString, Material>() : materials.byName) {
        const auto edits = withOwnPictures(material, materials.embedded, store);
        if (!edits)
            return fail(edits);
        (materials.byName.size() == 1 ? json["material"] : json["materials"][part.toStdString()]) =
            jsonFromEdits(*edits, m_userFolder);
    }
    return pathFor(name).and_then([&](const QString& path) {
        return writeWithFiles({{path, json}, name}, path, store);
    });
}

Result<Json> PresetLibrary::clipping(const Material& material, const std::vector<QByteArray>& embedded) const {
    const Progress progress;
    FileBatch batch(progress);
    return withOwnPictures(material, embedded, {batch, m_userFolder + "/files"})
        .and_then([&](const MaterialEdits& edits) {
            return batch.commit().map([&] {
                return Json{{"lightbench", formatVersion}, {"material", jsonFromEdits(edits, {})}};
            });
        });
}

Result<QString> PresetLibrary::add(Json preset) const {
    QStringList taken;
    for (const Preset& other : all())
        taken << other.name;
    const QString name = unusedName(textAt(preset, "name"), taken);
    preset["name"] = name;
    return pathFor(name).and_then([&](const QString& path) { return writeFile(path, formatJson(preset)); }).map([&] {
        return QString(name);
    });
}

Result<> PresetLibrary::import(const QString& path) const {
    auto preset = readPreset(path);
    if (!preset)
        return fail(preset);
    QStringList taken;
    for (const Preset& other : all())
        taken << other.name;
    preset->name = unusedName(preset->name, taken);
    const Progress progress;
    FileBatch batch(progress);
    return pathFor(preset->name).and_then([&](const QString& copy) {
        return writeWithFiles(*preset, copy, {batch, m_userFolder + "/files"});
    });
}

Result<> PresetLibrary::exportTo(const Preset& preset, const QString& path) {
    const Progress progress;
    FileBatch batch(progress);
    return checkWritable(path).and_then([&] {
        return writeWithFiles(preset, path,
                              {batch, folderOf(path) + '/' + QFileInfo(path).completeBaseName() + ".files"});
    });
}

Result<> PresetLibrary::remove(const Preset& preset) {
    QFile file(preset.file.path);
    if (!file.remove())
        return fail(preset.file.path + ": cannot be deleted: " + file.errorString());
    return {};
}

Result<ReadScene> withPreset(Scene scene, const Preset& preset) {
    if (preset.builtIn && preset.kind == PresetKind::Material)
        return applyChosenPreset(scene, preset, {});
    return preset.file.appliedTo({}).and_then([&](const ReadScene& alone) {
        for (const auto& [key, value] : alone.scene.model().material)
            setValue(scene, {Scope::Material, key}, value);
        return preset.file.appliedTo(scene);
    });
}

Result<ReadScene> applyChosenPreset(const Scene& scene, const Preset& preset, const QString& material) {
    auto alone = preset.file.appliedTo({});
    if (!alone)
        return alone;
    const QString target = preset.kind == PresetKind::Material ? material : QString();
    Scene base = scene;
    if (preset.kind == PresetKind::Material) {
        if (target.isEmpty())
            base.model().material.clear();
        std::erase_if(base.model().materials,
                      [&](const auto& entry) { return target.isEmpty() || entry.first == target; });
    }
    if (preset.file.json.contains("shape") && base.model().source.file.isEmpty())
        if (const auto shaped = applyJson(base, {{"model", {{"builtin", preset.file.json["shape"]}}}}, {}))
            base = shaped->scene;
    for (const auto& [key, value] : alone->scene.model().material)
        setValue(base, {Scope::Material, key, {}, target}, value);
    return target.isEmpty() ? preset.file.appliedTo(base) : ReadScene{base, alone->warnings};
}

} // namespace lb
