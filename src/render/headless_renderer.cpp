#include "render/headless_renderer.h"

#include "gl/compile_thread.h"
#include "system/system.h"

namespace lb {
namespace {

Result<HeadlessRenderer> rendererIn(std::unique_ptr<HeadlessContext> context) {
    if (!context && hasMemoryLimit())
        return fail("OpenGL 3.3 did not start. There may not be enough memory for it under the limit that is set");
    if (!context)
        return fail(missingOpenGl());
    return Renderer::create().map([&](std::unique_ptr<Renderer>&& renderer) {
        // The thread starts with its first task, which a simple scene never has.
        renderer->compileInBackground([compiler = std::make_shared<std::optional<CompileThread>>(),
                                       own = context.get()](std::function<void()> task) {
            if (!*compiler)
                compiler->emplace([own] { return own->makeSharing(); });
            if ((*compiler)->hasContext())
                (*compiler)->post(std::move(task));
        });
        return HeadlessRenderer{std::move(context), std::move(renderer)};
    });
}

} // namespace

Result<HeadlessRenderer> HeadlessRenderer::create() {
    return rendererIn(makeHeadlessContext());
}

Result<HeadlessRenderer> HeadlessRenderer::createOn(const ContextSurface& surface) {
    return rendererIn(surface.makeContext());
}

} // namespace lb
