#include "viewport/light_handles.h"

#include "base/text.h"
#include "photometry/light_profile.h"
#include "scene/color.h"
#include "scene/light_placing.h"
#include "widgets/theme.h"

#include <glm/gtc/constants.hpp>

namespace lb {
namespace {

constexpr double badgeRadius = 13;
constexpr double longestArrow = 62;
constexpr double sunDistance = 1.3; ///< Of a directional light's handle from the model's centre, in radii.

constexpr double profileReach = 0.7; ///< Of the peak of a profile's curves, likewise.
constexpr double gripRadius = 9;
constexpr double besideBadge = 40;

bool shapesTheLight(LightGrip grip) {
    return grip != LightGrip::Body && grip != LightGrip::Aim;
}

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

QString actionOf(LightGrip grip) {
    return QStringList{"Move Light", "Aim Light", "Resize Light", "Resize Light", "Roll Light"}[int(grip)];
}

QString tipOf(LightGrip grip) {
    return "Drag to " + QStringList{"move the light", "aim the light", "change the light's width",
                                    "change the light's height", "roll the light about its direction"}[int(grip)];
}

std::vector<Handle> LightHandles::gripsOf(int index) const {
    const Light& light = lightOf({index});
    std::vector<Handle> grips;
    if (light.hasArea())
        grips = {{index, LightGrip::Width}, {index, LightGrip::Height}};
    if (light.hasRoll())
        grips.push_back({index, LightGrip::Roll});
    if (light.isAimed())
        grips.push_back({index, LightGrip::Aim});
    return grips;
}

Vec3 LightHandles::pointOf(Handle handle) const {
    const Light& light = lightOf(handle);
    const Axes axes = light.axes();
    if (!light.hasPosition())
        return m_subject.center - axes.forward * (sunDistance * m_subject.radius);
    if (handle.grip == LightGrip::Body)
        return light.position;
    if (handle.grip == LightGrip::Aim)
        return light.position +
               axes.forward * std::max(glm::distance(light.position, m_subject.center), m_subject.radius / 2);
    if (light.hasGobo()) // Above the middle of the gobo's upper side.
        return onGobo(handle.light, {0, 1.2});
    if (!light.hasArea())
        return light.position + axes.right * (profileReach * m_subject.radius / 2);
    // On the sides that face the middle of the view, which are the likeliest to be in it.
    const Vec3 inward = m_camera.target - light.position;
    const Axes view = m_camera.axes();
    const Vec3 onScreen = inward - view.forward * glm::dot(inward, view.forward);
    const Vec3 width =
        axes.right * std::copysign(light.size.x / 2, glm::dot(axes.right, onScreen) + 1e-6 * m_subject.radius);
    const Vec3 height =
        axes.up * std::copysign(light.size.y / 2, glm::dot(axes.up, onScreen) + 1e-6 * m_subject.radius);
    if (handle.grip == LightGrip::Roll)
        return light.position + (width + height) * (light.type == LightType::Disc ? std::sqrt(0.5) : 1);
    return light.position + (handle.grip == LightGrip::Width ? width : height);
}

Vec3 LightHandles::onGobo(int index, Vec2 place) const {
    const Light& light = lightOf({index});
    const Axes axes = light.axes();
    const double depth =
        glm::distance(light.position, pointOf({index, LightGrip::Aim})) / std::hypot(1, light.goboSlope());
    return light.position + (axes.forward + (axes.right * place.x + axes.up * place.y) * light.goboSlope()) * depth;
}

bool LightHandles::isInView(Vec3 point) const {
    const Vec3 projected = m_camera.project(point, m_size);
    return projected.z > 0 &&
           glm::all(glm::lessThanEqual(glm::abs(Vec2(projected) - m_size / 2.0), m_size / 2.0 - badgeRadius - 5.0));
}

bool LightHandles::isInPlace(Handle handle) const {
    // Seen edge-on, a panel's corner lies on another grip.
    if (handle.grip == LightGrip::Roll && lightOf(handle).hasArea() &&
        !(isInPlace({handle.light, LightGrip::Width}) && isInPlace({handle.light, LightGrip::Height})))
        return false;
    const Vec3 center = lightOf(handle).hasGobo() ? onGobo(handle.light, {0, 0}) : pointOf({handle.light});
    const Vec3 grip = pointOf(handle);
    const Camera& camera = m_camera;
    return isInView(center) && isInView(grip) &&
           glm::distance(Vec2(camera.project(center, m_size)), Vec2(camera.project(grip, m_size))) >
               badgeRadius + gripRadius;
}

QPointF LightHandles::placeOf(Handle handle) const {
    if (shapesTheLight(handle.grip) && !isInPlace(handle)) {
        const QPointF badge = placeOf({handle.light});
        const double inward = QLineF(badge, QPointF(m_size.x, m_size.y) / 2).angle();
        const double aside = handle.grip == LightGrip::Width ? -50 : handle.grip == LightGrip::Height ? 50 : 0;
        const QPointF place = badge + QLineF::fromPolar(besideBadge, inward + aside).p2();
        const Vec2 inside = glm::max(glm::min(Vec2(place.x(), place.y()), m_size - gripRadius), gripRadius);
        return {inside.x, inside.y};
    }
    const Vec3 projected = m_camera.project(pointOf(handle), m_size);
    const Vec2 room = glm::max(m_size / 2.0 - badgeRadius - 5.0, 1.0);
    Vec2 offset = Vec2(projected) - m_size / 2.0;
    if (projected.z <= 0) // Behind the camera the projection is mirrored.
        offset = std::isnormal(glm::length(offset)) ? -glm::normalize(offset) * 1e6 : Vec2(0, -1e6);
    offset /= std::max({1.0, std::abs(offset.x) / room.x, std::abs(offset.y) / room.y});
    return {m_size.x / 2 + offset.x, m_size.y / 2 + offset.y};
}

std::optional<Handle> LightHandles::handleAt(QPointF point) const {
    std::vector<Handle> handles;
    if (m_selected >= 0) {
        handles = gripsOf(m_selected);
        handles.insert(handles.begin(), Handle{m_selected});
    }
    for (int index = int(m_scene.lights.size()) - 1; index >= 0; --index)
        handles.push_back({index});
    const auto hit = std::ranges::find_if(handles, [&](Handle handle) {
        return QLineF(placeOf(handle), point).length() <=
               (handle.grip == LightGrip::Body ? badgeRadius + 2 : gripRadius);
    });
    return hit == handles.end() ? std::nullopt : std::optional(*hit);
}

Light LightHandles::resized(Handle handle, QPointF offset) const {
    constexpr double pixelsToDouble = 80;
    const QPointF arm = placeOf(handle) - placeOf({handle.light});
    const double length = std::max(std::hypot(arm.x(), arm.y()), 1.0);
    const double outward = QPointF::dotProduct(offset, arm) / length;
    double factor = std::exp2(outward / pixelsToDouble);
    if (isInPlace(handle)) { // It stays under the cursor, in perspective too.
        const double share = std::max(1 + outward / length, 0.0);
        const auto scaleAt = [&](Handle at) { return m_camera.halfHeightAt(m_camera.project(pointOf(at), m_size).z); };
        factor = share / std::max(share + (1 - share) * scaleAt(handle) / scaleAt({handle.light}), 0.1);
    }
    Light light = lightOf(handle);
    double& side = light.size[handle.grip == LightGrip::Width ? 0 : 1];
    side = std::clamp(formatNumber(std::max(side * factor, std::min(side, m_subject.radius / 50)), 3).toDouble(), 1e-9,
                      1e15);
    return light;
}

Light LightHandles::rolled(Handle handle, QPointF offset) const {
    Light light = lightOf(handle);
    const Vec3 middle = m_camera.project(onGobo(handle.light, {0, 0}), m_size);
    const QPointF pivot = light.hasGobo() && isInPlace(handle) ? QPointF(middle.x, middle.y) : placeOf({handle.light});
    const double turn = QLineF(pivot, placeOf(handle)).angleTo(QLineF(pivot, placeOf(handle) + offset));
    const bool showsItsBack = glm::dot(light.direction, light.position - m_camera.eye()) > 0;
    light.roll = std::round(std::remainder(light.roll + (showsItsBack ? turn : -turn), 360)) + 0.0;
    return light;
}

/// A light outside the view cannot follow the mouse, so it goes round the model.
Light LightHandles::swung(const Light& light, QPointF offset) const {
    constexpr double degreesPerView = 120;
    const QPointF turn = offset * degreesPerView / m_size.y;
    const bool isBehind = glm::dot(light.position - m_subject.center, m_camera.axes().forward) > 0;
    LightOrbit orbit = orbitOf(light, m_subject.center);
    orbit.azimuth += isBehind ? -turn.x() : turn.x();
    orbit.height = std::clamp(orbit.height - turn.y(), -greatestLightHeight, greatestLightHeight);
    return withOrbit(light, orbit, m_subject.center);
}

Light LightHandles::dragged(Handle handle, QPointF offset) const {
    if (shapesTheLight(handle.grip))
        return handle.grip == LightGrip::Roll ? rolled(handle, offset) : resized(handle, offset);
    const Camera& camera = m_camera;
    const Axes view = camera.axes();
    const Vec3 start = pointOf(handle);
    const double depth = std::max(glm::dot(start - camera.position, view.forward), camera.distance() / 4);
    const Vec3 moved =
        start + (view.right * offset.x() - view.up * offset.y()) * (2 * camera.halfHeightAt(depth) / m_size.y);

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
    if (handle.grip == LightGrip::Body && !isInView(start))
        return swung(light, offset);
    const Vec3 aim = handle.grip == LightGrip::Aim ? moved : pointOf({handle.light, LightGrip::Aim});
    if (handle.grip == LightGrip::Body)
        light.position = rounded(moved, m_subject.radius);
    if (light.isAimed() && aim != light.position)
        light = aimedAlong(light, rounded(glm::normalize(aim - light.position)));
    return light;
}

void LightHandles::drawLine(QPainter& painter, Vec3 from, Vec3 to) const {
    const Vec3 start = m_camera.project(from, m_size);
    const Vec3 end = m_camera.project(to, m_size);
    if (std::min(start.z, end.z) > m_subject.radius / 20)
        painter.drawLine(QPointF(start.x, start.y), QPointF(end.x, end.y));
}

void LightHandles::drawCone(QPainter& painter, int index, double angle, bool withSides) const {
    constexpr int segments = 48;
    const Vec3 apex = pointOf({index});
    const Vec3 axis = pointOf({index, LightGrip::Aim}) - apex;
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

/// Its square, with a gable on the side that is up.
void LightHandles::drawGobo(QPainter& painter, int index) const {
    const std::array<Vec2, 8> outline{{{0.2, 1}, {0, 1.2}, {-0.2, 1}, {-1, 1}, {-1, -1}, {1, -1}, {1, 1}, {-0.2, 1}}};
    for (size_t corner = 1; corner < outline.size() && lightOf({index}).hasGobo(); ++corner)
        drawLine(painter, onGobo(index, outline[corner - 1]), onGobo(index, outline[corner]));
}

void LightHandles::drawPanel(QPainter& painter, int index) const {
    constexpr int segments = 48; // Straight edges too, as what passes behind the camera is left out.
    const Light& light = lightOf({index});
    const Axes axes = light.axes();
    const auto edge = [&](int step) {
        const double around = glm::two_pi<double>() * step / segments;
        Vec2 spot(std::cos(around), std::sin(around));
        if (light.type == LightType::Rectangle)
            spot /= std::max(std::abs(spot.x), std::abs(spot.y));
        spot *= light.size / 2.0;
        return light.position + axes.right * spot.x + axes.up * spot.y;
    };
    for (int step = 0; step < segments; ++step)
        drawLine(painter, edge(step), edge(step + 1));
}

void LightHandles::drawProfile(QPainter& painter, int index) const {
    const Light& light = lightOf({index});
    const auto profile = m_stage.profiles.find(light.profile.id());
    if (!light.hasProfile() || profile == m_stage.profiles.end())
        return;
    const Axes axes = light.axes();
    for (const auto& [around, aside] : {std::pair(0.0, axes.right), std::pair(90.0, axes.up)}) {
        std::vector<Vec3> points;
        for (const Vec2& point : polarCurve(*profile->second, around))
            points.push_back(light.position +
                             (aside * point.x + axes.forward * point.y) * (profileReach * m_subject.radius));
        for (size_t i = 1; i < points.size(); ++i)
            drawLine(painter, points[i - 1], points[i]);
    }
}

void LightHandles::drawGrips(QPainter& painter, int index) const {
    for (const Handle handle : gripsOf(index)) {
        const QPointF place = placeOf(handle);
        painter.setPen(QPen(theme::accent, 1, Qt::DotLine));
        if (!(lightOf(handle).hasArea() || lightOf(handle).hasGobo()) || !shapesTheLight(handle.grip) ||
            !isInPlace(handle))
            painter.drawLine(placeOf({index}), place);
        painter.setPen(QPen(theme::accent, 1.6));
        painter.setBrush(handle.grip == LightGrip::Aim ? QBrush() : QBrush(theme::well));
        if (handle.grip == LightGrip::Aim) {
            painter.drawEllipse(place, 5, 5);
        } else if (handle.grip == LightGrip::Roll) {
            painter.drawPolygon(QPolygonF(QList<QPointF>{{-6, 0}, {0, -6}, {6, 0}, {0, 6}}).translated(place));
        } else {
            const QRectF box(place - QPointF(7, 7), QSizeF(14, 14));
            QFont font = painter.font();
            font.setPixelSize(9);
            painter.setFont(font);
            painter.drawRoundedRect(box, 2, 2);
            painter.drawText(box, Qt::AlignCenter, handle.grip == LightGrip::Width ? "W" : "H");
        }
    }
}

void LightHandles::drawShape(QPainter& painter, int index, const QColor& line) const {
    const Light& light = lightOf({index});
    switch (light.type) { // With no default, so that the compiler asks for a new type's handle.
    case LightType::Directional: {
        const Vec3 center = m_camera.project(m_subject.center, m_size);
        return drawArrow(painter, placeOf({index}), {center.x, center.y});
    }
    case LightType::Rectangle:
    case LightType::Disc:
        drawPanel(painter, index);
        [[fallthrough]];
    case LightType::Point:
        if (index != m_selected && light.isAimed())
            drawArrow(painter, placeOf({index}), placeOf({index, LightGrip::Aim}));
        return;
    case LightType::Spot:
        if (index != m_selected)
            return drawArrow(painter, placeOf({index}), placeOf({index, LightGrip::Aim}));
        painter.setPen(QPen(line, 1));
        drawCone(painter, index, light.outerAngle, true);
        drawGobo(painter, index);
        painter.setPen(QPen(line, 1, Qt::DotLine));
        return drawCone(painter, index, std::min(light.innerAngle, light.outerAngle), false);
    }
}

void LightHandles::drawLight(QPainter& painter, int index) const {
    const Light& light = lightOf({index});
    const bool isSelected = index == m_selected;
    const QColor tint(hexFromColor(light.color / std::max(largestChannel(light.color), 1e-9)));
    const QColor line = isSelected                                    ? theme::accent
                        : luminance(m_scene.display.background) > 0.5 ? tint.darker(300)
                                                                      : tint;
    const QPointF place = placeOf({index});
    painter.setOpacity(!light.enabled ? 0.3 : isSelected ? 1 : 0.7);
    painter.setBrush(Qt::NoBrush);
    painter.setPen(QPen(line, 1.6, Qt::SolidLine, Qt::RoundCap));
    drawShape(painter, index, line);
    if (isSelected) {
        painter.setPen(QPen(line, 1));
        drawProfile(painter, index);
        drawGrips(painter, index);
    }
    painter.setPen(QPen(line, isSelected ? 2 : 1.2));
    painter.setBrush(theme::well);
    painter.drawEllipse(place, badgeRadius, badgeRadius);
    lightIcon(light.type).paint(&painter, QRectF(place - QPointF(8, 8), QSizeF(16, 16)).toRect());
}

QRegion LightHandles::extent() const {
    if ((m_selected >= 0 && lightOf({m_selected}).isAimed()) || std::ranges::any_of(m_scene.lights, &Light::hasArea))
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
