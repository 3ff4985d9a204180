#pragma once

#include <QImage>

namespace lb {

/// The mean of each 2×2 pixels of an sRGB picture with four bytes a pixel, alpha last, and even sides.
QImage halvedInLinearLight(const QImage& picture);

} // namespace lb
