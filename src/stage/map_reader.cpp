#include "stage/map_reader.h"

namespace lb {
namespace {

double wrappedPlace(double place, Wrap wrap) {
    if (wrap == Wrap::Mirror)
        return 1 - std::abs(1 - glm::mod(place, 2.0));
    return wrap == Wrap::Repeat ? glm::fract(place) : place;
}

} // namespace

std::optional<MapReader> MapReader::of(const Stage& stage, const QString& slot, const TextureMap& map,
                                       AlphaMode asked) {
    const auto found = stage.textures.find(map.source.id());
    if (found == stage.textures.end())
        return std::nullopt;
    MapReader reader;
    reader.m_map = map;
    reader.m_texture = found->second;
    reader.m_textureFromUv = map.textureFromUv();
    reader.m_inversion = found->second->inversion(slot, map, asked);
    return reader;
}

glm::dvec4 MapReader::texelAt(Vec2 uv) const {
    uv = Vec2(m_textureFromUv * Vec3(uv, 1)) / Vec2(m_texture->tiles.width(), m_texture->tiles.height());
    uv = {wrappedPlace(uv.x, m_map.wrapU), wrappedPlace(uv.y, m_map.wrapV)};
    if (const Vec2 size(m_texture->image.width(), m_texture->image.height()); m_map.filter == Filter::Nearest)
        uv = (glm::floor(uv * size) + 0.5) / size;
    return glm::abs(m_inversion - m_texture->at(std::isfinite(uv.x + uv.y) ? uv : Vec2(0)));
}

glm::dvec4 MapReader::texelAt(const MeshPoint& point) const {
    const Mesh& mesh = point.mesh;
    if (point.part.hasUvs && !mesh.uvs[0].empty())
        return texelAt(point.of(mesh.uvs[mesh.uvs[1].empty() ? 0 : size_t(m_map.uvSet)]));
    const Vec3 place = point.of(mesh.isPosed() ? mesh.restPositions : mesh.positions);
    const Vec3 facing = mesh.faceted || mesh.normals.empty()
                            ? mesh.restFaceNormal(point.first)
                            : unitOrZero(point.of(mesh.isPosed() ? mesh.restNormals : mesh.normals));
    const Vec3 weight = facing * facing * facing * facing + 1e-9;
    return (texelAt({-place.z, place.y}) * weight.x + texelAt({place.x, -place.z}) * weight.y +
            texelAt({place.x, place.y}) * weight.z) /
           (weight.x + weight.y + weight.z);
}

std::vector<MapReader> alphaMapsOf(const Stage& stage, const Material& material) {
    TextureMap color = material.map("diffuseMap");
    color.channel = Channel::Alpha;
    std::vector<MapReader> maps;
    for (const auto& reader : {MapReader::of(stage, "diffuseMap", color, material.alphaMode),
                               MapReader::of(stage, "opacityMap", material.map("opacityMap"), material.alphaMode)})
        if (reader)
            maps.push_back(*reader);
    return maps;
}

} // namespace lb
