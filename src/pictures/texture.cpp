#include "pictures/texture.h"

#include "base/files.h"

#include <QBuffer>
#include <QImageReader>
#include <stb_image.h>

namespace lb {
namespace {

constexpr qint64 maxPictureBytes = 2000 << 20;

Result<> checkTextureSize(QSize size) {
    if (size.width() > maxTextureSide || size.height() > maxTextureSide)
        return fail(QString("is %1×%2, larger than the limit of %3×%3")
                        .arg(size.width())
                        .arg(size.height())
                        .arg(maxTextureSide));
    return {};
}

AlphaContent alphaContentOf(const QImage& image) {
    if (!image.hasAlphaChannel())
        return AlphaContent::None;
    const int step = image.depth() / 8;
    qint64 clear = 0;
    qint64 between = 0;
    for (int y = 0; y < image.height(); ++y) {
        const uchar* row = image.constScanLine(y);
        for (int x = 0; x < image.width(); ++x) {
            const uchar alpha = row[x * step + step - 1];
            clear += alpha == 0 ? 1 : 0;
            between += alpha != 0 && alpha != 255 ? 1 : 0;
        }
    }
    // Some exporters write 32-bit pictures and leave all the alpha at 0.
    if (clear + between == 0 || clear == qint64(image.width()) * image.height())
        return AlphaContent::None;
    constexpr int softEdgeShare = 4; // Cut-outs have anti-aliased edges, but far more holes than edges.
    return between * softEdgeShare <= clear ? AlphaContent::Holes : AlphaContent::Graded;
}

/// For what Qt does not read, mainly TGA with run lengths or a palette.
Result<QImage> decodeWithStb(const QByteArray& bytes) {
    const auto* data = reinterpret_cast<const stbi_uc*>(bytes.constData());
    int width = 0;
    int height = 0;
    int channels = 0;
    if (!stbi_info_from_memory(data, int(bytes.size()), &width, &height, &channels))
        return fail("is not a picture in a known format");
    if (auto within = checkTextureSize({width, height}); !within)
        return fail(within);
    constexpr qint64 longestRun = 128; // No TGA packs more pixels into a byte.
    stbi_uc* pixels = qint64(width) * height <= bytes.size() * longestRun
                          ? stbi_load_from_memory(data, int(bytes.size()), &width, &height, &channels, 4)
                          : nullptr;
    if (!pixels)
        return fail("is damaged or cut short");
    return QImage(pixels, width, height, QImage::Format_RGBA8888, stbi_image_free, pixels);
}

Result<QImage> decodeImage(const QByteArray& bytes) {
    QBuffer buffer;
    buffer.setData(bytes);
    QImageReader::setAllocationLimit(0); // The default refuses 8K; checkTextureSize() is the limit instead.
    QImageReader reader(&buffer);
    // TGA has no signature, so Qt takes some of them for icons.
    if (!QByteArrayList{"png", "jpeg", "bmp", "tiff", "webp", "gif", "ppm", "pgm", "pbm"}.contains(reader.format()))
        return decodeWithStb(bytes);
    if (auto within = checkTextureSize(reader.size()); !within)
        return fail(within);
    QImage image = reader.read();
    if (image.isNull())
        return fail("is damaged or cut short");
    return image;
}

} // namespace

Texture::Texture(QImage picture) : image(std::move(picture)) {
    const bool deep = image.depth() > 32 || image.format() == QImage::Format_Grayscale16;
    const auto opaque = deep ? QImage::Format_RGBX64 : QImage::Format_RGBX8888;
    const auto clear = deep ? QImage::Format_RGBA64 : QImage::Format_RGBA8888;
    image.convertTo(image.hasAlphaChannel() ? clear : opaque);
    alpha = alphaContentOf(image);
    if (alpha == AlphaContent::None)
        image.convertTo(opaque);
}

glm::dvec4 Texture::at(Vec2 uv) const {
    const Vec2 last(image.width() - 1, image.height() - 1);
    const Vec2 point = glm::clamp(Vec2(uv.x, 1 - uv.y) * (last + 1.0) - 0.5, Vec2(0), last);
    const auto texel = [&](double right, double down) {
        const glm::ivec2 place(glm::min(point + Vec2(right, down), last));
        const QColor color = image.pixelColor(place.x, place.y);
        return glm::dvec4(color.redF(), color.greenF(), color.blueF(), color.alphaF());
    };
    const Vec2 t = glm::fract(point);
    return glm::mix(glm::mix(texel(0, 0), texel(1, 0), t.x), glm::mix(texel(0, 1), texel(1, 1), t.x), t.y);
}

bool Texture::looksLikeNormals() const {
    constexpr int grid = 16;
    int plausible = 0;
    for (int row = 0; row < grid; ++row) {
        for (int column = 0; column < grid; ++column) {
            const Vec3 color(at(Vec2(column + 0.5, row + 0.5) / double(grid)));
            const Vec3 vector = color * 2.0 - 1.0;
            const bool isGrey = std::abs(color.b - color.r) + std::abs(color.b - color.g) < 0.1;
            plausible += !isGrey && vector.z > 0 && std::abs(glm::length(vector) - 1) < 0.25 ? 1 : 0;
        }
    }
    return 2 * plausible > grid * grid;
}

Result<Texture> decodeTexture(const QByteArray& bytes) {
    return decodeImage(bytes).map([&](QImage&& image) {
        Texture texture(std::move(image));
        // The JPEG decoder fills what is missing with grey, and says nothing.
        texture.cutShort =
            bytes.startsWith("\xFF\xD8") && bytes.lastIndexOf("\xFF\xD9") < bytes.lastIndexOf("\xFF\xDA");
        return texture;
    });
}

Result<Texture> loadTexture(const QString& path) {
    const auto bytes = readFile(path, maxPictureBytes);
    if (!bytes)
        return fail(bytes);
    auto texture = decodeTexture(*bytes);
    if (!texture)
        return fail(path, texture);
    return texture;
}

QStringList pictureSuffixes() {
    return {"png", "jpg", "jpeg", "tga", "bmp", "tif", "tiff", "webp", "gif", "ppm", "pgm"};
}

} // namespace lb
