#pragma once

#include "pictures/texture.h"

#include <vector>

namespace lb {

/// Linear numbers of any size, top row first.
struct FloatPicture {
    FloatPicture(QSize sides, bool hasAlpha)
        : size(sides), colors(size_t(sides.width()) * size_t(sides.height())), alpha(hasAlpha ? colors.size() : 0) {}

    QSize size;
    std::vector<glm::vec3> colors;
    std::vector<float> alpha;               ///< Straight, or empty.
    std::optional<glm::mat3> rec709FromOwn; ///< Where it states other primaries. They mean nothing if it holds data.

    void flipRows();
    void flipColumns();
    /// Copies red into green and blue.
    void spreadGrey();
    /// Makes premultiplied colours straight. Channels that exceed their alpha are packed data, and stay.
    void divideByAlpha();
};

/// In 16 bits. Heights and signed normals are brought into the range from 0 to 1, and the rest is clipped to it.
Texture textureFrom(const FloatPicture& picture);

} // namespace lb
