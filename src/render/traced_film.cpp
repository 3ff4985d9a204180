#include "render/traced_film.h"

#include "render/exposure.h"
#include "render/passes/forward_pass.h"
#include "render/passes/line_pass.h"
#include "render/queries/pilot_paths.h"
#include "render/shading/background_shading.h"
#include "render/shading/mesh_shading.h"
#include "trace/camera_rays.h"
#include "trace/integrator.h"

namespace lb {
namespace {

PixelSums sumsFor(const Scene& scene, const Crop& crop, const OutputFormat& format) {
    const int margin = scene.trace.usesOidn() ? oidnReach : scene.trace.denoise ? denoiserReach : 0;
    QRect window = crop.window.adjusted(-margin, -margin, margin, margin);
    if (constexpr int within = planBlockSide - 1; scene.trace.adaptive || scene.trace.denoise)
        window.setCoords(window.left() & ~within, window.top() & ~within, window.right() | within,
                         window.bottom() | within);
    return {crop.frame,
            window & QRect({0, 0}, crop.frame),
            {scene.ground.kind == GroundKind::Shadow, scene.trace.denoise, scene.trace.adaptive,
             format.withAovs ? allAovs(scene) : std::vector<Aov>()},
            format.transparent};
}

Result<> loadDenoiser(Gpu& gpu, const TraceSettings& settings) {
    if (!settings.usesOidn() || gpu.oidn)
        return {};
    return OpenImageDenoise::load().map([&](const OpenImageDenoise& loaded) { gpu.oidn = loaded; });
}

/// In coarse steps, so that a drag of the exposure seldom has it denoise again. 0 if it is not used.
float brightnessForOidn(const Scene& scene) {
    return scene.trace.usesOidn() ? float(std::exp2(3 * std::round(scene.display.exposure / 3))) : 0;
}

bool hasOverlay(const Stage& stage) {
    return stage.scene.inspect.wireframe || stage.scene.inspect.hairs ||
           onlyTriangles(stage.parts()).size() < stage.parts().size();
}

} // namespace

int samplesAtOnce(QSize window) {
    return int(std::max<size_t>(pathsPerJob / size_t(window.width()) / size_t(window.height()), 1));
}

TracedFilm::TracedFilm(const Stage& stage, const Crop& crop, const OutputFormat& format)
    : m_crop(crop), m_format(format), m_sums(sumsFor(stage.scene, crop, format)) {}

Result<> TracedFilm::prepare(Gpu& gpu, const Stage& stage, const Progress& progress) {
    if (stage.hasGlass && !m_format.transparent && stage.picture(displayOf(stage.scene).plate)) {
        auto plate = drawSeenPlate(gpu, stage, m_crop.frame, m_format);
        if (!plate)
            return fail(plate);
        m_plate = std::move(*plate);
    }
    return loadDenoiser(gpu, stage.scene.trace) // Before hours of tracing, not after.
        .and_then([&] { return hasOverlay(stage) ? drawOverlay(gpu, stage) : Result<>(); })
        .and_then([&] { return gpu.hits.prepare(gpu, stage); })
        .and_then([&](const std::shared_ptr<const TracedScene>& scene) {
            return findBrightSpots(gpu, *scene, m_crop.frame, progress).map([&](const std::vector<BrightSpot>& spots) {
                m_scene = scene;
                m_spots = spots;
            });
        });
}

Result<> TracedFilm::addSamples(Gpu& gpu, const Stage& stage, int count, const Progress& progress) {
    const int wanted = m_samples + count;
    Result<> done = m_scene ? Result<>() : prepare(gpu, stage, progress);
    if (done && m_sums.awaitsPlan() && wanted > evenSamples)
        done = traceUpTo(gpu, evenSamples, progress)
                   .and_then([&] { return measureFrameNoise(gpu, emptyJob(), m_crop.frame, progress); })
                   .map([&](const FrameNoise& noise) { m_sums.planSamples(noise); });
    return done.and_then([&] { return traceUpTo(gpu, wanted, progress); });
}

TraceJob TracedFilm::emptyJob() const {
    return {.scene = *m_scene,
            .rayWidth = CameraRays(m_scene->stage, m_crop.frame).rayWidth(),
            .isTransparent = m_format.transparent,
            .plate = m_plate ? &*m_plate : nullptr,
            .needsGuides = m_sums.hasStatistics(),
            .spots = m_spots,
            .shown = shownAov(m_scene->stage.scene),
            .aovs = m_sums.aovs()};
}

Result<> TracedFilm::traceUpTo(Gpu& gpu, int samples, const Progress& progress) {
    size_t total = 0;
    for (size_t pixel = 0; pixel < m_sums.pixels(); ++pixel)
        total += size_t(m_sums.pathsAfter(samples, pixel) - m_sums.pathsAfter(m_samples, pixel));
    const size_t perJob = total / (total / (pathsPerJob + pathsPerJob / 2) + 1); // So that none is left nearly empty.
    std::vector<PixelPath> paths;
    for (uint32_t pixel = 0; pixel < m_sums.pixels(); ++pixel) {
        const int end = m_sums.pathsAfter(samples, pixel);
        for (int number = m_sums.pathsAfter(m_samples, pixel); number < end; ++number)
            paths.push_back({pixel, number});
        if (paths.size() <= perJob && pixel + 1 < m_sums.pixels())
            continue;
        if (auto traced = trace(gpu, paths, progress); !traced)
            return traced;
        paths.clear();
    }
    m_samples = samples;
    return {};
}

Result<> TracedFilm::trace(Gpu& gpu, std::span<const PixelPath> paths, const Progress& progress) {
    const CameraRays camera(m_scene->stage, m_crop.frame);
    std::vector<PathResult>& results = gpu.hits.results;
    results.resize(std::max(results.size(), paths.size()));
    std::vector<glm::vec3> aovResults(paths.size() * m_sums.aovs().size());
    TraceJob job = emptyJob();
    job.startOf = [&](size_t path) { return camera.startOf(m_sums.pixelAt(paths[path].pixel), paths[path].number); };
    job.results = std::span(results).first(paths.size());
    job.aovResults = aovResults;
    return gpu.hits.trace(gpu, job, progress).map([&] { m_sums.add(job, paths); });
}

Result<> TracedFilm::drawOverlay(Gpu& gpu, const Stage& stage) {
    constexpr int samples = 4;
    const QSize size = m_crop.window.size();
    std::vector<glm::vec4> drawn(size_t(size.width()) * size_t(size.height()));
    m_overlay.assign(drawn.size(), glm::vec4(0));
    Canvas canvas;
    for (int sample = 0; sample < samples; ++sample) {
        const View view(stage, m_crop, sample, gpu.maxViewport);
        auto done = prepareLighting(gpu, stage, view)
                        .and_then([&] { return canvas.start(view); })
                        .and_then([&] { return drawPointsAndLines(gpu, stage, view); })
                        .and_then([&] { return drawInspectionLines(gpu, stage, view); });
        glDisable(GL_DEPTH_TEST);
        if (!done)
            return done;
        glReadPixels(0, 0, size.width(), size.height(), GL_RGBA, GL_FLOAT, drawn.data());
        for (size_t index = 0; index < drawn.size(); ++index)
            m_overlay[index] += drawn[index] / float(samples);
    }
    return {};
}

std::vector<glm::vec4> TracedFilm::inCrop(const std::vector<glm::vec4>& colors) const {
    const QRect window = m_crop.window.translated(-m_sums.window().topLeft());
    std::vector<glm::vec4> cut;
    cut.reserve(size_t(window.width()) * size_t(window.height()));
    for (int row = window.top(); row <= window.bottom(); ++row)
        std::copy_n(colors.begin() + ptrdiff_t(row) * m_sums.window().width() + window.left(), window.width(),
                    std::back_inserter(cut));
    return cut;
}

Result<std::vector<glm::vec4>> TracedFilm::finishedMeans(Gpu& gpu, const Scene& scene) const {
    std::vector<glm::vec4> means = m_sums.means(m_samples);
    const QSize size = m_sums.window().size();
    if (!scene.trace.denoise)
        return means;
    if (!scene.trace.usesOidn())
        return denoised(means, m_sums.statistics(), size, m_samples);
    return loadDenoiser(gpu, scene.trace).and_then([&] {
        return gpu.oidn->denoised(means, m_sums.statistics(), size, m_samples, brightnessForOidn(scene), *gpu.progress);
    });
}

Result<const GlTexture*> TracedFilm::means(Gpu& gpu, const Stage& stage, std::optional<size_t> aov) {
    const TraceSettings& settings = stage.scene.trace;
    const std::tuple wanted(m_samples, settings.denoise, brightnessForOidn(stage.scene), aov);
    if (m_inMeans == wanted)
        return &m_means;
    auto finished = aov ? m_sums.meansOfAov(*aov, m_samples) : finishedMeans(gpu, stage.scene);
    if (!finished)
        return fail(finished);
    m_inMeans = wanted;
    std::vector<glm::vec4>& colors = *finished;
    if (m_sums.window() != m_crop.window)
        colors = inCrop(colors);
    if (const auto white = float(std::exp2(-stage.scene.display.exposure));
        settings.backgroundInGlass && !m_plate && !aov)
        for (glm::vec4& color : colors) // A highlight on clear glass must cover what is behind it.
            color.a = std::max(color.a, std::min(largestOf(color) / white, 1.0F));
    for (size_t index = 0; index < m_overlay.size() && !aov; ++index)
        colors[index] = m_overlay[index] + colors[index] * (1 - m_overlay[index].a);
    bindClamped(GL_TEXTURE_2D, m_means, GL_NEAREST);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, m_crop.window.width(), m_crop.window.height(), 0, GL_RGBA, GL_FLOAT,
                 colors.data());
    return &m_means;
}

} // namespace lb
