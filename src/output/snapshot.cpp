#include "output/snapshot.h"
#include "output/annotations.h"
#include "render/adaptive_sampling.h"
#include "trace/aov.h"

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

std::vector<QRect> tilesOfPicture(const QRect& band, int side) {
    std::vector<QRect> tiles;
    for (int y = band.top(); y <= band.bottom(); y += side)
        for (int x = 0; x < band.width(); x += side)
            tiles.push_back(QRect(x, y, side, side) & band);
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
    if (SnapshotSettings asItIs = settings; std::exchange(asItIs.bakes, false))
        return renderer.baked(stage, progress).and_then([&](const Stage& lit) {
            return renderSnapshot(renderer, lit, asItIs, progress);
        });
    return renderBand(renderer, stage, settings, 0, settings.size.height(), progress)
        .map([](std::vector<QImage> pictures) { return std::move(pictures.front()); });
}

Result<std::vector<QImage>> renderBand(Renderer& renderer, const Stage& stage, const SnapshotSettings& settings,
                                       int bottom, int rows, Progress& progress) {
    if (auto within = checkPictureSize(settings.size); !within)
        return fail(within);
    const QRect band(0, bottom, settings.size.width(), rows);
    std::vector<QImage> pictures(1 + (settings.format.withAovs ? allAovs(stage.scene).size() : 0));
    for (QImage& picture : pictures) {
        picture = QImage(band.size(), imageFormatOf(settings.format));
        if (picture.isNull())
            return fail("there is not enough memory for a picture of this size");
    }
    auto annotations = Annotations::of(renderer, stage, settings.size);
    if (!annotations)
        return fail(annotations);

    const int samples = settings.samplesFor(stage.scene);
    const Stage planned = withSamplingPlanned(withoutFrameShown(stage), settings.size, samples);
    const int rowsAbove = settings.size.height() - bottom - rows;
    double done = double(rowsAbove) / settings.size.height();
    for (const QRect& window : tilesOfPicture(band, settings.tileSide)) {
        const double share = double(window.width()) * window.height() / band.width() / settings.size.height();
        renderer.start(planned, {settings.size, window}, settings.format);
        while (renderer.samples() < samples) {
            const auto added = renderer.addSamples(samples - renderer.samples(), progress);
            if (progress.cancelled || !added)
                return progress.cancelled ? failAsCancelled() : fail(added);
            progress.fraction = done + share * renderer.samples() / samples;
        }
        done += share;
        if (settings.takeInvalidPixels)
            settings.takeInvalidPixels(renderer.invalidPixels());
        for (size_t index = 0; index < pictures.size(); ++index) {
            const auto tile = index == 0 ? renderer.read(progress) : renderer.readAov(index - 1);
            if (!tile)
                return fail(tile);
            paste(pictures[index], *tile, window.translated(0, -bottom));
        }
        const auto error = renderer.meanError();
        if (!error)
            return fail(error);
        if (*error)
            annotations->meanError = annotations->meanError.value_or(0) + **error * share;
    }
    if (annotations->meanError && settings.takeMeanError)
        settings.takeMeanError(*annotations->meanError);
    if (!annotations->isEmpty()) {
        QPainter painter(&pictures.front());
        painter.translate(0, -rowsAbove);
        annotations->paint(painter, settings.size);
    }
    return pictures;
}

} // namespace lb
