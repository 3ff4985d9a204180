#pragma once

#include "stage/asset_fetcher.h"
#include "stage/stage_loader.h"

#include <QFuture>
#include <QThreadPool>
#include <future>
#include <span>

namespace lb {

/// The making of one stage, for StageLoader.
class StageAssembly : public AssetFetcher {
public:
    StageAssembly(const Scene& scene, StageLoader& loader, Progress* progress);

private:
    // loading_meshes.cpp
    Fetched<MeshAsset> fetchMeshFile(const SceneObject& settings, bool subjectOnly);
    Fetched<MeshAsset> fetchAsset(size_t index);
    Fetched<MeshAsset> fetchWithOwnMaterials(size_t index, const Fetched<MeshAsset>& whole);
    /// A part keeps the name that it had in an earlier release for as long as the scene calls it so.
    Fetched<MeshAsset> fetchWithNamesAsSaved(size_t index, const Fetched<MeshAsset>& whole);
    void addAsset(size_t index);
    std::span<const Material> materialsOf(const StageObject& object) const;
    NormalSource normalsFor(size_t index) const;
    /// Nothing if it needs no more tangents than it has, or else the materials whose normal map is on the second UVs.
    std::optional<std::set<uint32_t>> tangentsWantedBy(const StageObject& object) const;
    /// All that is made from an object's mesh.
    void addMeshes(size_t index);
    void addShapeGrid(StageObject& object, const QString& version);
    void addPoser(size_t index);
    void warnOfUnknownMaterials(size_t index);

    // loading_textures.cpp
    QString keyOfTexture(size_t object, const Source& source) const;
    /// For a message.
    QString placeOfPicture(size_t object, const Source& source) const;
    /// It needs nothing of the assembly, so that any thread can run it.
    std::function<Result<Texture>()> decoderOf(size_t object, const Source& source) const;
    /// They are decoded side by side, while the meshes are prepared.
    void startOnTextures(size_t object);
    Fetched<Texture> fetchTexture(size_t object, const Source& source, std::vector<Problem>& problems);
    void addTextures(size_t index);
    void repairTextures();

    // loading_light.cpp
    static Result<Environment> environmentOf(const Source& source);
    /// A built-in one is generated while the importer runs.
    void startOnTheSky();
    void addSurroundings();
    void addProfiles();
    void addGobos();
    void warnOfUnknownLinks();
    void addPicture(const Source& source, std::vector<Problem>& problems);

    // loading_shading.cpp
    void addMeasurements();
    void addCustomSource();
    void addProgram();
    void warnOfSamplers();

    // stage_loader.cpp
    void addVariation(const Scene& scene);

    StageLoader& m_loader;
    std::vector<QString> m_versions;     ///< Of each object's asset.
    std::vector<QString> m_meshVersions; ///< The same, of the last mesh that was made from it.
    std::set<QString> m_triedTextures;
    std::map<QString, std::pair<QString, QString>> m_textures; ///< The version and the place of each of the stage's.
    std::future<Result<Environment>> m_sky;
    std::map<QString, QFuture<Result<Texture>>> m_decoding;
    QThreadPool m_decoders; ///< Not the global pool, which decoders spread their own work over.
};

} // namespace lb
