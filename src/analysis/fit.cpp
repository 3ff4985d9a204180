#include "analysis/fit.h"

#include "analysis/brdf_error.h"
#include "analysis/least_squares.h"
#include "base/text.h"
#include "scene/material_inputs.h"
#include "scene/parameters.h"
#include "scene/reflection_models.h"
#include "storage/inspection_json.h"
#include "storage/scene_reader.h"
#include "storage/scene_writer.h"
#include "teaching/custom_shader.h"

#include <random>

namespace lb {
namespace {

/// A number or a colour that the fit may move.
struct Unknown {
    QString key;
    bool isUniform = false;
    Range range;
    Value start;
    double curve = 1; ///< Its share of the range is its coordinate to this power. 0 stands for even ratios.

    bool isColor() const { return std::holds_alternative<Color>(start); }
    double valueAt(double coordinate) const {
        return curve == 0 ? range.min * std::pow(range.max / range.min, coordinate)
                          : glm::mix(range.min, range.max, std::pow(coordinate, curve));
    }
    double coordinateOf(double value) const {
        value = std::clamp(value, range.min, range.max);
        return curve == 0 ? std::log(value / range.min) / std::log(range.max / range.min)
                          : std::pow((value - range.min) / (range.max - range.min), 1 / curve);
    }
};

std::vector<Unknown> unknownsOf(const Stage& stage, const QString& key) {
    const QString& source = stage.sourceOf(key);
    // A classic highlight has no factor for its width, so Ks must grow far past 1 for a sharp one.
    const double mostKs = reflectionModel(key).lobe == Lobe::Facets ? 1 : 1e4;
    std::vector<Unknown> unknowns;
    for (const auto& [member, unknown] : {std::pair("Kd", Unknown{"diffuse", false, {0, 1}, Color(0.4), 2}),
                                          {"Ks", {"specular", false, {1e-4, mostKs}, Color(0.1), 0}},
                                          {"n", {"shininess", false, {1, 1e5}, 50.0, 0}},
                                          {"roughness", {"roughness", false, {0.02, 1}, 0.35}},
                                          {"metallic", {"metallic", false, {0, 1}, 0.3}}})
        if (readsMember(source, member) || (unknown.key == "diffuse" && source.contains("lambertDiffuse")))
            unknowns.push_back(unknown);
    for (const Parameter& uniform : annotatedUniforms(source)) {
        const Range range = uniform.slider;
        if (uniform.kind != Kind::Flag)
            unknowns.push_back({uniform.key, true, range, uniformValue(uniform, stage.scene.shader.uniforms),
                                range.min > 0 && range.max >= 50 * range.min ? 0.0
                                : range.max - range.min >= 50                ? 4
                                                                             : 1});
    }
    return unknowns;
}

class Fitter {
public:
    Fitter(Renderer& renderer, const Stage& stage, QString key, const std::vector<double>& truth, Progress& progress)
        : m_renderer(renderer), m_stage{.scene = {.shader = stage.scene.shader}, .customSource = stage.customSource},
          m_key(std::move(key)), m_unknowns(unknownsOf(stage, m_key)), m_truth(truth), m_progress(progress) {}

    /// Descends a little from the most promising of many places, and all the way from the best of those.
    Result<Fit> run() {
        constexpr int guesses = 40;
        constexpr size_t followed = 4;
        const Residuals residuals = [this](const std::vector<double>& place) { return residualsOf(fitAt(place, 12)); };
        std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp)
        std::vector<Minimum> found;
        for (int guess = 0; guess < guesses; ++guess) {
            const auto tried = valueAtPlace(residuals, placeOfGuess(guess > 0 ? &random : nullptr));
            if (!tried)
                return fail(tried);
            found.push_back(*tried);
        }
        std::ranges::sort(found.begin() + 1, found.end(), {}, &Minimum::squares);
        found.resize(followed);
        for (size_t index = 0; index < followed; ++index) {
            m_progress.fraction = double(index) / (followed + 1);
            const auto lower = descend(residuals, found[index].place, 10);
            if (!lower)
                return fail(lower);
            found[index] = *lower;
        }
        return descend(residuals, std::ranges::min(found, {}, &Minimum::squares).place, 30)
            .and_then([&](const Minimum& best) {
                Fit fit = fitAt(best.place, 4);
                return colorsOf(fit).map([&](const std::vector<double>& colors) {
                    fit.error = relativeError(colors, m_truth);
                    return fit;
                });
            });
    }

private:
    /// Without random numbers, where the values start. Colours are guessed grey.
    std::vector<double> placeOfGuess(std::mt19937* random) const {
        std::vector<double> place;
        for (const Unknown& unknown : m_unknowns) {
            const double drawn = random ? 0.05 + double((*random)() % 900) / 1000 : 0;
            for (int channel = 0; channel < (unknown.isColor() ? 3 : 1); ++channel)
                place.push_back(random
                                    ? drawn
                                    : unknown.coordinateOf(unknown.isColor() ? std::get<Color>(unknown.start)[channel]
                                                                             : std::get<double>(unknown.start)));
        }
        return place;
    }

    Fit fitAt(const std::vector<double>& place, int digits) const {
        Fit fit{m_key};
        if (m_key != customReflection)
            fit.material["reflection"] = m_key;
        auto next = place.begin();
        for (const Unknown& unknown : m_unknowns) {
            Color value(0);
            for (int channel = 0; channel < (unknown.isColor() ? 3 : 1); ++channel)
                value[channel] = formatNumber(unknown.valueAt(*next++), digits).toDouble();
            (unknown.isUniform ? fit.uniforms : fit.material)[unknown.key] =
                unknown.isColor() ? Value(value) : Value(value.r);
        }
        return fit;
    }

    Result<std::vector<double>> colorsOf(const Fit& fit) {
        if (m_progress.cancelled)
            return failAsCancelled();
        m_stage.scene.shader.uniforms = overlaid(m_stage.scene.shader.uniforms, fit.uniforms);
        return m_renderer.reflectedColors(m_stage, resolved(fit.material), m_key, m_directions)
            .map([&](const std::vector<Color>& colors) { return weighed(compressed(colors), m_directions); });
    }

    Result<std::vector<double>> residualsOf(const Fit& fit) {
        return colorsOf(fit).map([&](std::vector<double> values) {
            std::ranges::transform(values, m_truth, values.begin(), std::minus());
            return values;
        });
    }

    Renderer& m_renderer;
    Stage m_stage;
    QString m_key;
    std::vector<Unknown> m_unknowns;
    std::vector<DirectionPair> m_directions = comparedDirections();
    const std::vector<double>& m_truth;
    Progress& m_progress;
};

} // namespace

QString Fit::summary() const {
    QStringList parts;
    for (const auto& [key, value] : overlaid(material, uniforms)) {
        if (const auto* color = std::get_if<Color>(&value))
            parts << QStringList{key, formatNumber(color->r, 2), formatNumber(color->g, 2), formatNumber(color->b, 2)}
                         .join(' ');
        else if (const auto* number = std::get_if<double>(&value))
            parts << key + ' ' + formatNumber(*number, *number < 100 ? 2 : 5);
    }
    return parts.join(", ");
}

void Fit::applyTo(Scene& scene, const QString& materialName) const {
    for (const auto& [key, value] : material)
        setValue(scene, {Scope::Material, key, {}, materialName}, value);
    scene.shader.uniforms = overlaid(scene.shader.uniforms, uniforms);
    scene.shading.reflection = reflection == customReflection ? reflection : "material";
}

Json Fit::preset(const QString& name, const Stage& stage) const {
    Json json{{"lightbench", formatVersion}, {"name", name}, {"material", jsonFromEdits(material, {})}};
    if (reflection == customReflection) {
        json["shading"]["reflection"] = reflection;
        json["shader"] = {{"builtin", "none"},
                          {"source", stage.customSource},
                          {"basedOn", stage.scene.shader.basedOn},
                          {"uniforms", jsonFromUniforms(overlaid(stage.scene.shader.uniforms, uniforms))}};
    }
    return json;
}

QStringList fittableModels(const Stage& stage) {
    QStringList keys;
    for (const ReflectionModel& model : reflectionModels())
        keys << model.key;
    return stage.customSource.trimmed().isEmpty() ? keys : keys << customReflection;
}

Result<std::vector<Fit>> fitModels(Renderer& renderer, const Stage& stage, const Material& material,
                                   const QStringList& reflectionKeys, Progress& progress) {
    if (!stage.measurementOf(material))
        return fail("there is no measured material to fit to");
    const auto truth =
        renderer
            .reflectedColors({.measurements = stage.measurements}, material, measuredReflection, comparedDirections())
            .map([](const std::vector<Color>& colors) { return weighed(compressed(colors), comparedDirections()); });
    if (!truth)
        return fail(truth);
    std::vector<Fit> fits;
    for (const QString& key : reflectionKeys) {
        progress.part(fits.size(), size_t(reflectionKeys.size()));
        const auto fit = Fitter(renderer, stage, key, *truth, progress).run();
        if (!fit)
            return fail(fit);
        fits.push_back(*fit);
    }
    std::ranges::stable_sort(fits, {}, &Fit::error);
    return fits;
}

} // namespace lb
