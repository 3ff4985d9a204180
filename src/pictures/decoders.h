#pragma once

#include "pictures/float_picture.h"

namespace lb {

// The formats that neither Qt nor stb reads. Errors do not name the file.

inline bool isExr(const QByteArray& bytes) {
    return bytes.startsWith("\x76\x2f\x31\x01");
}
/// The plain colour channels, or else the first layer that has colours, or else one channel as grey.
Result<FloatPicture> decodeExr(const QByteArray& bytes);

/// Whether it is a TIFF of floating-point numbers or 32-bit integers. Asking silences libtiff, also inside Qt.
bool isFloatTiff(const QByteArray& bytes);
Result<FloatPicture> decodeFloatTiff(const QByteArray& bytes);

inline bool isDds(const QByteArray& bytes) {
    return bytes.startsWith("DDS ");
}
/// The largest mipmap of the first picture.
Result<Texture> decodeDds(const QByteArray& bytes);

} // namespace lb
