#include "photometry/light_profile.h"

#include <glm/gtc/constants.hpp>

#include <algorithm>

namespace lb {
namespace {

constexpr double angleSlack = 1e-6;

/// Two neighbours among some angles, and the share of the second.
struct AngleSpan {
    size_t first = 0;
    size_t second = 0;
    double share = 0;
};

std::optional<AngleSpan> spanAround(const std::vector<double>& angles, double angle) {
    if (angle < angles.front() - angleSlack || angle > angles.back() + angleSlack)
        return std::nullopt;
    if (angles.size() == 1)
        return AngleSpan();
    const auto second = size_t(std::upper_bound(angles.begin() + 1, angles.end() - 1, angle) - angles.begin());
    const double step = std::max(angles[second] - angles[second - 1], angleSlack);
    return AngleSpan{second - 1, second, std::clamp((angle - angles[second - 1]) / step, 0.0, 1.0)};
}

/// Among the planes of type C, which may cover a quarter, a half, or a ring that is closed or left open.
AngleSpan planesAround(const std::vector<double>& planes, double around) {
    const double first = planes.front();
    const double covered = planes.back() - first;
    double past = glm::mod(around - first, 360.0);
    if (covered <= 180 + angleSlack)
        past = std::min(past, 360 - past);
    if (covered <= 90 + angleSlack)
        past = std::min(past, 180 - past);
    if (const auto span = spanAround(planes, first + past))
        return *span;
    return {planes.size() - 1, 0, covered > 180 + angleSlack ? (past - covered) / (360 - covered) : 0};
}

/// The vertical and the horizontal angle of types A and B.
Vec2 floodlightAngles(Goniometer goniometer, double fromAxis, double around) {
    const double aside = std::sin(glm::radians(fromAxis));
    const Vec3 ray(aside * std::cos(glm::radians(around)), aside * std::sin(glm::radians(around)),
                   std::cos(glm::radians(fromAxis)));
    return glm::degrees(goniometer == Goniometer::B ? Vec2(std::atan2(ray.y, ray.z), std::asin(ray.x))
                                                    : Vec2(std::asin(ray.y), std::atan2(ray.x, ray.z)));
}

} // namespace

double LightProfile::candela(double fromAxis, double around) const {
    std::optional<AngleSpan> down;
    std::optional<AngleSpan> across;
    if (goniometer == Goniometer::C) {
        down = spanAround(vertical, fromAxis);
        across = planesAround(horizontal, around);
    } else { // Angles that start at 0 hold for both sides.
        const Vec2 angles = floodlightAngles(goniometer, fromAxis, around);
        down = spanAround(vertical, vertical.front() == 0 ? std::abs(angles.x) : angles.x);
        across = horizontal.size() == 1
                     ? AngleSpan()
                     : spanAround(horizontal, horizontal.front() == 0 ? std::abs(angles.y) : angles.y);
    }
    if (!down || !across)
        return 0;
    const auto inPlane = [&](size_t plane) {
        const size_t run = plane * vertical.size();
        return glm::mix(candelas[run + down->first], candelas[run + down->second], down->share);
    };
    return glm::mix(inPlane(across->first), inPlane(across->second), across->share);
}

double LightProfile::peakCandela() const {
    return std::ranges::max(candelas);
}

double LightProfile::lumens() const {
    constexpr int zones = 720;
    constexpr double zoneAngle = 180.0 / zones;
    const int planes = isRound() ? 1 : 180;
    double sum = 0;
    for (int zone = 0; zone < zones; ++zone) {
        const double solidAngle = glm::two_pi<double>() * (std::cos(glm::radians(zone * zoneAngle)) -
                                                           std::cos(glm::radians((zone + 1) * zoneAngle)));
        for (int plane = 0; plane < planes; ++plane)
            sum += candela((zone + 0.5) * zoneAngle, (plane + 0.5) * 360 / planes) * solidAngle / planes;
    }
    return sum;
}

std::vector<Vec2> polarCurve(const LightProfile& profile, double around) {
    const double peak = profile.peakCandela();
    std::vector<Vec2> curve;
    curve.reserve(361);
    for (int angle = -180; angle <= 180; ++angle) {
        const double radians = glm::radians(double(angle));
        curve.push_back(Vec2(std::sin(radians), std::cos(radians)) *
                        profile.candela(std::abs(angle), angle < 0 ? around + 180 : around) / peak);
    }
    return curve;
}

} // namespace lb
