#include "scene/scene_file.h"

#include "scene/files.h"
#include "scene/scene_writer.h"
#include "scene/text.h"

namespace lb {

Result<ReadScene> SceneFile::appliedTo(const Scene& base) const {
    auto read = applyJson(base, json, folderOf(path));
    if (!read)
        return fail(path, read);
    for (QString& warning : read->warnings)
        warning.prepend(path + ": ");
    return read;
}

bool isSceneFile(const QString& path) {
    const QString suffix = suffixOf(path);
    return suffix == "lbscene" || suffix == "json" || narrowed(readHead(path, 256)).contains("\"lightbench\":");
}

Result<SceneFile> readSceneFile(const QString& path) {
    return readJsonFile(path).map([&](const Json& json) { return SceneFile{path, json}; });
}

Result<> saveScene(const Scene& scene, const QString& path) {
    return writeFile(path, formatJson(jsonFromScene(scene, folderOf(path))));
}

Scene startupScene() {
    return readSceneFile(":/resources/startup.lbscene").value().appliedTo({}).value().scene;
}

} // namespace lb
