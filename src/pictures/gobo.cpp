#include "pictures/gobo.h"

#include "scene/color.h"

#include <glm/gtc/type_precision.hpp>

#include <span>

namespace lb {
namespace {

/// The mean of `2 · reach + 1` texels along each row, written as a column. The reach need not be whole.
void averageRowsIntoColumns(const GoboTexels& from, GoboTexels& to, float reach) {
    const auto whole = int(reach);
    for (size_t y = 0; y < goboSide; ++y) {
        const auto at = [&](int x) { return from[y * goboSide + size_t(std::clamp(x, 0, goboSide - 1))]; };
        glm::vec3 sum(0);
        for (int x = -whole; x <= whole; ++x)
            sum += at(x);
        for (int x = 0; x < goboSide; ++x) {
            const glm::vec3 ends = (reach - float(whole)) * (at(x - whole - 1) + at(x + whole + 1));
            to[size_t(x) * goboSide + y] = glm::max(sum + ends, 0.0F) / (2 * reach + 1);
            sum += at(x + whole + 1) - at(x - whole);
        }
    }
}

} // namespace

GoboTexels goboFrom(const Texture& picture, bool decodesSrgb) {
    const QImage square = picture.inSrgb()
                              .scaled(goboSide, goboSide, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                              .convertToFormat(QImage::Format_RGBA8888);
    const std::span stored(reinterpret_cast<const glm::u8vec4*>(square.constBits()), size_t(goboSide) * goboSide);
    std::array<float, 256> shareOfLevel{};
    for (size_t level = 0; level < shareOfLevel.size(); ++level)
        shareOfLevel[level] =
            float(decodesSrgb || picture.isLinear ? linearFromSrgb(Color(double(level) / 255)).x : double(level) / 255);
    int64_t brightness = 0;
    for (const glm::u8vec4 texel : stored)
        brightness += int64_t(texel.a) * (std::min({texel.r, texel.g, texel.b}) - 128);
    const glm::vec3 whereClear(brightness > 0 ? 0 : 1);
    GoboTexels texels(stored.size());
    std::ranges::transform(stored, texels.begin(), [&](glm::u8vec4 texel) {
        return glm::mix(whereClear, glm::vec3(shareOfLevel[texel.r], shareOfLevel[texel.g], shareOfLevel[texel.b]),
                        float(texel.a) / 255);
    });
    return texels;
}

GoboTexels softened(GoboTexels texels, double softness) {
    if (softness == 0)
        return texels;
    // Three boxes in each direction are close to a Gaussian. The square leaves room on the slider for slight blurs.
    GoboTexels turned(texels.size());
    for (int pass = 0; pass < 6; ++pass) {
        averageRowsIntoColumns(texels, turned, float(softness * softness * goboSide / 20));
        texels.swap(turned);
    }
    return texels;
}

} // namespace lb
