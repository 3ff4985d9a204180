#include "render/picture.h"

#include "render/mesh_shading.h"

namespace lb {

void Picture::start(const Stage& stage, const Crop& crop, const OutputFormat& format) {
    const std::vector<Cell> cells = cellsOf(stage, crop.frame);
    const bool differs = cells.size() > 1 && stage.scene.compare.layout == CompareLayout::Difference;
    m_format = format;
    m_differenceGain = differs ? std::optional(stage.scene.compare.gain) : std::nullopt;
    m_hasGaps = cells.size() > 1;
    m_exposures.clear();
    for (const Cell& cell : cells) {
        if (differs) {
            Stage first = cells[0].stage;
            first.scene.camera = cell.stage.scene.camera;
            expose(first, cell, crop);
        }
        expose(cell.stage, cell, crop);
    }
    m_films.resize(std::max<size_t>(m_exposures.size(), 1));
}

void Picture::expose(Stage stage, const Cell& cell, const Crop& crop) {
    const auto fromBottom = [&](QRect rect) {
        return rect.translated(0, crop.frame.height() - 2 * rect.y() - rect.height());
    };
    const QRect area = fromBottom(cell.area);
    const QRect visible = fromBottom(cell.visible) & crop.window;
    if (cell.visible.isEmpty() || visible.isEmpty())
        return;
    // Pixels are paired for mipmapping, so every crop of a cell starts at an even one.
    QRect window = visible.translated(-area.topLeft());
    window.setTopLeft({window.x() & ~1, window.y() & ~1});
    if (m_films.size() == m_exposures.size())
        m_films.emplace_back();
    m_films[m_exposures.size()].start({area.size(), window}, m_format);
    const auto loopsToTry = runsUsersLoops(stage) ? std::optional(area.size()) : std::nullopt;
    m_exposures.push_back({std::move(stage), window.translated(area.topLeft() - crop.window.topLeft()),
                           visible.translated(-crop.window.topLeft()), loopsToTry});
}

Result<> Picture::addSample(Gpu& gpu, bool isDraft) {
    gpu.forgetUnused();
    for (Exposure& exposure : m_exposures) {
        if (auto tried = exposure.loopsToTry ? tryLoops(gpu, exposure.stage, *exposure.loopsToTry) : Result<>(); !tried)
            return tried;
        exposure.loopsToTry.reset();
    }
    for (size_t index = 0; index < m_exposures.size(); ++index)
        if (auto added = m_films[index].addSample(gpu, m_exposures[index].stage, isDraft); !added)
            return added;
    return {};
}

Result<> Picture::develop(Gpu& gpu, GLuint framebuffer) {
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    if (m_hasGaps) {
        glClearColor(0, 0, 0, m_format.transparent ? 0 : 1);
        glClear(GL_COLOR_BUFFER_BIT);
    }
    Result<> developed;
    for (size_t index = 0; index < m_exposures.size() && developed; index += m_differenceGain ? 2 : 1) {
        const Exposure& exposure = m_exposures[index];
        glScissor(exposure.visible.x(), exposure.visible.y(), exposure.visible.width(), exposure.visible.height());
        setEnabled(GL_SCISSOR_TEST, m_hasGaps && !m_differenceGain);
        developed = m_differenceGain ? developDifference(gpu, framebuffer, index)
                                     : m_films[index].develop(gpu, exposure.stage, m_format, exposure.area);
        glDisable(GL_SCISSOR_TEST);
    }
    return developed;
}

Result<> Picture::developDifference(Gpu& gpu, GLuint framebuffer, size_t index) {
    const QRect& area = m_exposures[index].area;
    for (size_t side = 0; side < m_compared.size(); ++side) {
        if (auto prepared = m_compared[side].prepare(area.size(), {GL_RGBA32F}); !prepared)
            return prepared;
        if (auto developed = m_films[index + side].develop(gpu, m_exposures[index + side].stage, {m_format.depth},
                                                           {{0, 0}, area.size()});
            !developed)
            return developed;
    }
    return gpu.programs.use({.fragment = "difference.frag"}).map([&](Program* program) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        setViewport(area);
        program->bind("first", m_compared[0].color());
        program->bind("second", m_compared[1].color());
        program->set("corner", glm::vec2(area.x(), area.y()));
        program->set("gain", *m_differenceGain);
        gpu.programs.drawScreen();
    });
}

} // namespace lb
