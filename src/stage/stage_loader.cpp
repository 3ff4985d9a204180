#include "stage/stage_loader.h"

#include "base/files.h"
#include "base/text.h"
#include "generators/lamps.h"
#include "generators/patterns.h"
#include "generators/shapes.h"
#include "generators/simulated_paint.h"
#include "generators/skies.h"
#include "geometry/coarse_mesh.h"
#include "geometry/draft_mesh.h"
#include "geometry/normals.h"
#include "geometry/own_materials.h"
#include "geometry/shape_grid.h"
#include "geometry/tangents.h"
#include "geometry/variants.h"
#include "import/import_process.h"
#include "measured/measured_files.h"
#include "photometry/profile_files.h"
#include "pictures/map_repair.h"
#include "programs/translator_process.h"
#include "programs/wiring.h"
#include "scene/overlay_inputs.h"
#include "scene/parameters.h"
#include "scene/reflection_models.h"
#include "stage/asset_fetcher.h"
#include "stage/map_uses.h"
#include "teaching/brdf_file.h"
#include "teaching/comparisons.h"

#include <QRegularExpression>

#include <QCryptographicHash>
#include <QtConcurrent>
#include <future>
#include <set>
#include <span>

namespace lb {
namespace {

struct TextFile {
    QString text;

    size_t bytes() const { return size_t(text.size()); }
};

/// Removes the repeats that objects with the same file cause.
void keepDistinct(std::vector<Problem>& problems) {
    QSet<QString> seen;
    std::erase_if(problems, [&](const Problem& problem) {
        const bool isRepeat = seen.contains(problem.message);
        seen << problem.message;
        return isRepeat;
    });
}

} // namespace

/// The making of one stage.
class StageAssembly : public AssetFetcher {
public:
    StageAssembly(const Scene& scene, StageLoader& loader, Progress* progress)
        : AssetFetcher(loader.m_cache, progress), m_loader(loader), m_versions(scene.objects.size()),
          m_meshVersions(scene.objects.size()) {
        stage.scene = scene;
        stage.objects.resize(scene.objects.size());
        startOnTheSky();
        for (size_t index = 0; index < scene.objects.size(); ++index)
            addAsset(index);
        addSurroundings();
        addProfiles();
        addCustomSource();
        warnOfSamplers();
        addProgram();
        stage.pose();
        addMeasurements();
        for (size_t index = 0; index < scene.objects.size(); ++index)
            startOnTextures(index);
        for (size_t index = 0; index < scene.objects.size(); ++index) {
            addMeshes(index);
            addTextures(index);
        }
        repairTextures();
        if (scene.compare.isOn())
            for (const Variation& variation : scene.compare.variations)
                addVariation(varied(scene, variation));
        keepDistinct(stage.errors);
        keepDistinct(stage.warnings);
    }

private:
    QString keyOfTexture(size_t object, const Source& source) const {
        return "texture " + (embeddedIndex(source) ? m_versions[object] + ' ' : "") + source.id();
    }

    /// For a message.
    QString placeOfPicture(size_t object, const Source& source) const {
        const auto embedded = embeddedIndex(source);
        return embedded ? stage.scene.objects[object].source.file + QString(": embedded picture %1").arg(*embedded)
               : source.file.isEmpty() ? source.builtin
                                       : source.file;
    }

    /// It needs nothing of the assembly, so that any thread can run it.
    std::function<Result<Texture>()> decoderOf(size_t object, const Source& source) const {
        const auto embedded = embeddedIndex(source);
        if (!embedded)
            return
                [source] { return source.file.isEmpty() ? patternTexture(source.builtin) : loadTexture(source.file); };
        return [bytes = stage.embeddedFile(source), place = placeOfPicture(object, source)] {
            auto texture = decodeTexture(bytes);
            return texture ? texture : fail(place, texture);
        };
    }

    /// They are decoded side by side, while the meshes are prepared.
    void startOnTextures(size_t object) {
        for (const Material& material : m_progress ? materialsOf(stage.objects[object]) : std::span<const Material>())
            for (const auto& [name, slot, map] : allMapsOf(material))
                if (const QString key = keyOfTexture(object, map.source);
                    !m_decoding.contains(key) && !m_cache.find(key))
                    m_decoding[key] =
                        QtConcurrent::run(&m_decoders, [decode = decoderOf(object, map.source), progress = m_progress] {
                            return progress->cancelled ? failAsCancelled() : decode();
                        });
    }

    Fetched<Texture> fetchTexture(size_t object, const Source& source, std::vector<Problem>& problems) {
        const QString key = keyOfTexture(object, source);
        auto fetched = fetch<Texture>(key, source.file, problems, [&] {
            const auto started = m_decoding.extract(key);
            return started ? started.mapped().result() : decoderOf(object, source)();
        });
        if (fetched.asset && !fetched.asset->warning.isEmpty())
            stage.warnings.push_back({source.id() + ": " + fetched.asset->warning});
        return fetched;
    }

    Fetched<MeshAsset> fetchMeshFile(const SceneObject& settings, bool subjectOnly) {
        const QString& path = settings.source.file;
        const ImportOptions options{settings.searchFolders, settings.literal, settings.entry, subjectOnly};
        return fetch<MeshAsset>("model " + path + '\n' + options.arguments().join('\n'), path, stage.errors,
                                [&] { return importInChildProcess(m_loader.m_importer, path, options, *m_progress); });
    }

    Fetched<MeshAsset> fetchAsset(size_t index) {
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

    Fetched<MeshAsset> fetchWithOwnMaterials(size_t index, const Fetched<MeshAsset>& whole) {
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

    /// A part keeps the name that it had in an earlier release for as long as the scene calls it so.
    Fetched<MeshAsset> fetchWithNamesAsSaved(size_t index, const Fetched<MeshAsset>& whole) {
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

    void addAsset(size_t index) {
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

    std::span<const Material> materialsOf(const StageObject& object) const {
        return std::span(stage.materials).subspan(object.firstMaterial, object.asset->materials.size());
    }

    NormalSource normalsFor(size_t index) const {
        // Pixels can find a face's normal by themselves; vertices and hairs need it stored.
        const Interpolation how = stage.scene.shading.interpolation;
        const Mistakes& mistakes = stage.scene.mistakes;
        const bool needsStored = how == Interpolation::Gouraud || how == Interpolation::Mixed ||
                                 stage.scene.program.isInUse() || stage.scene.inspect.hairs ||
                                 mistakes.untransformedNormals || mistakes.normalsByModelMatrix ||
                                 mistakes.normalsAsPoints;
        const NormalSource asked = stage.scene.objects[index].normals;
        return asked == NormalSource::File && stage.objects[index].mesh->faceted && needsStored ? NormalSource::Faces
                                                                                                : asked;
    }

    /// Nothing if it needs no more tangents than it has, or else the materials whose normal map is on the second UVs.
    std::optional<std::set<uint32_t>> tangentsWantedBy(const StageObject& object) const {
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

    /// All that is made from an object's mesh.
    void addMeshes(size_t index) {
        StageObject& object = stage.objects[index];
        QString version = m_meshVersions[index];
        const auto remake = [&](const QString& what, const std::function<Result<Mesh>()>& make) {
            if (const auto made = fetch<Mesh>(what + ' ' + version, {}, stage.errors, make); made.asset)
                std::tie(object.mesh, version) = std::tie(made.asset, made.version);
        };
        const QStringList& variants = object.asset->variants;
        if (const QString& name = stage.scene.objects[index].variant; !name.isEmpty() && variants.contains(name))
            remake("variant " + name, [&] {
                return withVariant(*object.mesh, uint32_t(variants.indexOf(name)), uint32_t(variants.size()));
            });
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
            remake("normals " + formatNumber(crease, 17),
                   [&] { return withNormalsFrom(*object.mesh, normals, crease); });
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

    void addShapeGrid(StageObject& object, const QString& version) {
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

    void addTextures(size_t index) {
        const StageObject& object = stage.objects[index];
        for (const Material& material : materialsOf(object))
            for (const auto& [name, slot, map] : allMapsOf(material))
                if (m_triedTextures.insert(map.source.id()).second)
                    if (const auto texture = fetchTexture(index, map.source, stage.warnings); texture.asset) {
                        stage.textures[map.source.id()] = texture.asset;
                        m_textures[map.source.id()] = {texture.version, placeOfPicture(index, map.source)};
                    }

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
                                          "materials: the mesh has no material " + inQuotes(name) +
                                          "; the nearest is " + inQuotes(nearestWord(name, names))});
    }

    void repairTextures() {
        for (const auto& entry : mapUsesIn(stage)) {
            const MapUses& uses = entry.second;
            std::shared_ptr<const Texture>& texture = stage.textures[entry.first];
            const auto& [version, place] = m_textures[entry.first];
            if (needsRepair(*texture, uses)) {
                const QString key =
                    QString("repaired %1 %2 %3").arg(int(uses.asNormals)).arg(int(uses.asCutOut)).arg(version);
                if (const auto made =
                        fetch<Texture>(key, {}, stage.warnings, [&] { return repairedFor(*texture, uses); });
                    made.asset)
                    texture = made.asset;
            } else if (uses.anyAsNormals && cannotHoldNormals(*texture)) {
                stage.warnings.push_back({place + ": is used as a normal map, but cannot be one, so its surface is lit "
                                                  "wrongly. If it holds heights, it belongs in the Bump slot"});
            }
        }
    }

    static Result<Environment> environmentOf(const Source& source) {
        auto panorama = source.file.isEmpty() ? generatedPanorama(source.builtin) : loadPanorama(source.file);
        return std::move(panorama).map([](Panorama&& picture) { return Environment(std::move(picture)); });
    }

    /// A built-in one is generated while the importer runs.
    void startOnTheSky() {
        const Source& source = stage.scene.environment.source;
        if (m_progress && source.file.isEmpty() && !source.empty() && !m_cache.find("environment " + source.id()))
            m_sky = std::async(std::launch::async, environmentOf, source);
    }

    void addSurroundings() {
        const Source& source = stage.scene.environment.source;
        if (!source.empty())
            stage.environment = fetch<Environment>("environment " + source.id(), source.file, stage.errors, [&] {
                                    return m_sky.valid() ? m_sky.get() : environmentOf(source);
                                }).asset;
        if (stage.environment && !stage.environment->background.warning.isEmpty())
            stage.warnings.push_back({source.id() + ": " + stage.environment->background.warning});
    }

    void addProfiles() {
        for (const Light& light : stage.scene.lights) {
            if (!light.hasProfile())
                continue;
            const Source& source = light.profile;
            const auto profile = fetch<LightProfile>(
                "profile " + source.id(), source.file, light.enabled ? stage.errors : stage.warnings,
                [&] { return source.file.isEmpty() ? generatedProfile(source.builtin) : loadProfile(source.file); });
            if (profile.asset)
                stage.profiles[source.id()] = profile.asset;
        }
    }

    void addMeasurements() {
        for (const Material& material : stage.materials) {
            const Source& source = material.measured;
            if (source.empty() || stage.measurements.contains(source.id()))
                continue;
            const bool isShown = stage.scene.reflectionOf(material) == measuredReflection;
            const auto table = fetch<Measurement>(
                "measurement " + source.id(), source.file, isShown ? stage.errors : stage.warnings,
                [&] { return source.file.isEmpty() ? simulatedPaint() : loadMeasurement(source.file); });
            if (table.asset)
                stage.measurements[source.id()] = table.asset;
        }
    }

    void addCustomSource() {
        const QString& path = stage.scene.shader.file.file;
        stage.customSource = asCustomModel(stage.scene.shader.source);
        if (path.isEmpty())
            return;
        const auto file = fetch<TextFile>("shader " + path, path, stage.errors, [&] {
            return readFile(path, 1 << 20).map([](const QByteArray& bytes) {
                return TextFile{asCustomModel(QString::fromUtf8(asUtf8(bytes)).replace("\r\n", "\n"))};
            });
        });
        if (file.asset)
            stage.customSource = file.asset->text;
    }

    void addProgram() {
        const Scene& scene = stage.scene;
        const ProgramSettings& settings = scene.program;
        if (!settings.isInUse())
            return;
        QCryptographicHash key(QCryptographicHash::Sha1);
        for (const ShaderText* text : {&settings.vertex, &settings.fragment, &settings.effect})
            key.addData((text->file.file + '\0' + text->source + '\0').toUtf8());
        stage.program =
            fetch<ShaderProgram>("program " + key.result().toHex() + settings.technique, {}, stage.errors, [&] {
                return translateInChildProcess(m_loader.m_importer, settings, *m_progress);
            }).asset;
        if (!stage.program)
            return;
        if (!stage.program->missingFile.isEmpty())
            stage.errors.push_back({stage.program->error, stage.program->missingFile});
        for (const QString& warning :
             stage.program->error.isEmpty() ? Wiring(*stage.program, scene).warnings() : QStringList())
            stage.warnings.push_back({warning});
        if (scene.shading.transport != Transport::Direct)
            stage.warnings.push_back({"shading.transport: " + whyNotWithProgram("shading.transport")});
        if (scene.inspect.view != InspectView::Result)
            stage.warnings.push_back({"inspect.view: " + whyNotWithProgram("inspect.view")});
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
        StageAssembly other(scene, m_loader, m_progress);
        complete = complete && other.complete;
        for (const auto problems : {&Stage::errors, &Stage::warnings})
            std::ranges::copy(other.stage.*problems, std::back_inserter(stage.*problems));
        stage.variations.push_back(std::move(other.stage));
    }

    StageLoader& m_loader;
    std::vector<QString> m_versions;     ///< Of each object's asset.
    std::vector<QString> m_meshVersions; ///< The same, once its parts have their own materials.
    std::set<QString> m_triedTextures;
    std::map<QString, std::pair<QString, QString>> m_textures; ///< The version and the place of each of the stage's.
    std::future<Result<Environment>> m_sky;
    std::map<QString, QFuture<Result<Texture>>> m_decoding;
    QThreadPool m_decoders; ///< Not the global pool, which decoders spread their own work over.
};

Stage StageLoader::load(const Scene& scene, Progress& progress) {
    m_cache.markChangedFiles();
    StageAssembly assembly(scene, *this, &progress);
    if (!assembly.complete)
        assembly.stage.errors.push_back({"loading was cancelled"});
    return std::move(assembly.stage);
}

std::optional<Stage> StageLoader::loadedAlready(const Scene& scene) {
    StageAssembly assembly(scene, *this, nullptr);
    return assembly.complete ? std::optional(std::move(assembly.stage)) : std::nullopt;
}

} // namespace lb
