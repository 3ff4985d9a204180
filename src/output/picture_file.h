#pragma once

#include "base/file_writing.h"
#include "render/output_format.h"

#include <QImage>

#include <functional>
#include <vector>

namespace lb {

struct Scene;

struct PictureFormat {
    QString name;
    QStringList suffixes;
    std::vector<Depth> depths; ///< The first is the usual one.
    bool holdsAlpha = true;
    int maxSide = 32768;

    bool isVideo = false;

    /// Whether it can hold such a picture.
    Result<> check(QSize size, const OutputFormat& format) const;
};

const std::vector<PictureFormat>& pictureFormats();
const std::vector<PictureFormat>& videoFormats();
std::optional<PictureFormat> videoFormatOf(const QString& path);
/// By the path's extension.
Result<PictureFormat> pictureFormatOf(const QString& path);

/// A PNG also carries `scene`, if one is given, with its paths relative to the picture.
Result<> addPicture(FileBatch& batch, const QImage& picture, const QString& path, const Scene* scene,
                    const Progress& progress);
Result<> savePicture(const QImage& picture, const QString& path);

struct PngNotes {
    bool isSrgb = false; ///< A map may hold numbers, not colours.
    QByteArray scene;
};

// Both write row by row, so they need no second copy of the picture.
Result<> writePng(const QImage& picture, const PngNotes& notes, QIODevice& file, const Progress& progress);
Result<> writeExr(const QImage& picture, QIODevice& file, const Progress& progress);

struct ExrLayout {
    QSize size;
    bool hasAlpha = false;
    QStringList layers; ///< Each has R, G and B, and shares the picture's alpha.
};

/// `nextBand` gives the rows from the top down, some at a time: of the picture, then of each layer.
Result<> writeExr(const ExrLayout& layout, const std::function<Result<std::vector<QImage>>()>& nextBand,
                  QIODevice& file, const Progress& progress);

} // namespace lb
