#pragma once

#include "render/output_format.h"
#include "render/view.h"

namespace lb {

/// The way to pixels for the viewport, exports and thumbnails alike.
/// It belongs to the OpenGL context that is current when it is made, which must be current at every call.
class Renderer {
public:
    /// Fails without OpenGL 3.3.
    static Result<std::unique_ptr<Renderer>> create();
    ~Renderer();
    Q_DISABLE_COPY_MOVE(Renderer)

    /// Begins a picture with no samples.
    void start(const Stage& stage, const Crop& crop, const OutputFormat& format = {});
    Result<> addSample();
    int samples() const { return m_samples; }

    /// Shows the picture so far in a framebuffer, stretched to `size`.
    Result<> present(unsigned framebuffer, QSize size);
    /// The crop's window as an RGBA image of the format's depth, top row first.
    Result<QImage> read();

    /// What this GPU cannot show of the stage as it is.
    std::vector<Problem> limitsMetBy(const Stage& stage) const;
    QString deviceName() const;

private:
    struct Resources;

    Renderer();

    std::unique_ptr<Resources> m_resources;
    Stage m_stage;
    Crop m_crop;
    OutputFormat m_format;
    int m_samples = 0;
};

} // namespace lb
