#include "output/paper.h"

#include "scene/color.h"

namespace lb {
namespace {

/// The grey levels just inside the outlines of all that is opaque.
std::vector<int> levelsAlongOutlines(const QImage& picture) {
    std::vector<int> levels;
    const auto isEmptyAt = [&](QPoint place) { return picture.valid(place) && qAlpha(picture.pixel(place)) < 128; };
    for (int y = 0; y < picture.height(); ++y)
        for (int x = 0; x < picture.width(); ++x)
            if (!isEmptyAt({x, y}) &&
                (isEmptyAt({x - 1, y}) || isEmptyAt({x + 1, y}) || isEmptyAt({x, y - 1}) || isEmptyAt({x, y + 1})))
                levels.push_back(qGray(picture.pixel(x, y)));
    return levels;
}

int lightestLevelAgainst(const std::vector<int>& outline, bool mayBeWhite) {
    constexpr int leastContrast = 48;
    const auto lostAgainst = [&](int paper) {
        return std::ranges::count_if(outline, [&](int level) { return std::abs(level - paper) < leastContrast; });
    };
    // A bright edge vanishes wholly on white paper, so only a highlight's worth of it may.
    if (mayBeWhite && lostAgainst(255) <= std::ssize(outline) / 12)
        return 255;
    // In print, a darker grey than these would swallow the shadows.
    constexpr int light = 170, dark = 110;
    return lostAgainst(dark) < lostAgainst(light) ? dark : light;
}

} // namespace

Result<Color> backgroundForPaper(Renderer& renderer, const Stage& stage, QSize frame, const Progress& progress) {
    renderer.start(stage, Crop::whole(frame / 4), {.transparent = true});
    return renderer.addSamples(1, progress).and_then([&] { return renderer.read(); }).map([&](const QImage& picture) {
        // Clear glass has no outline of its own, and shows only by its highlights.
        const double level = lightestLevelAgainst(levelsAlongOutlines(picture), !stage.hasGlass) / 255.0;
        return Color(stage.scene.display.encoding == Encoding::Srgb ? linearFromSrgb(level) : level);
    });
}

} // namespace lb
