#pragma once

#include "document/document.h"
#include "rendering/render_request.h"
#include "viewport/frame_maker.h"

namespace lb {

/// What a viewport's renderer has found out, for the panels, and their way to ask it for more.
class RenderFeedback : public QObject {
    Q_OBJECT
public:
    explicit RenderFeedback(std::shared_ptr<RenderQueue> queue)
        : m_queue(std::move(queue)), m_renderer(m_queue->addRenderer()) {}
    ~RenderFeedback() override { m_queue->removeRenderer(m_renderer); }

    /// For work on the render thread with this viewport's renderer, which has its meshes and shaders already.
    RenderRequest makeRequest() const { return {*m_queue, m_renderer}; }

    /// Of the labels over the picture.
    double annotationScale = 1;
    const Annotations& annotations() const { return m_annotations; }
    const ShaderFallback& shaders() const { return m_shaders; }
    /// Why the custom model cannot be drawn; empty if it can, or is not in use.
    QString shaderError() const { return m_shaders.error().value_or(Error()).message; }

    void take(const ViewFrame& frame);
    /// What tracing has found, when it is there.
    void addTraced(const ProbePaths& paths, std::optional<double> meanError, std::optional<ComparedColors> compared);

Q_SIGNALS:
    /// After each change that is drawn.
    void changed();
    void shaderBroke(const QString& error);
    void invalidPixelsChanged(int count);

private:
    std::shared_ptr<RenderQueue> m_queue;
    RenderQueue::RendererId m_renderer;
    Annotations m_annotations;
    ShaderFallback m_shaders;
    int m_invalidPixels = 0;
};

} // namespace lb
