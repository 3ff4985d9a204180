#include "viewport/object_handles.h"

#include "widgets/theme.h"

#include <glm/gtx/euler_angles.hpp>
#include <glm/gtx/transform.hpp>

namespace lb {
namespace {

constexpr double axisPixels = 76;
constexpr double gripPixels = 9;
constexpr int ringSteps = 64;
constexpr double grazingCosine = 0.15; ///< A plane seen more edge-on than this would make a drag leap.

Vec2 vectorOf(QPointF point) {
    return {point.x(), point.y()};
}

double distanceToLine(const QPolygonF& line, QPointF point) {
    double least = std::numeric_limits<double>::max();
    for (qsizetype index = 1; index < line.size(); ++index) {
        const Vec2 along = vectorOf(line[index] - line[index - 1]);
        const Vec2 offset = vectorOf(point - line[index - 1]);
        const double share = std::clamp(glm::dot(offset, along) / std::max(glm::dot(along, along), 1e-9), 0.0, 1.0);
        least = std::min(least, glm::distance(offset, along * share));
    }
    return least;
}

Vec3 degreesOf(const glm::dmat4& turn) {
    Vec3 angles;
    glm::extractEulerAngleYZX(turn, angles.y, angles.z, angles.x);
    return rounded(glm::degrees(angles), 100);
}

QPolygonF arrowHead(const QPolygonF& line) {
    const QLineF unit = QLineF(line.first(), line.last()).unitVector();
    const QPointF along(unit.dx(), unit.dy());
    const QPointF aside(-unit.dy(), unit.dx());
    return QList{line.last() + along * 7, line.last() - along * 6 + aside * 5, line.last() - along * 6 - aside * 5};
}

} // namespace

ObjectHandles::ObjectHandles(const Camera& camera, QSize viewport, const SceneObject& object, Transform transform,
                             double unit)
    : m_camera(camera), m_size(viewport.width(), viewport.height()), m_object(object), m_transform(transform),
      m_unit(unit) {
    const Vec3 seen = camera.project(object.position, m_size);
    const bool isNearTheView = seen.z > 0 && glm::length(Vec2(seen) / m_size - 0.5) < 3;
    m_sight = isNearTheView ? camera.rayThrough(seen, m_size).direction : camera.axes().forward;
    m_length = isNearTheView ? 2 * camera.halfHeightAt(seen.z) * axisPixels / m_size.y : 0;
}

QPointF ObjectHandles::onScreen(Vec3 point) const {
    const Vec3 seen = m_camera.project(point, m_size);
    return {seen.x, seen.y};
}

/// Scales are along the object's own axes, and all else along the world's.
Vec3 ObjectHandles::axisOf(int handle) const {
    return (m_transform == Transform::Scale ? m_object.turn() : glm::dmat4(1))[handle];
}

Vec3 ObjectHandles::onRing(int handle, double radians) const {
    return m_object.position +
           (axisOf((handle + 1) % 3) * std::cos(radians) + axisOf((handle + 2) % 3) * std::sin(radians)) * m_length;
}

QPolygonF ObjectHandles::lineOf(int handle) const {
    QPolygonF line;
    if (m_transform == Transform::Turn)
        for (int step = 0; step <= ringSteps; ++step)
            line << onScreen(onRing(handle, glm::two_pi<double>() * step / ringSteps));
    else if (std::abs(glm::dot(axisOf(handle), m_sight)) < 0.97)
        line << onScreen(m_object.position) << onScreen(m_object.position + axisOf(handle) * m_length);
    return line;
}

QPointF ObjectHandles::placeOf(int handle) const {
    if (handle == middle)
        return onScreen(m_object.position);
    return onScreen(m_transform == Transform::Turn ? onRing(handle, glm::quarter_pi<double>())
                                                   : m_object.position + axisOf(handle) * m_length);
}

std::optional<int> ObjectHandles::handleAt(QPointF point) const {
    if (m_length == 0)
        return std::nullopt;
    if (m_transform != Transform::Turn && QLineF(point, placeOf(middle)).length() < gripPixels + 2)
        return middle;
    std::optional<int> nearest;
    double least = gripPixels;
    for (int handle = 0; handle < middle; ++handle) {
        if (const double distance = distanceToLine(lineOf(handle), point); distance < least) {
            least = distance;
            nearest = handle;
        }
    }
    return nearest;
}

/// From the object's origin to where a point's ray meets a plane through it.
std::optional<Vec3> ObjectHandles::onPlane(QPointF point, Vec3 normal) const {
    const Ray ray = m_camera.rayThrough(vectorOf(point), m_size);
    const double approach = glm::dot(ray.direction, normal);
    if (approach * glm::dot(m_sight, normal) <= 0 || std::abs(approach) < 0.02)
        return std::nullopt;
    return ray.at(glm::dot(m_object.position - ray.origin, normal) / approach) - m_object.position;
}

std::optional<Vec3> ObjectHandles::moveBy(int handle, QPointF from, QPointF to) const {
    Vec3 normal(0, 1, 0);
    if (handle != middle)
        normal = glm::normalize(m_sight - axisOf(handle) * glm::dot(m_sight, axisOf(handle)));
    else if (std::abs(m_sight.y) < grazingCosine)
        normal = glm::normalize(Vec3(m_sight.x, 0, m_sight.z));
    const auto start = onPlane(from, normal);
    const auto end = onPlane(to, normal);
    if (!start || !end)
        return std::nullopt;
    return (*end - *start) * (handle == middle ? Vec3(1, 0, 1) : axisOf(handle));
}

std::optional<double> ObjectHandles::turnBy(int handle, QPointF from, QPointF to) const {
    const Vec3 axis = axisOf(handle);
    if (std::abs(glm::dot(axis, m_sight)) < 2 * grazingCosine) { // The ring's near side follows the cursor.
        const Vec3 along = glm::normalize(glm::cross(axis, -m_sight));
        const Vec2 seen = vectorOf(onScreen(m_object.position + along * m_length) - placeOf(middle));
        return glm::dot(vectorOf(to - from), seen) / glm::dot(seen, seen);
    }
    const auto start = onPlane(from, axis);
    const auto end = onPlane(to, axis);
    if (!start || !end)
        return std::nullopt;
    return std::atan2(glm::dot(glm::cross(*start, *end), axis), glm::dot(*start, *end));
}

Vec3 ObjectHandles::scaleBy(int handle, QPointF offset) const {
    if (handle == middle)
        return Vec3(std::exp2(std::clamp((offset.x() - offset.y()) / (2 * axisPixels), -6.0, 6.0)));
    const Vec2 seen = vectorOf(placeOf(handle) - placeOf(middle));
    Vec3 factors(1);
    factors[handle] = std::max(1 + glm::dot(vectorOf(offset), seen) / glm::dot(seen, seen), 0.02);
    return factors;
}

std::optional<SceneObject> ObjectHandles::dragged(int handle, QPointF from, QPointF to, bool snaps) const {
    const auto snapped = [snaps](Vec3 value, double step) { return snaps ? glm::round(value / step) * step : value; };
    SceneObject object = m_object;
    if (m_transform == Transform::Move) {
        const auto offset = moveBy(handle, from, to);
        if (!offset)
            return std::nullopt;
        object.position += rounded(snapped(*offset, m_unit / 10), 10 * m_unit);
    } else if (m_transform == Transform::Turn) {
        const auto radians = turnBy(handle, from, to);
        if (!radians)
            return std::nullopt;
        const double step = snaps ? 15 : 0.5;
        const double degrees = std::round(glm::degrees(*radians) / step) * step;
        object.rotation = degreesOf(glm::rotate(glm::radians(degrees), axisOf(handle)) * object.turn());
    } else {
        const Vec3 factors = glm::max(snapped(scaleBy(handle, to - from), 0.1), 0.01);
        for (int axis = 0; axis < 3; ++axis) {
            const double scale = std::clamp(object.scale[axis] * factors[axis], -1e9, 1e9);
            object.scale[axis] = factors[axis] == 1 ? scale : rounded(Vec3(scale), 10 * std::abs(scale)).x;
        }
    }
    return object;
}

void ObjectHandles::paint(QPainter& painter, std::optional<int> lit) const {
    if (m_length == 0)
        return;
    const std::array<QColor, 4> colors{QColor(0xf0, 0x5a, 0x5a), QColor(0x6f, 0xd0, 0x5c), QColor(0x58, 0x9c, 0xff),
                                       theme::text};
    const QColor rim(0, 0, 0, 150);
    const QPointF corner(5, 5);
    for (int handle = 0; handle <= middle; ++handle) {
        const QColor color = handle == lit ? theme::accent : colors[size_t(handle)];
        const QPolygonF line = handle == middle ? QPolygonF() : lineOf(handle);
        for (const QPen& pen :
             {QPen(rim, 4, Qt::SolidLine, Qt::RoundCap), QPen(color, 2, Qt::SolidLine, Qt::RoundCap)}) {
            painter.setPen(pen);
            painter.drawPolyline(line);
        }
        if (m_transform == Transform::Turn || (handle != middle && line.isEmpty()))
            continue;
        painter.setPen(QPen(rim, 1));
        painter.setBrush(color);
        if (m_transform == Transform::Scale)
            painter.drawRect(QRectF(placeOf(handle) - corner, placeOf(handle) + corner));
        else if (handle == middle)
            painter.drawEllipse(placeOf(middle), 6.5, 6.5);
        else
            painter.drawPolygon(arrowHead(line));
    }
}

QRect ObjectHandles::extent() const {
    if (m_length == 0)
        return {};
    QPolygonF all;
    for (int handle = 0; handle < middle; ++handle)
        all << lineOf(handle);
    return all.boundingRect().adjusted(-12, -12, 12, 12).intersected(QRectF(0, 0, m_size.x, m_size.y)).toAlignedRect();
}

} // namespace lb
