#pragma once

#include "output/annotations.h"
#include "viewport/frame_pacer.h"
#include "viewport/shader_fallback.h"

namespace lb {

/// What a viewport is to show.
struct ViewRequest {
    int number = 0;
    Stage stage;
    QSize size;
    double zoomOut = 1;
    bool allowsDrafts = true;
    bool needsPicture = true; ///< Not while a traced one is shown. Only the probe is wanted then.
    /// A custom model's source, and the error that only tracing met in it.
    std::optional<std::pair<QString, Error>> brokenWhenTraced;
};

/// What has become of a request so far.
struct ViewFrame {
    int request = 0;
    SharedFramePointer picture; ///< Null if there is no new one.
    QString readout;            ///< How that was drawn, and how long it took.
    std::optional<Annotations> annotations;
    std::optional<ComparedColors> compared;
    /// Once for each request, when its shaders are known to work: its stage, with the custom model that is drawn.
    std::optional<Stage> checked;
    ShaderFallback shaders;
    QStringList warnings;
    size_t missedShaders = 0;
    bool isSettled = false;
    std::optional<int> invalidPixels; ///< Once it is settled. See Renderer::invalidPixels().
    bool hasSlowSamples = false;      ///< One would hold up a drag.
};

/// Draws a viewport's real-time frames: a quick one for each change, and then its samples. It runs on the render
/// thread.
class FrameMaker {
public:
    Result<ViewFrame> drawChange(Renderer& renderer, const ViewRequest& request);
    /// One step towards the settled picture. After it was cancelled, drawChange() must come next.
    Result<ViewFrame> refine(Renderer& renderer, const Progress& progress);
    /// The samples so far as RGBA8888. Null while there are none.
    Result<QImage> readSamples(Renderer& renderer) const;

private:
    enum class Way { Draft, FullPreview, FirstSample };

    Result<ViewFrame> drawFirstFrame(Renderer& renderer);
    Result<bool> drawWith(Renderer& renderer, const Stage& stage, ViewFrame& frame);
    Way chooseWay(const DeviceProfile& profile) const;
    Result<> drawQuickly(Renderer& renderer, Way way, ViewFrame& frame);
    Result<> addSamples(Renderer& renderer, const Progress& progress, ViewFrame& frame);
    Result<ViewFrame> finished(Renderer& renderer, ViewFrame frame) const;
    bool traces() const;
    int wantedSamples() const;
    Stage plannedPicture() const;
    ViewFrame withStatus(const Renderer& renderer, ViewFrame frame) const;

    ViewRequest m_request;
    Stage m_checked;  ///< The request's stage, with the custom model that is drawn.
    Stage m_drawable; ///< The same in real time, as it is framed.
    FramePacer::Motion m_motion = FramePacer::Motion::Geometry;
    std::optional<FramePacer> m_pacer;
    ShaderFallback m_shaders;
    size_t m_missedShaders = 0;
    bool m_showsWholePicture = false; ///< Of this model, with no stand-in.
    bool m_hasSamples = false;
    bool m_isRoughlyProbed = false;
};

} // namespace lb
