#pragma once

#include "base/progress.h"
#include "gl/device_profile.h"
#include "gl/shared_frame.h"
#include "render/compare_layout.h"
#include "render/output_format.h"
#include "render/queries/laid_flat.h"
#include "render/queries/outline.h"
#include "render/queries/probe.h"
#include "stage/view.h"
#include "trace/findings.h"

namespace lb {

/// The name of each stage's main file, and the text that the driver is given for it.
using ProgramSource = std::vector<std::pair<QString, QString>>;

/// The way to pixels for the viewport, exports and thumbnails alike.
/// It belongs to the OpenGL context that is current when it is made, which must be current at every call.
class Renderer {
public:
    /// Fails without OpenGL 3.3.
    static Result<std::unique_ptr<Renderer>> create();
    ~Renderer();
    Q_DISABLE_COPY_MOVE(Renderer)

    const DeviceProfile& profile() const;

    /// Begins a picture with no samples.
    void start(const Stage& stage, const Crop& crop, const OutputFormat& format = {});
    Result<> addSample();
    /// At least one. A small traced picture takes up to `most` at once, which is quicker and gives the same pixels.
    /// It fails soon after it is cancelled, and the picture must then be started again.
    Result<> addSamples(int most, const Progress& progress);
    /// Takes a stage that differs only in how the samples are shown, and keeps them. It starts anew if they cannot be:
    /// only those that were traced with `trace.denoise` can be denoised.
    void redevelop(const Stage& stage);
    int samples() const { return m_samples; }

    /// The crop's window as an RGBA image of the format's depth, top row first. Only denoising can be cancelled.
    Result<QImage> read(const Progress& progress = {});
    /// The same with 8 bits, as a texture for a window.
    Result<SharedFramePointer> share();
    /// The same as an image for one of allAovs(), with the picture's alpha and no background. It is not denoised.
    Result<QImage> readAov(size_t aov);
    /// Where measuresError(): how far the two displayed pictures are apart in the crop's window, in levels of 255.
    Result<std::optional<double>> meanError();
    /// Where the stage holds a reference: both colours at a pixel of the crop, counted from the frame's top left.
    Result<ComparedColors> comparedAt(QPoint pixel);
    /// How many pixels of the crop's window a program or a custom model has made NaN or infinite, at their centres.
    int invalidPixels() const;

    /// A draft has coarse shadows and maps.
    enum class Preview { Draft, Full };
    /// One sample to show while things move. It leaves the picture alone, and waits for no ray that the profile spares
    /// it.
    Result<SharedFramePointer> preview(const Stage& stage, QSize size, Preview kind);
    /// The last preview as an image.
    Result<QImage> readPreview();
    /// Returns when all that was asked for has been drawn.
    void finish();

    /// `run` must run its task on another thread, in a context that shares this one's objects.
    void compileInBackground(const std::function<void(std::function<void()>)>& run);
    /// While they are allowed, a part whose shader is new is drawn plain, and that shader is compiled in the
    /// background.
    void allowStandIns(bool allowed);
    /// How many shaders the last picture or preview had to do without, and how many of those are ready by now.
    size_t missedShaders() const;
    size_t missedShadersReady() const;

    /// Whether the stage is lit from a G-buffer.
    static bool defers(const Stage& stage);

    /// See probePixel() and reflectedColors(). They leave the picture alone.
    Result<Probe> probe(const Stage& stage, QSize frame, QPoint pixel, bool isDraft = false,
                        const Progress& progress = {});
    Result<std::vector<Color>> reflectedColors(const Stage& stage, const Material& material,
                                               const QString& reflectionKey,
                                               const std::vector<DirectionPair>& directions);
    /// The first paths of a pixel, counted from the top left, as the traced picture follows them.
    Result<std::vector<TracedPath>> paths(const Stage& stage, QSize frame, QPoint pixel, int count);
    /// The mean of so many paths from each receiver. They leave the picture alone as well.
    Result<std::vector<Received>> gather(const Stage& stage, const std::vector<Receiver>& receivers, int samples,
                                         Progress& progress);
    /// The stage with an up-to-date light map wherever it asks for one. The last maps are kept for the next call.
    Result<Stage> baked(const Stage& stage, Progress& progress);
    /// See drawLaidFlat(). It leaves the picture alone.
    Result<std::vector<glm::vec4>> laidFlat(const Stage& stage, const FlatDrawing& drawing, const Progress& progress);

    /// See drawOutline(). It leaves the picture alone too.
    Result<QImage> outline(const Stage& stage, QSize frame, const PartSelection& selection, QColor color, int width);
    /// Of the programs that it holds, in the order of their first use.
    std::vector<ProgramSource> programSources() const;
    /// Whether a custom model compiles. The error names the line of the source.
    Result<> checkCustomShader(const QString& source);

    /// Before another model is drawn: lets go of all that was kept to draw this one again. A picture must then be
    /// started.
    void forgetScene();
    /// Frees the copies of the assets that are gone, and the shaders of earlier scenes that are over their budget.
    void trim();

    /// What this GPU cannot show of the stage as it is.
    std::vector<Problem> limitsMetBy(const Stage& stage) const;

private:
    struct Resources;

    Result<QImage> readDeveloped(std::optional<size_t> aov);

    Renderer();

    std::unique_ptr<Resources> m_resources;

    Crop m_crop;
    OutputFormat m_format;
    int m_samples = 0;
};

} // namespace lb
