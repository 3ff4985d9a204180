#pragma once

#include "base/result.h"
#include "scene/value.h"

#include <QImage>

namespace lb {

constexpr int maxTextureSide = 16384;

enum class AlphaContent { None, Holes, Graded };

struct Texture {
    /// Takes any format, and keeps 16 bits where the picture has them.
    explicit Texture(QImage picture);

    QImage image; ///< RGBA8888 or RGBA64 (or their RGBX twins), straight alpha, top row first.
    AlphaContent alpha = AlphaContent::None;
    bool cutShort = false;

    /// Bilinear and clamped at the edges, as stored. V points up.
    glm::dvec4 at(Vec2 uv) const;
    /// Most texels are unit vectors that point out of the surface.
    bool looksLikeNormals() const;
    size_t bytes() const { return size_t(image.sizeInBytes()); }
};

/// Goes by the content, not by a file's name. Errors do not name the file.
Result<Texture> decodeTexture(const QByteArray& bytes);
Result<Texture> loadTexture(const QString& path);

/// The extensions of the picture files that can be read.
QStringList pictureSuffixes();

} // namespace lb
