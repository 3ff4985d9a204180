// What a stage's lights and environment are made from.

#include "generators/gobos.h"
#include "generators/lamps.h"
#include "generators/skies.h"
#include "photometry/profile_files.h"
#include "stage/stage_assembly.h"

namespace lb {

Result<Environment> StageAssembly::environmentOf(const Source& source) {
    auto panorama = source.file.isEmpty() ? generatedPanorama(source.builtin) : loadPanorama(source.file);
    return std::move(panorama).map([](Panorama&& picture) { return Environment(std::move(picture)); });
}

void StageAssembly::startOnTheSky() {
    const Source& source = stage.scene.environment.source;
    if (m_progress && source.file.isEmpty() && !source.empty() && !m_cache.find("environment " + source.id()))
        m_sky = std::async(std::launch::async, environmentOf, source);
}

void StageAssembly::addSurroundings() {
    const Source& source = stage.scene.environment.source;
    if (!source.empty())
        stage.environment = fetch<Environment>("environment " + source.id(), source.file, stage.errors, [&] {
                                return m_sky.valid() ? m_sky.get() : environmentOf(source);
                            }).asset;
    if (stage.environment && !stage.environment->background.warning.isEmpty())
        stage.warnings.push_back({source.id() + ": " + stage.environment->background.warning});
}

void StageAssembly::addProfiles() {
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

void StageAssembly::addGobos() {
    for (const Light& light : stage.scene.lights)
        if (light.hasGobo())
            addPicture(light.gobo, light.enabled ? stage.errors : stage.warnings);
}

void StageAssembly::addPicture(const Source& source, std::vector<Problem>& problems) {
    if (source.empty())
        return;
    const auto picture = fetch<Texture>("picture " + source.id(), source.file, problems, [&] {
        return source.file.isEmpty() ? generatedGobo(source.builtin) : loadPhotograph(source.file);
    });
    if (!picture.asset)
        return;
    stage.pictures[source.id()] = picture.asset;
    if (!picture.asset->warning.isEmpty())
        stage.warnings.push_back({source.id() + ": " + picture.asset->warning});
}

} // namespace lb
