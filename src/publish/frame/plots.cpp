#include "publish/frame/plots.h"

#include "output/plot.h"
#include "publish/frame/recorded_inputs.h"
#include "render/shading/material_shading.h"
#include "render/shading/mesh_shading.h"
#include "scene/color.h"
#include "scene/reflection_models.h"

namespace lb {

Json describePlot(FrameTools& tools, const Stage& stage) {
    const PlotSettings& settings = stage.scene.plot;
    Json plot{{"kind", std::array{"lobe", "falloff", "energy", "slice", "spectrum"}[size_t(settings.kind)]},
              {"lightAngle", settings.lightAngle},
              {"isLogarithmic", settings.logarithmic},
              {"curves", Json::array()}};
    if (settings.kind == PlotKind::Spectrum || stage.materials.empty())
        return plot;
    const Material& material = stage.materials[0];
    const Stage unlit{.scene = {.mistakes = stage.scene.mistakes, .shader = stage.scene.shader},
                      .measurements = stage.measurements,
                      .customSource = stage.customSource};
    QStringList models = settings.models.isEmpty() ? QStringList{stage.scene.reflectionOf(material)} : settings.models;
    models.removeDuplicates();
    for (const QString& key : models) {
        ShaderRecipe recipe = lightingRecipe(unlit, key, material);
        recipe.fragment = "plot.frag";
        RecordedInputs inputs(tools.textures, recipe);
        setMaterial(tools.gpu, inputs, unlit, material);
        inputs.set("modelSphere", glm::vec4(0, 0, 0, 1));
        plot["curves"].push_back({{"label", reflectionModel(key).label},
                                  {"program", tools.assets.program(recipe)},
                                  {"uniforms", inputs.values}});
    }
    return plot;
}

Json describeSpectrum() {
    const auto shortened = [](Color color) { return listOfNumbers(glm::round(color * 1e4) / 1e4); };
    Json wavelengths = Json::array();
    for (int nanometres = 380; nanometres <= 700; ++nanometres)
        wavelengths.push_back({{"nanometres", nanometres},
                               {"color", shortened(colorOfWavelength(nanometres))},
                               {"primaries", shortened(Plot::primariesAt(nanometres))}});
    return {{"wavelengths", wavelengths}, {"primariesFromColor", listOfNumbers(Plot::primariesFromColor())}};
}

} // namespace lb
