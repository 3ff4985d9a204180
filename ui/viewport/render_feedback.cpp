#include "viewport/render_feedback.h"

namespace lb {

void RenderFeedback::take(const ViewFrame& frame) {
    const bool errorChanged = std::exchange(m_shaders, frame.shaders).error() != frame.shaders.error();
    if (errorChanged && m_shaders.error())
        Q_EMIT shaderBroke(shaderError());
    if (frame.invalidPixels && std::exchange(m_invalidPixels, *frame.invalidPixels) != *frame.invalidPixels)
        Q_EMIT invalidPixelsChanged(m_invalidPixels);
    if (frame.annotations) {
        const auto before = std::exchange(m_annotations, *frame.annotations).compared;
        const Scene& scene = m_annotations.stage.scene;
        if (scene.compare.holdsReference() && scene.inspect.probe) // Or the text would jump during a drag.
            m_annotations.compared = before;
        m_annotations.scale = annotationScale;
    }
    if (frame.compared)
        m_annotations.compared = frame.compared;
    if (frame.annotations || frame.compared || errorChanged)
        Q_EMIT changed();
}

void RenderFeedback::addTraced(const ProbePaths& paths, std::optional<double> meanError,
                               std::optional<ComparedColors> compared) {
    if (m_annotations.isEmpty())
        return;
    m_annotations.paths = paths;
    m_annotations.meanError = meanError;
    m_annotations.compared = compared;
    Q_EMIT changed();
}

} // namespace lb
