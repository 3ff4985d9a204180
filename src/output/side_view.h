#pragma once

#include "render/queries/probe.h"
#include "scene/reflection_models.h"

#include <QColor>

class QPainter;
class QRectF;

namespace lb {

struct NamedVector {
    QString name;
    Vec3 direction{0};
    QColor color;
};

/// N first, then those of L, V, R and H that the model uses. `light` is null if there is none.
std::vector<NamedVector> vectorsAt(const ProbeSite& site, const LightTerms* light, UsedVectors used);

/// The angle between two of them in whole degrees, if both are there.
std::optional<int> angleBetween(const std::vector<NamedVector>& vectors, const QString& first, const QString& second);

/// Draws them as they look from the side of the plane in which the model's pair of equal angles lies: that of L, H and
/// V, or else of L, N and R. What leans out of it is shorter, and dashed. The painter's font sets the scale.
void paintSideView(QPainter& painter, const QRectF& box, const std::vector<NamedVector>& vectors);

} // namespace lb
