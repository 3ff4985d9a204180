#include "render/passes/glass_pass.h"

#include "render/exposure.h"
#include "render/passes/part_drawing.h"
#include "render/shading/background_shading.h"
#include "stage/sample_pattern.h"

#include <glm/gtc/constants.hpp>

namespace lb {
namespace {

/// A picture of more pixels is seen through glass at a lower resolution.
QSize sizeOfWhole(const Gpu& gpu, const Crop& crop) {
    constexpr double mostPixels = 1 << 24;
    const QSize frame = crop.frame;
    if (crop.window.size() == frame)
        return frame;
    const double scale =
        std::min({1.0, std::sqrt(mostPixels / frame.width() / frame.height()),
                  double(std::min(gpu.maxTextureSide, gpu.maxViewport)) / std::max(frame.width(), frame.height())});
    return (frame * scale).expandedTo({1, 1});
}

View viewOfWhole(const Gpu& gpu, const GlassPass::Job& job) {
    return job.view.ofCrop(job.stage, Crop::whole(sizeOfWhole(gpu, job.view.crop)), gpu.maxViewport);
}

Result<> drawBlendedOn(Gpu& gpu, const Stage& stage, const Canvas& canvas, const View& view,
                       const std::vector<StagePart>& parts) {
    canvas.bind(view);
    return drawBlendedParts(gpu, stage, view, parts);
}

/// Where the picture may differ from the copy that the step before this one made.
QRect changedBefore(const GlassOrder& order, const GlassStep& step, const View& view) {
    const QRect all({0, 0}, view.crop.window.size());
    if (&step == &order.steps.front())
        return all;
    QRect changed;
    for (const auto* parts : {&std::prev(&step)->glass, &step.blendedBefore})
        for (const StagePart& each : *parts) // Points and lines are wider than their box.
            changed |= each.part->primitive == Primitive::Triangles ? screenBounds(view, each) : all;
    return changed;
}

} // namespace

Result<> GlassPass::draw(Gpu& gpu, const Job& job, const Canvas& canvas) {
    const View whole = viewOfWhole(gpu, job);
    const GlassOrder order(job.stage, whole);
    const bool isTile = job.view.crop.window.size() != job.view.crop.frame;
    const bool showsGlass = std::ranges::any_of(visibleParts(job.stage, Drawn::Glass), [&](const StagePart& each) {
        return screenBounds(job.view, each).intersects({{0, 0}, job.view.crop.window.size()}) ||
               each.part->primitive == Primitive::Points;
    });
    const bool drawsWhole = isTile && showsGlass;
    m_behindFromWorld = whole.clipFromWorld;

    Result<> drawn = drawsWhole ? startWhole(gpu, job, whole) : Result<>();
    for (const GlassStep& step : order.steps) {
        if (drawn)
            drawn = drawBlendedOn(gpu, job.stage, canvas, job.view, step.blendedBefore);
        if (drawn && drawsWhole)
            drawn = drawBlendedOn(gpu, job.stage, m_whole, whole, step.blendedBefore);
        if (drawn && showsGlass)
            drawn = copy(gpu, job, isTile ? m_whole : canvas, step, changedBefore(order, step, whole)).and_then([&] {
                return drawStep(gpu, job, canvas, job.view, step);
            });
        if (drawn && drawsWhole && &step != &order.steps.back())
            drawn = drawStep(gpu, job, m_whole, whole, step);
    }
    return drawn.and_then([&] { return drawBlendedOn(gpu, job.stage, canvas, job.view, order.blendedAfter); });
}

Result<> GlassPass::prepareBehind(Gpu& gpu, const Job& job, const StagePart& part, Sides side) {
    const View whole = viewOfWhole(gpu, job);
    const GlassOrder order(job.stage, whole);
    const auto isIt = [&](const StagePart& each) { return each.object == part.object && each.part == part.part; };
    m_behindFromWorld = whole.clipFromWorld;
    Result<> drawn = startWhole(gpu, job, whole);
    for (const GlassStep& step : order.steps) {
        drawn = drawn.and_then([&] { return drawBlendedOn(gpu, job.stage, m_whole, whole, step.blendedBefore); })
                    .and_then([&] { return copy(gpu, job, m_whole, step, changedBefore(order, step, whole)); });
        if (!drawn || (std::ranges::any_of(step.glass, isIt) && (step.sides == Sides::Both || side == Sides::Back)))
            break;
        drawn = drawStep(gpu, job, m_whole, whole, step);
    }
    glDisable(GL_DEPTH_TEST);
    return drawn;
}

void GlassPass::setBehind(Program& program, const Job& job, const StagePart& each) const {
    const Scene& scene = job.stage.scene;
    const double radius = std::cbrt(std::abs(glm::determinant(job.view.placements[each.object].worldFromMesh)));
    program.bind("behindColor", m_behind.color(0));
    program.bind("behindDepth", m_behind.color(1));
    program.set("behindFromWorld", m_behindFromWorld);
    program.set("behindFocalLength",
                isFrosted(job.stage.materials[each.material]) ? m_behind.size().height() * job.view.focalLength : 0);
    program.set("frostTap", SamplePattern(job.view.sample).frostTap);
    program.set("objectRadius", radius);
    program.set("worldPerLength",
                radius / (job.stage.materials[each.material].relativeLengths ? 1 : (*each.mesh)->unit));
    program.set("whiteRadiance", job.format.depth == Depth::Float ? 1 : std::exp2(-scene.display.exposure));
}

Result<> GlassPass::startWhole(Gpu& gpu, const Job& job, const View& whole) {
    return m_whole.start(whole)
        .and_then([&] { return drawSolidParts(gpu, job.stage, whole); })
        .and_then([&] { return m_backdrop.draw(gpu, job.stage, whole, m_whole, job.format.transparent); })
        .and_then([&] { return drawSolidTexels(gpu, job.stage, whole); });
}

Result<> GlassPass::copy(Gpu& gpu, const Job& job, const Canvas& canvas, const GlassStep& step, const QRect& changed) {
    const Display display = displayOf(job.stage.scene);
    const bool blurs = std::ranges::any_of(
        step.glass, [&](const StagePart& each) { return isFrosted(job.stage.materials[each.material]); });
    return m_behind.prepare(canvas.target.size(), {GL_RGBA16F, GL_R32F})
        .and_then([&] { return gpu.programs.use(finishingRecipe("behind.frag", display, job.format)); })
        .map([&](Program* program) {
            program->bind("drawnColor", canvas.target.color());
            program->bind("drawnDepth", canvas.depth);
            program->set("exposureFactor", exposureFactor(display));
            setBackground(gpu, *program, job.stage, canvas.target.size());
            setViewport({{0, 0}, m_behind.size()});
            glEnable(GL_SCISSOR_TEST);
            glScissor(changed.x(), changed.y(), changed.width(), changed.height());
            gpu.programs.drawScreen();
            glDisable(GL_SCISSOR_TEST);
            bindClamped(GL_TEXTURE_2D, m_behind.color(1), GL_NEAREST);
            bindClamped(GL_TEXTURE_2D, m_behind.color(0), GL_LINEAR);
            if (!job.stage.hasFrostedGlass)
                return;
            // For clear glass too, as llvmpipe compiles a shader again for each filter. The levels must only exist.
            glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
            if (blurs || changed.size() == m_behind.size())
                glGenerateMipmap(GL_TEXTURE_2D);
        });
}

Result<> GlassPass::drawStep(Gpu& gpu, const Job& job, const Canvas& canvas, const View& view,
                             const GlassStep& step) const {
    canvas.bind(view);
    glDepthFunc(GL_LESS); // A back face that has been drawn must not be seen through itself.
    return drawGlassParts(gpu, job.stage, view, step.glass, step.sides,
                          [&](Program& program, const StagePart& each) { setBehind(program, job, each); });
}

} // namespace lb
