#pragma once

#include "gl/context.h"
#include "render/renderer.h"

namespace lb {

/// A renderer with a context of its own, for the command line and for background threads.
struct HeadlessRenderer {
    /// With no display.
    static Result<HeadlessRenderer> create();
    /// With the driver that the windows use.
    static Result<HeadlessRenderer> createOn(const ContextSurface& surface);

    Renderer& operator*() const { return *renderer; }
    Renderer* operator->() const { return renderer.get(); }

    std::unique_ptr<HeadlessContext> context;
    std::unique_ptr<Renderer> renderer; ///< Declared last, so it is destroyed while the context is there.
};

} // namespace lb
