#include "render/picture.h"

#include "render/shading/mesh_shading.h"
#include "stage/traced_stage.h"

namespace lb {

void Picture::start(const Stage& stage, const Crop& crop, const OutputFormat& format) {
    m_crop = crop;
    m_format = format;
    layOut(stage);
    m_films.resize(std::max<size_t>(m_exposures.size(), 1));
    for (size_t index = 0; index < m_exposures.size(); ++index)
        m_films[index].start(m_exposures[index].crop, format);
}

bool Picture::showAs(const Stage& stage) {
    const std::vector<Exposure> before = std::move(m_exposures);
    layOut(stage);
    bool fits = std::ranges::equal(before, m_exposures, {}, &Exposure::crop, &Exposure::crop);
    for (size_t index = 0; fits && index < before.size(); ++index)
        fits = m_films[index].canShow(m_exposures[index].stage);
    return fits;
}

void Picture::layOut(const Stage& stage) {
    const std::vector<Cell> cells = cellsOf(stage, m_crop.frame);
    const bool differs = cells.size() > 1 && stage.scene.compare.layout == CompareLayout::Difference;
    m_differenceGain = differs ? std::optional(stage.scene.compare.gain) : std::nullopt;
    m_hasGaps = cells.size() > 1;
    m_measuresError = measuresError(stage);
    m_exposesBothWhole = m_measuresError || stage.scene.compare.holdsReference();
    m_exposures.clear();
    for (const Cell& cell : cells) {
        if (differs) {
            Stage first = cells[0].stage;
            first.scene.camera = cell.stage.scene.camera;
            expose(first, cell, stage);
        }
        expose(cell.stage, cell, stage);
    }
}

void Picture::expose(Stage stage, const Cell& cell, const Stage& whole) {
    const Crop& crop = m_crop;
    const auto fromBottom = [&](QRect rect) {
        return rect.translated(0, crop.frame.height() - 2 * rect.y() - rect.height());
    };
    const QRect area = fromBottom(cell.area);
    const QRect visible = cell.visible.isEmpty() ? QRect() : fromBottom(cell.visible) & crop.window;
    const QRect exposed = m_exposesBothWhole && (!m_differenceGain || !visible.isEmpty()) ? crop.window : visible;
    if (exposed.isEmpty())
        return;
    // Pixels are paired for mipmapping, so every crop of a cell starts at an even one.
    QRect window = exposed.translated(-area.topLeft());
    window.setTopLeft({window.x() & ~1, window.y() & ~1});

    stage.scene.display.dither = stage.scene.display.dither && !m_differenceGain; // The gain would amplify it.
    const auto loopsToTry = runsUsersLoops(stage) ? std::optional(area.size()) : std::nullopt;
    const auto mostSamples = ownSamples(stage.scene, whole);
    m_exposures.push_back({std::move(stage),
                           {area.size(), window},
                           window.translated(area.topLeft() - crop.window.topLeft()),
                           visible.translated(-crop.window.topLeft()),
                           loopsToTry,
                           mostSamples});
}

Result<> Picture::prepare(Gpu& gpu) {
    gpu.forgetUnused();
    for (Exposure& exposure : m_exposures) {
        if (auto tried = exposure.loopsToTry ? tryLoops(gpu, exposure.stage, *exposure.loopsToTry) : Result<>(); !tried)
            return tried;
        exposure.loopsToTry.reset();
    }
    return {};
}

Result<> Picture::addPreview(Gpu& gpu, bool isDraft) {
    Result<> added = prepare(gpu);
    for (size_t index = 0; added && index < m_exposures.size(); ++index)
        added = m_films[index].addSample(gpu, m_exposures[index].stage, isDraft);
    return added;
}

Result<int> Picture::addSamples(Gpu& gpu, int most, const Progress& progress) {
    const bool traces =
        std::ranges::any_of(m_exposures, [](const Exposure& each) { return each.stage.scene.isTraced(); });
    const int count = traces ? std::clamp(samplesAtOnce(m_crop.window.size()), 1, most) : 1;
    Result<> added = prepare(gpu);
    for (size_t index = 0; added && index < m_exposures.size(); ++index) {
        Film& film = m_films[index];
        const Stage& stage = m_exposures[index].stage;
        const int wanted = std::min(film.samples() + count, m_exposures[index].mostSamples.value_or(INT_MAX));
        if (stage.scene.isTraced() && film.samples() < wanted)
            added = film.addPaths(gpu, stage, wanted - film.samples(), progress);
        while (added && !stage.scene.isTraced() && film.samples() < wanted)
            added = film.addSample(gpu, stage, false);
    }
    return added.map([&] { return count; });
}

Result<> Picture::developAov(Gpu& gpu, size_t aov) {
    if (m_exposures.size() != 1 || !m_format.withAovs || !m_exposures[0].stage.scene.isTraced() ||
        aov >= allAovs(m_exposures[0].stage.scene).size())
        return fail("the picture has no such layer");
    return m_films[0].develop(gpu, m_exposures[0].stage, {Depth::Float, true}, m_exposures[0].area, aov);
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

Result<std::optional<double>> Picture::meanError(Gpu& gpu) {
    if (!m_measuresError)
        return std::nullopt;
    const QSize size = m_crop.window.size();
    std::array<std::vector<uint8_t>, 2> levels;
    for (size_t side = 0; side < levels.size(); ++side) {
        const Exposure& exposure = m_exposures[side];
        const auto developed = m_measured.prepare(size, {GL_RGBA8}).and_then([&] {
            return m_films[side].develop(gpu, exposure.stage, {}, exposure.area);
        });
        if (!developed)
            return fail(developed);
        levels[side].resize(4 * size_t(size.width()) * size_t(size.height()));
        glReadPixels(0, 0, size.width(), size.height(), GL_RGBA, GL_UNSIGNED_BYTE, levels[side].data());
    }
    int64_t sum = 0; // Both are opaque, so alpha adds nothing.
    for (size_t index = 0; index < levels[0].size(); ++index)
        sum += std::abs(levels[0][index] - levels[1][index]);
    return double(sum) / 3 / size.width() / size.height();
}

Result<ComparedColors> Picture::comparedAt(Gpu& gpu, QPoint pixel) {
    const QPoint inCrop = QPoint(pixel.x(), m_crop.frame.height() - 1 - pixel.y()) - m_crop.window.topLeft();
    if (!m_exposesBothWhole || !QRect({0, 0}, m_crop.window.size()).contains(inCrop))
        return fail("the picture compares nothing at that pixel");
    std::array<glm::u8vec4, 2> levels{};
    for (size_t side = 0; side < levels.size(); ++side) {
        const Exposure& exposure = m_exposures[side];
        const auto developed = m_measured.prepare(m_crop.window.size(), {GL_RGBA8}).and_then([&] {
            glEnable(GL_SCISSOR_TEST);
            glScissor(inCrop.x(), inCrop.y(), 1, 1);
            return m_films[side].develop(gpu, exposure.stage, {}, exposure.area);
        });
        glDisable(GL_SCISSOR_TEST);
        if (!developed)
            return fail(developed);
        glReadPixels(inCrop.x(), inCrop.y(), 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &levels[side]);
    }
    return ComparedColors{levels[0], levels[1]};
}

int Picture::invalidPixels() const {
    int pixels = 0;
    for (const Film& film : m_films)
        pixels += film.invalidPixels();
    return pixels;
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
