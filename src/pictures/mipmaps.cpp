#include "pictures/mipmaps.h"

#include "scene/color.h"

#include <QtConcurrentMap>

#include <numeric>

namespace lb {

QImage halvedInLinearLight(const QImage& picture) {
    constexpr int steps = 1 << 14; // Five to the darkest level.
    std::array<int, 256> decoded{};
    for (size_t level = 0; level < decoded.size(); ++level)
        decoded[level] = int(std::lround(steps * linearFromSrgb(double(level) / 255)));
    std::vector<uchar> encoded(steps + 1);
    for (size_t step = 0; step < encoded.size(); ++step)
        encoded[step] = uchar(std::lround(255 * srgbFromLinear(double(step) / steps)));

    QImage half(picture.size() / 2, picture.format());
    uchar* const bits = half.bits();
    std::vector<int> rows(size_t(half.height()));
    std::iota(rows.begin(), rows.end(), 0);
    QtConcurrent::blockingMap(rows, [&](int y) {
        const uchar* upper = picture.constScanLine(2 * y);
        const uchar* lower = picture.constScanLine(2 * y + 1);
        uchar* mean = bits + y * half.bytesPerLine();
        for (int x = half.width(); x > 0; --x, upper += 8, lower += 8, mean += 4) {
            for (int channel = 0; channel < 3; ++channel) {
                const int sum = decoded[upper[channel]] + decoded[upper[channel + 4]] + decoded[lower[channel]] +
                                decoded[lower[channel + 4]];
                mean[channel] = encoded[size_t(sum + 2) / 4];
            }
            mean[3] = uchar((upper[3] + upper[7] + lower[3] + lower[7] + 2) / 4);
        }
    });
    return half;
}

} // namespace lb
