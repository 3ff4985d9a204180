#include "library/preset_files.h"

#include "base/files.h"
#include "pictures/udim.h"
#include "scene/parameters.h"

#include <QCryptographicHash>
#include <QDirIterator>

namespace lb {
namespace {

QString shortHashOf(const QByteArray& bytes) {
    return QCryptographicHash::hash(bytes, QCryptographicHash::Sha1).toHex().left(12);
}

Result<> addCopy(FileBatch& batch, const QString& original, const QString& copy) {
    if (QFileInfo(copy).isFile() && QFileInfo(copy).size() == QFileInfo(original).size())
        return {};
    return batch.makeFolder(folderOf(copy)).and_then([&] { return batch.add(copy, writerOfCopy(original)); });
}

/// Copies files, given by their places, into one folder of a store, and returns that.
Result<QString> keepTogether(const FileStore& store, const std::map<QString, QString>& originals) {
    QByteArray digests;
    for (const auto& [place, original] : originals)
        digests += place.toUtf8() + digestOfFile(original);
    QString folder = store.path + '/' + shortHashOf(digests);
    for (const auto& [place, original] : originals)
        if (const auto added = addCopy(store.batch, original, folder + '/' + place); !added)
            return fail(added);
    return folder;
}

Scene sceneOfPreset(const Preset& preset) {
    return preset.file.appliedTo({}).value().scene;
}

} // namespace

Result<QString> FileStore::keep(const QString& name, const QByteArray& bytes) const {
    QString copy = path + '/' + shortHashOf(bytes) + '/' + name;
    if (QFileInfo(copy).isFile() && QFileInfo(copy).size() == bytes.size())
        return copy;
    return batch.makeFolder(folderOf(copy)).and_then([&] { return batch.add(copy, bytes); }).map([&] { return copy; });
}

Result<QString> FileStore::keepCopyOf(const QString& file) const {
    if (file.startsWith(path + '/'))
        return file;
    std::map<QString, QString> originals;
    for (const auto& [tile, each] : tilesOf(file))
        originals[fileNameOf(each)] = each;
    if (QFileInfo(file).isFile())
        originals[fileNameOf(file)] = file;
    if (originals.empty())
        return file;
    return keepTogether(*this, originals).map([&](const QString& folder) { return folder + '/' + fileNameOf(file); });
}

Result<QString> FileStore::keepFolderOf(const QString& file, const QString& root) const {
    const QDir home(root + '/' + file.mid(root.size() + 1).section('/', 0, 0));
    std::map<QString, QString> originals;
    for (QDirIterator files(home.path(), QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
        const QString each = files.next();
        originals[home.relativeFilePath(each)] = each;
    }
    if (originals.empty())
        return file;
    return keepTogether(*this, originals).map([&](const QString& folder) {
        return folder + '/' + home.relativeFilePath(file);
    });
}

Json withPathsChanged(const Preset& preset, const std::function<QString(const QString&)>& change,
                      const QString& folder) {
    const QDir from(folderOf(preset.file.path));
    const QStringList paths = pathsIn(sceneOfPreset(preset));
    const std::function<void(Json&)> rewrite = [&](Json& node) {
        if (node.is_structured())
            for (const auto& [key, member] : node.items())
                if (key != "name" && key != "description" && key != "category" && key != "label")
                    rewrite(member);
        const QString path =
            node.is_string() ? QDir::cleanPath(from.absoluteFilePath(textOf(node).replace('\\', '/'))) : "";
        if (paths.contains(path))
            node = QDir(folder).relativeFilePath(change(path));
    };
    Json json = preset.file.json;
    rewrite(json);
    json["name"] = preset.name;
    return json;
}

Result<> writeWithFiles(const Preset& preset, const QString& to, const FileStore& store) {
    const Scene scene = sceneOfPreset(preset);
    const QString packed = folderOf(preset.file.path) + "/files";
    std::map<QString, QString> copies;
    for (const QString& path : pathsIn(scene)) {
        // A mesh may need files beside it. Only a pack says which, so any other stays where it is.
        const bool isMesh =
            std::ranges::any_of(scene.objects, [&](const SceneObject& object) { return object.source.file == path; });
        const Result<QString> copy = !isMesh ? store.keepCopyOf(path)
                                     : !preset.pack.isEmpty() && path.startsWith(packed + '/')
                                         ? store.keepFolderOf(path, packed)
                                         : path;
        if (!copy)
            return fail(copy);
        copies[path] = *copy;
    }
    const Json json = withPathsChanged(
        preset, [&](const QString& path) { return copies[path]; }, folderOf(to));
    return store.batch.add(to, formatJson(json)).and_then([&] { return store.batch.commit(); });
}

QStringList missingFilesOf(const Preset& preset) {
    QStringList paths = pathsIn(sceneOfPreset(preset));
    paths.removeIf([](const QString& path) { return QFileInfo::exists(path) || pictureExists(path); });
    paths.sort();
    return paths;
}

Preset withFileLocated(Preset preset, const QString& missing, const QString& found) {
    const auto locate = [&](const QString& path) {
        if (path == missing)
            return found;
        const QString movedAlong =
            QDir::cleanPath(folderOf(found) + '/' + QDir(folderOf(missing)).relativeFilePath(path));
        for (const QString& candidate : {path, movedAlong, QString(folderOf(found) + '/' + fileNameOf(path))})
            if (pictureExists(candidate))
                return candidate;
        return path;
    };
    preset.file.json = withPathsChanged(preset, locate, folderOf(preset.file.path));
    return preset;
}

} // namespace lb
