#include "output/map_export.h"

#include "bake/light_map.h"
#include "base/files.h"
#include "base/text.h"
#include "output/light_map_export.h"
#include "output/model_export.h"
#include "output/picture_file.h"

#include <glm/gtc/type_precision.hpp>

namespace lb {
namespace {

/// Where one channel of a file comes from.
struct PackedChannel {
    QString input; ///< Without one, the channel is 0.
    int channel = 0;
    bool inverts = false;
};

struct PackedFile {
    QString name;
    std::vector<PackedChannel> channels;
    bool isSrgb = false;
};

const InputPicture* pictureOfInput(const BakedSet& set, const QString& key) {
    const auto found =
        std::ranges::find_if(set.pictures, [&](const InputPicture& each) { return each.input->key == key; });
    return found == set.pictures.end() ? nullptr : &*found;
}

std::vector<PackedFile> packedFilesOf(const BakedSet& set, MapPacking packing) {
    const auto whole = [](const QString& input) {
        return std::vector<PackedChannel>{{input, 0}, {input, 1}, {input, 2}};
    };
    std::vector<PackedFile> files{{"BaseColor", whole("diffuse"), true}, {"Normal", whole("normal")}};
    if (pictureOfInput(set, "opacity"))
        files[0].channels.push_back({"opacity"});
    files[1].channels[1].inverts = packing == MapPacking::Unreal;
    if (packing == MapPacking::Unity)
        files.push_back({"MaskMap", {{"metallic"}, {"occlusion"}, {}, {"roughness", 0, true}}});
    else
        files.push_back({"ORM", {{"occlusion"}, {"roughness"}, {"metallic"}}});

    const QStringList packed{"diffuse", "opacity", "normal", "occlusion", "roughness", "metallic"};
    for (const InputPicture& each : set.pictures)
        if (const QString& key = each.input->key; !packed.contains(key))
            files.push_back({key.left(1).toUpper() + key.mid(1), whole(key), each.input->isColor()});
    return files;
}

QImage packedPicture(const BakedSet& set, const PackedFile& file) {
    QImage packed(set.pictures[0].picture.size(),
                  file.channels.size() == 4 ? QImage::Format_RGBA8888 : QImage::Format_RGBX8888);
    packed.fill(Qt::black);
    const std::span to(reinterpret_cast<glm::u8vec4*>(packed.bits()), size_t(packed.sizeInBytes()) / 4);
    for (size_t index = 0; index < file.channels.size(); ++index) {
        const auto& [input, channel, inverts] = file.channels[index];
        if (const InputPicture* source = pictureOfInput(set, input)) {
            const auto* from = reinterpret_cast<const glm::u8vec4*>(source->picture.constBits());
            for (size_t at = 0; at < to.size(); ++at)
                to[at][int(index)] = inverts ? 255 - from[at][channel] : from[at][channel];
        }
    }
    return packed;
}

/// The mesh under plain materials, for the UVs that its maps were laid out in.
Result<> addUnwrappedMesh(FileBatch& batch, Stage stage, const QString& path, const QStringList& inputs,
                          const Progress& progress) {
    std::ranges::fill(stage.materials, Material());
    for (const FileContent& file : objFiles(mergedForExport(stage, path), path, inputs, progress).files)
        if (auto added = checkNotAnInput(file.path, inputs).and_then([&] { return batch.add(file.path, file.bytes); });
            !added)
            return added;
    return {};
}

QStringList namedAfter(const QString& path, QStringList warnings) {
    for (QString& warning : warnings)
        warning.prepend(path + ": ");
    return warnings;
}

} // namespace

Result<QStringList> bakeAndExportModel(const RendererSource& renderer, Stage stage, const QString& path,
                                       Progress& progress) {
    const auto bakeLight = [&](const Stage& unlit) {
        return renderer().and_then([&](Renderer* ready) { return ready->baked(unlit, progress); });
    };
    if (!takesLightMap(stage.scene, path))
        stage = withoutLightMap(std::move(stage));
    const Result<Stage> lit =
        checkModelFormat(path).and_then([&] { return checkWritable(path, filesToSpare(stage, path)); }).and_then([&] {
            return bakedForExport(stage, path, bakeLight);
        });
    if (!lit)
        return fail(lit);
    if (!needsMapsBaked(*lit))
        return exportModel(*lit, path, progress);
    const Result<Renderer*> ready = renderer();
    if (!ready) // The mesh and its plain materials can go all the same.
        return exportModel(*lit, path, progress).map([&](const QStringList& warnings) {
            return namedAfter(path, {"no maps were baked: " + ready.error().message}) + warnings;
        });
    return withMapsBaked(**ready, *lit, BakedMaterials::ThoseThatNeedIt, progress).and_then([&](BakedStage baked) {
        baked.stage.sceneFiles << lit->inputs(); // Their pictures are still needed here.
        baked.stage.sceneFiles.removeIf([&](const QString& file) { return lit->model().asset->files.contains(file); });
        return exportModel(baked.stage, path, progress).map([&](const QStringList& warnings) {
            return namedAfter(path, baked.warnings) + warnings;
        });
    });
}

Result<QStringList> exportMaps(Renderer& renderer, Stage stage, const QString& path, Progress& progress) {
    if (suffixOf(path) != "png")
        return fail(path + ": the extension must be .png");
    const QString stem = path.chopped(4);
    const QStringList inputs = stage.inputs();
    const auto baked = checkWritable(path).and_then(
        [&] { return withMapsBaked(renderer, withoutLightMap(std::move(stage)), BakedMaterials::All, progress); });
    if (!baked || baked->sets.empty())
        return baked ? fail(path + ": there are no triangles to bake maps for") : fail(baked);

    QStringList warnings = baked->warnings;
    QStringList names;
    FileBatch batch(progress);
    for (const BakedSet& set : baked->sets) {
        QString name = baked->sets.size() > 1 ? '_' + safeFileName(set.name) : QString();
        if (names.contains(name, Qt::CaseInsensitive))
            name += QString("-%1").arg(names.size() + 1);
        names << name;
        for (const PackedFile& file : packedFilesOf(set, baked->stage.scene.mapExport.packing)) {
            const QString target = stem + name + '_' + file.name + ".png";
            const auto write = [&](QIODevice& device) {
                return writePng(packedPicture(set, file), {file.isSrgb}, device, progress);
            };
            if (auto added = checkNotAnInput(target, inputs).and_then([&] { return batch.add(target, write); }); !added)
                return fail(added);
        }
        for (const InputPicture& each : set.pictures)
            if (each.factor != 1)
                warnings << QString("multiply the map of %1 by %2").arg(each.input->key, formatNumber(each.factor));
    }
    if (std::ranges::any_of(baked->sets, &BakedSet::isUnwrapped)) {
        if (auto added = addUnwrappedMesh(batch, baked->stage, stem + "_Unwrapped.obj", inputs, progress); !added)
            return fail(added);
        warnings << "the mesh had no usable UVs, so the maps fit the new ones in " + fileNameOf(stem) +
                        "_Unwrapped.obj";
    }
    return batch.commit().map([&] { return namedAfter(path, warnings); });
}

} // namespace lb
