#include "assets/patterns.h"

#include "assets/noise.h"

#include <glm/gtc/constants.hpp>

#include <functional>
#include <map>

namespace lb {
namespace {

Vec3 hills(Vec2 uv) {
    return Vec3(glm::smoothstep(0.15, 0.9, fractalNoise(uv + 0.31, 3, 6)));
}

Vec3 ripples(Vec2 uv) {
    const double radius = glm::length(uv - 0.5) * 2;
    return Vec3(0.3 + 0.3 * std::cos(radius * 7 * glm::pi<double>()) * glm::smoothstep(0.0, 1.0, 1 - radius));
}

} // namespace

Texture patternTexture(const QString& name) {
    const std::map<QString, std::function<Vec3(Vec2)>> patterns{{"hills", hills}, {"ripples", ripples}};
    const auto& colorAt = patterns.at(name);
    constexpr int side = 512;
    QImage image(side, side, QImage::Format_RGBX64);
    for (int y = 0; y < side; ++y) {
        auto* row = reinterpret_cast<QRgba64*>(image.scanLine(y));
        for (int x = 0; x < side; ++x) {
            const Vec3 color = glm::clamp(colorAt(Vec2(x + 0.5, side - y - 0.5) / double(side)), 0.0, 1.0);
            const glm::uvec3 words(color * 65535.0 + 0.5);
            row[x] = qRgba64(quint16(words.r), quint16(words.g), quint16(words.b), 65535);
        }
    }
    return Texture(std::move(image));
}

} // namespace lb
