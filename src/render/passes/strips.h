#pragma once

#include "render/gpu.h"

#include <functional>

namespace lb {

/// Splits a draw into strips of rows where a custom model's loops could make it outlast a GPU's watchdog.
class Strips {
public:
    Strips(const Gpu& gpu, const Stage& stage);

    /// Calls `draw` for each strip of the area, under a scissor, and sends each to the GPU as a batch of its own.
    void draw(const QRect& area, const std::function<void()>& draw) const;
    bool areNeeded() const { return m_mostPixels.has_value(); }

private:
    std::optional<int> m_mostPixels;
};

} // namespace lb
