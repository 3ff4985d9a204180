#include "storage/camera_json.h"

#include "base/text.h"
#include "scene/cameras.h"
#include "storage/scene_reader.h"
#include "storage/scene_writer.h"

namespace lb {

Result<std::vector<NamedCamera>> camerasFromJson(const Json& json, QStringList& warnings) {
    if (!json.is_array())
        return fail("cameras: expected a list in [ ], found " + inQuotes(textOf(json)));
    if (json.size() > maxCameras)
        return fail(QString("cameras: %1 cameras are more than the limit of %2").arg(json.size()).arg(maxCameras));
    Scene named;
    for (Json keys : json) {
        const QString path = QString("cameras.%1").arg(named.cameras.size());
        if (!keys.is_object())
            return fail(path + ": expected an object in { }, found " + inQuotes(textOf(keys)));
        const QString name = keys.contains("name") ? textOf(keys["name"]) : QString();
        keys.erase("name");
        auto read = applyJson({}, {{"camera", keys}}, {});
        if (!read)
            return fail(path + read.error().message.mid(qsizetype(strlen("camera"))));
        warnings << read->warnings.replaceInStrings("camera.", path + '.');
        addCamera(named, read->scene.camera, name);
    }
    return named.cameras;
}

Json jsonFromCameras(const std::vector<NamedCamera>& cameras) {
    Json list = Json::array();
    for (const auto& [name, camera] : cameras)
        list.emplace_back(Json{{"name", name}}).update(jsonFromScene({.camera = camera}, {})["camera"]);
    return list;
}

} // namespace lb
