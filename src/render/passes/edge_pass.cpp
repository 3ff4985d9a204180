#include "render/passes/edge_pass.h"

#include "render/exposure.h"
#include "render/passes/forward_pass.h"
#include "render/shading/mesh_shading.h"
#include "scene/color.h"

namespace lb {
namespace {

constexpr int samplesPerRound = 4;
constexpr uint8_t contrastOfSlivers = 100; ///< What is assumed where the first sample may have missed one.

/// In levels of 255. An edge is then off by about half of its contrast over its samples, which makes 5 levels at most.
uint8_t contrastWorth(int sample) {
    return uint8_t(sample == 1 ? 8 : std::min(10 * sample, 160));
}

BlockMask::Projected pixelsOfMesh(const Mesh& mesh, const View& view, size_t object) {
    const glm::mat4 clipFromMesh(view.clipFromWorld * view.placements[object].worldFromMesh);
    const glm::vec2 half = glm::vec2(view.viewport.width(), view.viewport.height()) / 2.0F;
    const glm::vec2 middle = glm::vec2(view.viewport.x(), view.viewport.y()) + half;
    BlockMask::Projected pixels(mesh.positions.size());
    std::ranges::transform(mesh.positions, pixels.begin(), [&](glm::vec3 position) {
        const glm::vec4 clip = clipFromMesh * glm::vec4(position, 1);
        return clip.w > 1e-9F ? glm::vec3(middle + half * glm::vec2(clip) / clip.w, std::max(2 + clip.z / clip.w, 1.0F))
                              : glm::vec3(0, 0, -1);
    });
    return pixels;
}

} // namespace

Result<> EdgePass::addSample(Gpu& gpu, const Stage& stage, const View& view, const Canvas& mean, bool transparent) {
    if (auto measured = view.sample == 1 ? measureContrast(gpu, stage, mean) : Result<>(); !measured)
        return measured;
    if (view.sample == 1) {
        m_cutMeshes.clear();
        std::ranges::transform(stage.objects, std::back_inserter(m_cutMeshes), &StageObject::mesh);
    }
    if (view.sample == 1 || view.sample % samplesPerRound == 0)
        chooseBlocks(stage, View(stage, view.crop, 0, gpu.maxViewport), contrastWorth(view.sample));
    if (m_cornerCount == 0)
        return {};
    Stage cut = stage;
    for (size_t index = 0; index < cut.objects.size(); ++index)
        cut.objects[index].mesh = m_cutMeshes[index];

    const QSize window = view.crop.window.size();
    auto drawn = prepareLighting(gpu, stage, view).and_then([&] { return m_sample.prepare(window); }).and_then([&] {
        // Outside the blocks the depth is 0, so that nothing is shaded there.
        glClearDepth(0);
        glClear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
        glClearDepth(1);
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_ALWAYS);
        return drawBlocks(gpu, "clear.frag", window);
    });
    m_sample.bind(view);
    drawn = drawn.and_then([&] { return drawSolidParts(gpu, cut, view); }).and_then([&] {
        return m_backdrop.draw(gpu, stage, view, m_sample, transparent);
    });
    glDisable(GL_DEPTH_TEST);

    mean.target.bind();
    glEnable(GL_BLEND);
    glBlendColor(0, 0, 0, 1 / float(view.sample + 1));
    glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
    drawn = drawn.and_then([&] { return drawBlocks(gpu, "accumulate.frag", window); });
    glDisable(GL_BLEND);
    return drawn;
}

Result<> EdgePass::measureContrast(Gpu& gpu, const Stage& stage, const Canvas& first) {
    const QSize blocks = BlockMask(first.target.size()).blocks();
    return m_contrastTarget.prepare(blocks, {GL_RGBA8})
        .and_then([&] { return gpu.programs.use({.fragment = "contrast.frag"}); })
        .map([&](Program* program) {
            program->bind("firstSample", first.target.color());
            program->set("exposureFactor", luminance(exposureFactor(displayOf(stage.scene))));
            setViewport({{0, 0}, blocks});
            gpu.programs.drawScreen();
            std::vector<glm::u8vec4> pixels(size_t(blocks.width()) * size_t(blocks.height()));
            glReadPixels(0, 0, blocks.width(), blocks.height(), GL_RGBA, GL_UNSIGNED_BYTE, pixels.data());
            m_contrast.resize(pixels.size());
            std::ranges::transform(pixels, m_contrast.begin(), [](glm::u8vec4 pixel) { return pixel.r; });
        });
}

void EdgePass::chooseBlocks(const Stage& stage, const View& view, uint8_t leastContrast) {
    BlockMask mask(view.crop.window.size());
    mask.markOver(m_contrast, leastContrast);
    std::vector<BlockMask::Projected> pixels;
    for (const auto& mesh : m_cutMeshes) {
        pixels.push_back(pixelsOfMesh(*mesh, view, pixels.size()));
        if (leastContrast < contrastOfSlivers)
            mask.markSlivers(*mesh, pixels.back());
    }
    constexpr size_t worthCutting = 3000;
    for (size_t index = 0; index < m_cutMeshes.size(); ++index)
        if (auto& mesh = m_cutMeshes[index]; stage.objects[index].visible && mesh->indices.size() > worthCutting)
            mesh = std::make_shared<const Mesh>(mask.cut(*mesh, pixels[index]));

    const std::vector<glm::vec2> corners = mask.corners();
    m_cornerCount = int(corners.size());
    glBindVertexArray(m_blocks.name());
    glBindBuffer(GL_ARRAY_BUFFER, m_corners.name());
    glBufferData(GL_ARRAY_BUFFER, GLsizeiptr(corners.size() * sizeof(glm::vec2)), corners.data(), GL_STATIC_DRAW);
    glEnableVertexAttribArray(0);
    glVertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, nullptr);
}

Result<> EdgePass::drawBlocks(Gpu& gpu, const QString& fragment, QSize window) const {
    return gpu.programs.use({.vertex = "blocks.vert", .fragment = fragment}).map([&](Program* program) {
        program->bind("newSample", m_sample.target.color());
        setViewport({{0, 0}, window});
        glBindVertexArray(m_blocks.name());
        glDrawArrays(GL_TRIANGLES, 0, m_cornerCount);
    });
}

} // namespace lb
