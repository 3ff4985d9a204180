#include "render/film.h"

#include "gl/render_log.h"
#include "glsl/loop_guard.h"
#include "render/exposure.h"
#include "render/passes/forward_pass.h"
#include "render/passes/line_pass.h"
#include "render/passes/panel_pass.h"
#include "render/shading/background_shading.h"
#include "render/shading/baked_shading.h"
#include "render/shading/mesh_shading.h"
#include "scene/color.h"
#include "scene/reflection_models.h"

#include <QElapsedTimer>
#include <QScopedValueRollback>

namespace lb {

namespace {

Result<> tryProgram(Gpu& gpu, const Stage& stage, QSize size) {
    const View view(stage, Crop::whole(size), 0, gpu.maxViewport);
    Canvas canvas;
    ProgramFilm film;
    const Result<> started = canvas.start(view);
    glDisable(GL_DEPTH_TEST);
    return started
        .and_then([&] {
            return stage.program->vertexHasLoops ? film.tryVertexLoops(gpu, stage, view, canvas.depth) : Result<>();
        })
        .and_then([&] { return film.addSample(gpu, stage, view, canvas.depth); });
}

} // namespace

Result<> tryLoops(Gpu& gpu, Stage stage, QSize frame) {
    constexpr int side = 24;
    stage.scene.shading.interpolation = Interpolation::Phong;
    stage.useDraftMeshes();
    stage.isAdaptive = false;
    const QScopedValueRollback onlyTheRealShader(gpu.programs.allowsStandIns, false);
    const QSize size = frame.scaled(side, side, Qt::KeepAspectRatioByExpanding).boundedTo({8 * side, 8 * side});
    Film trial;
    const auto drawTrial = [&] {
        if (stage.program)
            return tryProgram(gpu, stage, size);
        trial.start(Crop::whole(size), {.transparent = true});
        return trial.addSample(gpu, stage, true);
    };
    if (Result<> tried = drawTrial(); !tried || !gpu.profile.hasWatchdog)
        return tried;

    // Only the second run is timed, since the first may have compiled and uploaded.
    constexpr double secondsPerBatch = 0.5;
    constexpr double fewestPixels = 16384;
    QElapsedTimer clock;
    clock.start();
    return drawTrial().map([&] {
        const double pixelsPerSecond = 1e9 * size.width() * size.height() / double(clock.nsecsElapsed() + 1);
        gpu.mostLoopingPixels = int(std::clamp(pixelsPerSecond * secondsPerBatch, fewestPixels, 1e9));
    });
}

void Film::start(const Crop& crop, const OutputFormat& format) {
    m_format = format;
    m_crop = crop;
    m_samples = 0;
    m_traced.reset();
    m_invalid.forget();
}

Result<> Film::addPaths(Gpu& gpu, const Stage& stage, int samples, const Progress& progress) {
    const LoggedPass logged("paths");
    if (!m_traced)
        m_traced.emplace(stage, m_crop, m_format);
    return m_traced->addSamples(gpu, stage, samples, progress).map([&] { m_samples += samples; });
}

Result<> Film::addSample(Gpu& gpu, const Stage& stage, bool isDraft) {
    const LoggedPass logged(isDraft ? "draft, in all" : "sample, in all");
    if (stage.isAdaptive && m_samples > 0)
        return m_edges
            .addSample(gpu, stage, View(stage, m_crop, m_samples, gpu.maxViewport), m_latest, m_format.transparent)
            .map([&] { ++m_samples; });
    if (m_samples == 1)
        if (auto kept = accumulate(gpu, true); !kept)
            return kept;

    if (auto prepared = m_latest.prepare(m_crop.window.size()); !prepared)
        return prepared;

    View view(stage, m_crop, m_samples, gpu.maxViewport);
    view.isDraft = isDraft;
    if (!stage.program)
        m_program.reset();
    auto drawn = stage.program       ? drawWithProgram(gpu, stage, view)
                 : showsAtlas(stage) ? m_latest.start(view).and_then([&] { return drawAtlas(gpu, stage, view); })
                                     : drawScene(gpu, stage, view);
    glDisable(GL_DEPTH_TEST);
    if (drawn && m_samples == 0 &&
        (stage.program || stage.scene.shading.reflection == customReflection || stage.scene.mistakes.notANumber))
        drawn = m_invalid.find(gpu, m_program ? m_program->latest() : m_latest.target, OddPixels::Kind::NotFinite);
    if (!drawn || ++m_samples == 1)
        return drawn;
    return accumulate(gpu, false);
}

Result<> Film::drawScene(Gpu& gpu, const Stage& stage, const View& view) {
    const bool defers = isDeferred(stage);
    if (!defers)
        m_deferred.forget();
    if (!defers && view.sample == 0 && !gpu.isMoving)
        compileLitPartsAhead(gpu, stage);
    if (auto prepared = prepareLighting(gpu, stage, view).and_then([&] {
            return defers ? m_deferred.record(gpu, stage, view, m_crop.window.size(), m_latest.depth) : Result<>();
        });
        !prepared)
        return prepared;
    const LoggedPass logged(defers ? "deferred lighting, backdrop and glass" : "forward lighting, backdrop and glass");
    m_latest.bind(view);
    glClearColor(0, 0, 0, 0);
    glClear(GL_COLOR_BUFFER_BIT | (defers ? 0 : GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT));

    auto drawn = (defers ? m_deferred.light(gpu, stage, view) : drawSolidParts(gpu, stage, view))
                     .and_then([&] { return m_backdrop.draw(gpu, stage, view, m_latest, m_format.transparent); })
                     .and_then([&] { return drawSolidTexels(gpu, stage, view); })
                     .and_then([&] {
                         return m_glass.draw(gpu, {stage, view, m_format}, m_latest);
                     })
                     .and_then([&] { return drawInspectionLines(gpu, stage, view); });
    if (stage.scene.inspect.wireframe || stage.scene.inspect.hairs || showsPanels(stage)) // They are in the depth now.
        m_deferred.forget();
    if (drawn && runsUsersLoops(stage))
        drawn = checkLoopsInLatest();
    return drawn;
}

/// The backdrop is drawn behind the model too, as the program's edges are laid over it only in develop().
Result<> Film::drawWithProgram(Gpu& gpu, const Stage& stage, const View& view) {
    if (!stage.program->error.isEmpty()) // Before the work on the backdrop.
        return stage.program->failure();
    m_deferred.forget();
    if (!m_program)
        m_program.emplace();
    return (stage.scene.ground.kind != GroundKind::None || stage.scene.environment.visible
                ? prepareLighting(gpu, stage, view)
                : Result<>())
        .and_then([&] { return m_latest.start(view); })
        .and_then([&] { return m_backdrop.draw(gpu, stage, view, m_latest, m_format.transparent); })
        .and_then([&] { return m_program->addSample(gpu, stage, view, m_latest.depth); });
}

Result<> Film::checkLoopsInLatest() const {
    const QSize size = m_latest.target.size();
    std::vector<glm::vec3> colors(size_t(size.width()) * size_t(size.height()));
    glReadPixels(0, 0, size.width(), size.height(), GL_RGB, GL_FLOAT, colors.data());
    return checkLoopsEnded(colors);
}

Result<> Film::accumulate(Gpu& gpu, bool isFirst) {
    return m_sum.prepare(m_latest.target.size(), {GL_RGBA32F})
        .and_then([&] { return gpu.programs.use({.fragment = "accumulate.frag"}); })
        .map([&](Program* program) {
            setViewport({{0, 0}, m_sum.size()});
            program->bind("newSample", m_latest.target.color());
            setEnabled(GL_BLEND, !isFirst);
            glBlendFunc(GL_ONE, GL_ONE);
            gpu.programs.drawScreen();
            glDisable(GL_BLEND);
        });
}

Result<> Film::develop(Gpu& gpu, const Stage& stage, const OutputFormat& format, const QRect& area,
                       std::optional<size_t> aov) {
    const LoggedPass logged("display");
    const Display display = displayOf(stage.scene);
    const QRect& window = m_crop.window;
    const bool hasProgram = m_program && !m_traced;
    const bool marksInvalid = stage.scene.inspect.markInvalid && m_invalid.isFound();
    ShaderRecipe recipe = finishingRecipe("display.frag", display, format);
    recipe.constants +=
        QString(hasProgram ? "#define HAS_PROGRAM\n" : "") + (marksInvalid ? "#define MARKS_INVALID\n" : "");
    const bool isSummed = !m_traced && !stage.isAdaptive && m_samples > 1;
    const Result<const GlTexture*> film =
        m_traced ? m_traced->means(gpu, stage, aov) : &(isSummed ? m_sum : m_latest.target).color();
    if (!film)
        return fail(film);
    return gpu.programs.use(recipe).map([&](Program* program) {
        const Vec2 corner(area.x(), area.y());
        const Vec2 halfFrame = Vec2(m_crop.frame.width(), m_crop.frame.height()) / 2.0;
        program->bind("film", **film);
        program->set("sampleWeight", isSummed ? 1.0 / m_samples : 1.0);
        if (hasProgram) {
            program->bind("programFilm", m_program->sum());
            program->set("programWeight", 1.0 / std::max(m_samples, 1));
        }
        if (marksInvalid)
            program->bind("invalid", m_invalid.mask());
        program->set("corner", corner);
        program->set("frameFromPixel", glm::vec4(1.0 / halfFrame, Vec2(window.x(), window.y()) - corner - halfFrame));
        setFinish(*program, display, format);
        setBackground(gpu, *program, stage, m_crop.frame);
        setViewport(area);
        gpu.programs.drawScreen();
    });
}

} // namespace lb
