#include "scene/color.h"

#include "scene/camera.h"

#include <QColor>

#include <algorithm>
#include <numeric>
#include <vector>

namespace lb {
namespace {

/// The CIE 1931 observer, in the multi-lobe fit of Wyman, Sloan and Shirley (2013).
Vec3 xyzOfWavelength(double nanometres) {
    const auto lobe = [&](double peak, double widthBelow, double widthAbove) {
        const double t = (nanometres - peak) / (nanometres < peak ? widthBelow : widthAbove);
        return std::exp(-0.5 * t * t);
    };
    return {1.056 * lobe(599.8, 37.9, 31.0) + 0.362 * lobe(442.0, 16.0, 26.7) - 0.065 * lobe(501.1, 20.4, 26.2),
            0.821 * lobe(568.8, 46.9, 40.5) + 0.286 * lobe(530.9, 16.3, 31.1),
            1.217 * lobe(437.0, 11.8, 36.0) + 0.681 * lobe(459.0, 26.0, 13.8)};
}

Color rgbFromXyz(Vec3 xyz) {
    return {glm::dot(xyz, {3.2406, -1.5372, -0.4986}), glm::dot(xyz, {-0.9689, 1.8758, 0.0415}),
            glm::dot(xyz, {0.0557, -0.2040, 1.0570})};
}

Color brightestColorOf(Vec3 xyz) {
    const Color color = glm::max(rgbFromXyz(xyz), 0.0);
    return rounded(color / largestChannel(color));
}

std::optional<double> nearestOf(const std::vector<double>& candidates, Color (*colorOf)(double), Color color) {
    constexpr double barelyVisible = 0.07;
    const auto distance = [&](double candidate) {
        return glm::distance(colorOf(candidate) * largestChannel(color), color);
    };
    const double nearest = std::ranges::min(candidates, {}, distance);
    return distance(nearest) < barelyVisible * largestChannel(color) ? std::optional(nearest) : std::nullopt;
}

} // namespace

std::optional<double> temperatureOf(Color color) {
    std::vector<double> kelvins;
    for (int kelvin = 1000; kelvin <= 20000; kelvin += kelvin < 10000 ? 100 : 500)
        kelvins.push_back(kelvin);
    return nearestOf(kelvins, colorOfTemperature, color);
}

std::optional<double> wavelengthOf(Color color) {
    std::vector<double> nanometres(241);
    std::iota(nanometres.begin(), nanometres.end(), 410);
    return nearestOf(nanometres, colorOfWavelength, color);
}

double linearFromSrgb(double encoded) {
    return encoded <= 0.04045 ? encoded / 12.92 : std::pow((encoded + 0.055) / 1.055, 2.4);
}

double srgbFromLinear(double linear) {
    return linear <= 0.0031308 ? linear * 12.92 : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
}

Color linearFromSrgb(Color encoded) {
    return {linearFromSrgb(encoded.r), linearFromSrgb(encoded.g), linearFromSrgb(encoded.b)};
}

Color srgbFromLinear(Color linear) {
    return {srgbFromLinear(linear.r), srgbFromLinear(linear.g), srgbFromLinear(linear.b)};
}

std::optional<Color> colorFromHex(const QString& text) {
    if (!text.startsWith('#') || (text.size() != 7 && text.size() != 4))
        return std::nullopt;
    const QColor color = QColor::fromString(text);
    if (!color.isValid())
        return std::nullopt;
    return linearFromSrgb(Color(color.red(), color.green(), color.blue()) / 255.0);
}

QString hexFromColor(Color color) {
    const glm::ivec3 bytes(glm::round(srgbFromLinear(glm::clamp(color, 0.0, 1.0)) * 255.0));
    return QColor(bytes.r, bytes.g, bytes.b).name();
}

Color rgbOfWavelength(double nanometres) {
    return rgbFromXyz(xyzOfWavelength(nanometres));
}

double glowOfBody(double kelvin, double nanometres) {
    constexpr double secondRadiationConstant = 1.4388e7; // nm·K
    return std::pow(nanometres, -5) / std::expm1(secondRadiationConstant / (nanometres * kelvin));
}

Color colorOfTemperature(double kelvin) {
    Vec3 xyz(0);
    for (int nanometres = 380; nanometres <= 780; nanometres += 5)
        xyz += xyzOfWavelength(nanometres) * glowOfBody(kelvin, nanometres);
    return brightestColorOf(xyz);
}

Color colorOfWavelength(double nanometres) {
    // Towards the ends of the spectrum the true hue hardly changes, while the fit's tails drift.
    return brightestColorOf(xyzOfWavelength(std::clamp(nanometres, 410.0, 650.0)));
}

} // namespace lb
