#pragma once

#include "gl/gl.h"
#include "stage/view.h"

namespace lb {

/// A sample that is being drawn, with its depth.
class Canvas {
public:
    /// Allocates anew only if the size changed, and binds it.
    Result<> prepare(QSize size);
    /// For drawing with the depth test.
    void bind(const View& view) const;
    /// Prepares it for the view's crop, binds it and clears it.
    Result<> start(const View& view);

    RenderTarget target;
    GlTexture depth;
};

} // namespace lb
