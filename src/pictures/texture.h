#pragma once

#include "base/result.h"
#include "scene/material.h"

#include <QImage>

namespace lb {

constexpr int maxTextureSide = 16384;

enum class AlphaContent { None, Holes, Graded };

struct Texture {
    /// Takes any format, and keeps 16 bits where the picture has them.
    explicit Texture(QImage picture);

    QImage image; ///< RGBA8888 or RGBA64 (or their RGBX twins), straight alpha, top row first.
    AlphaContent alpha = AlphaContent::None;
    bool alphaWasZero = false;              ///< Everywhere, so that it was taken for unused and made opaque.
    bool isLinear = false;                  ///< From floating-point numbers, whose colours are not in sRGB.
    bool differsFromFile = false;           ///< It was repaired, so an export cannot pass its file on.
    std::optional<glm::mat3> rec709FromOwn; ///< See FloatPicture.
    QSize tiles{1, 1};                      ///< How many UDIM tiles lie side by side in it, each one unit of UV wide.
    QStringList tileFiles;
    QString warning; ///< What was lost or changed in reading it. It does not name the file.

    /// Bilinear and clamped at the edges, as stored. V points up.
    glm::dvec4 at(Vec2 uv) const;
    /// Most texels are unit vectors that point out of the surface.
    bool looksLikeNormals() const;
    /// The image for what decodes sRGB.
    QImage inSrgb() const;
    /// The weights with which the channels of `image` are inverted for a map: 0 or 1 each. `asked` is the material's
    /// own mode.
    glm::dvec4 inversion(const QString& slot, const TextureMap& map, AlphaMode asked) const;
    size_t bytes() const { return size_t(image.sizeInBytes()); }
};

Result<> checkPictureSides(qint64 width, qint64 height);

/// Goes by the content, not by a file's name. Errors do not name the file.
Result<Texture> decodeTexture(const QByteArray& bytes);
/// A name with <UDIM> in it stands for all its tiles.
Result<Texture> loadTexture(const QString& path);
/// As a viewer shows it: turned as its camera noted, and with a wide gamut brought into sRGB's.
Result<Texture> loadPhotograph(const QString& path);

/// The extensions of the picture files that can be read.
QStringList pictureSuffixes();

} // namespace lb
