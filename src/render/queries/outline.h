#pragma once

#include "stage/stage.h"

namespace lb {

struct Gpu;

/// Some of an object's parts, or with no names all.
struct PartSelection {
    QString material; ///< Those with this material, if it is not empty.
    QString part;     ///< The one among them that stands out, if it is not empty.
    size_t object = 0;

    bool operator==(const PartSelection&) const = default;
};

/// A clear picture with a line around what is seen of the selection, and a faint one around all of it, hidden or not.
/// `width` is the line's, in pixels.
Result<QImage> drawOutline(Gpu& gpu, const Stage& stage, QSize frame, const PartSelection& selection, QColor color,
                           int width);

} // namespace lb
