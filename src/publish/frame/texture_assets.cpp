#include "publish/frame/texture_assets.h"

#include <QBuffer>
#include <QImage>

namespace lb {
namespace {

void bindToRead(GLenum target, GLuint name) {
    glActiveTexture(GL_TEXTURE0 + 47); // As bindClamped().
    glBindTexture(target, name);
}

int ofLevel(GLenum face, int level, GLenum name) {
    GLint value = 0;
    glGetTexLevelParameteriv(face, level, name, &value);
    return value;
}

glm::ivec3 extentOfLevel(GLenum face, int level) {
    return {ofLevel(face, level, GL_TEXTURE_WIDTH), ofLevel(face, level, GL_TEXTURE_HEIGHT),
            ofLevel(face, level, GL_TEXTURE_DEPTH)};
}

GLenum firstFaceOf(GLenum target) {
    return target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X : target;
}

template <class Number>
std::vector<Number> texelsOfLevel(GLenum face, int level, int channels, const std::vector<int>& layers) {
    const glm::ivec3 size = extentOfLevel(face, level);
    const size_t perLayer = size_t(size.x) * size_t(size.y) * size_t(channels);
    std::vector<Number> all(perLayer * size_t(size.z));
    glGetTexImage(face, level, std::array<GLenum, 4>{GL_RED, GL_RG, GL_RGB, GL_RGBA}[size_t(channels - 1)],
                  std::is_same_v<Number, float> ? GL_FLOAT : GL_UNSIGNED_BYTE, all.data());
    std::vector<Number> chosen;
    for (const int layer : layers)
        std::copy_n(all.begin() + ptrdiff_t(size_t(layer) * perLayer), perLayer, std::back_inserter(chosen));
    return layers.empty() ? all : chosen;
}

/// Empty if it has any transparency.
QByteArray asJpeg(const std::vector<uint8_t>& texels, glm::ivec3 size) {
    constexpr int quality = 93; // From 91 on, colours keep their full resolution.
    for (size_t alpha = 3; alpha < texels.size(); alpha += 4)
        if (texels[alpha] != 255)
            return {};
    QBuffer file;
    return QImage(texels.data(), size.x, size.y, QImage::Format_RGBX8888).save(&file, "jpeg", quality) ? file.data()
                                                                                                       : QByteArray();
}

} // namespace

std::string TextureAssets::idOf(const GlTexture& texture, GLenum target, GLuint sampler,
                                const std::vector<int>& layers) {
    bindToRead(target, texture.name());
    const glm::ivec3 size = extentOfLevel(firstFaceOf(target), 0);
    const size_t bytes = 4 * size_t(size.x) * size_t(size.y) * size_t(size.z);
    const QString key = QString("%1 %2 ").arg(texture.name()).arg(sampler) + textOf(Json(layers));
    return m_assets.add("texture", key, bytes,
                        [this, source = Source{texture.name(), target, sampler, layers}] { return readBack(source); });
}

Result<Json> TextureAssets::readBack(const Source& source) {
    bindToRead(source.target, source.name);
    Json texture{{"target", source.target}, {"parameters", Json::array()}, {"images", Json::array()}};
    GLint filter = 0;
    for (const GLenum name :
         {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T, GL_TEXTURE_WRAP_R, GL_TEXTURE_MAG_FILTER, GL_TEXTURE_MIN_FILTER}) {
        source.sampler ? glGetSamplerParameteriv(source.sampler, name, &filter)
                       : glGetTexParameteriv(source.target, name, &filter);
        texture["parameters"].push_back({name, filter});
    }
    texture["isFiltered"] = filter != GL_NEAREST;
    texture["isAnisotropic"] = source.sampler != 0;

    constexpr GLint unlimited = 1000;
    GLint lastLevel = 0;
    glGetTexParameteriv(source.target, GL_TEXTURE_MAX_LEVEL, &lastLevel);
    const bool hasPlainMipmaps = lastLevel == unlimited && filter != GL_NEAREST && filter != GL_LINEAR;
    const GLenum face = firstFaceOf(source.target);
    int first = 0;
    while (hasPlainMipmaps && std::max(extentOfLevel(face, first).x, extentOfLevel(face, first).y) > largestPageTexture)
        ++first;
    m_hasShrunk |= first > 0;
    texture["needsMipmaps"] = hasPlainMipmaps;
    for (int level = first; level <= (lastLevel == unlimited ? first : lastLevel); ++level) {
        for (GLenum each = face; each < face + (source.target == GL_TEXTURE_CUBE_MAP ? 6 : 1); ++each) {
            glm::ivec3 size = extentOfLevel(each, level);
            size.z = source.layers.empty() ? size.z : int(source.layers.size());
            Json image = readImage(source, each, level, texture);
            image.update({{"target", each}, {"level", level - first}, {"size", {size.x, size.y, size.z}}});
            texture["images"].push_back(image);
        }
    }
    return takeGlError().map([&] { return texture; });
}

Json TextureAssets::readImage(const Source& source, GLenum face, int level, Json& texture) {
    const int stored = ofLevel(face, level, GL_TEXTURE_INTERNAL_FORMAT);
    const int width = extentOfLevel(face, level).x;
    if (stored == GL_RGBA8 || stored == GL_SRGB8_ALPHA8) {
        texture["format"] = stored == GL_RGBA8 ? "RGBA8" : "SRGB8_ALPHA8";
        const std::vector<uint8_t> texels = texelsOfLevel<uint8_t>(face, level, 4, source.layers);
        const QByteArray jpeg =
            m_photographs.contains(source.name) ? asJpeg(texels, extentOfLevel(face, level)) : QByteArray();
        return jpeg.isEmpty() ? Json{{"numbers", m_assets.store(PackedNumbers::colors(texels, width))}}
                              : Json{{"jpeg", m_assets.storeFile(jpeg)}};
    }
    const int channels = stored == GL_R32F ? 1 : stored == GL_RG32F ? 2 : stored == GL_RGB32F ? 3 : 4;
    const bool isFiltered = texture["isFiltered"]; // Phones often cannot filter 32 bits.
    texture["format"] = std::string("RGBA", size_t(channels)) + (isFiltered ? "16F" : "32F");
    std::vector<float> texels = texelsOfLevel<float>(face, level, channels, source.layers);
    if (stored == GL_RGBA16)
        return {{"numbers", m_assets.store(PackedNumbers::inSteps(texels, 1.0 / 4095, channels, width))}};
    constexpr float largestHalf = 65000;
    for (float& texel : texels)
        texel = !std::isfinite(texel) ? 0 : isFiltered ? std::clamp(texel, -largestHalf, largestHalf) : texel;
    // Eight digits are within 0.2%. What is not filtered may hold places in a list.
    return {{"numbers", m_assets.store(PackedNumbers::floats(texels, isFiltered ? 8 : 19, channels, width))}};
}

} // namespace lb
