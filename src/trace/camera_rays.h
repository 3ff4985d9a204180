#pragma once

#include "trace/trace_job.h"

#include <QPoint>

namespace lb {

/// The camera as stage/view.h has it, with a point of the pixel and of the lens for each path.
class CameraRays {
public:
    CameraRays(const Stage& stage, QSize frame);

    /// The pixel counts from the bottom left.
    PathStart startOf(QPoint pixel, int sample) const;
    /// See TraceJob::rayWidth.
    glm::vec2 rayWidth() const;

private:
    Vec2 m_size;
    Axes m_axes;
    Vec3 m_eye;
    bool m_isOrthographic;
    double m_slopePerPixel;
    double m_targetDepth;
    double m_focusDepth;
    double m_lensRadius;
    double m_startDepth; ///< 32 bits would not do for a ray from very far away.
};

} // namespace lb
