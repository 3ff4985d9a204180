#include "pictures/decoders.h"

#include <QBuffer>
#include <QFloat16>
#include <QtEndian>
#include <tiffio.h>

#include <memory>
#include <mutex>

namespace lb {
namespace {

class TiffBytes {
public:
    explicit TiffBytes(const QByteArray& bytes) {
        static std::once_flag silenced;
        std::call_once(silenced, [] {
            TIFFSetErrorHandler(nullptr);
            TIFFSetWarningHandler(nullptr);
        });
        m_buffer.setData(bytes);
        m_buffer.open(QIODevice::ReadOnly);
        m_tiff.reset(TIFFClientOpen(
            "picture", "rm", &m_buffer,
            [](thandle_t in, void* out, tmsize_t count) {
                return tmsize_t(static_cast<QBuffer*>(in)->read(static_cast<char*>(out), count));
            },
            [](thandle_t, void*, tmsize_t) { return tmsize_t(-1); }, seek, [](thandle_t) { return 0; },
            [](thandle_t in) { return toff_t(static_cast<QBuffer*>(in)->size()); }, nullptr, nullptr));
    }

    TIFF* get() const { return m_tiff.get(); }
    /// 0 where the tag is absent and has no default.
    template <class T>
    T field(uint32_t tag) const {
        T value = 0;
        TIFFGetFieldDefaulted(get(), tag, &value);
        return value;
    }

private:
    static toff_t seek(thandle_t in, toff_t offset, int from) {
        QBuffer& buffer = *static_cast<QBuffer*>(in);
        const toff_t place = offset + toff_t(from == SEEK_CUR ? buffer.pos() : from == SEEK_END ? buffer.size() : 0);
        return place <= toff_t(buffer.size()) && buffer.seek(qint64(place)) ? place : toff_t(-1);
    }

    QBuffer m_buffer;
    std::unique_ptr<TIFF, void (*)(TIFF*)> m_tiff{nullptr, TIFFClose};
};

/// How the samples lie in the file. A strip is a tile as wide as the picture.
struct TiffLayout {
    explicit TiffLayout(const TiffBytes& file)
        : width(file.field<uint32_t>(TIFFTAG_IMAGEWIDTH)), height(file.field<uint32_t>(TIFFTAG_IMAGELENGTH)),
          isTiled(TIFFIsTiled(file.get()) != 0), tileWidth(isTiled ? file.field<uint32_t>(TIFFTAG_TILEWIDTH) : width),
          tileHeight(isTiled ? file.field<uint32_t>(TIFFTAG_TILELENGTH)
                             : std::min(height, file.field<uint32_t>(TIFFTAG_ROWSPERSTRIP))),
          samples(file.field<uint16_t>(TIFFTAG_SAMPLESPERPIXEL)), bits(file.field<uint16_t>(TIFFTAG_BITSPERSAMPLE)),
          format(file.field<uint16_t>(TIFFTAG_SAMPLEFORMAT)),
          planes(file.field<uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE ? samples : 1) {}

    uint32_t width;
    uint32_t height;
    bool isTiled;
    uint32_t tileWidth;
    uint32_t tileHeight;
    uint32_t samples;
    uint32_t bits;
    uint32_t format;
    uint32_t planes;

    uint32_t colors() const { return samples < 3 ? 1 : 3; }
    size_t pixelBytes() const { return size_t(samples / planes) * bits / 8; }

    float numberAt(const char* data) const {
        if (format == SAMPLEFORMAT_INT)
            return float(qFromUnaligned<int32_t>(data) / 2147483647.0);
        if (format != SAMPLEFORMAT_IEEEFP)
            return float(qFromUnaligned<uint32_t>(data) / 4294967295.0);
        if (bits == 16)
            return qFromUnaligned<qfloat16>(data);
        return bits == 32 ? qFromUnaligned<float>(data) : float(std::clamp(qFromUnaligned<double>(data), -1e30, 1e30));
    }
};

void copyTiffTile(const TiffLayout& layout, const QByteArray& tile, glm::uvec3 corner, FloatPicture& picture) {
    for (uint32_t y = 0; y < std::min(layout.tileHeight, layout.height - corner.y); ++y) {
        for (uint32_t x = 0; x < std::min(layout.tileWidth, layout.width - corner.x); ++x) {
            const char* pixel = tile.constData() + (size_t(y) * layout.tileWidth + x) * layout.pixelBytes();
            const size_t index = size_t(corner.y + y) * layout.width + corner.x + x;
            for (uint32_t sample = 0; sample < layout.samples / layout.planes; ++sample) {
                const float number = layout.numberAt(pixel + sample * layout.bits / 8);
                if (const uint32_t channel = corner.z + sample; channel < layout.colors())
                    picture.colors[index][int(channel)] = number;
                else if (channel == layout.colors())
                    picture.alpha[index] = number;
            }
        }
    }
}

bool readTiffTiles(TIFF* tiff, const TiffLayout& layout, FloatPicture& picture) {
    const auto rowBytes = qsizetype(layout.tileWidth) * qsizetype(layout.pixelBytes());
    QByteArray tile(rowBytes * layout.tileHeight, Qt::Uninitialized);
    for (uint32_t plane = 0; plane < layout.planes; ++plane) {
        for (uint32_t y = 0; y < layout.height; y += layout.tileHeight) {
            for (uint32_t x = 0; x < layout.width; x += layout.tileWidth) {
                const tmsize_t read = layout.isTiled
                                          ? TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, x, y, 0, uint16_t(plane)),
                                                                tile.data(), tile.size())
                                          : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, y, uint16_t(plane)),
                                                                 tile.data(), tile.size());
                if (read < rowBytes * std::min(layout.tileHeight, layout.height - y))
                    return false;
                copyTiffTile(layout, tile, {x, y, plane}, picture);
            }
        }
    }
    return true;
}

} // namespace

bool isFloatTiff(const QByteArray& bytes) {
    if (!bytes.startsWith("II") && !bytes.startsWith("MM"))
        return false;
    const TiffBytes file(bytes);
    return file.get() && (file.field<uint16_t>(TIFFTAG_SAMPLEFORMAT) == SAMPLEFORMAT_IEEEFP ||
                          file.field<uint16_t>(TIFFTAG_BITSPERSAMPLE) == 32);
}

Result<FloatPicture> decodeFloatTiff(const QByteArray& bytes) {
    const TiffBytes file(bytes);
    if (!file.get())
        return fail("is damaged or cut short");
    const TiffLayout layout(file);
    if (auto within = checkPictureSides(layout.width, layout.height); !within)
        return fail(within);
    constexpr uint32_t mostSamples = 8;
    if (layout.samples < 1 || layout.samples > mostSamples ||
        (layout.bits != 32 && (layout.format != SAMPLEFORMAT_IEEEFP || (layout.bits != 16 && layout.bits != 64))))
        return fail(QString("is a TIFF of %1 channels of %2 bits, which cannot be read; save it with 16 or 32 bits")
                        .arg(layout.samples)
                        .arg(layout.bits));
    if (!TIFFIsCODECConfigured(file.field<uint16_t>(TIFFTAG_COMPRESSION)))
        return fail("is a TIFF whose compression cannot be read; save it with ZIP or LZW");
    constexpr qint64 bestCompression = 1 << 15; // So that a few bytes cannot ask for gigabytes.
    const double pixels = double(std::max(layout.width, layout.tileWidth)) * std::max(layout.height, layout.tileHeight);
    if (!checkPictureSides(layout.tileWidth, layout.tileHeight) ||
        pixels * layout.samples * layout.bits / 8 > double(bytes.size() * bestCompression))
        return fail("is damaged or cut short");

    FloatPicture picture({int(layout.width), int(layout.height)}, layout.samples > layout.colors());
    if (!readTiffTiles(file.get(), layout, picture))
        return fail("is damaged or cut short");
    if (layout.colors() == 1)
        picture.spreadGrey();
    const auto orientation = file.field<uint16_t>(TIFFTAG_ORIENTATION);
    if (orientation == ORIENTATION_BOTLEFT || orientation == ORIENTATION_BOTRIGHT)
        picture.flipRows();
    if (orientation == ORIENTATION_TOPRIGHT || orientation == ORIENTATION_BOTRIGHT)
        picture.flipColumns();
    return picture;
}

} // namespace lb
