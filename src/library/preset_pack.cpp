#include "library/preset_pack.h"

#include "base/files.h"
#include "base/zip_archive.h"
#include "scene/parameters.h"
#include "teaching/lesson_pack.h"

namespace lb {
namespace {

Result<std::vector<Preset>> presetsListedIn(const QString& listFile) {
    return readJsonFile(listFile).and_then([&](const Json& json) -> Result<std::vector<Preset>> {
        if (const auto known = checkVersion(json); !known)
            return fail(known);
        const Json listed = json.value("presets", Json());
        if (!listed.is_array())
            return fail("presets: expected a list in [ ]");
        std::vector<Preset> presets;
        for (const Json& each : listed) {
            const QString name = QString("preset %1").arg(presets.size() + 1);
            const auto preset = presetFrom({folderOf(listFile) + '/' + name, each});
            if (!preset)
                return fail(QString(preset.error().message).remove(folderOf(listFile) + '/'));
            presets.push_back(*preset);
        }
        return presets;
    });
}

QStringList filesNamedInPresets(const QString& listFile) {
    QStringList files;
    for (const Preset& preset : presetsListedIn(listFile).value_or(std::vector<Preset>()))
        files << pathsIn(preset.file.appliedTo({}).value().scene);
    return files;
}

} // namespace

bool isPresetPack(const QString& path) {
    qint64 room = maxUnpackedBytes;
    return isLessonPack(path) && ZipArchive::openFile(path, room)
                                     .map([](const ZipArchive& zip) { return zip.find(packedPresetsName) != nullptr; })
                                     .value_or(false);
}

Result<std::vector<Preset>> readPresets(const QString& path) {
    if (!isLessonPack(path))
        return readPreset(path).map([](const Preset& preset) { return std::vector{preset}; });
    return unpackedMainFile(path, packedPresetsName, filesNamedInPresets, {}).and_then([&](const QString& listFile) {
        auto presets = presetsListedIn(listFile);
        if (!presets)
            return Result<std::vector<Preset>>(fail(path, presets));
        for (Preset& preset : *presets)
            preset.pack = path;
        return presets;
    });
}

} // namespace lb
