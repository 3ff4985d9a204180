#include "support/reference_layers.h"

#include <complex>
#include <numbers>

namespace lb::reference {
namespace {

using glm::dot;
using std::numbers::pi;

double grazing(double f0, double cosine) {
    return f0 + (1 - f0) * std::pow(1 - cosine, 5);
}

double headOn(double a, double b) {
    return std::pow((a - b) / (a + b), 2);
}

double highest(Vec3 color) {
    return std::max({color.r, color.g, color.b});
}

/// π·(N·L)·D·Vis by Smith's Λ, with the vectors in the frame of the two slopes.
double microfacets(Vec3 l, Vec3 v, double ax, double ay) {
    const Vec3 h = glm::normalize(l + v);
    if (l.z <= 0 || h.z <= 0)
        return 0;
    const auto lambda = [&](Vec3 w) {
        return (std::sqrt(1 + (std::pow(ax * w.x, 2) + std::pow(ay * w.y, 2)) / (w.z * w.z)) - 1) / 2;
    };
    const double d = 1 / (pi * ax * ay * std::pow(std::pow(h.x / ax, 2) + std::pow(h.y / ay, 2) + h.z * h.z, 2));
    return pi * d / (1 + lambda(l) + lambda(v)) / (4 * std::abs(v.z));
}

double alphaOf(double roughness) {
    return std::pow(std::max(roughness, 0.02), 2);
}

/// The BRDF of white fibres.
double fibres(Vec3 l, Vec3 v, double alpha) {
    const double t = std::pow(1 - alpha, 2);
    const auto fit = [&](double x) {
        return std::lerp(21.5473, 25.3245, t) /
                   (1 + std::lerp(3.82987, 3.32435, t) * std::pow(x, std::lerp(0.19823, 0.16801, t))) +
               std::lerp(-1.97760, -1.27393, t) * x + std::lerp(-4.32054, -4.85967, t);
    };
    const auto lambda = [&](double x) {
        return x < 0.5 ? std::exp(fit(x)) : std::exp(2 * fit(0.5) - fit(std::max(1 - x, 0.0)));
    };
    const double sine = std::sin(std::acos(std::min(glm::normalize(l + v).z, 1.0)));
    return (2 + 1 / alpha) * std::pow(sine, 1 / alpha) / (2 * pi) / (1 + lambda(l.z) + lambda(v.z)) / (4 * l.z * v.z);
}

double fibreAlbedo(double cosine, double alpha) {
    constexpr int steps = 24;
    const Vec3 v(std::sqrt(std::max(1 - cosine * cosine, 0.0)), 0, cosine);
    double sum = 0;
    for (int i = 0; i < 2 * steps; ++i) {
        const double theta = (i + 0.5) * pi / 4 / steps;
        for (int j = 0; j < steps; ++j) {
            const double phi = (j + 0.5) * pi / steps;
            const Vec3 l(std::sin(theta) * std::cos(phi), std::sin(theta) * std::sin(phi), std::cos(theta));
            sum += fibres(l, v, alpha) * l.z * std::sin(theta);
        }
    }
    return sum * (pi / 4 / steps) * (2 * pi / steps);
}

struct FilmSides {
    double top, bottom, path;
    double turn; ///< Of the wave, by both reflections.

    FilmSides(double filmIor, double thickness, double baseF0, double cosine) {
        const double inside = std::cos(std::asin(std::sin(std::acos(std::min(cosine, 1.0))) / filmIor));
        const double baseIor = (1 + std::sqrt(baseF0)) / (1 - std::sqrt(baseF0));
        top = grazing(headOn(filmIor, 1), cosine);
        bottom = grazing(headOn(baseIor, filmIor), inside);
        path = 2 * filmIor * thickness * inside;
        turn = baseIor < filmIor ? 0 : pi;
    }
    /// The mean over all wavelengths.
    double incoherent() const { return top + std::pow(1 - top, 2) * bottom / (1 - top * bottom); }
};

Vec3 rgbOf(Vec3 xyz) {
    return {dot(xyz, Vec3(3.2404542, -1.5371385, -0.4985314)), dot(xyz, Vec3(-0.9692660, 1.8760108, 0.0415560)),
            dot(xyz, Vec3(0.0556434, -0.2040259, 1.0572252))};
}

/// With the constants as KHR_materials_iridescence gives them, in metres.
double filmChannel(const Material& material, double baseF0, double cosine, int channel) {
    const FilmSides film(material.number("iridescenceIor"), material.number("iridescenceThickness"),
                         std::min(baseF0, 0.9999), cosine);
    double sum = film.incoherent();
    for (int m = 1; m <= 2; ++m) {
        const double phase = 2 * pi * m * film.path * 1e-9;
        const auto peak = [&](double height, double place, double variance) {
            return height * std::sqrt(2 * pi * variance) * std::cos(place * phase + m * film.turn) *
                   std::exp(-phase * phase * variance) / 1.0685e-7;
        };
        const Vec3 xyz(peak(5.4856e-13, 1.6810e6, 4.3278e9) + peak(9.7470e-14, 2.2399e6, 4.5282e9),
                       peak(4.4201e-13, 1.7953e6, 9.3046e9), peak(5.2481e-13, 2.2084e6, 6.6121e9));
        sum += 2 * (film.incoherent() - 1) * std::pow(film.top * film.bottom, m / 2.0) * rgbOf(xyz)[channel];
    }
    return std::clamp(sum, 0.0, 1.0);
}

/// Wyman, Sloan and Shirley's fit (2013) of the CIE 1931 observer.
Vec3 observer(double nm) {
    const auto g = [&](double middle, double below, double above) {
        return std::exp(-0.5 * std::pow((nm - middle) / (nm < middle ? below : above), 2));
    };
    return {1.056 * g(599.8, 37.9, 31.0) + 0.362 * g(442.0, 16.0, 26.7) - 0.065 * g(501.1, 20.4, 26.2),
            0.821 * g(568.8, 46.9, 40.5) + 0.286 * g(530.9, 16.3, 31.1),
            1.217 * g(437.0, 11.8, 36.0) + 0.681 * g(459.0, 26.0, 13.8)};
}

} // namespace

double belowCoat(const Material& material, double cosine) {
    return 1 - material.number("clearcoat") * grazing(0.04, std::abs(cosine));
}

Terms layered(const Material& material, Vec3 tint, Vec3 normal, Vec3 tangent, Vec3 toLight, Vec3 toCamera) {
    if (material.unlit)
        return {};
    const auto number = [&](const char* key) { return material.number(key); };
    const double turn = number("anisotropyRotation") * pi / 180;
    const Vec3 x = tangent * std::cos(turn) + glm::cross(normal, tangent) * std::sin(turn);
    const auto local = [&](Vec3 w) { return Vec3(dot(w, x), dot(w, glm::cross(normal, x)), dot(w, normal)); };
    const Vec3 l = local(toLight);
    const Vec3 v = local(toCamera);
    const Vec3 mirrored(l.x, l.y, std::abs(l.z));
    const double vh = dot(v, glm::normalize(mirrored + v));
    const double alpha = alphaOf(material.roughness);
    const double lobe = microfacets(mirrored, v, std::lerp(alpha, 1.0, std::pow(number("anisotropy"), 2)), alpha);

    const Vec3 color = tint * material.diffuse;
    const Vec3 absorbed = number("thickness") > 0 && number("attenuationDistance") > 0
                              ? glm::exp(glm::log(material.color("attenuationColor")) / number("attenuationDistance") *
                                         number("thickness"))
                              : Vec3(1);
    const Vec3 scattered =
        (1 - number("transmission")) * mirrored.z *
        (l.z > 0 ? (1 - number("diffuseTransmission")) * color
                 : number("diffuseTransmission") * material.color("diffuseTransmissionColor") * absorbed);
    Terms sum;
    for (const bool filmed : {false, true}) {
        Vec3 dielectric(0);
        Vec3 metal(0);
        for (int i = 0; i < 3; ++i) {
            const double f0 = std::min(headOn(number("ior"), 1) * material.color("specularTint")[i], 1.0);
            dielectric[i] = filmed ? filmChannel(material, number("specularWeight") * f0, vh, i)
                                   : number("specularWeight") * grazing(f0, vh);
            metal[i] = filmed ? filmChannel(material, color[i], vh, i) : grazing(color[i], vh);
        }
        const double share = filmed ? number("iridescence") : 1 - number("iridescence");
        const double entering = (1 - material.metallic) * (1 - highest(dielectric));
        sum.diffuse += share * entering * scattered;
        sum.specular += share * lobe *
                        (l.z > 0 ? glm::mix(dielectric, metal, material.metallic)
                                 : entering * number("transmission") * color * absorbed);
    }

    if (const Vec3 sheen = material.color("sheen"); sheen != Vec3(0)) {
        const Vec3 above(v.x, v.y, std::max(v.z, 1e-3));
        const double albedo = fibreAlbedo(above.z, alphaOf(number("sheenRoughness")));
        const double left = 1 - highest(sheen) * std::min(albedo, 1.0);
        sum = {sum.diffuse * left, sum.specular * left};
        if (l.z > 0)
            sum.specular +=
                sheen * pi * l.z * fibres(l, above, alphaOf(number("sheenRoughness"))) / std::max(albedo, 1.0);
    }
    const double left = belowCoat(material, v.z);
    const double coatAlpha = alphaOf(number("clearcoatRoughness"));
    return {sum.diffuse * left, sum.specular * left + (1 - left) * microfacets(l, v, coatAlpha, coatAlpha)};
}

Vec3 spectralFilm(double filmIor, double thickness, double baseF0, double cosine) {
    const FilmSides film(filmIor, thickness, baseF0, cosine);
    Vec3 xyz(0);
    double white = 0;
    for (int nm = 380; nm <= 780; ++nm) {
        const auto below = std::polar(std::sqrt(film.bottom), 2 * pi * film.path / nm + film.turn);
        const double reflected = std::norm((below - std::sqrt(film.top)) / (1.0 - std::sqrt(film.top) * below));
        xyz += observer(nm) * (reflected - film.incoherent()); // An even spectrum is grey.
        white += observer(nm).y;
    }
    return glm::clamp(film.incoherent() + rgbOf(xyz / white), 0.0, 1.0);
}

} // namespace lb::reference
