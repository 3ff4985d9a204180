#include "generators/lamps.h"

#include "base/text.h"

#include <map>

namespace lb {
namespace {

double lampLobe(double angle, double center, double width) {
    return std::exp(-std::pow((angle - center) / width, 2));
}

/// 1 up to the angle at which a housing starts to hide the lamp, and 0 once it has.
double pastHousing(double angle, double starts, double ends) {
    return 1 - glm::smoothstep(starts, ends, angle);
}

double downlight(double fromAxis, double /*around*/) {
    return (0.6 + 0.4 * lampLobe(fromAxis, 0, 22)) * pastHousing(fromAxis, 36, 46) +
           0.06 * pastHousing(fromAxis, 56, 64);
}

double narrowBeam(double fromAxis, double /*around*/) {
    return lampLobe(fromAxis, 0, 9) + 0.05 * pastHousing(fromAxis, 28, 38);
}

double ringedBeam(double fromAxis, double /*around*/) {
    return lampLobe(fromAxis, 0, 8) + 0.5 * lampLobe(fromAxis, 18, 3.5) + 0.3 * lampLobe(fromAxis, 31, 3) +
           0.1 * pastHousing(fromAxis, 40, 48);
}

/// 1 / cos³ lights a floor evenly.
double batwing(double fromAxis, double /*around*/) {
    return pastHousing(fromAxis, 40, 62) / std::pow(std::cos(glm::radians(std::min(fromAxis, 48.0))), 3);
}

double wallWasher(double fromAxis, double around) {
    const double forward = std::sin(glm::radians(fromAxis)) * std::sin(glm::radians(around));
    return (0.08 + lampLobe(forward, 0.5, 0.32)) * pastHousing(fromAxis, 45, 85);
}

double upAndDown(double fromAxis, double around) {
    return downlight(std::min(fromAxis, 180 - fromAxis), around);
}

} // namespace

Result<LightProfile> generatedProfile(const QString& name) {
    const std::map<QString, double (*)(double, double)> lamps{{"downlight", downlight},    {"narrow-beam", narrowBeam},
                                                              {"ringed", ringedBeam},      {"batwing", batwing},
                                                              {"wall-washer", wallWasher}, {"up-and-down", upAndDown}};
    const auto lamp = lamps.find(name);
    if (lamp == lamps.end())
        return fail("there is no built-in light profile " + inQuotes(name));
    LightProfile profile;
    for (int fromAxis = 0; fromAxis <= 180; ++fromAxis)
        profile.vertical.push_back(fromAxis);
    for (int around = 90; around <= (lamp->second == wallWasher ? 270 : 90); around += 5) {
        profile.horizontal.push_back(around);
        for (const double fromAxis : profile.vertical)
            profile.candelas.push_back(lamp->second(fromAxis, around));
    }
    const double peak = profile.peakCandela();
    for (double& candela : profile.candelas)
        candela = candela / peak * 1000;
    return profile;
}

} // namespace lb
