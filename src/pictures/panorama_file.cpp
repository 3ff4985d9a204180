#include "base/files.h"
#include "pictures/panorama.h"
#include "pictures/texture.h"
#include "scene/color.h"

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputFile.h>
#include <QFile>
#include <stb_image.h>

#include <ImfRgbaFile.h>
#include <cstring>

namespace lb {
namespace {

Result<> checkPanoramaSize(qint64 width, qint64 height) {
    if (width < 1 || height < 1 || width > maxTextureSide || height > maxTextureSide)
        return fail(QString("is %1×%2, outside the limit of %3×%3").arg(width).arg(height).arg(maxTextureSide));
    return {};
}

/// Only OpenEXR's simple interface turns luminance and chroma into colours, and it holds half floats.
Panorama readChromaExr(const QString& path, Panorama panorama) {
    Imf::RgbaInputFile file(QFile::encodeName(path).constData());
    const Imath::Box2i window = file.dataWindow();
    std::vector<Imf::Rgba> pixels(panorama.texels.size());
    file.setFrameBuffer(Imf::ComputeBasePointer(pixels.data(), window), 1, size_t(panorama.width));
    file.readPixels(window.min.y, window.max.y);
    std::ranges::transform(pixels, panorama.texels.begin(), [](const Imf::Rgba& pixel) {
        return glm::vec3(float(pixel.r), float(pixel.g), float(pixel.b));
    });
    return panorama;
}

Result<Panorama> readExr(const QString& path) {
    try {
        Imf::InputFile file(QFile::encodeName(path).constData());
        const Imath::Box2i window = file.header().dataWindow();
        const qint64 width = qint64(window.max.x) - window.min.x + 1;
        const qint64 height = qint64(window.max.y) - window.min.y + 1;
        if (auto within = checkPanoramaSize(width, height); !within)
            return fail(within);
        const bool isGrey = !file.header().channels().findChannel("R");
        if (isGrey && !file.header().channels().findChannel("Y"))
            return fail("has neither R, G and B channels nor a Y channel");
        if (!file.isComplete())
            return fail("is cut short");

        Panorama panorama{int(width), int(height)};
        if (isGrey && file.header().channels().findChannel("RY"))
            return readChromaExr(path, std::move(panorama));
        Imf::FrameBuffer slices;
        for (int channel = 0; channel < (isGrey ? 1 : 3); ++channel)
            slices.insert(isGrey ? "Y" : std::string(1, "RGB"[channel]),
                          Imf::Slice::Make(Imf::FLOAT, &panorama.texels[0][channel], window, sizeof(glm::vec3)));
        file.setFrameBuffer(slices);
        file.readPixels(window.min.y, window.max.y);
        if (isGrey)
            std::ranges::for_each(panorama.texels, [](glm::vec3& texel) { texel = glm::vec3(texel.r); });
        return panorama;
    } catch (const std::exception& error) {
        return fail("is damaged or cut short (" + QString::fromUtf8(error.what()).simplified().right(120) + ')');
    }
}

Result<Panorama> readRadiance(QByteArray bytes) {
    const qsizetype headerEnd = bytes.indexOf("\r\n\r\n");
    if (headerEnd >= 0 && headerEnd < bytes.indexOf(" +X ")) // Written in text mode on Windows.
        bytes.replace(0, headerEnd + 4, bytes.left(headerEnd + 4).replace("\r\n", "\n"));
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
        return fail("is damaged, or a kind of Radiance file that cannot be read (it must be RGBE, top row first)");
    if (auto within = checkPanoramaSize(width, height); !within)
        return fail(within);
    constexpr qint64 longestRun = 16; // Of pixels in a byte.
    const std::unique_ptr<float, void (*)(void*)> pixels(
        qint64(width) * height <= bytes.size() * longestRun
            ? stbi_loadf_from_callbacks(&callbacks, &stream, &width, &height, &channels, 3)
            : nullptr,
        stbi_image_free);
    if (!pixels || stream.ranOut)
        return fail("is damaged or cut short");
    Panorama panorama(width, height);
    std::copy_n(pixels.get(), 3 * panorama.texels.size(), &panorama.texels[0].x);
    return panorama;
}

Panorama fromTexture(const Texture& texture) {
    Panorama panorama(texture.image.width(), texture.image.height());
    for (int y = 0; y < panorama.height; ++y) {
        for (int x = 0; x < panorama.width; ++x) {
            const QColor color = texture.image.pixelColor(x, y);
            panorama.row(y)[x] = linearFromSrgb(Color(color.redF(), color.greenF(), color.blueF()));
        }
    }
    return panorama;
}

} // namespace

Result<Panorama> loadPanorama(const QString& path) {
    const auto bytes = readFile(path, 2000 << 20);
    if (!bytes)
        return fail(bytes);
    auto panorama = bytes->startsWith("\x76\x2f\x31\x01") ? readExr(path)
                    : bytes->startsWith("#?")             ? readRadiance(*bytes)
                                                          : decodeTexture(*bytes).map(fromTexture);
    if (!panorama)
        return fail(path, panorama);
    // One NaN or infinity would spread over the whole picture when it is blurred.
    constexpr float brightest = 1e9F;
    for (glm::vec3& texel : panorama->texels)
        for (int channel = 0; channel < 3; ++channel)
            texel[channel] =
                texel[channel] > 0 ? std::min(texel[channel], std::isinf(texel[channel]) ? 65504 : brightest) : 0;
    return panorama;
}

} // namespace lb
