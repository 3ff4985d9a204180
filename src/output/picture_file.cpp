#include "output/picture_file.h"

#include "base/files.h"
#include "storage/scene_writer.h"

#include <QColorSpace>
#include <QImageWriter>

namespace lb {
namespace {

Result<> writeWithQt(const QImage& picture, const PictureFormat& format, QIODevice& file) {
    QImageWriter writer(&file, format.name.toLower().toLatin1());
    writer.setQuality(format.name == "WebP" ? 100 : 95); // At 100, WebP is lossless.
    writer.setCompression(1);
    // Through a view of the same pixels: tagging a shared image would copy it.
    QImage tagged(const_cast<uchar*>(picture.constBits()), picture.width(), picture.height(), picture.bytesPerLine(),
                  picture.format());
    tagged.setColorSpace(QColorSpace::SRgb);
    if (!writer.write(tagged))
        return fail(writer.errorString());
    return {};
}

} // namespace

const std::vector<PictureFormat>& pictureFormats() {
    static const std::vector<PictureFormat> formats{{"PNG", {"png"}, {Depth::Eight, Depth::Sixteen}},
                                                    {"JPEG", {"jpg", "jpeg"}, {Depth::Eight}, false},
                                                    {"WebP", {"webp"}, {Depth::Eight}, true, 16383},
                                                    {"TIFF", {"tif", "tiff"}, {Depth::Eight, Depth::Sixteen}},
                                                    {"OpenEXR", {"exr"}, {Depth::Float}}};
    return formats;
}

const std::vector<PictureFormat>& videoFormats() {
    constexpr int maxSide = 16383;
    static const std::vector<PictureFormat> formats{{"MP4", {"mp4"}, {Depth::Eight}, false, maxSide, true},
                                                    {"WebM", {"webm"}, {Depth::Eight}, true, maxSide, true},
                                                    {"GIF", {"gif"}, {Depth::Eight}, true, maxSide, true}};
    return formats;
}

std::optional<PictureFormat> videoFormatOf(const QString& path) {
    for (const PictureFormat& format : videoFormats())
        if (format.suffixes.contains(suffixOf(path)))
            return format;
    return std::nullopt;
}

Result<> PictureFormat::check(QSize size, const OutputFormat& format) const {
    if (format.transparent && !holdsAlpha)
        return fail(name + " cannot be transparent");
    if (format.withAovs && name != "OpenEXR")
        return fail(name + " cannot hold layers; an .exr file can");
    if (std::ranges::count(depths, format.depth) == 0)
        return fail(name + " does not have that depth");
    if (std::max(size.width(), size.height()) > maxSide)
        return fail(name + QString(" holds at most %1 pixels a side").arg(maxSide));
    return {};
}

Result<PictureFormat> pictureFormatOf(const QString& path) {
    QStringList known;
    for (const PictureFormat& format : pictureFormats()) {
        if (format.suffixes.contains(suffixOf(path)))
            return format;
        known << '.' + format.suffixes.first();
    }
    return fail(path + ": the extension must be one of " + known.join(", "));
}

Result<> addPicture(FileBatch& batch, const QImage& picture, const QString& path, const Scene* scene,
                    const Progress& progress) {
    const auto format = pictureFormatOf(path);
    if (!format)
        return fail(format);
    return batch.add(path, [&](QIODevice& file) {
        if (format->name == "PNG")
            return writePng(picture, {true, scene ? formatJson(jsonFromScene(*scene, folderOf(path))) : QByteArray()},
                            file, progress);
        return format->name == "OpenEXR" ? writeExr(picture, file, progress) : writeWithQt(picture, *format, file);
    });
}

Result<> savePicture(const QImage& picture, const QString& path) {
    const Progress progress;
    FileBatch batch(progress);
    return addPicture(batch, picture, path, nullptr, progress).and_then([&] { return batch.commit(); });
}

} // namespace lb
