// A colour is three numbers, so many spectra have it. This finds the simplest, and that of a screen.

#include "output/plot.h"
#include "scene/color.h"

namespace lb {
namespace {

double bellAt(double nanometres, double peak, double width) {
    return std::exp(-std::pow((nanometres - peak) / width, 2) / 2);
}

Plot::Curve curveOf(const QString& label, const std::vector<double>& wavelengths,
                    const std::function<double(double)>& power) {
    Plot::Curve curve{label};
    std::ranges::transform(wavelengths, std::back_inserter(curve.values), power);
    const double peak = std::max(std::ranges::max(curve.values), 1e-300);
    for (double& value : curve.values)
        value /= peak;
    return curve;
}

} // namespace

Color Plot::primariesAt(double nanometres) {
    return {bellAt(nanometres, 615, 11), bellAt(nanometres, 542, 14), bellAt(nanometres, 460, 10)};
}

glm::dmat3 Plot::primariesFromColor() {
    glm::dmat3 colorFromPrimaries(0);
    for (int nanometres = 380; nanometres <= 700; ++nanometres)
        colorFromPrimaries += glm::outerProduct(rgbOfWavelength(nanometres), primariesAt(nanometres));
    return glm::inverse(colorFromPrimaries);
}

Plot Plot::ofSpectrum(const Scene& scene) {
    Plot plot{scene.plot};
    plot.settings.logarithmic = false;
    for (int nanometres = 380; nanometres <= 700; ++nanometres)
        plot.angles.push_back(nanometres);
    const Light* light = scene.lights.find(scene.inspect.light);
    const Color color = light ? light->color : Color(0);

    if (const auto wavelength = wavelengthOf(color))
        plot.curves.push_back(curveOf(QString("Light of %1 nm").arg(*wavelength), plot.angles,
                                      [&](double at) { return bellAt(at, *wavelength, 1.5); }));
    else if (const auto kelvin = temperatureOf(color))
        plot.curves.push_back(curveOf(QString("A glow of %1 K").arg(*kelvin), plot.angles,
                                      [&](double at) { return glowOfBody(*kelvin, at); }));

    const Color strengths = glm::max(primariesFromColor() * color, 0.0);
    plot.curves.push_back(
        curveOf("A screen's copy", plot.angles, [&](double at) { return glm::dot(strengths, primariesAt(at)); }));
    return plot;
}

} // namespace lb
