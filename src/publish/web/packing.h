#pragma once

#include "base/json_text.h"

#include <span>

namespace lb {

/// Numbers on their way into a page. resources/player/unpacking.js reads them back.
struct PackedNumbers {
    /// As they are.
    static PackedNumbers whole(std::vector<int32_t> numbers, int channels, int width = 0);
    /// Red and blue are kept as their distance from green where that is smaller, as it is in most pictures.
    static PackedNumbers colors(std::span<const uint8_t> rgba, int width);
    /// As multiples of a step.
    static PackedNumbers inSteps(std::span<const float> numbers, double step, int channels, int width = 0);
    /// In steps too. Where they mostly point up, as on a terrain, Y is kept as its distance from what X and Z imply.
    static PackedNumbers normals(std::span<const float> xyz, double step);
    /// With so many of their 23 binary digits.
    static PackedNumbers floats(std::span<const float> numbers, int digits, int channels, int width = 0);

    /// Each is stored as its difference from what its neighbours predict. `layout` gains what it takes to undo that.
    QByteArray bytes();

    std::vector<int32_t> values;
    int channels = 1;
    int width = 0; ///< Of a picture's rows. 0 for a list.
    Json layout = Json::object();
};

/// In the format of zlib, which browsers unpack by themselves.
QByteArray deflated(const QByteArray& bytes);

} // namespace lb
