// The meshes of a stage, and all that is made from them.

#include "base/text.h"
#include "generators/shapes.h"
#include "geometry/coarse_mesh.h"
#include "geometry/draft_mesh.h"
#include "geometry/normals.h"
#include "geometry/own_materials.h"
#include "geometry/poser.h"
#include "geometry/shape_grid.h"
#include "geometry/tangents.h"
#include "geometry/variants.h"
#include "import/import_process.h"
#include "stage/stage_assembly.h"

namespace lb {

Fetched<MeshAsset> StageAssembly::fetchMeshFile(const SceneObject& settings, bool subjectOnly) {
    const QString& path = settings.source.file;
    const ImportOptions options{settings.searchFolders, settings.literal, settings.entry, subjectOnly};
    return fetch<MeshAsset>("model " + path + '\n' + options.arguments().join('\n'), path, stage.errors,
                            [&] { return importInChildProcess(m_loader.m_importer, path, options, *m_progress); });
}

Fetched<MeshAsset> StageAssembly::fetchAsset(size_t index) {
    const SceneObject& settings = stage.scene.objects[index];
    if (!settings.source.file.isEmpty()) {
        // Where nothing is aside the subject is the whole, so objects share it whichever they ask for.
        const Fetched<MeshAsset> subject = fetchMeshFile(settings, true);
        const auto isAside = [](const Part& part) { return part.aside != Aside::No; };
        const bool needsWhole =
            !settings.subjectOnly && subject.asset && std::ranges::any_of(subject.asset->mesh.parts, isAside);
        return needsWhole ? fetchMeshFile(settings, false) : subject;
    }

    QString key = QString("shape %1 %2").arg(settings.source.builtin).arg(settings.detail);
    Fetched<Texture> heights;
    if (settings.source.builtin == "terrain") {
        heights = fetchTexture(index, settings.heightMap, stage.errors);
        if (!heights.asset)
            return {};
        key += ' ' + heights.version + ' ' + formatNumber(settings.height, 17);
    }
    return fetch<MeshAsset>(key, {}, stage.errors, [&] { return builtinShape(settings, heights.asset.get()); });
}

Fetched<MeshAsset> StageAssembly::fetchWithOwnMaterials(size_t index, const Fetched<MeshAsset>& whole) {
    const QStringList& parts = stage.scene.objects[index].ownMaterials;
    if (parts.isEmpty())
        return whole;
    for (const QString& name : parts)
        if (std::ranges::count(whole.asset->mesh.parts, name, &Part::name) == 0)
            stage.warnings.push_back({"ownMaterials: the mesh has no part " + inQuotes(name)});
    const auto made = fetch<MeshAsset>("own materials " + whole.version + ' ' + parts.join('\n'), {}, stage.errors,
                                       [&] { return withOwnMaterials(*whole.asset, parts); });
    return made.asset ? made : whole;
}

Fetched<MeshAsset> StageAssembly::fetchWithNamesAsSaved(size_t index, const Fetched<MeshAsset>& whole) {
    const SceneObject& settings = stage.scene.objects[index];
    const QStringList mentioned = settings.hidden + settings.shown + settings.ownMaterials;
    QMap<QString, QString> formerOf;
    for (const auto& [former, name] : whole.asset->formerPartNames)
        if (mentioned.contains(former))
            formerOf[name] = former;
    if (formerOf.isEmpty())
        return whole;
    const auto made =
        fetch<MeshAsset>("names " + whole.version + ' ' + formerOf.keys().join('\n'), {}, stage.errors, [&] {
            MeshAsset renamed = *whole.asset;
            for (Part& part : renamed.mesh.parts)
                part.name = formerOf.value(part.name, part.name);
            return renamed;
        });
    return made.asset ? made : whole;
}

void StageAssembly::addAsset(size_t index) {
    const Fetched<MeshAsset> whole = fetchAsset(index);
    if (!whole.asset)
        return;
    const Fetched<MeshAsset> loaded = fetchWithOwnMaterials(index, fetchWithNamesAsSaved(index, whole));
    m_versions[index] = whole.version;
    m_meshVersions[index] = loaded.version;
    stage.objects[index].asset = loaded.asset;
    stage.objects[index].mesh = {loaded.asset, &loaded.asset->mesh};
    stage.warnings.insert(stage.warnings.end(), loaded.asset->warnings.begin(), loaded.asset->warnings.end());
    const SceneObject& settings = stage.scene.objects[index];
    for (const Part& part : loaded.asset->mesh.parts)
        if ((part.aside == Aside::Strays || part.aside == Aside::Floor) && !settings.shown.contains(part.name))
            stage.warnings.push_back(
                {settings.source.file + ": " + inQuotes(part.name) +
                 " would dwarf the rest, so it is hidden; tick it among the parts in the Scene panel to see it"});
}

std::span<const Material> StageAssembly::materialsOf(const StageObject& object) const {
    return std::span(stage.materials).subspan(object.firstMaterial, object.asset->materials.size());
}

NormalSource StageAssembly::normalsFor(size_t index) const {
    // Pixels can find a face's normal by themselves; vertices and hairs need it stored.
    const Interpolation how = stage.scene.shading.interpolation;
    const Mistakes& mistakes = stage.scene.mistakes;
    const bool needsStored = how == Interpolation::Gouraud || how == Interpolation::Mixed ||
                             stage.scene.program.isInUse() || stage.scene.inspect.hairs ||
                             mistakes.untransformedNormals || mistakes.normalsByModelMatrix || mistakes.normalsAsPoints;
    const NormalSource asked = stage.scene.objects[index].normals;
    return asked == NormalSource::File && stage.objects[index].mesh->faceted && needsStored ? NormalSource::Faces
                                                                                            : asked;
}

std::optional<std::set<uint32_t>> StageAssembly::tangentsWantedBy(const StageObject& object) const {
    const Mesh& mesh = *object.mesh;
    bool isWanted = false;
    std::set<uint32_t> onSecondUvs;
    for (const Part& part : mesh.parts) {
        const Material& material = stage.materials[object.firstMaterial + part.material];
        const bool isMapped = part.hasUvs && part.count > 0 && material.has("normalMap");
        isWanted = isWanted || stage.needsTangents(material) ||
                   (isMapped && (mesh.tangents.empty() || mesh.tangents[mesh.indices[part.first]].w == 0));
        if (isMapped && material.map("normalMap").uvSet == 1)
            onSecondUvs.insert(part.material);
    }
    return isWanted ? std::optional(onSecondUvs) : std::nullopt;
}

void StageAssembly::addMeshes(size_t index) {
    StageObject& object = stage.objects[index];
    QString& version = m_meshVersions[index];
    const auto remake = [&](const QString& what, const std::function<Result<Mesh>()>& make) {
        if (const auto made = fetch<Mesh>(what + ' ' + version, {}, stage.errors, make); made.asset)
            std::tie(object.mesh, version) = std::tie(made.asset, made.version);
    };
    const QStringList& variants = object.asset->variants;
    if (const QString& name = stage.scene.objects[index].variant; !name.isEmpty() && variants.contains(name))
        remake("variant " + name,
               [&] { return withVariant(*object.mesh, uint32_t(variants.indexOf(name)), uint32_t(variants.size())); });
    else if (!name.isEmpty() && !version.isEmpty())
        stage.warnings.push_back({"variant: the mesh has no variant " + inQuotes(name) +
                                  (variants.isEmpty() ? "" : "; it has " + variants.join(", "))});
    if (const auto most = size_t(stage.scene.objects[index].simplify);
        most > 0 && !stage.scene.objects[index].source.file.isEmpty() &&
        object.mesh->count(Primitive::Triangles) > most)
        remake("coarse " + QString::number(most), [&] { return coarsened(*object.mesh, most); });
    const size_t triangles = object.mesh->count(Primitive::Triangles);
    if (triangles == 0)
        return;
    const QString shapeVersion = version; // Normals and tangents leave the shape as it is.

    if (const NormalSource normals = normalsFor(index); normals != NormalSource::File) {
        const double crease = normals == NormalSource::Faces ? 0 : stage.scene.objects[index].creaseAngle;
        remake("normals " + formatNumber(crease, 17), [&] { return withNormalsFrom(*object.mesh, normals, crease); });
    }
    if (const auto onSecondUvs = tangentsWantedBy(object)) {
        QString what = "tangents";
        for (const uint32_t material : *onSecondUvs)
            what += ',' + QString::number(material);
        remake(what, [&] { return withTangents(*object.mesh, *onSecondUvs); });
    }
    if (m_loader.m_draftMeshes == StageLoader::DraftMeshes::Made && triangles >= leastSimplifiedTriangles)
        object.draftMesh =
            fetch<Mesh>("draft mesh " + version, {}, stage.errors, [&] { return simplified(*object.mesh); }).asset;
    object.rays = fetch<MeshRays>("rays " + version, {}, stage.errors, [&] {
                      return MeshRays(m_loader.m_rayEngine, object.mesh);
                  }).asset;
    // Here it keeps no window waiting. If it fails, the first picture says so.
    const bool isForWindow = m_loader.m_draftMeshes == StageLoader::DraftMeshes::Made; // A click casts a ray.
    if (object.rays && m_progress && (isForWindow || (stage.scene.occlusion > 0 && !stage.scene.isTraced())))
        std::ignore = object.rays->prepare();
    addShapeGrid(object, shapeVersion);
}

void StageAssembly::addShapeGrid(StageObject& object, const QString& version) {
    ShapeGrid::Needs needs;
    for (const Material& material : materialsOf(object)) {
        needs.wear = needs.wear || hasWear(material);
        needs.thickness = needs.thickness || stage.scatters(material);
    }
    if (!object.rays || !object.visible || stage.scene.program.isInUse() || !(needs.wear || needs.thickness))
        return;
    std::vector<bool> isShown;
    QString key = QString("shape grid %1 %2 %3 ").arg(int(needs.wear)).arg(int(needs.thickness)).arg(version);
    for (const Part& part : object.mesh->parts) {
        isShown.push_back(object.shows(part));
        key += isShown.back() ? '1' : '0';
    }
    object.shapeGrid = fetch<ShapeGrid>(key, {}, stage.errors, [&] {
                           return shapeGridOf(object.rays, isShown, needs, *m_progress);
                       }).asset;
}

void StageAssembly::addPoser(size_t index) {
    StageObject& object = stage.objects[index];
    const SceneObject& settings = stage.scene.objects[index];
    const Rig& rig = object.asset->rig;
    if (settings.clip.isEmpty() || m_versions[index].isEmpty())
        return;
    if (!rig.findClip(settings.clip))
        return stage.warnings.push_back({(index == 0 ? "model" : QString("props.%1").arg(index - 1)) +
                                         ".clip: the mesh has no clip " + inQuotes(settings.clip) + "; it has " +
                                         (rig.clips.empty() ? "none" : rig.clipNames().join(", "))});
    // Until its draft mesh and its rays are there, a poser would be kept without them.
    if (!complete)
        return;
    const bool hasOwnNormals = normalsFor(index) == NormalSource::File && settings.simplify == 0;
    object.poser = fetch<Poser>("poser " + m_meshVersions[index], {}, stage.errors, [&] {
                       return Poser({object.mesh, object.draftMesh, object.rays}, {object.asset, &rig}, hasOwnNormals,
                                    m_loader.m_rayEngine);
                   }).asset;
}

void StageAssembly::warnOfUnknownMaterials(size_t index) {
    const StageObject& object = stage.objects[index];
    const SceneObject& settings = stage.scene.objects[index];
    if (settings.source.file.isEmpty() || settings.materials.empty() || object.asset->materials.empty())
        return;
    QStringList names;
    for (const MeshMaterial& own : object.asset->materials)
        names << own.name;
    const QSet<QString> known(names.begin(), names.end());
    for (const auto& [name, edits] : settings.materials)
        if (!known.contains(name))
            stage.warnings.push_back({(index == 0 ? "" : QString("props.%1.").arg(index - 1)) +
                                      "materials: the mesh has no material " + inQuotes(name) + "; the nearest is " +
                                      inQuotes(nearestWord(name, names))});
}

} // namespace lb
