#pragma once

#include "support/support.h"

namespace lb::test {

inline Scene traced(const Scene& scene, const QStringList& assignments = {}) {
    return changed(scene, QStringList{"shading.transport=traced"} + assignments);
}

/// The mean linear colour of a picture, or of a part of it.
inline Vec3 meanOf(const QImage& picture, QRect part = {}) {
    part = part.isNull() ? picture.rect() : part;
    Vec3 sum(0);
    for (int y = part.top(); y <= part.bottom(); ++y)
        for (int x = part.left(); x <= part.right(); ++x)
            sum += radianceAt(picture, x, y);
    return sum / double(part.width() * part.height());
}

inline Vec3 meanRadiance(const Scene& scene, int samples = 64) {
    return meanOf(render(scene, {24, 24}, samples, {Depth::Float}));
}

/// A ball that fills the picture, under an even white sky.
inline Scene furnace(const QString& material) {
    return traced(
        sceneOf(R"({"camera": {"position": [0, 0, 50], "fov": 1.6}, "ambient": 1, "trace": {"bounces": 64}})"),
        {"material=" + material});
}

/// A matte floor 20 wide, seen from straight above its middle.
inline Scene floorScene(const QStringList& assignments = {}) {
    return traced(sceneOf(R"({"model": {"builtin": "plane", "fit": false, "scale": 10, "detail": 1},
        "camera": {"position": [0, 0.3, 0], "up": [0, 0, -1], "fov": 2}, "material": {"reflection": "lambert", "diffuse": 0.5}})"),
                  assignments);
}

} // namespace lb::test
