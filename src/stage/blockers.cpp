#include "stage/blockers.h"

namespace lb {
namespace {

double wrappedCoordinate(double place, Wrap wrap) {
    if (wrap == Wrap::Mirror)
        return 1 - std::abs(1 - glm::mod(place, 2.0));
    return wrap == Wrap::Repeat ? glm::fract(place) : place;
}

StageObject inFull(StageObject object) {
    object.mesh = object.fullMesh();
    return object;
}

} // namespace

Blockers::Blockers(const Stage& stage) : m_shown(stage.objects.size()) {
    std::ranges::transform(stage.objects, std::back_inserter(m_objects), inFull);
    for (const Material& material : stage.materials)
        m_covers.push_back(coverOf(stage, material));
    for (size_t index = 0; index < m_objects.size(); ++index)
        for (const Part& part : m_objects[index].mesh->parts)
            m_shown[index].push_back(m_objects[index].shows(part));
}

Blockers::Cover Blockers::coverOf(const Stage& stage, const Material& material) {
    Cover cover{material.doubleSided};
    const auto addMap = [&](const QString& slot, TextureMap map) {
        if (const auto found = stage.textures.find(map.source.id()); found != stage.textures.end()) {
            map.invert = found->second->inversion(slot, map, material.alphaMode)[int(map.channel)] > 0;
            cover.maps.push_back({map, found->second});
        }
    };
    if (stage.isGlass(material) && material.number("transmission") > 0.5) {
        cover.leastAlpha = material.has("transmissionMap") ? 1 - 0.5 / material.number("transmission") : 2;
        TextureMap solid = material.map("transmissionMap");
        solid.invert = !solid.invert;
        addMap("transmissionMap", solid);
    } else if (const AlphaMode mode = stage.alphaMode(material); mode != AlphaMode::Opaque) {
        cover.leastAlpha = (mode == AlphaMode::Mask ? material.alphaCutoff : 0.5) / std::max(material.opacity, 1e-9);
        TextureMap color = material.map("diffuseMap");
        color.channel = Channel::Alpha;
        addMap("diffuseMap", color);
        addMap("opacityMap", material.map("opacityMap"));
    }
    return cover;
}

bool Blockers::areThoseOf(const Stage& stage) const {
    return std::ranges::equal(m_objects, stage.objects, {}, {}, inFull) &&
           std::ranges::equal(m_covers, stage.materials, {}, {},
                              [&](const Material& material) { return coverOf(stage, material); });
}

bool Blockers::areAll() const {
    return std::ranges::all_of(m_covers,
                               [](const Cover& cover) { return cover.leastAlpha <= 1 && cover.maps.empty(); }) &&
           std::ranges::all_of(m_objects, [](const StageObject& object) { return object.openShells.empty(); }) &&
           std::ranges::all_of(m_shown,
                               [](const std::vector<bool>& parts) { return std::ranges::count(parts, false) == 0; });
}

bool Blockers::stops(const WorldHit& hit) const {
    const StageObject& object = m_objects[hit.object];
    return !object.letsLightPass(object.mesh->parts[hit.part]) && isThere(hit);
}

bool Blockers::isThere(const WorldHit& hit) const {
    const Mesh& mesh = *m_objects[hit.object].mesh;
    const Part& part = mesh.parts[hit.part];
    const Cover& cover = m_covers[m_objects[hit.object].firstMaterial + part.material];
    double alpha = 1;
    for (const auto& [map, texture] : cover.maps) {
        const auto& uvs = mesh.uvs[mesh.uvs[1].empty() ? 0 : size_t(map.uvSet)];
        Vec2 uv(0);
        for (uint32_t corner = 0; part.hasUvs && !uvs.empty() && corner < 3; ++corner)
            uv += Vec2(uvs[mesh.indices[hit.first + corner]]) * hit.weights[int(corner)];
        uv = Vec2(map.textureFromUv() * Vec3(uv, 1)) / Vec2(texture->tiles.width(), texture->tiles.height());
        const double texel =
            texture->at({wrappedCoordinate(uv.x, map.wrapU), wrappedCoordinate(uv.y, map.wrapV)})[int(map.channel)];
        alpha *= glm::mix(1.0, map.invert ? 1 - texel : texel, map.strength);
    }
    return m_shown[hit.object][hit.part] && alpha >= cover.leastAlpha;
}

bool Blockers::isSeen(const WorldHit& hit) const {
    const Part& part = m_objects[hit.object].mesh->parts[hit.part];
    return (!hit.backFace ||
            (m_covers[m_objects[hit.object].firstMaterial + part.material].doubleSided && !part.oneSided)) &&
           isThere(hit);
}

} // namespace lb
