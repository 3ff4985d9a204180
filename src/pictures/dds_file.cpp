#include "pictures/dds_blocks.h"
#include "pictures/decoders.h"

#include <QFloat16>
#include <QtEndian>

#include <bit>
#include <cstring>
#include <variant>

namespace lb {
namespace {

/// Whole numbers, with the bits of red, green, blue and alpha. Red alone is grey.
struct MaskedPixels {
    uint32_t bits = 0;
    std::array<quint64, 4> masks{};
};

struct FloatPixels {
    int bytes = 0; ///< Of a channel.
    int channels = 0;
};

using DdsPixels = std::variant<BlockFormat, MaskedPixels, FloatPixels>;

tl::unexpected<Error> unreadDds(const QString& format) {
    return fail("is a DDS picture in " + format + ", which cannot be read; save it as BC1 to BC5, or as PNG");
}

/// By its number in DXGI_FORMAT.
Result<DdsPixels> dxgiPixels(uint32_t format) {
    using enum BlockFormat;
    struct Row {
        uint32_t first;
        uint32_t last;
        DdsPixels pixels;
    };
    static const std::vector<Row> rows{
        {2, 2, FloatPixels{4, 4}},
        {6, 6, FloatPixels{4, 3}},
        {10, 10, FloatPixels{2, 4}},
        {11, 11, MaskedPixels{64, {0xffff, 0xffff0000, 0xffffULL << 32, 0xffffULL << 48}}},
        {24, 24, MaskedPixels{32, {0x3ff, 0xffc00, 0x3ff00000, 0xc0000000}}},
        {27, 29, MaskedPixels{32, {0xff, 0xff00, 0xff0000, 0xff000000}}},
        {35, 35, MaskedPixels{32, {0xffff, 0xffff0000}}},
        {41, 41, FloatPixels{4, 1}},
        {48, 49, MaskedPixels{16, {0xff, 0xff00}}},
        {54, 54, FloatPixels{2, 1}},
        {56, 56, MaskedPixels{16, {0xffff}}},
        {60, 61, MaskedPixels{8, {0xff}}},
        {65, 65, MaskedPixels{8, {0xff}}},
        {70, 72, Bc1},
        {73, 75, Bc2},
        {76, 78, Bc3},
        {79, 80, Bc4},
        {81, 81, Bc4Signed},
        {82, 83, Bc5},
        {84, 84, Bc5Signed},
        {85, 85, MaskedPixels{16, {0xf800, 0x7e0, 0x1f}}},
        {86, 86, MaskedPixels{16, {0x7c00, 0x3e0, 0x1f, 0x8000}}},
        {87, 87, MaskedPixels{32, {0xff0000, 0xff00, 0xff, 0xff000000}}},
        {88, 88, MaskedPixels{32, {0xff0000, 0xff00, 0xff}}},
        {90, 91, MaskedPixels{32, {0xff0000, 0xff00, 0xff, 0xff000000}}},
        {92, 93, MaskedPixels{32, {0xff0000, 0xff00, 0xff}}}};
    for (const Row& row : rows)
        if (format >= row.first && format <= row.last)
            return row.pixels;
    if (format >= 94 && format <= 99)
        return unreadDds(format < 97 ? "BC6H" : "BC7");
    return unreadDds(QString("DXGI format %1").arg(format));
}

/// The older header has four letters, or in their place a number of Direct3D 9.
Result<DdsPixels> fourLetterPixels(const QByteArray& code) {
    static const std::map<QByteArray, uint32_t> named{{"DXT1", 71}, {"DXT2", 74}, {"DXT3", 74}, {"DXT4", 77},
                                                      {"DXT5", 77}, {"ATI1", 80}, {"BC4U", 80}, {"BC4S", 81},
                                                      {"ATI2", 83}, {"BC5U", 83}, {"BC5S", 84}};
    static const std::map<uint32_t, uint32_t> numbered{{36, 11}, {111, 54}, {113, 10}, {114, 41}, {116, 2}};
    const auto number = qFromLittleEndian<uint32_t>(code.constData());
    if (named.contains(code))
        return dxgiPixels(named.at(code));
    if (numbered.contains(number))
        return dxgiPixels(numbered.at(number));
    return unreadDds("the format " + (number < 256 ? QString::number(number) : code.toPercentEncoding()));
}

std::optional<Texture> readDdsPixels(QByteArrayView data, QSize size, BlockFormat format) {
    QImage image = decodeBlocks(data, size, format);
    return image.isNull() ? std::nullopt : std::optional(Texture(std::move(image)));
}

std::optional<Texture> readDdsPixels(QByteArrayView data, QSize size, const MaskedPixels& pixels) {
    const qsizetype step = pixels.bits / 8;
    if (step < 1 || step > 8 || data.size() < step * size.width() * size.height())
        return std::nullopt;
    const bool isGrey = pixels.masks[1] == 0 && pixels.masks[2] == 0;
    const bool isDeep = std::popcount(pixels.masks[0]) > 8;
    QImage image(size, isDeep ? QImage::Format_RGBA64 : QImage::Format_RGBA8888);
    const char* next = data.data();
    for (int y = 0; y < image.height(); ++y) {
        uchar* row = image.scanLine(y);
        for (int x = 0; x < image.width(); ++x, next += step) {
            quint64 word = 0;
            std::memcpy(&word, next, size_t(step));
            glm::dvec4 texel(0, 0, 0, 1);
            for (int channel = 0; channel < 4; ++channel)
                if (const quint64 mask = pixels.masks[isGrey && channel < 3 ? 0 : size_t(channel)])
                    texel[channel] = double(qFromLittleEndian(word) & mask) / double(mask);
            if (isDeep)
                reinterpret_cast<glm::u16vec4*>(row)[x] = glm::u16vec4(texel * 65535.0 + 0.5);
            else
                reinterpret_cast<glm::u8vec4*>(row)[x] = glm::u8vec4(texel * 255.0 + 0.5);
        }
    }
    return Texture(std::move(image));
}

std::optional<Texture> readDdsPixels(QByteArrayView data, QSize size, FloatPixels pixels) {
    if (data.size() < qsizetype(pixels.bytes) * pixels.channels * size.width() * size.height())
        return std::nullopt;
    FloatPicture picture(size, pixels.channels == 4);
    const char* next = data.data();
    for (size_t index = 0; index < picture.colors.size(); ++index)
        for (int channel = 0; channel < pixels.channels; ++channel, next += pixels.bytes)
            (channel < 3 ? picture.colors[index][channel] : picture.alpha[index]) =
                pixels.bytes == 2 ? float(qFromLittleEndian<qfloat16>(next)) : qFromLittleEndian<float>(next);
    if (pixels.channels == 1)
        picture.spreadGrey();
    return textureFrom(picture);
}

} // namespace

Result<Texture> decodeDds(const QByteArray& bytes) {
    const QByteArray code = bytes.mid(84, 4);
    const qsizetype headerBytes = code == "DX10" ? 148 : 128;
    if (bytes.size() < headerBytes)
        return fail("is cut short");
    const auto word = [&](int offset) { return qFromLittleEndian<uint32_t>(bytes.constData() + offset); };
    if (auto within = checkPictureSides(word(16), word(12)); !within)
        return fail(within);

    constexpr uint32_t hasAlpha = 1;
    constexpr uint32_t onlyAlpha = 2;
    constexpr uint32_t hasCode = 4;
    constexpr uint32_t hasColorsOrGrey = 0x20040;
    const uint32_t flags = word(80);
    Result<DdsPixels> pixels = unreadDds("a format of signed or YUV numbers");
    if (flags & hasCode)
        pixels = code == "DX10" ? dxgiPixels(word(128)) : fourLetterPixels(code);
    else if (flags & hasColorsOrGrey)
        pixels = MaskedPixels{word(88), {word(92), word(96), word(100), flags & hasAlpha ? word(104) : 0}};
    else if (flags & onlyAlpha)
        pixels = MaskedPixels{word(88), {word(104)}};
    if (!pixels)
        return fail(pixels);

    const QByteArrayView data = QByteArrayView(bytes).sliced(headerBytes);
    const QSize size{int(word(16)), int(word(12))};
    auto texture = std::visit([&](const auto& format) { return readDdsPixels(data, size, format); }, *pixels);
    if (!texture)
        return fail("is damaged or cut short");
    if (constexpr uint32_t cubeOrVolume = 0x200200; word(112) & cubeOrVolume)
        texture->warning = "is a cube or a volume, of which only the first picture is used";
    return std::move(*texture);
}

} // namespace lb
