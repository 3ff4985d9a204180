#include "output/baked_map.h"

#include "base/files.h"
#include "output/picture_file.h"
#include "scene/color.h"
#include "scene/material_inputs.h"

#include <QBuffer>

namespace lb {
namespace {

/// A map that goes into a picture.
struct Ingredient {
    const MapSlot& slot;
    const TextureMap& map;
    const Texture& texture;
    bool inOneChannel;
    AlphaMode alphaMode;

    Vec2 tiles() const { return {texture.tiles.width(), texture.tiles.height()}; }

    bool needsSixteenBits() const {
        return slot.content == MapContent::Heights || (slot.isDelicate() && texture.image.depth() > 32) ||
               slot.isDeepenedBy(map);
    }

    /// The texel with the map's settings applied, and 1 in the channels that are left to others.
    glm::dvec4 at(Vec2 uv) const {
        glm::dvec4 texel = texture.at(uv);
        const bool isColor = slot.content == MapContent::Colors;
        if (isColor && map.invert && !texture.isLinear) // The shaders invert after decoding.
            texel = {linearFromSrgb(Color(texel)), texel.a};

        texel = glm::abs(texture.inversion(slot.key, map, alphaMode) - texel);
        if (isColor && (map.invert || texture.isLinear))
            texel = {srgbFromLinear(Color(texel)), texel.a};
        if (slot.hasChannel())
            texel = {Vec3(texel[int(map.channel)]), 1};
        if (slot.content == MapContent::Normals && map.green == GreenAxis::Down)
            texel.g = 1 - texel.g;
        if (map.strength != 1 && isColor)
            texel = {srgbFromLinear(glm::mix(Color(1), linearFromSrgb(Color(texel)), map.strength)),
                     glm::mix(1.0, texel.a, map.strength)};
        if (slot.content == MapContent::OneChannel)
            texel = glm::mix(glm::dvec4(1), texel, map.strength);
        if (slot.content == MapContent::Directions)
            texel.b = glm::mix(1.0, texel.b, map.strength);
        return inOneChannel ? glm::mix(glm::dvec4(1), glm::dvec4(texel.r), glm::dmat4(1)[int(slot.gltfChannel)])
                            : texel;
    }
};

std::optional<BakedMap> multiplied(const std::vector<Ingredient>& ingredients, const Progress& progress) {
    Vec2 tiles(1);
    Vec2 tileSize(1);
    for (const Ingredient& each : ingredients) {
        tiles = glm::max(tiles, each.tiles());
        tileSize = glm::max(tileSize, Vec2(each.texture.image.width(), each.texture.image.height()) / each.tiles());
    }
    const QSize size =
        QSize(int(tiles.x * tileSize.x), int(tiles.y * tileSize.y)).boundedTo({maxTextureSide, maxTextureSide});
    const Ingredient& lead = ingredients.front();
    const bool deep = std::ranges::any_of(ingredients, &Ingredient::needsSixteenBits);
    QImage image(size, deep ? QImage::Format_RGBA64 : QImage::Format_RGBA8888);
    for (int y = 0; y < size.height(); ++y) {
        if (progress.cancelled)
            return std::nullopt;
        for (int x = 0; x < size.width(); ++x) {
            const Vec2 uv = Vec2((x + 0.5) / size.width(), 1 - (y + 0.5) / size.height()) * tiles;
            glm::vec4 texel(1);
            for (const Ingredient& each : ingredients)
                texel *= glm::clamp(each.at(glm::fract(uv / each.tiles())), 0.0, 1.0);
            image.setPixelColor(x, y, QColor::fromRgbF(texel.r, texel.g, texel.b, texel.a));
        }
    }

    QBuffer png;
    png.open(QIODevice::WriteOnly);
    const Texture tidied(image); // It drops an alpha that is the same everywhere, but one of 0 is meant.
    if (!writePng(tidied.alphaWasZero ? image : tidied.image, {}, png, progress))
        return std::nullopt;
    TextureMap placement = lead.map; // UDIM tiles go as one picture, which spans them all.
    placement.tiling /= tiles;
    placement.offset /= tiles;
    if (lead.slot.content == MapContent::Heights)
        placement.strength /= tiles.x;
    return BakedMap{png.data(), "png", placement};
}

std::optional<BakedMap> originalFile(const Stage& stage, const TextureMap& map) {
    const QByteArray bytes = embeddedIndex(map.source) ? stage.embeddedFile(map.source)
                                                       : readFile(map.source.file, 1 << 30).value_or(QByteArray());
    if (!bytes.startsWith("\x89PNG") && !bytes.startsWith("\xFF\xD8"))
        return std::nullopt;
    return BakedMap{bytes, bytes.startsWith("\x89PNG") ? "png" : "jpg", map};
}

std::optional<BakedMap> bake(const Stage& stage, const Material& material, const QStringList& keys, bool byChannels,
                             const Progress& progress) {
    std::vector<Ingredient> ingredients;
    for (const QString& key : keys) {
        const MapSlot& slot = mapSlot(key);
        // As grey, layers that share a picture go on sharing it.
        const bool mayBeGrey = !byChannels || (slot.isOfLayer() && slot.gltfChannel != Channel::Alpha);
        if (const Texture* texture = stage.texture(material, key))
            ingredients.push_back({slot, material.map(key), *texture,
                                   !mayBeGrey && slot.content == MapContent::OneChannel, material.alphaMode});
    }
    if (ingredients.empty())
        return std::nullopt;

    const Ingredient& lead = ingredients.front();
    const bool isInItsChannel = byChannels && lead.slot.isOfLayer() && lead.map.channel == lead.slot.gltfChannel;
    if (ingredients.size() == 1 && (!lead.slot.hasChannel() || isInItsChannel) && lead.map.green == GreenAxis::Up &&
        !lead.map.invert && !lead.texture.differsFromFile && (lead.map.strength == 1 || lead.slot.isRelief()))
        if (auto original = originalFile(stage, lead.map))
            return original;
    return multiplied(ingredients, progress);
}

} // namespace

std::optional<BakedMap> BakedMaps::of(const Material& material, const QStringList& keys,
                                      const std::function<std::optional<BakedMap>()>& bake) {
    Material wanted{.alphaMode = material.alphaMode};
    for (const QString& key : keys)
        wanted.setMap(key, material.map(key));
    const auto made = std::ranges::find(m_made, wanted, &decltype(m_made)::value_type::first);
    return made != m_made.end() ? made->second : m_made.emplace_back(wanted, bake()).second;
}

bool liesLike(const TextureMap& first, const TextureMap& second) {
    return first.textureFromUv() == second.textureFromUv() && first.uvSet == second.uvSet;
}

std::optional<BakedMap> bakeMap(const Stage& stage, const Material& material, const QString& slot,
                                const Progress& progress) {
    return bake(stage, material, {slot}, false, progress);
}

std::optional<BakedMap> bakeForGltf(const Stage& stage, const Material& material, const QStringList& sharing,
                                    const Progress& progress) {
    return bake(stage, material, sharing, true, progress);
}

} // namespace lb
