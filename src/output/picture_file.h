#pragma once

#include "render/output_format.h"
#include "scene/result.h"

#include <QImage>

#include <vector>

namespace lb {

struct PictureFormat {
    QString name;
    QStringList suffixes;
    std::vector<Depth> depths; ///< The first is the usual one.
    bool holdsAlpha = true;
    int maxSide = 32768;
};

const std::vector<PictureFormat>& pictureFormats();
/// By the path's extension.
Result<PictureFormat> pictureFormatOf(const QString& path);

Result<> savePicture(const QImage& picture, const QString& path);

} // namespace lb
