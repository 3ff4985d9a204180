#include "scene/presets.h"

#include "scene/files.h"
#include "scene/parameters.h"
#include "scene/scene_writer.h"
#include "scene/text.h"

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
                 << "shape";
        for (const auto& [key, member] : json.items())
            if (!sections.contains(QString::fromStdString(key)))
                return false;
        return true;
    };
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
        const auto* source = std::get_if<Source>(&value);
        const bool isMapSetting = field.key.contains('.');
        const bool livesInMesh = source && source->builtin.startsWith("embedded:");
        if (!livesInMesh && (!isMapSetting || field.applies(material, {})))
            edits[field.key] = materialParameters().effective(material, field);
    }
    return edits;
}

/// The preset's own keys, with its paths counted from another folder.
Json movedTo(const Preset& preset, const QString& folder) {
    const QDir from(folderOf(preset.file.path));
    const Scene scene = preset.file.appliedTo({}).value().scene;
    QStringList paths;
    Scene copy = scene;
    forEachPath(copy, [&](const QString& path) { paths << path; });

    Json json = preset.file.json;
    const std::function<void(Json&)> rewrite = [&](Json& node) {
        if (node.is_structured())
            std::for_each(node.begin(), node.end(), rewrite);
        const QString path =
            node.is_string() ? QDir::cleanPath(from.absoluteFilePath(textOf(node).replace('\\', '/'))) : "";
        if (paths.contains(path))
            node = QDir(folder).relativeFilePath(path);
    };
    rewrite(json);
    json["name"] = preset.name;
    return json;
}

} // namespace

Result<Preset> readPreset(const QString& path) {
    const auto file = readSceneFile(path);
    if (!file)
        return fail(file);
    if (const auto applied = file->appliedTo({}); !applied)
        return fail(applied);
    const QString name = textOf(file->json.value("name", Json(""))).trimmed();
    return Preset{*file, name.isEmpty() ? QFileInfo(path).completeBaseName() : name,
                  textOf(file->json.value("description", Json(""))), kindOf(file->json), path.startsWith(":/")};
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

Result<> PresetLibrary::save(const QString& name, PresetKind kind, const Scene& scene, const Material& material) const {
    Json json{{"lightbench", formatVersion}, {"name", name}};
    if (kind != PresetKind::Material)
        json.update(jsonFromSections(scene, lightingSections(), m_userFolder));
    if (kind != PresetKind::Lighting)
        json["material"] = jsonFromEdits(wholeMaterial(material), m_userFolder);
    if (kind == PresetKind::Look)
        json.update(jsonFromSections(scene, {"ground", "occlusion", "shading", "display", "shader"}, m_userFolder));
    return pathFor(name).and_then([&](const QString& path) { return writeFile(path, formatJson(json)); });
}

Result<> PresetLibrary::import(const QString& path) const {
    auto preset = readPreset(path);
    if (!preset)
        return fail(preset);
    QStringList taken;
    for (const Preset& other : all())
        taken << other.name;
    preset->name = unusedName(preset->name, taken);
    return pathFor(preset->name).and_then([&](const QString& copy) { return exportTo(*preset, copy); });
}

Result<> PresetLibrary::exportTo(const Preset& preset, const QString& path) {
    return writeFile(path, formatJson(movedTo(preset, folderOf(path))));
}

Result<> PresetLibrary::remove(const Preset& preset) {
    QFile file(preset.file.path);
    if (!file.remove())
        return fail(preset.file.path + ": cannot be deleted: " + file.errorString());
    return {};
}

Result<ReadScene> applyChosenPreset(const Scene& scene, const Preset& preset, const QString& material) {
    auto alone = preset.file.appliedTo({});
    if (!alone)
        return alone;
    const QString target = preset.kind == PresetKind::Material ? material : QString();
    Scene base = scene;
    if (preset.kind == PresetKind::Material) {
        if (target.isEmpty())
            base.material.clear();
        std::erase_if(base.materials, [&](const auto& entry) { return target.isEmpty() || entry.first == target; });
    }
    if (preset.file.json.contains("shape") && base.model.source.file.isEmpty())
        if (const auto shaped = applyJson(base, {{"model", {{"builtin", preset.file.json["shape"]}}}}, {}))
            base = shaped->scene;
    for (const auto& [key, value] : alone->scene.material)
        setValue(base, {Scope::Material, key, 0, target}, value);
    return target.isEmpty() ? preset.file.appliedTo(base) : ReadScene{base, alone->warnings};
}

} // namespace lb
