// The pictures of a stage's materials.

#include "generators/patterns.h"
#include "pictures/map_repair.h"
#include "scene/overlay_inputs.h"
#include "stage/map_uses.h"
#include "stage/stage_assembly.h"

#include <QtConcurrent>

namespace lb {

QString StageAssembly::keyOfTexture(size_t object, const Source& source) const {
    return "texture " + (embeddedIndex(source) ? m_versions[object] + ' ' : "") + source.id();
}

QString StageAssembly::placeOfPicture(size_t object, const Source& source) const {
    const auto embedded = embeddedIndex(source);
    return embedded ? stage.scene.objects[object].source.file + QString(": embedded picture %1").arg(*embedded)
           : source.file.isEmpty() ? source.builtin
                                   : source.file;
}

std::function<Result<Texture>()> StageAssembly::decoderOf(size_t object, const Source& source) const {
    const auto embedded = embeddedIndex(source);
    if (!embedded)
        return [source] { return source.file.isEmpty() ? patternTexture(source.builtin) : loadTexture(source.file); };
    return [bytes = stage.embeddedFile(source), place = placeOfPicture(object, source)] {
        auto texture = decodeTexture(bytes);
        return texture ? texture : fail(place, texture);
    };
}

void StageAssembly::startOnTextures(size_t object) {
    for (const Material& material : m_progress ? materialsOf(stage.objects[object]) : std::span<const Material>())
        for (const auto& [name, slot, map] : allMapsOf(material))
            if (const QString key = keyOfTexture(object, map.source); !m_decoding.contains(key) && !m_cache.find(key))
                m_decoding[key] =
                    QtConcurrent::run(&m_decoders, [decode = decoderOf(object, map.source), progress = m_progress] {
                        return progress->cancelled ? failAsCancelled() : decode();
                    });
}

Fetched<Texture> StageAssembly::fetchTexture(size_t object, const Source& source, std::vector<Problem>& problems) {
    const QString key = keyOfTexture(object, source);
    auto fetched = fetch<Texture>(key, source.file, problems, [&] {
        const auto started = m_decoding.extract(key);
        return started ? started.mapped().result() : decoderOf(object, source)();
    });
    if (fetched.asset && !fetched.asset->warning.isEmpty())
        stage.warnings.push_back({source.id() + ": " + fetched.asset->warning});
    return fetched;
}

void StageAssembly::addTextures(size_t index) {
    const StageObject& object = stage.objects[index];
    for (const Material& material : materialsOf(object))
        for (const auto& [name, slot, map] : allMapsOf(material))
            if (m_triedTextures.insert(map.source.id()).second)
                if (const auto texture = fetchTexture(index, map.source, stage.warnings); texture.asset) {
                    stage.textures[map.source.id()] = texture.asset;
                    m_textures[map.source.id()] = {texture.version, placeOfPicture(index, map.source)};
                }
}

void StageAssembly::repairTextures() {
    for (const auto& entry : mapUsesIn(stage)) {
        const MapUses& uses = entry.second;
        std::shared_ptr<const Texture>& texture = stage.textures[entry.first];
        const auto& [version, place] = m_textures[entry.first];
        if (needsRepair(*texture, uses)) {
            const QString key =
                QString("repaired %1 %2 %3").arg(int(uses.asNormals)).arg(int(uses.asCutOut)).arg(version);
            if (const auto made = fetch<Texture>(key, {}, stage.warnings, [&] { return repairedFor(*texture, uses); });
                made.asset)
                texture = made.asset;
        } else if (uses.anyAsNormals && cannotHoldNormals(*texture)) {
            stage.warnings.push_back({place + ": is used as a normal map, but cannot be one, so its surface is lit "
                                              "wrongly. If it holds heights, it belongs in the Bump slot"});
        }
    }
}

} // namespace lb
