// What a stage's lights and environment are made from.

#include "base/text.h"
#include "generators/gobos.h"
#include "generators/lamps.h"
#include "generators/skies.h"
#include "photometry/profile_files.h"
#include "scene/light_links.h"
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

void StageAssembly::warnOfUnknownLinks() {
    if (stage.lightsSkippingName.empty())
        return;
    QStringList names{groundName};
    for (size_t index = 0; index < stage.objects.size(); ++index) {
        names << stage.scene.objectName(index);
        for (const Part& part : stage.objects[index].mesh->parts)
            names << part.name;
    }
    for (size_t place = 0; place < stage.scene.lights.size(); ++place)
        for (const QString& name : stage.scene.lights[place].skips)
            if (!names.contains(name))
                stage.warnings.push_back({QString("lights.%1.skips: there is no object or part ").arg(place) +
                                          inQuotes(name) + "; the nearest is " + inQuotes(nearestWord(name, names))});
}

} // namespace lb
