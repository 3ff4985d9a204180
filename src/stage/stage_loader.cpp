#include "stage/stage_loader.h"

#include "scene/playing.h"
#include "stage/oidn_library.h"
#include "stage/stage_assembly.h"
#include "teaching/comparisons.h"

namespace lb {
namespace {

/// Removes the repeats that objects with the same file cause.
void keepDistinct(std::vector<Problem>& problems) {
    QSet<QString> seen;
    std::erase_if(problems, [&](const Problem& problem) {
        const bool isRepeat = seen.contains(problem.message);
        seen << problem.message;
        return isRepeat;
    });
}

/// As with a missing texture, the viewport shows what it can, and nothing is exported.
void checkDenoiser(Stage& stage) {
    if (!stage.scene.isTraced() || !stage.scene.trace.usesOidn())
        return;
    if (const Result<QString> found = findOidn(); !found) {
        stage.errors.push_back({found.error().message});
        stage.scene.trace.denoiser = Denoiser::Builtin;
    }
}

} // namespace

StageAssembly::StageAssembly(const Scene& scene, StageLoader& loader, Progress* progress)
    : AssetFetcher(loader.m_cache, progress), m_loader(loader), m_versions(scene.objects.size()),
      m_meshVersions(scene.objects.size()) {
    stage.scene = atItsTime(scene); // A key may be of a value that decides what is loaded.
    stage.objects.resize(scene.objects.size());
    startOnTheSky();
    for (size_t index = 0; index < scene.objects.size(); ++index)
        addAsset(index);
    addSurroundings();
    addProfiles();
    addGobos();
    addPicture(scene.display.plate, stage.errors);
    addPicture(scene.compare.reference, scene.compare.holdsReference() ? stage.errors : stage.warnings);
    addCustomSource();
    warnOfSamplers();
    addProgram();
    stage.pose();
    checkDenoiser(stage);
    addMeasurements();
    for (size_t index = 0; index < scene.objects.size(); ++index)
        startOnTextures(index);
    for (size_t index = 0; index < scene.objects.size(); ++index) {
        addMeshes(index);
        addPoser(index);
        addTextures(index);
        warnOfUnknownMaterials(index);
    }
    stage.playClips();
    repairTextures();
    warnOfUnknownLinks();
    if (scene.compare.isOn())
        for (const Variation& variation : stage.scene.compare.variations)
            addVariation(varied(scene, variation));
    keepDistinct(stage.errors);
    keepDistinct(stage.warnings);
}

void StageAssembly::addVariation(const Scene& scene) {
    StageAssembly other(scene, m_loader, m_progress);
    complete = complete && other.complete;
    for (const auto problems : {&Stage::errors, &Stage::warnings})
        std::ranges::copy(other.stage.*problems, std::back_inserter(stage.*problems));
    stage.variations.push_back(std::move(other.stage));
}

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
