#include "render/program_film.h"
#include "glsl/loop_guard.h"
#include "render/gpu.h"
#include "render/passes/line_pass.h"
#include "render/passes/program_pass.h"

namespace lb {

Result<> ProgramFilm::start(const View& view, const GlTexture& depth) {
    return m_latest.prepare(view.crop.window.size(), {GL_RGBA32F}, &depth).map([&] {
        setViewport(view.viewport);
        glClearColor(0, 0, 0, 0);
        glClear(GL_COLOR_BUFFER_BIT);
    });
}

Result<> ProgramFilm::addSample(Gpu& gpu, const Stage& stage, const View& view, const GlTexture& depth) {
    const Inspect& inspect = stage.scene.inspect;
    const std::optional<size_t> shown =
        inspect.variableAs == VariableView::Arrow ? std::nullopt : stage.program->findVariable(inspect.variable);
    ProgramPass pass(gpu, stage, view, shown.has_value());
    const auto chooseOutput = [&](Program& program) {
        if (shown)
            pass.choose(program,
                        inspect.variableAs == VariableView::Color ? ProgramOutput::AsColor
                                                                  : ProgramOutput::AsSignedColor,
                        *shown);
    };
    glDisable(GL_DEPTH_TEST);
    auto drawn = pass.prepare().and_then([&] { return start(view, depth); }).and_then([&] {
        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_LEQUAL);
        return pass.drawAll(chooseOutput).and_then([&] { return drawInspectionLines(gpu, stage, view); });
    });
    glDisable(GL_DEPTH_TEST);
    return drawn.and_then([&] { return checkLoops(gpu, *stage.program); }).and_then([&] {
        return accumulate(gpu, view.sample == 0);
    });
}

Result<> ProgramFilm::tryVertexLoops(Gpu& gpu, const Stage& stage, const View& view, const GlTexture& depth) {
    constexpr size_t mostVertices = 2000;
    const std::vector<StagePart> parts = stage.parts();
    const auto draw = [&](Program& program, const StagePart& each, const GpuMesh& mesh) {
        const auto count =
            uint32_t(std::min<size_t>(std::max<size_t>(mostVertices / parts.size(), 1), each.part->count));
        program.set("lbTriesLoops", 1);
        mesh.drawSpreadPoints(*each.part, count);
    };
    ProgramPass pass(gpu, stage, view, false);
    return pass.prepare()
        .and_then([&] { return start(view, depth); })
        .and_then([&] { return pass.forEachPart(parts, draw); })
        .and_then([&] { return checkLoops(gpu, *stage.program); });
}

Result<> ProgramFilm::checkLoops(Gpu& gpu, const ShaderProgram& program) {
    if (program.loops.empty())
        return {};
    return m_stopped.find(gpu, m_latest, OddPixels::Kind::StoppedLoop).and_then([&]() -> Result<> {
        if (m_stopped.count() == 0)
            return {};
        const QSize size = m_latest.size();
        std::vector<glm::vec3> colors(size_t(size.width()) * size_t(size.height()));
        m_latest.bind();
        glReadPixels(0, 0, size.width(), size.height(), GL_RGB, GL_FLOAT, colors.data());
        const std::optional<StoppedLoop> stopped = stoppedLoopIn(colors);
        if (!stopped || size_t(stopped->number) > program.loops.size())
            return {};
        const SourcePlace place = program.loops[size_t(stopped->number) - 1];
        return tl::unexpected(
            Error{program.messageAt(place, stopped->cause), ErrorKind::CustomShader, place.line, place.file});
    });
}

Result<> ProgramFilm::accumulate(Gpu& gpu, bool isFirst) {
    return m_sum.prepare(m_latest.size(), {GL_RGBA32F})
        .and_then([&] { return gpu.programs.use({.fragment = "program_sum.frag"}); })
        .map([&](Program* program) {
            setViewport({{0, 0}, m_sum.size()});
            program->bind("newSample", m_latest.color());
            setEnabled(GL_BLEND, !isFirst);
            glBlendFunc(GL_ONE, GL_ONE);
            gpu.programs.drawScreen();
            glDisable(GL_BLEND);
        });
}

} // namespace lb
