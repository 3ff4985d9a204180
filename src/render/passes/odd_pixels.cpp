#include "render/passes/odd_pixels.h"
#include "render/gpu.h"

namespace lb {

Result<> OddPixels::find(Gpu& gpu, const RenderTarget& sample, Kind kind) {
    return m_mask.prepare(sample.size(), {GL_RGBA8})
        .and_then([&] { return gpu.programs.use({.fragment = "odd_pixels.frag"}); })
        .map([&](Program* program) {
            setViewport({{0, 0}, sample.size()});
            glClearColor(0, 0, 0, 0);
            glClear(GL_COLOR_BUFFER_BIT);
            program->bind("drawn", sample.color());
            program->set("seeksLoops", int(kind == Kind::StoppedLoop));
            glBeginQuery(GL_SAMPLES_PASSED, m_query.name());
            gpu.programs.drawScreen();
            glEndQuery(GL_SAMPLES_PASSED);
            m_isFound = true;
        });
}

int OddPixels::count() const {
    GLint pixels = 0;
    if (m_isFound)
        glGetQueryObjectiv(m_query.name(), GL_QUERY_RESULT, &pixels);
    return pixels;
}

} // namespace lb
