#include "pictures/texture.h"

#include "base/files.h"
#include "pictures/decoders.h"
#include "pictures/udim.h"
#include "scene/color.h"
#include "scene/material_inputs.h"

#include <QBuffer>
#include <QColorSpace>
#include <QColorTransform>
#include <QFileInfo>
#include <QImageReader>
#include <stb_image.h>

namespace lb {
namespace {

constexpr qint64 maxPictureBytes = 2000 << 20;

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
    if (auto within = checkPictureSides(width, height); !within)
        return fail(within);
    constexpr qint64 longestRun = 128; // No TGA packs more pixels into a byte.
    stbi_uc* pixels = qint64(width) * height <= bytes.size() * longestRun
                          ? stbi_load_from_memory(data, int(bytes.size()), &width, &height, &channels, 4)
                          : nullptr;
    if (!pixels)
        return fail("is damaged or cut short");
    return QImage(pixels, width, height, QImage::Format_RGBA8888, stbi_image_free, pixels);
}

/// Other tags, such as a gamma of 2.2, mostly stand for sRGB.
bool hasWideGamut(const QColorSpace& space) {
    const auto red = space.transformationToColorSpace(QColorSpace::SRgb).map(QColor(200, 100, 100));
    return space.isValid() && red.red() - red.green() > 106;
}

/// QImageReader could turn it, but would lose its colour space.
QImage asViewersShowIt(QImage image, QImageIOHandler::Transformations upright) {
    if (hasWideGamut(image.colorSpace()))
        image.convertToColorSpace(QColorSpace::SRgb);
    image = image.transformed(QTransform::fromScale(upright & QImageIOHandler::TransformationMirror ? -1 : 1,
                                                    upright & QImageIOHandler::TransformationFlip ? -1 : 1));
    return upright & QImageIOHandler::TransformationRotate90 ? image.transformed(QTransform().rotate(90)) : image;
}

Result<QImage> decodeImage(const QByteArray& bytes, bool isPhotograph) {
    if (bytes.startsWith("\xABKTX"))
        return fail("is a KTX picture, which cannot be read; save it as PNG");
    QBuffer buffer;
    buffer.setData(bytes);
    QImageReader::setAllocationLimit(0); // The default refuses 8K; checkPictureSides() is the limit instead.
    QImageReader reader(&buffer);
    // TGA has no signature, so Qt takes some of them for icons.
    if (!QByteArrayList{"png", "jpeg", "bmp", "tiff", "webp", "gif", "ppm", "pgm", "pbm"}.contains(reader.format()))
        return decodeWithStb(bytes);
    const QSize size = reader.size().expandedTo({1, 1}); // A damaged file has none.
    if (auto within = checkPictureSides(size.width(), size.height()); !within)
        return fail(within);
    const QImageIOHandler::Transformations upright = reader.transformation();
    QImage image = reader.read();
    if (image.isNull())
        return fail("is damaged or cut short");
    return isPhotograph ? asViewersShowIt(std::move(image), upright) : image;
}

Result<Texture> decodePicture(const QByteArray& bytes, bool isPhotograph) {
    if (isDds(bytes))
        return decodeDds(bytes);
    if (isFloatTiff(bytes))
        return decodeFloatTiff(bytes).map(textureFrom);
    if (isExr(bytes))
        return decodeExr(bytes).map([](FloatPicture&& picture) {
            picture.divideByAlpha();
            return textureFrom(picture);
        });
    return decodeImage(bytes, isPhotograph).map([&](QImage&& image) {
        Texture texture(std::move(image));
        // The JPEG decoder fills what is missing with grey, and says nothing.
        if (bytes.startsWith("\xFF\xD8") && bytes.lastIndexOf("\xFF\xD9") < bytes.lastIndexOf("\xFF\xDA"))
            texture.warning = "the picture is cut short";
        return texture;
    });
}

Result<Texture> loadPicture(const QString& path, bool isPhotograph) {
    return readFile(path, maxPictureBytes).and_then([&](const QByteArray& bytes) {
        auto texture = decodePicture(bytes, isPhotograph);
        return texture ? texture : fail(path, texture);
    });
}

} // namespace

Texture::Texture(QImage picture) : image(std::move(picture)) {
    const bool deep = image.depth() > 32 || image.format() == QImage::Format_Grayscale16;
    const auto opaque = deep ? QImage::Format_RGBX64 : QImage::Format_RGBX8888;
    const auto clear = deep ? QImage::Format_RGBA64 : QImage::Format_RGBA8888;
    image.convertTo(image.hasAlphaChannel() ? clear : opaque);
    alpha = alphaContentOf(image);
    alphaWasZero = alpha == AlphaContent::None && !image.isNull() && image.pixelColor(0, 0).alpha() == 0;
    if (alpha == AlphaContent::None)
        image.convertTo(opaque);
}

glm::dvec4 Texture::at(Vec2 uv) const {
    const Vec2 last(image.width() - 1, image.height() - 1);
    const Vec2 point = glm::clamp(Vec2(uv.x, 1 - uv.y) * (last + 1.0) - 0.5, Vec2(0), last);
    const auto texel = [&](double right, double down) {
        const glm::ivec2 place(glm::min(point + Vec2(right, down), last));
        const uchar* row = image.constScanLine(place.y);
        return image.depth() > 32 ? glm::dvec4(reinterpret_cast<const glm::u16vec4*>(row)[place.x]) / 65535.0
                                  : glm::dvec4(reinterpret_cast<const glm::u8vec4*>(row)[place.x]) / 255.0;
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

QImage Texture::inSrgb() const {
    if (!isLinear)
        return image;
    static const std::vector<uchar> encoded = [] {
        std::vector<uchar> table(65536);
        for (size_t level = 0; level < table.size(); ++level)
            table[level] = uchar(std::lround(255 * srgbFromLinear(double(level) / 65535)));
        return table;
    }();
    QImage result(image.size(), image.hasAlphaChannel() ? QImage::Format_RGBA8888 : QImage::Format_RGBX8888);
    for (int y = 0; y < result.height(); ++y) {
        const auto* in = reinterpret_cast<const QRgba64*>(image.constScanLine(y));
        auto* out = reinterpret_cast<glm::u8vec4*>(result.scanLine(y));
        for (int x = 0; x < result.width(); ++x)
            out[x] = {encoded[in[x].red()], encoded[in[x].green()], encoded[in[x].blue()], in[x].alpha8()};
    }
    return result;
}

glm::dvec4 Texture::inversion(const QString& slot, const TextureMap& map, AlphaMode asked) const {
    // Alpha 0 everywhere is meant where the material asks for alpha, and where glTF keeps a layer's number in it.
    const auto meansItsAlpha = [&] {
        return slot == "diffuseMap" || slot == "opacityMap" ? asked == AlphaMode::Mask || asked == AlphaMode::Blend
                                                            : mapSlot(slot).gltfChannel == Channel::Alpha;
    };
    const double alphaWeight = alphaWasZero && meansItsAlpha() ? 1 : 0;
    if (!map.invert)
        return {0, 0, 0, alphaWeight};
    if (mapSlot(slot).hasChannel())
        return {1, 1, 1, alphaWasZero ? 0 : 1}; // Such an alpha is 1 in the image already.
    if (mapSlot(slot).content == MapContent::Directions)
        return {0, 0, 1, 0}; // A stretch is the same when it is reversed.
    return {1, 1, mapSlot(slot).content == MapContent::Colors ? 1 : 0, alphaWeight};
}

Result<> checkPictureSides(qint64 width, qint64 height) {
    if (width < 1 || height < 1)
        return fail("is damaged: it has no pixels");
    if (width > maxTextureSide || height > maxTextureSide)
        return fail(QString("is %1×%2, larger than the limit of %3×%3").arg(width).arg(height).arg(maxTextureSide));
    return {};
}

Result<Texture> decodeTexture(const QByteArray& bytes) {
    return decodePicture(bytes, false);
}

Result<Texture> loadTexture(const QString& path) {
    return hasTileToken(path) && !QFileInfo::exists(path) ? loadTiles(path) : loadPicture(path, false);
}

Result<Texture> loadPhotograph(const QString& path) {
    return loadPicture(path, true);
}

QStringList pictureSuffixes() {
    return {"png", "jpg", "jpeg", "tga", "bmp", "tif", "tiff", "webp", "gif", "ppm", "pgm", "exr", "dds"};
}

} // namespace lb
