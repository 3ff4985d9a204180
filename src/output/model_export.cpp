#include "output/model_export.h"

#include "bake/light_map.h"
#include "base/text.h"
#include "measured/measurement.h"
#include "output/exported_layers.h"
#include "output/light_map_export.h"
#include "output/material_baking.h"
#include "output/merged_objects.h"
#include "scene/parameters.h"
#include "scene/reflection_models.h"
#include "storage/scene_writer.h"

namespace lb {

namespace {

/// One line for each loss, however many materials it strikes.
QString lossWarning(const QString& what, QStringList materials) {
    constexpr qsizetype mostNamed = 4;
    materials.removeDuplicates();
    QStringList named = materials.mid(0, mostNamed);
    std::ranges::transform(named, named.begin(), inQuotes);
    return (materials.size() == 1 ? "material " : "materials ") + named.join(", ") +
           (materials.size() > mostNamed ? QString(" and %1 more").arg(materials.size() - mostNamed) : "") + ": " +
           what;
}

Stage withoutHiddenProps(Stage stage) {
    for (size_t index = stage.objects.size() - 1; index > 0; --index) {
        if (stage.objects[index].visible)
            continue;
        const size_t count = stage.objects[index].asset->materials.size();
        const auto first = stage.materials.begin() + std::ptrdiff_t(stage.objects[index].firstMaterial);
        stage.materials.erase(first, first + std::ptrdiff_t(count));
        stage.objects.erase(stage.objects.begin() + std::ptrdiff_t(index));
        stage.scene.objects.remove(stage.scene.objects.idAt(index));
        for (size_t later = index; later < stage.objects.size(); ++later)
            stage.objects[later].firstMaterial -= count;
    }
    return stage;
}

QStringList leftOutOfFiles(const Stage& stage, bool keepsVariants) {
    QStringList warnings;
    for (size_t index = 0; index < stage.objects.size(); ++index) {
        if (!stage.objects[index].visible)
            continue;
        const MeshAsset& asset = *stage.objects[index].asset;
        QStringList leftOut = asset.notImported;
        if (!asset.variants.isEmpty() && (index > 0 || !keepsVariants))
            leftOut << "variants";
        const auto hidesAny = [&](bool thatStartedSo) {
            return std::ranges::any_of(asset.mesh.parts, [&](const Part& part) {
                return (part.aside != Aside::No) == thatStartedSo && !stage.objects[index].shows(part);
            });
        };
        if (hidesAny(true))
            leftOut << "parts that start hidden";
        if (hidesAny(false))
            warnings << "the parts that you have hidden are left out";
        if (!asset.lights.empty())
            leftOut << "lights";
        if (!asset.cameras.empty())
            leftOut << "cameras";
        if (!leftOut.isEmpty())
            warnings << "the export leaves out what " + fileNameOf(stage.scene.objects[index].source.file) +
                            " has besides: " + leftOut.join(", ");
    }
    return warnings;
}

/// "chair.obj.bak", or "chair.obj.2.bak" if an earlier original has that name.
QString freeBackupPath(const QString& path) {
    QString backup = path + ".bak";
    for (int number = 2; QFileInfo::exists(backup) || QFileInfo(backup).isSymLink(); ++number)
        backup = path + QString(".%1.bak").arg(number);
    return backup;
}

/// Returns a warning for each original that it keeps.
Result<QStringList> writeKeepingOriginals(const std::vector<FileContent>& files, const Stage& stage,
                                          const Progress& progress) {
    FileBatch batch(progress);
    QStringList warnings;
    for (const FileContent& file : files) {
        if (checkNotAnInput(file.path, stage.model().asset->files))
            continue;
        const QString backup = freeBackupPath(file.path);
        if (const auto kept = batch.add(backup, writerOfCopy(file.path)); !kept)
            return fail(kept);
        warnings << fileNameOf(file.path) + " is the model's own file, so the original is kept as " + backup;
    }
    if (!warnings.isEmpty() && withoutHiddenProps(stage).scene.objects.size() > 1)
        warnings << "the model's file now holds the props too, so this scene shows them twice until you remove them";
    for (const FileContent& file : files)
        if (const auto added = batch.add(file.path, file.bytes); !added)
            return fail(added);
    return batch.commit().map([&] { return warnings; });
}

} // namespace

QStringList filesToSpare(const Stage& stage, const QString& path) {
    QStringList inputs = stage.inputs();
    if (isSameFile(path, stage.scene.model().source.file))
        inputs.removeIf([&](const QString& input) { return !checkNotAnInput(input, stage.model().asset->files); });
    return inputs;
}

Result<> checkModelFormat(const QString& path) {
    if (suffixOf(path) != "glb" && suffixOf(path) != "obj")
        return fail(path + ": the extension must be .glb or .obj");
    return {};
}

Material exportedMaterial(const Stage& stage, size_t index) {
    Material material = stage.materials[index];
    material.reflection = stage.scene.reflectionOf(material);
    if (const auto table = stage.measurementOf(material); table && material.reflection == measuredReflection) {
        material.diffuse = table->likeness.matte + table->likeness.glossy; // No format holds the table.
        material.roughness = table->likeness.roughness;
    }
    material.measured = {};
    material.overlays.clear();
    material.decals.clear();
    return withoutIdleLayers(std::move(material));
}

Json ownValues(const Material& material, const QStringList& keys) {
    MaterialEdits edits;
    for (const QString& key : keys)
        if (const Value value = materialParameters().find(key)->get(material); isSet(value))
            edits[key] = value;
    return jsonFromEdits(edits, {});
}

Stage mergedForExport(const Stage& stage, const QString& path) {
    const double metresPerUnit = stage.model().asset->metresPerUnit;
    return withObjectsMerged(withoutHiddenProps(takesLightMap(stage.scene, path) ? stage : withoutLightMap(stage)),
                             suffixOf(path) == "glb" && metresPerUnit > 0 ? metresPerUnit : 1);
}

Result<QStringList> exportModel(const Stage& stage, const QString& path, const Progress& progress) {
    if (auto possible = checkModelFormat(path).and_then([&] { return checkWritable(path, filesToSpare(stage, path)); });
        !possible)
        return fail(possible);
    const Stage merged = mergedForExport(stage, path);
    if (merged.model().mesh->parts.empty())
        return fail(path + ": there is no geometry to export");

    auto files = suffixOf(path) == "glb" ? glbFiles(merged, path, progress)
                                         : objFiles(merged, path, filesToSpare(stage, path), progress);
    if (progress.cancelled)
        return failAsCancelled();
    if (!files)
        return fail(path, files);
    ModelFiles& made = *files;
    if (stage.scene.isBaked() && stage.scene.bake.exported && !takesLightMap(stage.scene, path))
        made.warnings << "OBJ has only one UV set, so the light map is left out; .glb takes it";
    if (needsMapsBaked(stage) && std::ranges::any_of(stage.materials, &Material::isOverlaid))
        made.warnings << "overlays and decals are left out";
    for (const Part& part : merged.model().mesh->parts)
        if (!part.hasUvs && exportedMaterial(merged, part.material).hasMaps())
            made.warn(merged.model().asset->materials[part.material].name,
                      "its mesh has no UVs, and other programs will not map its pictures triplanar");
    for (const Part& part : merged.model().mesh->parts) {
        const QString& name = merged.model().asset->materials[part.material].name;
        const QString reflection = merged.scene.reflectionOf(merged.materials[part.material]);
        if (reflection == measuredReflection)
            made.warn(name, "no format holds a measured table, so only its mean colour and roughness are written. Fit "
                            "a model to it first to keep more");
        else if (reflection == customReflection)
            made.warn(name, "no format holds the GLSL of a custom model, so only the material's values are written");
    }
    made.warnings = leftOutOfFiles(stage, suffixOf(path) == "glb") + made.warnings;
    for (const auto& [what, materials] : made.materialsByLoss)
        made.warnings << lossWarning(what, materials);
    made.warnings.removeDuplicates();
    for (QString& warning : made.warnings)
        warning.prepend(path + ": ");
    return writeKeepingOriginals(made.files, stage, progress).map([&](const QStringList& kept) {
        return kept + made.warnings;
    });
}

} // namespace lb
