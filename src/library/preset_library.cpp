#include "library/preset_library.h"

#include "base/files.h"
#include "base/text.h"
#include "library/preset_pack.h"
#include "scene/parameters.h"
#include "system/system.h"
#include "teaching/pack_cache.h"

#include <QDirIterator>

namespace lb {
namespace {

constexpr const char* folderListName = "/folders.json";

bool isSameName(const QString& first, const QString& second) {
    const auto bare = [](const QString& name) {
        return name.toCaseFolded().removeIf([](QChar letter) { return !letter.isLetterOrNumber(); });
    };
    return first == second || (!bare(first).isEmpty() && bare(first) == bare(second));
}

void addPresetsIn(const QString& folder, bool isShared, std::vector<Preset>& presets, QStringList& problems) {
    if (isShared && !QFileInfo(folder).isDir())
        problems << folder + ": this library folder cannot be reached, so its presets are not listed";
    QStringList paths;
    for (QDirIterator files(folder, {"*.lbscene", "*.lbpack"}, QDir::Files, QDirIterator::Subdirectories);
         files.hasNext();)
        paths << files.next();
    paths.sort(Qt::CaseInsensitive);
    for (const QString& path : paths) {
        if (suffixOf(path) == "lbpack" && !isPresetPack(path)) // A course's folder has lessons too.
            continue;
        const auto read = readPresets(path);
        if (!read)
            problems << read.error().message;
        for (Preset preset : read.value_or(std::vector<Preset>())) {
            preset.isShared = isShared;
            preset.canBeChanged = !preset.builtIn && preset.pack.isEmpty() && QFileInfo(path).isWritable() &&
                                  QFileInfo(folderOf(path)).isWritable();
            if (!isShared || preset.file.isPreset()) // And scenes.
                presets.push_back(std::move(preset));
        }
    }
}

/// One of exactly that name wins over one that is only spelt alike.
std::optional<Preset> presetNamed(std::vector<Preset> presets, const QString& name,
                                  const std::function<bool(const Preset&)>& counts) {
    std::erase_if(presets, [&](const Preset& preset) { return !counts(preset) || !isSameName(preset.name, name); });
    const auto exact = std::ranges::find(presets, name, &Preset::name);
    return presets.empty() ? std::nullopt : std::optional(exact == presets.end() ? presets.back() : *exact);
}

bool isUsersOwn(const Preset& preset) {
    return !preset.builtIn && !preset.isShared;
}

/// The folder in which each of its neighbours has a folder of its own. Empty for a file that the user can see.
QString hiddenRootOf(const QString& path, const QString& userFolder) {
    for (const QString& home : {userFolder, unpackedFolderOf(path)})
        if (!home.isEmpty() && path.startsWith(home + "/files/"))
            return home + "/files";
    return {};
}

} // namespace

PresetLibrary::PresetLibrary()
    : m_userFolder(QDir::cleanPath(lb::userFolder(UserFolder::Data) + "/presets")),
      m_environmentFolders(
          qEnvironmentVariable("LIGHTBENCH_PRESETS").split(QDir::listSeparator(), Qt::SkipEmptyParts)) {}

QStringList PresetLibrary::addedFolders() const {
    QStringList folders;
    for (const Json& folder : readJsonFile(m_userFolder + folderListName).value_or(Json::array()))
        folders << textOf(folder);
    return folders;
}

Result<> PresetLibrary::setAddedFolders(const QStringList& folders) const {
    const Progress progress;
    FileBatch batch(progress);
    return batch.makeFolder(m_userFolder)
        .and_then([&] {
            return batch.add(m_userFolder + folderListName, formatJson(std::vector(folders.begin(), folders.end())));
        })
        .and_then([&] { return batch.commit(); });
}

QStringList PresetLibrary::furtherFolders() const {
    QStringList folders = addedFolders() + m_environmentFolders;
    std::ranges::transform(folders, folders.begin(), absolutePath);
    folders.removeAll(m_userFolder);
    folders.removeDuplicates();
    return folders;
}

std::vector<Preset> PresetLibrary::all(QStringList* problems) const {
    std::vector<Preset> presets;
    QStringList ignored;
    for (const QString& folder : {QString(":/resources/presets"), m_userFolder})
        addPresetsIn(folder, false, presets, problems ? *problems : ignored);
    for (const QString& folder : furtherFolders())
        addPresetsIn(folder, true, presets, problems ? *problems : ignored);
    return presets;
}

Result<Preset> PresetLibrary::find(const QString& fileOrName) const {
    if (QFileInfo(fileOrName).isFile() || suffixOf(fileOrName) == "lbscene" || suffixOf(fileOrName) == "lbpack")
        return readPresets(fileOrName).and_then([&](const std::vector<Preset>& presets) -> Result<Preset> {
            if (presets.size() == 1)
                return presets.front();
            return fail(fileOrName +
                        QString(": holds %1 presets. Put its folder into LIGHTBENCH_PRESETS, and give the name of one")
                            .arg(presets.size()));
        });
    std::vector<Preset> presets = all();
    if (const auto own = presetNamed(presets, fileOrName, isUsersOwn))
        return *own;
    if (const auto shipped = presetNamed(presets, fileOrName, &Preset::builtIn))
        return *shipped;
    QStringList names;
    for (const Preset& preset : presets) {
        if (isSameName(preset.name, fileOrName))
            return preset;
        names.prepend(preset.name);
    }
    return fail(fileOrName + ": no such file or preset; the nearest preset is " +
                inQuotes(nearestWord(fileOrName, names)));
}

std::optional<Preset> PresetLibrary::userPreset(const QString& name) const {
    return presetNamed(all(), name, [](const Preset& preset) { return isUsersOwn(preset) && preset.pack.isEmpty(); });
}

QString PresetLibrary::freeName(const QString& wanted) const {
    const std::vector<Preset> presets = all();
    QStringList tried;
    QString name = wanted;
    while (std::ranges::any_of(presets,
                               [&](const Preset& preset) { return !preset.isShared && isSameName(preset.name, name); }))
        name = unusedName(wanted, tried << name);
    return name;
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

Result<> PresetLibrary::save(const PresetDraft& draft) const {
    return pathFor(draft.name).and_then([&](const QString& path) { return saveOver(path, draft); });
}

Result<> PresetLibrary::saveOver(const QString& path, const PresetDraft& draft) {
    const Progress progress;
    FileBatch batch(progress);
    const FileStore store{batch, folderOf(path) + "/files"};
    return draft.json(store).and_then([&](const Json& json) {
        return writeWithFiles({{path, json}, draft.name}, path, store);
    });
}

Result<Json> PresetLibrary::clipping(const Material& material, const std::vector<QByteArray>& embedded) const {
    const Progress progress;
    FileBatch batch(progress);
    return PresetDraft{.parts = PresetPart::Materials, .materials = {{QString(), {material}}}, .embedded = embedded}
        .json({batch, m_userFolder + "/files"})
        .and_then([&](const Json& json) { return batch.commit().map([&] { return json; }); });
}

Result<QString> PresetLibrary::add(Json preset) const {
    const QString name = freeName(textAt(preset, "name"));
    preset["name"] = name;
    return pathFor(name).and_then([&](const QString& path) { return writeFile(path, formatJson(preset)); }).map([&] {
        return QString(name);
    });
}

Result<QString> PresetLibrary::import(Preset preset) const {
    preset.name = freeName(preset.name);
    const Progress progress;
    FileBatch batch(progress);
    return pathFor(preset.name).and_then([&](const QString& copy) {
        return writeWithFiles(preset, copy, {batch, m_userFolder + "/files"}).map([&] { return copy; });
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

Result<> PresetLibrary::remove(const QString& path) {
    QFile file(path);
    if (!file.remove())
        return fail(path + ": cannot be deleted: " + file.errorString());
    return {};
}

QStringList PresetLibrary::hiddenFilesOf(const Scene& scene) const {
    QStringList paths = pathsIn(scene);
    paths.removeIf([this](const QString& path) { return hiddenRootOf(path, m_userFolder).isEmpty(); });
    return paths;
}

Result<Scene> PresetLibrary::withHiddenFilesBeside(Scene scene, const QString& scenePath) const {
    const Progress progress;
    FileBatch batch(progress);
    const FileStore store{batch, folderOf(scenePath) + '/' + QFileInfo(scenePath).completeBaseName() + ".files"};
    QHash<QString, QString> copies;
    for (const QString& path : hiddenFilesOf(scene)) {
        const auto copy = store.keepFolderOf(path, hiddenRootOf(path, m_userFolder));
        if (!copy)
            return fail(copy);
        copies[path] = *copy;
    }
    forEachPath(scene, [&](QString& path) { path = copies.value(path, path); });
    return batch.commit().map([&] { return scene; });
}

} // namespace lb
