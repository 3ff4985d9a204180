#pragma once

#include <QImage>

namespace lb {

/// The block compressions of Direct3D, which hold 4×4 texels in 8 or 16 bytes.
enum class BlockFormat { Bc1, Bc2, Bc3, Bc4, Bc4Signed, Bc5, Bc5Signed };

/// Null if there is too little data. BC4 comes as grey, and BC5 as normals with the blue that they imply.
QImage decodeBlocks(QByteArrayView data, QSize size, BlockFormat format);

} // namespace lb
