#include "render/renderer.h"

#include "bake/baker.h"
#include "bake/stage_baking.h"
#include "base/memory.h"
#include "gl/context.h"
#include "gl/render_log.h"
#include "render/picture.h"
#include "render/queries/program_probe.h"
#include "render/queries/traced_queries.h"
#include "render/shading/mesh_shading.h"
#include "scene/reflection_models.h"
#include <QScopedValueRollback>

namespace lb {
namespace {

/// Of the framebuffer that is bound, top row first.
QImage readPixels(QSize size, GLenum type, QImage::Format format) {
    QImage image(size, format);
    glReadPixels(0, 0, size.width(), size.height(), GL_RGBA, type, image.bits());
    return std::move(image).mirrored();
}

/// Runs OpenGL work, and fails if the driver refused any of it.
template <class Work>
auto checkedGl(Gpu& gpu, Work work) {
    // The context may be shared with a toolkit that leaves its own state and errors behind.
    if (const Result<> before = takeGlError(); failedWith(before, ErrorKind::ContextLost))
        return decltype(work())(fail(before));
    for (const GLenum capability : {GL_BLEND, GL_CULL_FACE, GL_DEPTH_TEST, GL_DITHER, GL_SCISSOR_TEST, GL_STENCIL_TEST})
        glDisable(capability);
    glDepthMask(GL_TRUE);

    auto result = withinMemory(work);
    if (const Result<> accepted = takeGlError(); !accepted && (result || failedWith(accepted, ErrorKind::ContextLost)))
        result = fail(accepted);
    if (failedWith(result, ErrorKind::Other))
        gpu.forgetUploads();
    return result;
}

} // namespace

struct Renderer::Resources {
    Gpu gpu;
    Picture picture;
    Picture preview;
    QSize previewSize;
    FrameRing frames;
    RenderTarget developed;
    LightMaps lightMaps;
};

Renderer::Renderer() : m_resources(std::make_unique<Resources>()) {}

Renderer::~Renderer() = default;

Result<std::unique_ptr<Renderer>> Renderer::create() {
    if (const int version = epoxy_gl_version(); !epoxy_is_desktop_gl() || version < 33)
        return fail(missingOpenGl(
            QString("%1%2.%3").arg(epoxy_is_desktop_gl() ? "" : "OpenGL ES ").arg(version / 10).arg(version % 10)));
    logDriverMessages();
    std::unique_ptr<Renderer> renderer(new Renderer);
    qCDebug(renderLog, "%s", qUtf8Printable(renderer->profile().report().replace('\n', "; ")));
    return renderer;
}

const DeviceProfile& Renderer::profile() const {
    return m_resources->gpu.profile;
}

void Renderer::start(const Stage& stage, const Crop& crop, const OutputFormat& format) {
    m_resources->gpu.programs.beginPicture();
    m_format = format;
    m_crop = crop;
    m_samples = 0;
    m_resources->picture.start(stage, crop, format);
}

Result<> Renderer::addSample() {
    return addSamples(1, {});
}

Result<> Renderer::addSamples(int most, const Progress& progress) {
    const QScopedValueRollback cancellable(m_resources->gpu.progress, &progress);
    return checkedGl(m_resources->gpu,
                     [&] { return m_resources->picture.addSamples(m_resources->gpu, most, progress); })
        .map([&](int added) { m_samples += added; });
}

void Renderer::redevelop(const Stage& stage) {
    if (!m_resources->picture.showAs(stage))
        start(stage, m_crop, m_format);
}

Result<SharedFramePointer> Renderer::preview(const Stage& stage, QSize size, Preview kind) {
    Gpu& gpu = m_resources->gpu;
    Picture& preview = m_resources->preview;
    gpu.programs.beginPicture();
    preview.start(stage, Crop::whole(size), {});
    m_resources->previewSize = size;
    const QScopedValueRollback rough(gpu.samplers.areRough, kind == Preview::Draft);
    const QScopedValueRollback moving(gpu.isMoving, true);
    return checkedGl(m_resources->gpu, [&] {
        return preview.addPreview(gpu, kind == Preview::Draft).and_then([&] {
            return m_resources->frames.draw(size,
                                            [&](GLuint framebuffer) { return preview.develop(gpu, framebuffer); });
        });
    });
}

Result<QImage> Renderer::readPreview() {
    RenderTarget& developed = m_resources->developed;
    return checkedGl(m_resources->gpu, [&] {
        return developed.prepare(m_resources->previewSize, {GL_RGBA8})
            .and_then([&] { return m_resources->preview.develop(m_resources->gpu, developed.framebuffer()); })
            .map([&] { return readPixels(developed.size(), GL_UNSIGNED_BYTE, QImage::Format_RGBA8888); });
    });
}

Result<SharedFramePointer> Renderer::share() {
    const auto develop = [&](GLuint framebuffer) {
        return m_resources->picture.develop(m_resources->gpu, framebuffer);
    };
    return checkedGl(m_resources->gpu, [&] { return m_resources->frames.draw(m_crop.window.size(), develop); });
}

void Renderer::finish() {
    waitForGpu();
}

void Renderer::compileInBackground(const std::function<void(std::function<void()>)>& run) {
    m_resources->gpu.programs.runInBackground = run;
}

void Renderer::allowStandIns(bool allowed) {
    m_resources->gpu.programs.allowsStandIns = allowed;
}

size_t Renderer::missedShaders() const {
    return m_resources->gpu.programs.missed();
}

size_t Renderer::missedShadersReady() const {
    return m_resources->gpu.programs.missedButReady();
}

bool Renderer::defers(const Stage& stage) {
    return isDeferred(stage);
}

Result<Probe> Renderer::probe(const Stage& stage, QSize frame, QPoint pixel, bool isDraft, const Progress& progress) {
    const QScopedValueRollback cancellable(m_resources->gpu.progress, &progress);
    const QScopedValueRollback moving(m_resources->gpu.isMoving, isDraft);
    return checkedGl(m_resources->gpu, [&] {
        return stage.program ? probeProgram(m_resources->gpu, stage, frame, pixel)
                             : probePixel(m_resources->gpu, stage, frame, pixel, isDraft);
    });
}

Result<std::vector<Color>> Renderer::reflectedColors(const Stage& stage, const Material& material,
                                                     const QString& reflectionKey,
                                                     const std::vector<DirectionPair>& directions) {
    return checkedGl(m_resources->gpu,
                     [&] { return lb::reflectedColors(m_resources->gpu, stage, material, reflectionKey, directions); });
}

Result<std::vector<TracedPath>> Renderer::paths(const Stage& stage, QSize frame, QPoint pixel, int count) {
    return checkedGl(m_resources->gpu, [&] { return pathsOfPixel(m_resources->gpu, stage, frame, pixel, count); });
}

Result<std::vector<Received>> Renderer::gather(const Stage& stage, const std::vector<Receiver>& receivers, int samples,
                                               Progress& progress) {
    return checkedGl(m_resources->gpu,
                     [&] { return gatherLight(m_resources->gpu, stage, receivers, samples, progress); });
}

Result<Stage> Renderer::baked(const Stage& stage, Progress& progress) {
    Gpu& gpu = m_resources->gpu;
    const auto bake = [&](const Stage& unlit) {
        const Gather gatherIn = [&](const std::vector<Receiver>& receivers, int samples, Progress& ofThese) {
            return gather(unlit, receivers, samples, ofThese);
        };
        const View view(unlit, Crop::whole({1, 1}), 0, gpu.maxViewport);
        return bakeLightMap(unlit, gpu.ground.of(unlit, view), gatherIn, progress);
    };
    return withCurrentLightMaps(stage, m_resources->lightMaps, bake).map([&](Stage lit) {
        m_resources->lightMaps = lightMapsIn(lit);
        return lit;
    });
}

std::vector<ProgramSource> Renderer::programSources() const {
    const Programs& programs = m_resources->gpu.programs;
    std::vector<ProgramSource> sources;
    for (const ShaderRecipe& recipe : programs.recipes()) {
        ProgramSource& source = sources.emplace_back();
        for (const QString& file : {recipe.vertex, recipe.geometry, recipe.fragment})
            if (!file.isEmpty())
                source.emplace_back(file, recipe.assemble(file, programs.form()));
    }
    return sources;
}

Result<> Renderer::checkCustomShader(const QString& source) {
    const Stage stage{.scene = {.lights = {Light()}, .shading = {Interpolation::Mixed, customReflection}},
                      .customSource = source};
    return checkedGl(m_resources->gpu,
                     [&] { return m_resources->gpu.programs.use(meshRecipe(stage, {}, {}, {})).map([](Program*) {}); });
}

Result<QImage> Renderer::outline(const Stage& stage, QSize frame, const PartSelection& selection, QColor color,
                                 int width) {
    return checkedGl(m_resources->gpu,
                     [&] { return drawOutline(m_resources->gpu, stage, frame, selection, color, width); });
}

Result<std::vector<glm::vec4>> Renderer::laidFlat(const Stage& stage, const FlatDrawing& drawing,
                                                  const Progress& progress) {
    const QScopedValueRollback cancellable(m_resources->gpu.progress, &progress);
    return checkedGl(m_resources->gpu, [&] { return drawLaidFlat(m_resources->gpu, stage, drawing); });
}

Result<QImage> Renderer::read(const Progress& progress) {
    const QScopedValueRollback cancellable(m_resources->gpu.progress, &progress);
    return readDeveloped({});
}

Result<QImage> Renderer::readAov(size_t aov) {
    return readDeveloped(aov);
}

Result<std::optional<double>> Renderer::meanError() {
    return checkedGl(m_resources->gpu, [&] { return m_resources->picture.meanError(m_resources->gpu); });
}

Result<ComparedColors> Renderer::comparedAt(QPoint pixel) {
    return checkedGl(m_resources->gpu, [&] { return m_resources->picture.comparedAt(m_resources->gpu, pixel); });
}

int Renderer::invalidPixels() const {
    return m_resources->picture.invalidPixels();
}

Result<QImage> Renderer::readDeveloped(std::optional<size_t> aov) {
    struct Layout {
        GLenum stored, type;
        QImage::Format image;
    };
    constexpr std::array<Layout, 3> layouts{{{GL_RGBA8, GL_UNSIGNED_BYTE, QImage::Format_RGBA8888},
                                             {GL_RGBA16, GL_UNSIGNED_SHORT, QImage::Format_RGBA64},
                                             {GL_RGBA32F, GL_FLOAT, QImage::Format_RGBA32FPx4}}};
    const Layout& layout = layouts[size_t(m_format.depth)];
    const QSize size = m_crop.window.size();
    RenderTarget& developed = m_resources->developed;
    return checkedGl(m_resources->gpu, [&] {
        return developed.prepare(size, {layout.stored})
            .and_then([&] {
                return aov ? m_resources->picture.developAov(m_resources->gpu, *aov)
                           : m_resources->picture.develop(m_resources->gpu, developed.framebuffer());
            })
            .map([&] { return readPixels(size, layout.type, layout.image); });
    });
}

void Renderer::forgetScene() {
    m_samples = 0;
    m_resources->picture = {};
    m_resources->preview = {};
    m_resources->lightMaps.clear();
    Gpu& gpu = m_resources->gpu;
    gpu.occlusions.clear();
    gpu.finalShadows.forgetCasters();
    gpu.draftShadows.forgetCasters();
    gpu.programs.markSpare();
}

void Renderer::trim() {
    m_resources->gpu.forgetUnused();
    m_resources->gpu.programs.trimSpare();
    finish(); // A driver frees nothing while it may still have to draw with it.
}

std::vector<Problem> Renderer::limitsMetBy(const Stage& stage) const {
    const int limit = glLimit(GL_MAX_TEXTURE_SIZE);
    std::vector<Problem> problems;
    for (const auto& [id, texture] : stage.textures)
        if (std::max(texture->image.width(), texture->image.height()) > limit)
            problems.push_back({id + QString(": scaled down to %1 pixels, the most that this GPU holds").arg(limit)});
    return problems;
}

} // namespace lb
