#include "output/snapshot.h"
#include "output/annotations.h"

#include <cstring>

namespace lb {
namespace {

QImage::Format imageFormatOf(const OutputFormat& format) {
    if (format.depth == Depth::Float)
        return format.transparent ? QImage::Format_RGBA32FPx4 : QImage::Format_RGBX32FPx4;
    if (format.depth == Depth::Sixteen)
        return format.transparent ? QImage::Format_RGBA64 : QImage::Format_RGBX64;
    return format.transparent ? QImage::Format_RGBA8888 : QImage::Format_RGBX8888;
}

std::vector<QRect> tilesOf(QSize size, int side) {
    std::vector<QRect> tiles;
    for (int y = 0; y < size.height(); y += side)
        for (int x = 0; x < size.width(); x += side)
            tiles.push_back(QRect(x, y, side, side) & QRect({0, 0}, size));
    return tiles;
}

void paste(QImage& picture, const QImage& tile, const QRect& window) {
    const int top = picture.height() - window.y() - window.height();
    const qsizetype pixelBytes = tile.depth() / 8;
    for (int row = 0; row < tile.height(); ++row)
        std::memcpy(picture.scanLine(top + row) + window.x() * pixelBytes, tile.constScanLine(row),
                    size_t(tile.width() * pixelBytes));
}

} // namespace

Result<> checkPictureSize(QSize size) {
    if (size.isEmpty() || size.width() > maxPictureSide || size.height() > maxPictureSide)
        return fail(QString("each side of a picture must be from 1 to %1 pixels").arg(maxPictureSide));
    return {};
}

const std::vector<std::pair<QString, QSize>>& usualPictureSizes() {
    static const std::vector<std::pair<QString, QSize>> sizes{{"HD", {1280, 720}},
                                                              {"Full HD", {1920, 1080}},
                                                              {"4K", {3840, 2160}},
                                                              {"8K", {7680, 4320}},
                                                              {"Square", {2048, 2048}},
                                                              {"Portrait 4:5", {1600, 2000}},
                                                              {"A4 at 300 dpi", {3508, 2480}},
                                                              {"A4 upright", {2480, 3508}}};
    return sizes;
}

Result<QImage> renderSnapshot(Renderer& renderer, const Stage& stage, const SnapshotSettings& settings,
                              Progress& progress) {
    if (auto within = checkPictureSize(settings.size); !within)
        return fail(within);
    QImage picture(settings.size, imageFormatOf(settings.format));
    if (picture.isNull())
        return fail("there is not enough memory for a picture of this size");

    const int samples = settings.samples > 0 ? settings.samples : stage.scene.samples();
    const std::vector<QRect> tiles = tilesOf(settings.size, settings.tileSide);
    const auto annotations = Annotations::of(renderer, stage, settings.size);
    if (!annotations)
        return fail(annotations);
    double done = 0;
    for (const QRect& window : tiles) {
        renderer.start(stage, {settings.size, window}, settings.format);
        while (renderer.samples() < samples) {
            if (progress.cancelled)
                return fail("cancelled");
            if (auto added = renderer.addSamples(samples - renderer.samples(), progress); !added)
                return fail(added);
            progress.fraction = (done + double(renderer.samples()) / samples) / double(tiles.size());
        }
        ++done;
        auto tile = renderer.read();
        if (!tile)
            return tile;

        paste(picture, *tile, window);
    }
    if (!annotations->isEmpty()) {
        QPainter painter(&picture);
        annotations->paint(painter, settings.size);
    }
    return picture;
}

} // namespace lb
