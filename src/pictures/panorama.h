#pragma once

#include "base/result.h"
#include "scene/value.h"

#include <vector>

namespace lb {

/// An equirectangular picture of radiance. Its top row is +Y and its middle column −Z.
struct Panorama {
    Panorama(int columns, int rows) : width(columns), height(rows), texels(size_t(columns) * size_t(rows)) {}

    int width;
    int height;
    std::vector<glm::vec3> texels;
    QString warning; ///< About its file, which it does not name.

    glm::vec3* row(int y) { return &texels[size_t(y) * size_t(width)]; }
    const glm::vec3* row(int y) const { return &texels[size_t(y) * size_t(width)]; }
    Vec3 directionOf(int x, int y) const;
    /// Of each texel of a row.
    double solidAngleIn(int y) const;
    /// Averaged by area, so that a small sun keeps its energy.
    Panorama resized(int columns, int rows) const;
};

/// From Radiance .hdr, OpenEXR, float TIFF, or an ordinary sRGB picture. A cube map is unfolded.
/// Errors do not name the file.
Result<Panorama> decodePanorama(const QByteArray& bytes);
Result<Panorama> loadPanorama(const QString& path);

inline QStringList panoramaSuffixes() {
    return {"hdr", "exr"};
}

} // namespace lb
