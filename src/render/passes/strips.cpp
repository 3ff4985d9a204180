#include "render/passes/strips.h"

#include "render/shading/mesh_shading.h"

namespace lb {

Strips::Strips(const Gpu& gpu, const Stage& stage)
    : m_mostPixels(gpu.mostLoopingPixels && runsUsersLoops(stage) ? gpu.mostLoopingPixels : std::nullopt) {}

void Strips::draw(const QRect& area, const std::function<void()>& draw) const {
    const int rows = std::max(m_mostPixels ? *m_mostPixels / std::max(area.width(), 1) : area.height(), 1);
    glEnable(GL_SCISSOR_TEST);
    for (int done = 0; done < area.height(); done += rows) {
        glScissor(area.x(), area.y() + done, area.width(), std::min(rows, area.height() - done));
        draw();
        if (m_mostPixels)
            glFlush();
    }
    glDisable(GL_SCISSOR_TEST);
}

} // namespace lb
