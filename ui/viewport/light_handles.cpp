#include "viewport/light_handles.h"

#include "scene/color.h"
#include "widgets/theme.h"

#include <glm/gtc/constants.hpp>

namespace lb {
namespace {

constexpr double badgeRadius = 13;
constexpr double longestArrow = 62;
constexpr double sunDistance = 1.3; ///< Of a directional light's handle from the model's centre, in radii.

void drawArrow(QPainter& painter, QPointF from, QPointF towards) {

    QLineF shaft(from, towards);
    if (shaft.length() < badgeRadius + 6)
        return;
    shaft.setLength(std::min(shaft.length(), longestArrow));
    painter.drawLine(shaft);
    for (const double barb : {155.0, -155.0})
        painter.drawLine(QLineF::fromPolar(9, shaft.angle() + barb).translated(shaft.p2()));
}

} // namespace

Vec3 LightHandles::pointOf(Handle handle) const {
    const Light& light = lightOf(handle);
    const Vec3 direction = glm::normalize(light.direction);
    if (!light.hasPosition())
        return m_subject.center - direction * (sunDistance * m_subject.radius);
    const double reach = std::max(glm::distance(light.position, m_subject.center), m_subject.radius / 2);
    return handle.isAim ? light.position + direction * reach : light.position;
}

QPointF LightHandles::placeOf(Handle handle) const {
    const Vec3 projected = m_scene.camera.project(pointOf(handle), m_size);
    const Vec2 room = glm::max(m_size / 2.0 - badgeRadius - 5.0, 1.0);
    Vec2 offset = Vec2(projected) - m_size / 2.0;
    if (projected.z <= 0) // Behind the camera the projection is mirrored.
        offset = std::isnormal(glm::length(offset)) ? -glm::normalize(offset) * 1e6 : Vec2(0, -1e6);
    offset /= std::max({1.0, std::abs(offset.x) / room.x, std::abs(offset.y) / room.y});
    return {m_size.x / 2 + offset.x, m_size.y / 2 + offset.y};
}

std::optional<Handle> LightHandles::handleAt(QPointF point) const {
    std::vector<Handle> handles;
    if (m_selected >= 0)
        handles.push_back({m_selected});
    if (m_selected >= 0 && lightOf({m_selected}).isAimed())
        handles.push_back({m_selected, true});
    for (int index = int(m_scene.lights.size()) - 1; index >= 0; --index)
        handles.push_back({index});
    const auto hit = std::ranges::find_if(handles, [&](Handle handle) {
        return QLineF(placeOf(handle), point).length() <= (handle.isAim ? 9 : badgeRadius + 2);
    });
    return hit == handles.end() ? std::nullopt : std::optional(*hit);
}

Light LightHandles::dragged(Handle handle, QPointF offset) const {
    const Camera& camera = m_scene.camera;
    const Axes view = camera.axes();
    const Vec3 start = pointOf(handle);
    const double depth = std::max(glm::dot(start - camera.position, view.forward), camera.distance() / 4);
    const Vec3 moved =
        start + (view.right * offset.x() - view.up * offset.y()) * (2 * depth * camera.tanHalfFov() / m_size.y);

    Light light = lightOf(handle);
    if (!light.hasPosition()) {
        // It slides over a sphere around the model. Past the rim it comes back on the other side.
        const Vec3 toLight = (moved - m_subject.center) / (sunDistance * m_subject.radius);
        const double along = glm::dot(toLight, view.forward);
        const Vec3 across = toLight - view.forward * along;
        const double out = glm::length(across);
        const double angle = out <= 1 ? std::asin(out) : glm::pi<double>() - std::asin(std::max(2 - out, 0.0));
        light.direction = rounded(-across * (std::sin(angle) / std::max(out, 1e-12)) -
                                  view.forward * std::copysign(1.0, along) * std::cos(angle));
        return light;
    }
    const Vec3 aim = handle.isAim ? moved : pointOf({handle.light, true});
    if (!handle.isAim)
        light.position = rounded(moved, m_subject.radius);
    if (light.isAimed() && aim != light.position)
        light.direction = rounded(glm::normalize(aim - light.position));
    return light;
}

void LightHandles::drawLine(QPainter& painter, Vec3 from, Vec3 to) const {
    const Vec3 start = m_scene.camera.project(from, m_size);
    const Vec3 end = m_scene.camera.project(to, m_size);
    if (std::min(start.z, end.z) > m_subject.radius / 20)
        painter.drawLine(QPointF(start.x, start.y), QPointF(end.x, end.y));
}

void LightHandles::drawCone(QPainter& painter, int index, double angle, bool withSides) const {
    constexpr int segments = 48;
    const Vec3 apex = pointOf({index});
    const Vec3 axis = pointOf({index, true}) - apex;
    const Axes frame = axesLookingAlong(axis);
    const auto rim = [&](int step) {
        const double around = glm::two_pi<double>() * step / segments;
        const Vec3 outward = frame.right * std::cos(around) + frame.up * std::sin(around);
        return apex + axis * std::cos(glm::radians(angle)) +
               outward * (glm::length(axis) * std::sin(glm::radians(angle)));
    };
    for (int step = 0; step < segments; ++step) {
        drawLine(painter, rim(step), rim(step + 1));
        if (withSides && step % (segments / 4) == 0)
            drawLine(painter, apex, rim(step));
    }
}

void LightHandles::drawShape(QPainter& painter, int index, const QColor& line) const {
    const Light& light = lightOf({index});
    switch (light.type) { // With no default, so that the compiler asks for a new type's handle.
    case LightType::Directional: {
        const Vec3 center = m_scene.camera.project(m_subject.center, m_size);
        return drawArrow(painter, placeOf({index}), {center.x, center.y});
    }
    case LightType::Rectangle:
    case LightType::Disc:
        return drawArrow(painter, placeOf({index}), placeOf({index, true}));
    case LightType::Point:
        return;
    case LightType::Spot:
        if (index != m_selected)
            return drawArrow(painter, placeOf({index}), placeOf({index, true}));
        painter.drawEllipse(placeOf({index, true}), 5, 5);
        painter.setPen(QPen(line, 1));
        drawCone(painter, index, light.outerAngle, true);
        painter.setPen(QPen(line, 1, Qt::DotLine));
        return drawCone(painter, index, std::min(light.innerAngle, light.outerAngle), false);
    }
}

void LightHandles::drawLight(QPainter& painter, int index) const {
    const Light& light = lightOf({index});
    const bool isSelected = index == m_selected;
    const QColor tint(hexFromColor(light.color / std::max(largestChannel(light.color), 1e-9)));
    const QColor line = isSelected ? theme::accent : tint;
    const QPointF place = placeOf({index});
    painter.setOpacity(!light.enabled ? 0.3 : isSelected ? 1 : 0.7);
    painter.setBrush(Qt::NoBrush);
    painter.setPen(QPen(line, 1.6, Qt::SolidLine, Qt::RoundCap));
    drawShape(painter, index, line);
    painter.setPen(QPen(line, isSelected ? 2 : 1.2));
    painter.setBrush(theme::well);
    painter.drawEllipse(place, badgeRadius, badgeRadius);
    lightIcon(light.type).paint(&painter, QRectF(place - QPointF(8, 8), QSizeF(16, 16)).toRect());
}

QRegion LightHandles::extent() const {
    if (m_selected >= 0 && lightOf({m_selected}).isAimed())
        return {0, 0, int(m_size.x), int(m_size.y)};
    constexpr int reach = int(longestArrow) + 4;
    QRegion region;
    for (int index = 0; index < int(m_scene.lights.size()); ++index)
        region += QRect(placeOf({index}).toPoint() - QPoint(reach, reach), QSize(2 * reach, 2 * reach));
    return region;
}

void LightHandles::paint(QPainter& painter) const {
    painter.save();
    for (int index = 0; index < int(m_scene.lights.size()); ++index)
        if (index != m_selected)
            drawLight(painter, index);
    if (m_selected >= 0)
        drawLight(painter, m_selected);
    painter.restore();
}

} // namespace lb
