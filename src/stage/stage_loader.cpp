#include "stage/stage_loader.h"

#include "base/files.h"
#include "base/text.h"
#include "generators/patterns.h"
#include "generators/shapes.h"
#include "generators/skies.h"
#include "geometry/draft_mesh.h"
#include "geometry/normals.h"
#include "import/import_process.h"
#include "teaching/comparisons.h"

#include <QDateTime>
#include <QFileInfo>
#include <QRegularExpression>

namespace lb {
namespace {

template <class Asset>
struct Fetched {
    std::shared_ptr<const Asset> asset;
    QString version;
};

struct TextFile {
    QString text;

    size_t bytes() const { return size_t(text.size()); }
};

/// The making of one stage. Without a Progress it only takes what the cache has.
class StageAssembly {
public:
    StageAssembly(const Scene& scene, AssetCache& cache, const QString& importer, StageLoader::DraftMeshes draftMeshes,
                  Progress* progress)
        : m_cache(cache), m_importer(importer), m_draftMeshes(draftMeshes), m_progress(progress) {
        stage.scene = scene;
        addModel();
        addDraftMesh();
        addMaterials();
        addSurroundings();
        addCustomSource();
        warnOfSamplers();
        stage.pose();
        if (scene.compare.isOn())
            for (const Variation& variation : scene.compare.variations)
                addVariation(varied(scene, variation));
    }

    Stage stage;
    bool complete = true;

private:
    template <class Asset>
    Fetched<Asset> fetch(const QString& key, const QString& file, std::vector<Problem>& problems,
                         const std::function<Result<Asset>()>& make) {
        std::optional<AssetCache::Entry> entry = m_cache.find(key);
        if (!entry || entry->stale) {
            const qint64 start = QDateTime::currentMSecsSinceEpoch();
            std::optional<Result<Asset>> made;
            if (m_progress && !m_progress->cancelled)
                made = make();
            if (!made || (!*made && m_progress->cancelled)) {
                complete = false;
                return {};
            }
            entry = m_cache.store(key, entryFor(std::move(*made), file, start, entry.value_or(AssetCache::Entry())));
        }
        if (!entry->error.isEmpty()) {
            const Problem problem{entry->error + (entry->asset ? "; the version from before is shown" : ""),
                                  file.isEmpty() || QFileInfo::exists(file) ? QString() : file};
            (entry->asset ? stage.warnings : problems).push_back(problem);
        }
        return {std::static_pointer_cast<const Asset>(entry->asset), QString::number(entry->serial)};
    }

    template <class Asset>
    static AssetCache::Entry entryFor(Result<Asset> made, const QString& file, qint64 start, AssetCache::Entry older) {
        AssetCache::Entry entry = made ? AssetCache::Entry() : std::move(older);
        if (!file.isEmpty())
            entry.files[file] = {};
        if (made) {
            if constexpr (std::is_same_v<Asset, MeshAsset>)
                for (const QString& each : made->files)
                    entry.files[each] = {};
            entry.bytes = made->bytes();
            entry.asset = std::make_shared<const Asset>(std::move(*made));
        } else {
            entry.error = made.error().message;
        }

        entry.stale = false;
        for (auto& [path, stamp] : entry.files) {
            stamp = FileStamp::of(path);
            // It was saved again while it was being read.
            entry.stale =
                entry.stale || (stamp.touched > start && stamp.touched <= QDateTime::currentMSecsSinceEpoch());
        }
        return entry;
    }

    Fetched<Texture> fetchTexture(const Source& source, std::vector<Problem>& problems) {
        const auto embedded = embeddedIndex(source);
        const QString key = "texture " + (embedded ? m_modelVersion : "") + source.id();
        auto fetched = fetch<Texture>(key, source.file, problems, [&]() -> Result<Texture> {
            if (!embedded)
                return source.file.isEmpty() ? patternTexture(source.builtin) : loadTexture(source.file);
            auto texture =
                decodeTexture(*embedded < stage.model->pictures.size() ? stage.model->pictures[*embedded] : "");
            if (!texture)
                return fail(stage.scene.model.source.file + QString(": embedded picture %1").arg(*embedded), texture);
            return texture;
        });
        if (fetched.asset && fetched.asset->cutShort)
            stage.warnings.push_back({source.id() + ": the picture is cut short"});
        return fetched;
    }

    Fetched<MeshAsset> fetchModel() {
        const SceneObject& settings = stage.scene.model;
        const QString& path = settings.source.file;
        if (!path.isEmpty())
            return fetch<MeshAsset>(
                "model " + path + '\n' + settings.searchFolders.join('\n'), path, stage.errors,
                [&] { return importInChildProcess(m_importer, path, settings.searchFolders, *m_progress); });

        QString key = QString("shape %1 %2").arg(settings.source.builtin).arg(settings.detail);
        Fetched<Texture> heights;
        if (settings.source.builtin == "terrain") {
            heights = fetchTexture(settings.heightMap, stage.errors);
            if (!heights.asset)
                return {};
            key += ' ' + heights.version + ' ' + formatNumber(settings.height, 17);
        }
        return fetch<MeshAsset>(key, {}, stage.errors, [&] { return builtinShape(settings, heights.asset.get()); });
    }

    void addModel() {
        const Fetched<MeshAsset> model = fetchModel();
        if (!model.asset)
            return;
        m_modelVersion = model.version;
        m_meshVersion = model.version;
        stage.model = model.asset;
        stage.mesh = {model.asset, &model.asset->mesh};
        stage.warnings.insert(stage.warnings.end(), model.asset->warnings.begin(), model.asset->warnings.end());

        const SceneObject& settings = stage.scene.model;
        // Pixels can find a face's normal by themselves; vertices and hairs need it stored.
        const Interpolation how = stage.scene.shading.interpolation;
        const bool needsStored = how == Interpolation::Gouraud || how == Interpolation::Mixed ||
                                 stage.scene.inspect.hairs || stage.scene.mistakes.untransformedNormals;
        const NormalSource normals = settings.normals == NormalSource::File && stage.mesh->faceted && needsStored
                                         ? NormalSource::Faces
                                         : settings.normals;
        if (normals == NormalSource::File)
            return;
        const double crease = normals == NormalSource::Faces ? 0 : settings.creaseAngle;
        const auto mesh = fetch<Mesh>("normals " + model.version + ' ' + formatNumber(crease, 17), {}, stage.errors,
                                      [&] { return withNormalsFrom(model.asset->mesh, normals, crease); });
        if (mesh.asset)
            std::tie(stage.mesh, m_meshVersion) = std::tie(mesh.asset, mesh.version);
    }

    void addDraftMesh() {
        if (m_draftMeshes == StageLoader::DraftMeshes::Made &&
            stage.mesh->count(Primitive::Triangles) >= leastSimplifiedTriangles)
            stage.draftMesh = fetch<Mesh>("draft mesh " + m_meshVersion, {}, stage.errors, [&] {
                                  return simplified(*stage.mesh);
                              }).asset;
    }

    void addMaterials() {
        QStringList names;
        QStringList tried;
        for (const MeshMaterial& own : stage.model->materials) {
            names << own.name;
            stage.materials.push_back(stage.scene.materialFor(own.name, own.values));
            for (const auto& [slot, map] : stage.materials.back().maps) {
                if (map.source.empty() || tried.contains(map.source.id()))
                    continue;
                tried << map.source.id();
                if (const auto texture = fetchTexture(map.source, stage.warnings); texture.asset)
                    stage.textures[map.source.id()] = texture.asset;
            }
        }
        for (const auto& [name, edits] : stage.scene.materials)
            if (!stage.scene.model.source.file.isEmpty() && !names.isEmpty() && !names.contains(name))
                stage.warnings.push_back({"materials: the mesh has no material " + inQuotes(name) +
                                          "; the nearest is " + inQuotes(nearestWord(name, names))});
    }

    void addSurroundings() {
        const Source& source = stage.scene.environment.source;
        if (!source.empty())
            stage.environment =
                fetch<Environment>("environment " + source.id(), source.file, stage.errors, [&] {
                    auto panorama =
                        source.file.isEmpty() ? generatedPanorama(source.builtin) : loadPanorama(source.file);
                    return std::move(panorama).map([](Panorama&& picture) { return Environment(std::move(picture)); });
                }).asset;
        const QStringList& hidden = stage.scene.model.hidden;
        if (stage.scene.occlusion > 0 && !m_modelVersion.isEmpty())
            stage.occlusion =
                fetch<OcclusionVolume>("occlusion " + m_modelVersion + ' ' + hidden.join('\n'), {}, stage.errors, [&] {
                    return OcclusionVolume(stage.model->mesh, hidden);
                }).asset;
    }

    void addCustomSource() {
        const QString& path = stage.scene.shader.file.file;
        stage.customSource = stage.scene.shader.source;
        if (path.isEmpty())
            return;
        const auto file = fetch<TextFile>("shader " + path, path, stage.errors, [&] {
            return readFile(path, 1 << 20).map([](const QByteArray& bytes) {
                return TextFile{QString::fromUtf8(asUtf8(bytes)).replace("\r\n", "\n")};
            });
        });
        if (file.asset)
            stage.customSource = file.asset->text;
    }

    void warnOfSamplers() {
        static const QRegularExpression sampler(R"(^[ \t]*uniform\s+[iu]?sampler\w+\s+(\w+))",
                                                QRegularExpression::MultilineOption);
        if (const auto match = sampler.match(stage.customSource);
            match.hasMatch() && stage.scene.shading.reflection == "custom")
            stage.warnings.push_back(
                {"custom model: the sampler " + inQuotes(match.captured(1)) +
                 " has no picture, and reads black; the material's maps are in s.T, s.Ks and the like"});
    }

    void addVariation(const Scene& scene) {
        StageAssembly other(scene, m_cache, m_importer, m_draftMeshes, m_progress);
        complete = complete && other.complete;
        for (const auto problems : {&Stage::errors, &Stage::warnings})
            for (const Problem& problem : other.stage.*problems)
                if (std::ranges::count(stage.*problems, problem) == 0)
                    (stage.*problems).push_back(problem);
        stage.variations.push_back(std::move(other.stage));
    }

    AssetCache& m_cache;
    const QString& m_importer;
    StageLoader::DraftMeshes m_draftMeshes;
    Progress* m_progress;
    QString m_modelVersion;
    QString m_meshVersion;
};

} // namespace

Stage StageLoader::load(const Scene& scene, Progress& progress) {
    StageAssembly assembly(scene, m_cache, m_importer, m_draftMeshes, &progress);
    if (!assembly.complete)
        assembly.stage.errors.push_back({"loading was cancelled"});
    return std::move(assembly.stage);
}

std::optional<Stage> StageLoader::loadedAlready(const Scene& scene) {
    StageAssembly assembly(scene, m_cache, m_importer, m_draftMeshes, nullptr);
    return assembly.complete ? std::optional(std::move(assembly.stage)) : std::nullopt;
}

} // namespace lb
