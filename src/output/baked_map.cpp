#include "output/baked_map.h"

#include "base/files.h"
#include "output/picture_file.h"
#include "scene/color.h"

#include <QBuffer>

namespace lb {
namespace {

bool strengthIsAFactor(Slot slot) {
    return slot != Slot::Normal && slot != Slot::Bump;
}

/// A texel as stored, but with the map's settings applied.
glm::dvec4 settled(glm::dvec4 texel, const TextureMap& map, Slot slot) {
    const SlotContent content = slotInfo(slot).content;
    if (content == SlotContent::OneChannel)
        texel = {Vec3(texel[int(map.channel)]), 1};
    if (content == SlotContent::Normals && map.green == GreenAxis::Down)
        texel.g = 1 - texel.g;
    if (map.strength == 1 || !strengthIsAFactor(slot))
        return texel;
    if (content == SlotContent::Colors)
        return {srgbFromLinear(glm::mix(Color(1), linearFromSrgb(Color(texel)), map.strength)),
                glm::mix(1.0, texel.a, map.strength)};
    return glm::mix(glm::dvec4(1), texel, map.strength);
}

/// Makes a picture that lies like the first filled slot of `slotsUsed`, from the texels of all of them there.
std::optional<BakedMap> bake(const Stage& stage, const Material& material, const std::vector<Slot>& slotsUsed,
                             const Progress& progress,
                             const std::function<glm::dvec4(glm::dvec4 first, glm::dvec4 second)>& combine) {
    std::array<const Texture*, 2> textures{};
    const TextureMap* lead = nullptr;
    QSize size;
    for (size_t i = 0; i < slotsUsed.size(); ++i) {
        textures[i] = stage.texture(material, slotsUsed[i]);
        if (!textures[i])
            continue;
        lead = lead ? lead : &material.map(slotsUsed[i]);
        size = size.expandedTo(textures[i]->image.size());
    }
    if (!lead)
        return std::nullopt;

    const bool deep = slotsUsed[0] == Slot::Bump || (slotsUsed[0] == Slot::Normal && textures[0]->image.depth() > 32);
    QImage image(size, deep ? QImage::Format_RGBA64 : QImage::Format_RGBA8888);
    for (int y = 0; y < size.height(); ++y) {
        if (progress.cancelled)
            return std::nullopt;
        for (int x = 0; x < size.width(); ++x) {
            const Vec2 uv((x + 0.5) / size.width(), 1 - (y + 0.5) / size.height());
            const auto read = [&](size_t i) {
                return textures[i] ? settled(textures[i]->at(uv), material.map(slotsUsed[i]), slotsUsed[i])
                                   : glm::dvec4(1);
            };
            const glm::vec4 texel = glm::clamp(combine(read(0), read(1)), 0.0, 1.0);
            image.setPixelColor(x, y, QColor::fromRgbF(texel.r, texel.g, texel.b, texel.a));
        }
    }
    QBuffer png;
    png.open(QIODevice::WriteOnly);
    if (!writePng(Texture(std::move(image)).image, {}, png, progress))
        return std::nullopt;
    return BakedMap{png.data(), "png", *lead};
}

std::optional<BakedMap> originalFile(const Stage& stage, const TextureMap& map) {
    const auto embedded = embeddedIndex(map.source);
    const QByteArray bytes =
        embedded ? stage.model->pictures.at(*embedded) : readFile(map.source.file, 1 << 30).value_or(QByteArray());
    if (!bytes.startsWith("\x89PNG") && !bytes.startsWith("\xFF\xD8"))
        return std::nullopt;
    return BakedMap{bytes, bytes.startsWith("\x89PNG") ? "png" : "jpg", map};
}

} // namespace

bool liesLike(const TextureMap& first, const TextureMap& second) {
    return first.textureFromUv() == second.textureFromUv() && first.uvSet == second.uvSet;
}

std::optional<BakedMap> bakeMap(const Stage& stage, const Material& material, Slot slot, const Progress& progress) {
    const TextureMap& map = material.map(slot);
    if (stage.texture(material, slot) && slotInfo(slot).content != SlotContent::OneChannel &&
        map.green == GreenAxis::Up && (map.strength == 1 || !strengthIsAFactor(slot)))
        if (auto original = originalFile(stage, map))
            return original;
    return bake(stage, material, {slot}, progress, [](glm::dvec4 texel, glm::dvec4) { return texel; });
}

std::optional<BakedMap> bakeColorAndOpacity(const Stage& stage, const Material& material, const Progress& progress) {
    if (!stage.texture(material, Slot::Opacity))
        return bakeMap(stage, material, Slot::Diffuse, progress);
    return bake(stage, material, {Slot::Diffuse, Slot::Opacity}, progress,
                [](glm::dvec4 color, glm::dvec4 opacity) { return glm::dvec4(Color(color), color.a * opacity.r); });
}

std::optional<BakedMap> bakeRoughnessAndMetallic(const Stage& stage, const Material& material,
                                                 const Progress& progress) {
    return bake(stage, material, {Slot::Roughness, Slot::Metallic}, progress,
                [](glm::dvec4 roughness, glm::dvec4 metallic) { return glm::dvec4(1, roughness.r, metallic.r, 1); });
}

} // namespace lb
