#include "output/picture_file.h"

#include "scene/files.h"

#include <QImageWriter>

namespace lb {

const std::vector<PictureFormat>& pictureFormats() {
    static const std::vector<PictureFormat> formats{
        {"PNG", {"png"}, {Depth::Eight}},
        {"JPEG", {"jpg", "jpeg"}, {Depth::Eight}, false},
    };
    return formats;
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

Result<> savePicture(const QImage& picture, const QString& path) {
    const auto format = pictureFormatOf(path);
    if (!format)
        return fail(format);
    return writeFile(path, [&](QIODevice& file) -> Result<> {
        QImageWriter writer(&file, format->name.toLower().toLatin1());
        if (format->name == "JPEG")
            writer.setQuality(95);
        if (!writer.write(picture))
            return fail(writer.errorString());
        return {};
    });
}

} // namespace lb
