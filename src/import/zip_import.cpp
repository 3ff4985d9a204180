#include "import/zip_import.h"

#include "base/files.h"
#include "base/text.h"
#include "base/zip_archive.h"
#include "import/foreign_formats.h"
#include "import/import_mesh.h"
#include "pictures/udim.h"
#include "scene/material_inputs.h"

#include <QBuffer>
#include <QDir>
#include <QRegularExpression>
#include <QSet>
#include <QTemporaryDir>

namespace lb {
namespace {

/// A relative path with no way up, whatever the zip says. Empty for what a Mac's archiver adds.
QString confinedName(const QString& name) {
    QStringList steps = name.split('/', Qt::SkipEmptyParts);
    steps.removeIf([](const QString& step) { return step == "." || step == ".." || step.contains(':'); });
    return steps.isEmpty() || steps.contains("__MACOSX") || steps.last().startsWith("._") ? QString() : steps.join('/');
}

struct Unpacking {
    const ImportJob& job;
    QString folder;
    qint64 room = maxUnpackedBytes;
    size_t entries = 0;
    std::map<QString, qint64> sizes; ///< Of the files, by their paths in the folder.
};

/// A zip inside becomes a folder of its name. Links become plain files, so nothing leads out.
Result<> unpack(Unpacking& into, QByteArray bytes, const QString& prefix, int depth) {
    constexpr int deepest = 3;
    const auto archive = ZipArchive::open(std::move(bytes), into.room);
    if (!archive)
        return fail(archive);
    into.entries += archive->entries().size();
    if (into.entries > maxZipEntries)
        return fail(QString("holds more than the limit of %1 files").arg(maxZipEntries));
    for (const ZipArchive::Entry& entry : archive->entries()) {
        if (confinedName(entry.name).isEmpty())
            continue;
        const QString name = prefix + confinedName(entry.name);
        into.job.observer.willProcess(entry.size / 16);
        if (suffixOf(name) == "zip" && depth < deepest) {
            auto content = archive->read(entry);
            if (!content)
                return fail(content);
            if (auto inner = unpack(into, std::move(*content), name + '/', depth + 1); !inner)
                return fail(name + " in it " + inner.error().message);
            continue;
        }
        if (auto unpacked = archive->unpackToFile(entry, into.folder + '/' + name, {}, Lifetime::Temporary); !unpacked)
            return unpacked;
        into.sizes[name] = entry.size;
    }
    return {};
}

/// The likeliest first: no helper mesh, then the format that keeps most, then the largest.
QStringList meshesAmong(const std::map<QString, qint64>& sizes) {
    static const QRegularExpression helper("lod_?[1-9]|collision|collider|(^|/)ucx_|proxy",
                                           QRegularExpression::CaseInsensitiveOption);
    const QStringList best{"glb", "gltf", "vrm", "fbx", "obj", "dae", "3mf", "ply", "stl"};
    QStringList known = meshSuffixes();
    known.removeIf([](const QString& suffix) {
        return QStringList{"xml", "raw", "zip", "blend", "stp", "step"}.contains(suffix);
    });
    QStringList meshes;
    for (const auto& [name, size] : sizes)
        if (known.contains(suffixOf(name)))
            meshes << name;
    std::ranges::stable_sort(meshes, {}, [&](const QString& name) {
        return std::tuple(name.contains(helper), size_t(best.indexOf(suffixOf(name))), -sizes.at(name));
    });
    return meshes;
}

QString whyNoMesh(const std::map<QString, qint64>& sizes) {
    for (const auto& [name, size] : sizes)
        if (const auto advice = foreignFormat(suffixOf(name), {}))
            return name + " in it " + *advice;
    const bool hasPackedZip =
        std::ranges::any_of(sizes, [](const auto& file) { return suffixOf(file.first) == "zip"; });
    return hasPackedZip ? "holds no mesh, unless in a zip that lies more than two levels deep in it; unpack it first"
                        : "holds no mesh in a known format";
}

/// UDIM tiles are embedded as one picture, over which the map is stretched.
void embedTiles(ImportJob& inner, MeshAsset& model, const MapEdits& map) {
    constexpr qint64 roomForTiles = 16 << 20;
    inner.observer.willProcess(roomForTiles);
    const QString path = std::get<Source>(map.material[map.key]).file;
    const auto tiles = loadTiles(path);
    if (!tiles)
        return;
    constexpr int quickly = 90;
    const bool isColor = mapSlot(map.key).content == MapContent::Colors;
    QBuffer png;
    (isColor ? tiles->inSrgb() : tiles->image).save(&png, "PNG", quickly);
    map.material[map.key] = model.embed(png.data(), fileNameOf(path));
    const Vec2 count(tiles->tiles.width(), tiles->tiles.height());
    for (const auto& [setting, usual] : {std::pair(".tiling", 1.0), {".offset", 0.0}}) {
        Value& value = map.material.try_emplace(map.key + setting, Vec2(usual)).first->second;
        value = std::get<Vec2>(value) / count;
    }
}

/// The folder is about to go, so nothing may refer to it.
void detachFromFolder(ImportJob& inner, MeshAsset& model, const QString& folder, const QString& zipPath) {
    std::map<QString, Source> embedded;
    for (MeshMaterial& material : model.materials) {
        for (auto& [key, value] : material.values) {
            if (const auto* tiled = std::get_if<Source>(&value);
                tiled && tiled->file.startsWith(folder) && hasTileToken(tiled->file))
                embedTiles(inner, model, {material.values, key});
            auto* source = std::get_if<Source>(&value);
            if (!source || !source->file.startsWith(folder))
                continue;
            const auto [known, isNew] =
                embedded.try_emplace(source->file, Source{.file = zipPath + source->file.mid(folder.size())});
            if (const auto picture = isNew ? inner.read(filePathOf(source->file)) : fail("known"))
                known->second = model.embed(*picture, fileNameOf(source->file));
            *source = known->second;
        }
    }
    for (QStringList* files : {&model.files, &model.namedFiles})
        files->removeIf([&](const QString& file) { return file.startsWith(folder); });
    for (Problem& warning : model.warnings)
        warning.message.replace(folder, zipPath);
}

} // namespace

Result<MeshAsset> importZip(ImportJob& job, QByteArray bytes) {
    const QTemporaryDir temporary((job.options.scratchFolder.isEmpty() ? QDir::tempPath() : job.options.scratchFolder) +
                                  "/lightbench-XXXXXX");
    if (!temporary.isValid())
        return fail("cannot be unpacked: " + temporary.errorString());
    // One level down, since textures are also looked for above the mesh.
    Unpacking unpacked{job, QDir::cleanPath(temporary.filePath("files"))};
    if (auto done = unpack(unpacked, std::move(bytes), {}, 1); !done)
        return fail(done);
    const QStringList meshes = meshesAmong(unpacked.sizes);
    if (meshes.isEmpty())
        return fail(whyNoMesh(unpacked.sizes));
    const QString entry = job.options.entry.isEmpty() ? meshes.first() : job.options.entry;
    if (!meshes.contains(entry))
        return fail("holds no mesh " + inQuotes(entry) + "; the nearest is " + inQuotes(nearestWord(entry, meshes)));

    ImportOptions options = job.options;
    for (const auto& [name, size] : unpacked.sizes)
        options.searchFolders << folderOf(unpacked.folder + '/' + name);
    options.searchFolders.removeDuplicates();
    ImportJob inner(unpacked.folder + '/' + entry, options, job.observer);
    auto model = inner.read(filePathOf(inner.path)).and_then([&](QByteArray mesh) {
        return importBytes(inner, std::move(mesh));
    });
    if (!model)
        return fail(entry + " in it " + QString(model.error().message).replace(unpacked.folder, job.path));
    detachFromFolder(inner, *model, unpacked.folder, job.path);
    model->files = job.model.files + model->files;
    model->entries = meshes;
    if (meshes.size() > 1 && job.options.entry.isEmpty())
        model->warnings.insert(model->warnings.begin(), {job.path + QString(": holds %1 meshes; ").arg(meshes.size()) +
                                                         entry + " is shown. Mesh (model.entry) chooses another"});
    return model;
}

} // namespace lb
