#include "import/import_job.h"

#include "base/files.h"
#include "import/named_maps.h"
#include "storage/scene_reader.h"

#include <QDir>

#include <fstream>

namespace lb {

ImportJob::ImportJob(const QString& meshPath, ImportOptions importOptions, ImportObserver importObserver)
    : path(meshPath), options(std::move(importOptions)), observer(std::move(importObserver)),
      finder(meshPath, options.searchFolders) {}

bool ImportJob::assumes(const QString& key, const QString& text) {
    if (std::ranges::count(model.assumptions, key, &Assumption::key) == 0)
        model.assumptions.push_back({key, text});
    return !options.literal.contains(key);
}

void ImportJob::warn(const QString& message, const QString& missingFile) {
    constexpr size_t maxWarnings = 200;
    const Problem warning{path + ": " + message, missingFile};
    if (model.warnings.size() < maxWarnings && std::ranges::find(model.warnings, warning) == model.warnings.end())
        model.warnings.push_back(warning);
}

Result<QByteArray> ImportJob::read(const FilePath& file) {
    std::error_code error;
    const auto size = qint64(std::filesystem::file_size(file, error));
    if (error)
        return fail("cannot be read: " + QString::fromStdString(error.message()));
    observer.willProcess(size);
    QByteArray bytes(size, Qt::Uninitialized);
    if (!std::ifstream(file, std::ios::binary).read(bytes.data(), size)) // QFile cannot name a file that is not UTF-8.
        return fail("cannot be read");
    if (const auto name = unicodePath(file))
        model.files << *name;
    return bytes;
}

Source ImportJob::textureSource(std::string_view reference, const FilePath& folder) {
    if (const QString tiles = findTiles(*this, reference, folder); !tiles.isEmpty())
        return {.file = tiles};
    const auto exact = finder.find(reference, folder);
    const auto found = exact ? exact : finder.findInOtherFormat(reference, folder);
    if (found && !exact)
        warn("the texture " + cleanReference(reference) + " is missing; " + cleanReference(found->filename().string()) +
             " is used in its place");
    if (!found)
        return {.file = QDir::cleanPath(QDir(folderOf(path)).absoluteFilePath(cleanReference(reference)))};
    if (const auto name = unicodePath(*found)) {
        model.namedFiles << *name;
        return {.file = *name};
    }
    return embed(read(*found).value_or(QByteArray()), reference);
}

Source ImportJob::embed(QByteArray picture, std::string_view reference) {
    constexpr int longestName = 120;
    return model.embed(std::move(picture),
                       cleanReference(reference).replace('\\', '/').section('/', -1).left(longestName));
}

void ImportJob::noteNamedFile(std::string_view reference, const FilePath& folder) {
    if (const auto found = finder.find(reference, folder))
        if (const auto name = unicodePath(*found))
            model.namedFiles << *name;
}

void ImportJob::noteNotImported(const QString& what) {
    constexpr qsizetype most = 30;
    if (model.notImported.size() < most && !model.notImported.contains(what.left(80)))
        model.notImported << what.left(80);
}

void applyOwnValues(MaterialEdits& material, const QByteArray& json) {
    const auto read = parseJson(json).and_then([](const Json& own) { return applyJson({}, {{"material", own}}, {}); });
    if (!read)
        return;
    for (const auto& [key, value] : read->scene.model().material)
        if (!std::holds_alternative<Source>(value))
            material[key] = value;
}

double metresPerPrintingUnit(const QString& name) {
    for (const auto& [start, metres] : {std::pair("micro", 1e-6),
                                        {"centi", 0.01},
                                        {"met", 1.0},
                                        {"inch", 0.0254},
                                        {"foot", 0.3048},
                                        {"feet", 0.3048}})
        if (name.startsWith(start, Qt::CaseInsensitive))
            return metres;
    return 0.001;
}

} // namespace lb
