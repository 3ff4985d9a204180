#include "pictures/float_picture.h"

#include "base/text.h"

namespace lb {
namespace {

struct NumberSpread {
    float low = std::numeric_limits<float>::max();
    float high = std::numeric_limits<float>::lowest();
    bool isGrey = true;
};

NumberSpread spreadOf(const FloatPicture& picture) {
    NumberSpread spread;
    for (const glm::vec3& color : picture.colors) {
        if (!std::isfinite(color.r + color.g + color.b))
            continue;
        spread.low = std::min({spread.low, color.r, color.g, color.b});
        spread.high = std::max({spread.high, color.r, color.g, color.b});
        spread.isGrey = spread.isGrey && color.r == color.g && color.r == color.b;
    }
    return spread;
}

quint16 sixteenBitsOf(double number) {
    return number > 0 ? quint16(std::lround(std::min(number, 1.0) * 65535)) : 0; // NaN is 0.
}

template <class T>
void reverseEachRow(std::vector<T>& texels, int width) {
    for (auto row = texels.begin(); row != texels.end(); row += width)
        std::reverse(row, row + width);
}

} // namespace

void FloatPicture::flipRows() {
    std::ranges::reverse(colors);
    std::ranges::reverse(alpha);
    flipColumns();
}

void FloatPicture::flipColumns() {
    reverseEachRow(colors, size.width());
    reverseEachRow(alpha, size.width());
}

void FloatPicture::spreadGrey() {
    for (glm::vec3& color : colors)
        color = glm::vec3(color.r);
}

void FloatPicture::divideByAlpha() {
    constexpr float rounding = 0.01F;
    for (size_t index = 0; index < alpha.size(); ++index)
        if (glm::any(glm::greaterThan(colors[index], glm::vec3(alpha[index] + rounding))))
            return;
    for (size_t index = 0; index < alpha.size(); ++index)
        if (alpha[index] > 0)
            colors[index] /= alpha[index];
}

Texture textureFrom(const FloatPicture& picture) {
    constexpr float overshoot = 0.2F; // Lossy compression and sharp filters ring this far past the range.
    const auto [low, high, isGrey] = spreadOf(picture);
    const bool isSigned = low < -overshoot * std::min(high, 1.0F) && low < 0;
    const bool isLarge = high > 1 + overshoot;
    const QString holds = "holds numbers from " + formatNumber(low, 3) + " to " + formatNumber(high, 3);
    double zero = 0;
    double range = 1;
    QString warning;
    if (isGrey && high > low && (isSigned || isLarge)) {
        zero = low;
        range = double(high) - low;
        warning = holds + ", which are scaled to lie from 0 to 1";
    } else if (!isGrey && isSigned && !isLarge && low > -1 - overshoot) {
        zero = -1;
        range = 2;
        warning = holds + ", which are taken for signed normals";
    } else if (isLarge) {
        warning = holds + "; a map is clipped at 1";
    }

    QImage image(picture.size, picture.alpha.empty() ? QImage::Format_RGBX64 : QImage::Format_RGBA64);
    size_t index = 0;
    for (int y = 0; y < image.height(); ++y) {
        auto* row = reinterpret_cast<QRgba64*>(image.scanLine(y));
        for (int x = 0; x < image.width(); ++x, ++index) {
            const Vec3 color = (Vec3(picture.colors[index]) - zero) / range;
            row[x] = qRgba64(sixteenBitsOf(color.r), sixteenBitsOf(color.g), sixteenBitsOf(color.b),
                             sixteenBitsOf(picture.alpha.empty() ? 1 : picture.alpha[index]));
        }
    }
    Texture texture(std::move(image));
    texture.isLinear = true;
    texture.warning = warning;
    texture.rec709FromOwn = picture.rec709FromOwn;
    return texture;
}

} // namespace lb
