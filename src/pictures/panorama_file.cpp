#include "base/files.h"
#include "pictures/cube_map.h"
#include "pictures/decoders.h"
#include "pictures/panorama.h"
#include "pictures/primaries.h"
#include "scene/color.h"

#include <QRegularExpression>
#include <stb_image.h>

#include <QColorSpace>
#include <cstring>

namespace lb {
namespace {

/// stb reads only files that go from the top and from the left.
Result<FloatPicture> readUprightRadiance(const QByteArray& bytes) {
    // stb reads zeros past the end, and can loop on them for ever. Reading into this tail shows a cut instead.
    struct Stream {
        const QByteArray& bytes;
        qsizetype at = 0;
        bool ranOut = false;
    } stream{bytes};
    const stbi_io_callbacks callbacks{[](void* user, char* out, int wanted) {
                                          auto& in = *static_cast<Stream*>(user);
                                          const auto count = int(std::min<qsizetype>(wanted, in.bytes.size() - in.at));
                                          in.ranOut = in.ranOut || count == 0;
                                          std::memset(out, 1, size_t(wanted));
                                          std::memcpy(out, in.bytes.constData() + in.at, size_t(count));
                                          in.at += count;
                                          return count == 0 ? wanted : count;
                                      },
                                      [](void*, int) {},
                                      [](void* user) { return int(static_cast<Stream*>(user)->ranOut); }};

    int width = 0;
    int height = 0;
    int channels = 0;
    if (!stbi_info_from_memory(reinterpret_cast<const stbi_uc*>(bytes.constData()), int(bytes.size()), &width, &height,
                               &channels))
        return fail("is damaged, or a kind of Radiance file that cannot be read (it must be RGBE or XYZE)");
    if (auto within = checkPictureSides(width, height); !within)
        return fail(within);
    constexpr qint64 longestRun = 16; // Of pixels in a byte.
    const std::unique_ptr<float, void (*)(void*)> pixels(
        qint64(width) * height <= bytes.size() * longestRun
            ? stbi_loadf_from_callbacks(&callbacks, &stream, &width, &height, &channels, 3)
            : nullptr,
        stbi_image_free);
    if (!pixels || stream.ranOut)
        return fail("is damaged or cut short");
    FloatPicture picture({width, height}, false);
    std::copy_n(pixels.get(), 3 * picture.colors.size(), &picture.colors[0].x);
    return picture;
}

FloatPicture transposed(const FloatPicture& picture) {
    FloatPicture turned(picture.size.transposed(), false);
    const auto width = size_t(picture.size.width());
    for (size_t index = 0; index < picture.colors.size(); ++index)
        turned.colors[index % width * size_t(picture.size.height()) + index / width] = picture.colors[index];
    return turned;
}

std::optional<glm::mat3> rec709FromRadiance(const QByteArray& header) {
    if (header.contains("FORMAT=32-bit_rle_xyze"))
        return rec709From(xyzPrimaries);
    const qsizetype at = header.lastIndexOf("\nPRIMARIES=");
    const QByteArrayList numbers =
        at < 0 ? QByteArrayList() : header.mid(header.indexOf('=', at) + 1).simplified().split(' ');
    const auto xy = [&](int corner) {
        return Vec2(numbers.value(2 * corner).toDouble(), numbers.value(2 * corner + 1).toDouble());
    };
    return rec709From({xy(0), xy(1), xy(2), xy(3)}, xy(3));
}

Result<FloatPicture> readRadiance(QByteArray bytes) {
    static const QRegularExpression sizeLine(R"(\n\r?\n([-+][XY]) +(\d+) +([-+][XY]) +(\d+) *\r?\n)");
    constexpr qsizetype longestHeader = 1 << 16;
    const auto line = sizeLine.match(QString::fromLatin1(bytes.left(longestHeader)));
    if (!line.hasMatch())
        return fail("is damaged: its header gives no size");
    // The header may also have been written in text mode on Windows.
    const QByteArray header = bytes.left(line.capturedStart() + 1).replace("\r\n", "\n");
    bytes.replace(0, line.capturedEnd(),
                  QByteArray(header).replace("_xyze", "_rgbe") +
                      QString("\n-Y %1 +X %2\n").arg(line.captured(2), line.captured(4)).toLatin1());
    auto picture = readUprightRadiance(bytes);
    if (!picture)
        return picture;
    const QString axes = line.captured(1) + line.captured(3);
    if (axes[1] == 'X')
        picture = transposed(*picture);
    if (axes.contains("+Y"))
        picture->flipRows();
    if (axes.contains("-X"))
        picture->flipColumns();
    picture->rec709FromOwn = rec709FromRadiance(header);
    return picture;
}

Panorama fromFloats(FloatPicture&& picture) {
    Panorama panorama(0, 0);
    panorama.width = picture.size.width();
    panorama.height = picture.size.height();
    panorama.texels = std::move(picture.colors);
    if (const auto& matrix = picture.rec709FromOwn)
        for (glm::vec3& texel : panorama.texels)
            texel = *matrix * glm::min(texel, std::numeric_limits<float>::max() / 100);
    return panorama;
}

Panorama fromTexture(Texture texture) {
    if (const QColorSpace own = texture.image.colorSpace();
        own.isValid() && own.primaries() != QColorSpace::Primaries::SRgb)
        texture.image.convertToColorSpace(QColorSpace::SRgb);
    Panorama panorama(texture.image.width(), texture.image.height());
    for (int y = 0; y < panorama.height; ++y) {
        for (int x = 0; x < panorama.width; ++x) {
            const QColor stored = texture.image.pixelColor(x, y);
            const Color color(stored.redF(), stored.greenF(), stored.blueF());
            panorama.row(y)[x] = texture.isLinear ? color : linearFromSrgb(color);
        }
    }
    return panorama;
}

} // namespace

Result<Panorama> decodePanorama(const QByteArray& bytes) {
    auto panorama = isExr(bytes)             ? decodeExr(bytes).map(fromFloats)
                    : bytes.startsWith("#?") ? readRadiance(bytes).map(fromFloats)
                    : isFloatTiff(bytes)     ? decodeFloatTiff(bytes).map(fromFloats)
                                             : decodeTexture(bytes).map(fromTexture);
    if (!panorama)
        return panorama;
    // One NaN or infinity would spread over the whole picture when it is blurred.
    constexpr float brightest = 1e9F;
    for (glm::vec3& texel : panorama->texels)
        for (int channel = 0; channel < 3; ++channel)
            texel[channel] =
                texel[channel] > 0 ? std::min(texel[channel], std::isinf(texel[channel]) ? 65504 : brightest) : 0;
    if (auto unfolded = panoramaOfCubeMap(*panorama, isExr(bytes)))
        return std::move(*unfolded);
    if (std::abs(panorama->width - 2 * panorama->height) > 2 + panorama->width / 50)
        panorama->warning = QString("is %1×%2, but a panorama is twice as wide as it is high, so it looks stretched. "
                                    "Convert it to the equirectangular (latitude-longitude) form")
                                .arg(panorama->width)
                                .arg(panorama->height);
    return panorama;
}

Result<Panorama> loadPanorama(const QString& path) {
    const auto bytes = readFile(path, 2000 << 20);
    if (!bytes)
        return fail(bytes);
    auto panorama = decodePanorama(*bytes);
    if (!panorama)
        return fail(path, panorama);
    return panorama;
}

} // namespace lb
