#include "publish/web/packing.h"

#include <bit>
#include <cmath>

namespace lb {
namespace {

/// A value is predicted to change as the one `lag` places before it did. In a picture, that is the one above.
/// Differences are folded, so that small ones of either sign are small numbers.
std::vector<uint32_t> residualsOf(const PackedNumbers& numbers, size_t lag) {
    const auto channels = size_t(numbers.channels);
    const size_t count = numbers.values.size() / channels;
    std::vector<uint32_t> residuals(numbers.values.size());
    for (size_t channel = 0; channel < channels; ++channel) {
        const auto at = [&](size_t index) { return uint32_t(numbers.values[index * channels + channel]); };
        for (size_t index = 0; index < count; ++index) {
            const uint32_t predicted =
                (index > 0 ? at(index - 1) : 0) + (lag > 0 && index > lag ? at(index - lag) - at(index - lag - 1) : 0);
            const uint32_t difference = at(index) - predicted;
            residuals[channel * count + index] = (difference << 1) ^ uint32_t(int32_t(difference) >> 31);
        }
    }
    return residuals;
}

uint64_t bitsNeededFor(const std::vector<uint32_t>& residuals) {
    uint64_t bits = 0;
    for (const uint32_t residual : residuals)
        bits += uint64_t(std::bit_width(residual));
    return bits;
}

const PackedNumbers& smallerOf(const PackedNumbers& plain, const PackedNumbers& other) {
    return bitsNeededFor(residualsOf(other, 0)) < bitsNeededFor(residualsOf(plain, 0)) ? other : plain;
}

} // namespace

PackedNumbers PackedNumbers::whole(std::vector<int32_t> numbers, int channels, int width) {
    return {std::move(numbers), channels, width};
}

PackedNumbers PackedNumbers::colors(std::span<const uint8_t> rgba, int width) {
    const PackedNumbers plain = whole({rgba.begin(), rgba.end()}, 4, width);
    PackedNumbers fromGreen = plain;
    fromGreen.layout["countsFromGreen"] = true;
    for (size_t red = 0; red < rgba.size(); red += 4)
        for (const size_t channel : {red, red + 2})
            fromGreen.values[channel] -= rgba[red + 1];
    return smallerOf(plain, fromGreen);
}

PackedNumbers PackedNumbers::inSteps(std::span<const float> numbers, double step, int channels, int width) {
    std::vector<int32_t> steps(numbers.size());
    std::ranges::transform(numbers, steps.begin(), [&](float number) {
        return std::isfinite(number) ? int32_t(std::lround(std::clamp(number / step, -2e9, 2e9))) : 0;
    });
    return {std::move(steps), channels, width, {{"step", step}}};
}

PackedNumbers PackedNumbers::normals(std::span<const float> xyz, double step) {
    const PackedNumbers plain = inSteps(xyz, step, 3);
    PackedNumbers implied = plain;
    implied.layout["impliesY"] = true;
    for (size_t y = 1; y < xyz.size(); y += 3) {
        const double x = plain.values[y - 1];
        const double z = plain.values[y + 1];
        implied.values[y] -= int32_t(std::lround(std::sqrt(std::max(0.0, 1 / (step * step) - x * x - z * z))));
    }
    return smallerOf(plain, implied);
}

PackedNumbers PackedNumbers::floats(std::span<const float> numbers, int digits, int channels, int width) {
    const int dropped = 23 - digits;
    std::vector<int32_t> bits(numbers.size());
    std::ranges::transform(numbers, bits.begin(), [&](float number) {
        return int32_t((std::bit_cast<uint32_t>(number) + (1U << dropped) / 2) >> dropped);
    });
    return {std::move(bits), channels, width, {{"droppedBits", dropped}}};
}

QByteArray PackedNumbers::bytes() {
    std::vector<uint32_t> residuals = residualsOf(*this, 0);
    layout["lag"] = 0;
    for (const size_t lag : width > 0 ? std::vector{size_t(width)} : std::vector<size_t>{1, 2}) {
        if (std::vector<uint32_t> other = residualsOf(*this, lag); bitsNeededFor(other) < bitsNeededFor(residuals)) {
            residuals = std::move(other);
            layout["lag"] = lag;
        }
    }
    // All the low bytes come first, so that the high ones, which are mostly 0, stand together.
    const auto planes = size_t(std::bit_width(residuals.empty() ? 0 : std::ranges::max(residuals)) + 7) / 8;
    QByteArray split(qsizetype(planes * residuals.size()), Qt::Uninitialized);
    char* next = split.data();
    for (size_t plane = 0; plane < planes; ++plane)
        next = std::ranges::transform(residuals, next, [&](uint32_t each) { return char(each >> 8 * plane); }).out;
    layout["channels"] = channels;
    layout["length"] = values.size();
    return deflated(split + '\0'); // Qt makes no stream of nothing.
}

QByteArray deflated(const QByteArray& bytes) {
    return qCompress(bytes).mid(4); // Qt puts the length first.
}

} // namespace lb
