#include "stage/map_uses.h"

#include "pictures/map_repair.h"
#include "scene/overlay_inputs.h"

namespace lb {

std::map<QString, MapUses> mapUsesIn(const Stage& stage) {
    std::map<QString, MapUses> all;
    for (const Material& material : stage.materials) {
        for (const NamedMap& each : allMapsOf(material)) {
            const auto& [name, slot, map] = each;
            if (!stage.textures.contains(map.source.id()))
                continue;
            MapUses& uses = all[map.source.id()];
            const MapContent content = mapSlot(slot).content;
            uses.asNormals &= content == MapContent::Normals;
            uses.anyAsNormals |= content == MapContent::Normals;
            uses.asColors &= content == MapContent::Colors;
            uses.asCutOut &= each.isOfDecal() || (name == "diffuseMap" && map.strength == 1 &&
                                                  stage.alphaMode(material) != AlphaMode::Opaque);
        }
    }
    return all;
}

bool needsRepair(const Texture& texture, const MapUses& uses) {
    return (uses.asNormals && hasTwoChannelNormals(texture)) || (uses.asColors && texture.rec709FromOwn) ||
           (uses.asCutOut && texture.alpha != AlphaContent::None);
}

Texture repairedFor(Texture texture, const MapUses& uses) {
    if (uses.asNormals)
        return withNormalsCompleted(std::move(texture));
    if (texture.rec709FromOwn)
        texture = withRec709Colors(std::move(texture));
    return uses.asCutOut && texture.alpha != AlphaContent::None ? withClearTexelsFilled(std::move(texture)) : texture;
}

} // namespace lb
