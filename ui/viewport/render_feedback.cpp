#include "viewport/render_feedback.h"

namespace lb {

void RenderFeedback::take(const ViewFrame& frame) {
    const bool errorChanged = std::exchange(m_shaders, frame.shaders).error() != frame.shaders.error();
    if (errorChanged && m_shaders.error())
        Q_EMIT shaderBroke(shaderError());
    if (frame.invalidPixels && std::exchange(m_invalidPixels, *frame.invalidPixels) != *frame.invalidPixels)
        Q_EMIT invalidPixelsChanged(m_invalidPixels);
    if (frame.annotations) {
        m_annotations = *frame.annotations;
        m_annotations.scale = annotationScale;
    }
    if (frame.annotations || errorChanged)
        Q_EMIT changed();
}

void RenderFeedback::addTraced(const ProbePaths& paths, std::optional<double> meanError) {
    if (m_annotations.isEmpty())
        return;
    m_annotations.paths = paths;
    m_annotations.meanError = meanError;
    Q_EMIT changed();
}

} // namespace lb
