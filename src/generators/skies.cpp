#include "generators/skies.h"

#include "scene/camera.h"

#include <QtConcurrentMap>

#include <numeric>

namespace lb {
namespace {

/// A glowing rectangle that faces the centre. Its half size is in tangents of the angle.
struct Softbox {
    Axes axes;
    Vec2 halfSize;
    Color radiance;

    Color at(Vec3 direction) const {
        const double depth = glm::dot(direction, axes.forward);
        if (depth <= 0)
            return Color(0);
        const Vec2 place = glm::abs(Vec2(glm::dot(direction, axes.right), glm::dot(direction, axes.up))) / depth;
        const Vec2 inside = glm::smoothstep(Vec2(0), Vec2(0.05), halfSize - place);
        return radiance * (inside.x * inside.y * (1 - 0.25 * glm::length(glm::min(place / halfSize, 1.0))));
    }
};

Color studio(Vec3 direction) {
    static const std::array<Softbox, 4> boxes{{{axesLookingAlong({-0.65, 0.6, 0.55}), {0.42, 0.32}, {5.2, 5, 4.7}},
                                               {axesLookingAlong({0.95, 0.2, 0.3}), {0.16, 0.55}, {2.6, 2.8, 3.1}},
                                               {axesLookingAlong({0.3, 0.85, -0.6}), {0.7, 0.14}, Color(3.6)},
                                               {axesLookingAlong({-0.8, 0.1, -0.6}), {0.1, 0.5}, Color(2.4)}}};
    const double floorGlow = glm::smoothstep(0.05, 0.9, -direction.y);
    const double wallGlow = glm::smoothstep(-0.05, 0.5, direction.y) * (0.6 + 0.4 * direction.z);
    Color sum = Color(0.07, 0.073, 0.08) + 0.13 * floorGlow + 0.13 * wallGlow;
    for (const Softbox& box : boxes)
        sum += box.at(direction);
    return sum;
}

struct SkyRecipe {
    Color zenith, horizon, ground;
    Vec3 toSun;
    Color sun, halo;

    Color operator()(Vec3 direction) const {
        const double nearSun = std::max(glm::dot(direction, glm::normalize(toSun)), 0.0);
        const Color above = glm::mix(zenith, horizon, std::pow(1 - std::abs(direction.y), 4)) +
                            halo * (std::pow(nearSun, 60) + 0.35 * std::pow(nearSun, 5)) +
                            sun * glm::smoothstep(0.9988, 0.9994, nearSun);
        return glm::mix(glm::mix(ground, horizon * 0.5, std::pow(1 - std::abs(direction.y), 24)), above,
                        glm::smoothstep(-0.012, 0.012, direction.y));
    }
};

/// The CIE's overcast sky: three times as bright overhead as at the horizon.
Color overcast(Vec3 direction) {
    return glm::mix(Color(0.15, 0.15, 0.14), Color(1.15, 1.19, 1.25) * (1 + 2 * direction.y) / 3.0,
                    glm::smoothstep(-0.03, 0.03, direction.y));
}

std::function<Color(Vec3)> skyNamed(const QString& name) {
    if (name == "clear-sky")
        return SkyRecipe{{0.09, 0.22, 0.62}, {0.6, 0.73, 0.88}, {0.17, 0.15, 0.12},
                         {-0.55, 0.7, 0.5},  {480, 440, 370},   {0.6, 0.55, 0.45}};
    if (name == "sunset")
        return SkyRecipe{{0.1, 0.14, 0.34},   {0.9, 0.46, 0.28}, {0.06, 0.045, 0.04},
                         {-0.85, 0.13, 0.45}, {520, 220, 60},    {3, 1.1, 0.25}};
    return name == "overcast" ? overcast : studio;
}

} // namespace

Panorama generatedPanorama(const QString& name) {
    const auto radiance = skyNamed(name);
    Panorama panorama(1024, 512);
    std::vector<int> rows(size_t(panorama.height));
    std::iota(rows.begin(), rows.end(), 0);
    QtConcurrent::blockingMap(rows, [&](int y) {
        for (int x = 0; x < panorama.width; ++x)
            panorama.row(y)[x] = radiance(panorama.directionOf(x, y));
    });
    return panorama;
}

} // namespace lb
