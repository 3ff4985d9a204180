#include "render/canvas.h"

namespace lb {

Result<> Canvas::prepare(QSize size) {
    if (size != target.size())
        allocateDepthStencil(depth, size);
    return target.prepare(size, {GL_RGBA32F}, &depth);
}

void Canvas::bind(const View& view) const {
    target.bind();
    setViewport(view.viewport);
    glEnable(GL_DEPTH_TEST);
    glDepthFunc(GL_LEQUAL);
}

Result<> Canvas::start(const View& view) {
    return prepare(view.crop.window.size()).map([&] {
        bind(view);
        glClearColor(0, 0, 0, 0);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
    });
}

} // namespace lb
