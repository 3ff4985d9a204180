#include "storage/scene_file.h"

#include "base/file_writing.h"
#include "base/files.h"
#include "base/text.h"
#include "scene/parameters.h"
#include "storage/scene_writer.h"

#include <QFile>
#include <QtEndian>

namespace lb {

Result<ReadScene> SceneFile::appliedTo(const Scene& base) const {
    auto read = applyJson(base, json, folderOf(path));
    if (!read)
        return fail(path, read);
    for (QString& warning : read->warnings)
        warning.prepend(path + ": ");
    read->warnings = warnings + read->warnings;
    return read;
}

namespace {

/// Not through QImageReader, which collapses the white space in a text.
QByteArray sceneInPng(const QString& path) {
    QFile file(path);
    if (readHead(path, 4) != "\x89PNG" || !file.open(QIODevice::ReadOnly))
        return {};
    const QByteArray start = "iTXt" + (pngSceneKey + QByteArray(5, 0));
    for (qint64 at = 8; file.seek(at);) {
        const QByteArray head = file.read(4 + start.size());
        if (head.size() < 8 || head.mid(4, 4) == "IDAT")
            break;
        const qint64 length = qFromBigEndian<quint32>(head.constData());
        if (head.mid(4) == start)
            return file.read(std::clamp(length + 4 - start.size(), qint64(0), maxJsonBytes));
        at += length + 12;
    }
    return {};
}

} // namespace

bool isSceneFile(const QString& path) {
    const QString suffix = suffixOf(path);
    return suffix == "lbscene" || suffix == "json" || narrowed(readHead(path, 256)).contains("\"lightbench\":") ||
           !sceneInPng(path).isEmpty();
}

Result<SceneFile> readSceneFile(const QString& path) {
    const QByteArray carried = sceneInPng(path);
    QStringList warnings;
    const auto json = carried.isEmpty() ? readJsonFile(path, &warnings) : parseJson(carried);
    if (!json)
        return carried.isEmpty() ? fail(json) : fail(path, json);
    return SceneFile{path, *json, warnings};
}

Result<> saveScene(const Scene& scene, const QString& path) {
    return checkNotAnInput(path, pathsIn(scene)).and_then([&] {
        return writeFile(path, formatJson(jsonFromScene(scene, folderOf(path))));
    });
}

Scene startupScene() {
    return readSceneFile(":/resources/startup.lbscene").value().appliedTo({}).value().scene;
}

} // namespace lb
