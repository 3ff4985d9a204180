// Our own decoders, and our use of the libraries for OpenEXR, TIFF and Radiance files.

#include "pictures/decoders.h"
#include "pictures/map_names.h"
#include "pictures/panorama.h"

#include <ImfHeader.h>

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) { // NOLINT(readability-identifier-naming)
    using namespace lb;
    Imf::Header::setMaxImageSize(1024, 1024); // A valid file of the largest size takes more memory than a run may.
    Imf::Header::setMaxTileSize(1024, 1024);
    const QByteArray bytes(data, qsizetype(size));
    mapNameOf(QString::fromUtf8(bytes.left(64)));
    if (bytes.startsWith("#?")) {
        std::ignore = decodePanorama(bytes);
    } else if (isDds(bytes) || isExr(bytes) || isFloatTiff(bytes)) {
        if (const auto texture = decodeTexture(bytes); texture && texture->inSrgb().isNull())
            std::abort();
    }
    return 0;
}
