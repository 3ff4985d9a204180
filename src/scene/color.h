#pragma once

#include "scene/value.h"

#include <optional>

namespace lb {

double linearFromSrgb(double encoded);
double srgbFromLinear(double linear);
Color linearFromSrgb(Color encoded);
Color srgbFromLinear(Color linear);

/// Reads sRGB "#rrggbb" or "#rgb".
std::optional<Color> colorFromHex(const QString& text);
/// The nearest sRGB "#rrggbb".
QString hexFromColor(Color color);

/// The colour of a black body, with its largest channel at 1.
Color colorOfTemperature(double kelvin);
/// The nearest colour in sRGB to light of one wavelength, with its largest channel at 1.
Color colorOfWavelength(double nanometres);

/// What light of one wavelength adds to red, green and blue. Some of them are negative.
Color rgbOfWavelength(double nanometres);
/// Planck's law, in no particular unit.
double glowOfBody(double kelvin, double nanometres);
/// The temperature or the wavelength that gives this colour, if one does.
std::optional<double> temperatureOf(Color color);
std::optional<double> wavelengthOf(Color color);

inline double luminance(Color color) {
    return glm::dot(color, {0.2126, 0.7152, 0.0722});
}

inline double largestChannel(Color color) {
    return std::max({color.r, color.g, color.b});
}

} // namespace lb
