#include "pictures/dds_blocks.h"

#include <QtEndian>
#include <glm/glm.hpp>

#include <array>

namespace lb {
namespace {

using TexelBlock = std::array<glm::vec4, 16>;

glm::vec4 colorOf565(uint16_t bits) {
    return {float(bits >> 11) / 31, float(bits >> 5 & 63) / 63, float(bits & 31) / 31, 1};
}

TexelBlock colorBlock(const char* data, bool mayHaveHoles) {
    const auto first = qFromLittleEndian<uint16_t>(data);
    const auto second = qFromLittleEndian<uint16_t>(data + 2);
    std::array<glm::vec4, 4> palette{colorOf565(first), colorOf565(second)};
    const bool hasHoles = mayHaveHoles && first <= second;
    palette[2] = glm::mix(palette[0], palette[1], hasHoles ? 0.5F : 1.0F / 3);
    palette[3] = hasHoles ? glm::vec4(0) : glm::mix(palette[0], palette[1], 2.0F / 3);
    const auto picks = qFromLittleEndian<uint32_t>(data + 4);
    TexelBlock block{};
    for (size_t texel = 0; texel < block.size(); ++texel)
        block[texel] = palette[picks >> (2 * texel) & 3];
    return block;
}

/// One channel, as BC3 holds alpha and BC4 and BC5 hold all.
void readRamp(const char* data, bool isSigned, int channel, TexelBlock& block) {
    const auto stored = [&](int index) { return isSigned ? int(qint8(data[index])) : int(quint8(data[index])); };
    const auto end = [&](int index) {
        return isSigned ? float(std::max(stored(index), -127) + 127) / 254 : float(stored(index)) / 255;
    };
    std::array<float, 8> palette{end(0), end(1), 0, 0, 0, 0, 0, 1};
    const size_t steps = stored(0) > stored(1) ? 7 : 5;
    for (size_t step = 1; step < steps; ++step)
        palette[step + 1] = glm::mix(palette[0], palette[1], float(step) / float(steps));
    const quint64 picks = qFromLittleEndian<quint64>(data) >> 16;
    for (size_t texel = 0; texel < block.size(); ++texel)
        block[texel][channel] = palette[picks >> (3 * texel) & 7];
}

TexelBlock decodeBlock(const char* data, BlockFormat format) {
    using enum BlockFormat;
    if (format == Bc1)
        return colorBlock(data, true);
    TexelBlock block = format == Bc2 || format == Bc3 ? colorBlock(data + 8, false) : TexelBlock();
    if (format == Bc2) {
        for (size_t texel = 0; texel < block.size(); ++texel)
            block[texel].a = float(qFromLittleEndian<quint64>(data) >> (4 * texel) & 15) / 15;
    } else if (format == Bc3) {
        readRamp(data, false, 3, block);
    } else if (format == Bc4 || format == Bc4Signed) {
        readRamp(data, format == Bc4Signed, 0, block);
        for (glm::vec4& texel : block)
            texel = {glm::vec3(texel.r), 1};
    } else {
        readRamp(data, format == Bc5Signed, 0, block);
        readRamp(data + 8, format == Bc5Signed, 1, block);
        for (glm::vec4& texel : block) {
            const glm::vec2 tilt = glm::vec2(texel) * 2.0F - 1.0F;
            texel = {texel.r, texel.g, 0.5F + 0.5F * std::sqrt(std::max(1 - glm::dot(tilt, tilt), 0.0F)), 1};
        }
    }
    return block;
}

} // namespace

QImage decodeBlocks(QByteArrayView data, QSize size, BlockFormat format) {
    using enum BlockFormat;
    const qsizetype blockBytes = format == Bc1 || format == Bc4 || format == Bc4Signed ? 8 : 16;
    if (data.size() < blockBytes * ((size.width() + 3) / 4) * ((size.height() + 3) / 4))
        return {};
    QImage image(size, QImage::Format_RGBA8888);
    const char* next = data.data();
    for (int top = 0; top < image.height(); top += 4) {
        for (int left = 0; left < image.width(); left += 4, next += blockBytes) {
            const TexelBlock block = decodeBlock(next, format);
            for (int y = 0; y < std::min(4, image.height() - top); ++y) {
                auto* row = reinterpret_cast<glm::u8vec4*>(image.scanLine(top + y)) + left;
                for (int x = 0; x < std::min(4, image.width() - left); ++x)
                    row[x] = glm::u8vec4(block[4 * size_t(y) + size_t(x)] * 255.0F + 0.5F);
            }
        }
    }
    return image;
}

} // namespace lb
