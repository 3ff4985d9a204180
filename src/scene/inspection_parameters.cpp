#include "scene/material_inputs.h"
#include "scene/mistake_kinds.h"
#include "scene/parameters.h"
#include "scene/reflection_models.h"

namespace lb {
namespace {

const ParameterTable<Variation>& variationParameters() {
    static const ParameterTable<Variation> parameters = [] {
        ParameterTable<Variation> table;
        table.add(Kind::Text, "label", at(&Variation::label), "Label", "The caption of this picture of the comparison.")
            .saveAlways();
        return table;
    }();
    return parameters;
}

void addCompareParameters(ParameterTable<Scene>& table) {
    const auto layoutIs = [](CompareLayout layout) {
        return [layout](const Scene& scene, const Scene&) {
            return scene.compare.isOn() && scene.compare.layout == layout;
        };
    };
    table.group("Compare");
    table
        .add(Kind::Source, "compare.reference", at(&Scene::compare, &Compare::reference), "Reference",
             "A picture to match, such as a photograph. A wipe or a difference holds the scene against it, in place of "
             "any variations, and the probe gives the colours of both.")
        .alsoCalled("match a photograph, onion skin, target picture");
    table
        .add(Kind::Choice, "compare.layout", at(&Scene::compare, &Compare::layout), "Layout",
             "How the variations are shown. A reference shows only in a wipe or a difference.",
             {{"off", "Off"},
              {"grid", "Grid", "Side by side."},
              {"wipe", "Wipe", "In strips of one picture, with a line to drag."},
              {"difference", "Difference", "How far each lies from the first, amplified."}})
        .when([](const Scene& scene, const Scene&) {
            return scene.compare.variations.size() >= 2 || !scene.compare.reference.empty();
        });
    table
        .add(Kind::Number, "compare.wipe", at(&Scene::compare, &Compare::wipe), "Wipe",
             "Where the wipe stands, from left to right.")
        .within(0, 1)
        .when(layoutIs(CompareLayout::Wipe));
    table
        .add(Kind::Number, "compare.gain", at(&Scene::compare, &Compare::gain), "Gain",
             "What the difference is multiplied by.")
        .within(1, 255)
        .onLogScale()
        .when(layoutIs(CompareLayout::Difference));
    table.addList("compare.variations", at(&Scene::compare, &Compare::variations), variationParameters(), "variation",
                  maxVariations);
}

/// The scene holds a light's id; files and panels count places.
template <class Access>
Field<Scene>& addLightReference(ParameterTable<Scene>& table, const QString& key, Access access, const QString& label,
                                const QString& help) {
    return table
        .addComputed(
            Kind::Integer, key,
            [=](const Scene& scene) {
                return double(std::min<size_t>(
                    scene.lights.placeOf(std::optional<LightId>(access(scene)).value_or(LightId())), maxLights - 1));
            },
            [=](Scene& scene, const Value& place) {
                access(scene) = scene.lights.idAt(size_t(std::get<double>(place)));
            },
            label, help)
        .within(0, maxLights - 1)
        .usually(0, 7);
}

void addInspectParameters(ParameterTable<Scene>& table) {
    const auto inspect = [](auto member) { return at(&Scene::inspect, member); };
    const auto probes = [](const Scene& scene, const Scene&) { return scene.inspect.probe; };
    std::vector<Choice> views{{"result", "Result"},
                              {"ambient", "Ambient term"},
                              {"environment", "Environment term"},
                              {"diffuse", "Diffuse term"},
                              {"specular", "Specular term"},
                              {"emissive", "Emissive term"},
                              {"n-dot-l", "N·L", "Blue where it is negative."},
                              {"shadow", "Shadow"},
                              {"occlusion", "Occlusion"},
                              {"normals", "Normals"},
                              {"uvs", "UVs"},
                              {"color", "Colour T·Kd"},
                              {"position", "Position", "From the model's centre: X is red, Y green and Z blue."},
                              {"mask", "Overlay mask", "Where one overlay of each material lies: white is covered."}};
    for (const MaterialInput& input : materialInputs())
        if (!input.view.key.isEmpty())
            views.push_back(input.view);

    table.group("View");
    table.add(Kind::Choice, "inspect.view", inspect(&Inspect::view), "Show",
              "The result, one term of it, or one of its inputs.", views);
    addLightReference(table, "inspect.light", inspect(&Inspect::light), "Of light",
                      "The light, counted from 0, whose N·L, shadow, arrows or traced light are shown.")
        .when([](const Scene& scene, const Scene&) {
            return scene.lights.size() > 1 &&
                   (scene.inspect.showsALight() || (scene.isTraced() && scene.trace.show == TracedLight::OneLight));
        });
    table
        .add(Kind::Integer, "inspect.overlay", inspect(&Inspect::overlay), "Of overlay",
             "The overlay, counted from 0, whose mask is shown.")
        .within(0, maxOverlays - 1)
        .when([](const Scene& scene, const Scene&) { return scene.inspect.view == InspectView::Mask; });
    table.add(Kind::Flag, "inspect.wireframe", inspect(&Inspect::wireframe), "Wireframe",
              "Draws the edges of the triangles.");
    table.add(Kind::Flag, "inspect.hairs", inspect(&Inspect::hairs), "Normal hairs",
              "Draws the normals that the interpolation uses.");
    table.add(Kind::Flag, "inspect.probe", inspect(&Inspect::probe), "Probe",
              "Shows the vectors and numbers of the lighting equation at one point. Click an object to move it.");
    table
        .add(Kind::Flag, "inspect.sideView", inspect(&Inspect::sideView), "Side view",
             "Shows the probe's vectors from the side too, in their true angles.")
        .when(probes);
    table
        .add(Kind::Flag, "inspect.lobe", inspect(&Inspect::lobe), "3D lobe",
             "Shows how much light leaves the probe in each direction.")
        .when(probes);
    table
        .add(Kind::Integer, "inspect.paths", inspect(&Inspect::paths), "Samples drawn",
             "For how many of its pixel's samples the probe draws the path of the light, in a traced picture. With "
             "none, it draws its arrows.")
        .within(0, maxProbePaths)
        .when([](const Scene& scene, const Scene&) { return scene.inspect.probe && scene.isTraced(); });
    table.group("Probe");
    table
        .add(Kind::Vector, "inspect.probeAt", inspect(&Inspect::probeAt), "Probe at",
             "The probe is where the camera sees this point of the fitted, unturned model.")
        .usually(-1, 1)
        .when(probes);
    table
        .add(Kind::Flag, "inspect.probeFixed", inspect(&Inspect::probeFixed), "Fixed in the scene",
             "The probe's point is one of the scene, and does not follow the model. A click on a prop sets it.")
        .when(probes);

    table.group("Plot");
    table.add(
        Kind::Choice, "plot.kind", at(&Scene::plot, &PlotSettings::kind), "Plot", "What the Plots panel shows.",
        {{"lobe", "Lobe", "How bright the surface is from each side."},
         {"falloff", "Falloff", "Its brightness from straight above, against the light's angle."},
         {"energy", "Energy", "The share of the light that it reflects in all, against the light's angle."},
         {"slice", "Slice", "The BRDF as a picture: the half angle across, and the difference angle up."},
         {"spectrum", "Spectrum", "A spectrum that has the light's colour, and what a screen sends in its place."}});
    table
        .add(Kind::Number, "plot.lightAngle", at(&Scene::plot, &PlotSettings::lightAngle), "Light angle",
             "The light's angle from the normal in the lobe plot.")
        .within(0, 89)
        .in("°")
        .when([](const Scene& scene, const Scene&) { return scene.plot.kind == PlotKind::Lobe; });
    table
        .add(Kind::Flag, "plot.turnsLight", at(&Scene::plot, &PlotSettings::turnsLight), "Turns the light",
             "Has the inspected light follow the plot's, so that a ball's highlight is lit at the same angle.")
        .when([](const Scene& scene, const Scene&) {
            return scene.plot.kind == PlotKind::Lobe || scene.plot.turnsLight;
        });
    table
        .add(Kind::Flag, "plot.logarithmic", at(&Scene::plot, &PlotSettings::logarithmic), "Logarithmic",
             "Gives each factor of ten the same room, so that a sharp highlight and a faint tail both show.")
        .when([](const Scene& scene, const Scene&) { return scene.plot.kind != PlotKind::Spectrum; });
    table.add(Kind::Names, "plot.models", at(&Scene::plot, &PlotSettings::models), "Reflection models",
              "The reflection models to overlay; if empty, the material's.");
}

void addMistakeParameters(ParameterTable<Scene>& table) {
    table.group("Mistakes");
    for (const MistakeKind& kind : mistakeKinds())
        table.add(Kind::Flag, QString("mistakes.") + kind.id, at(&Scene::mistakes, kind.member), kind.label, kind.help);
}

void addAnimationParameters(ParameterTable<Scene>& table) {
    const auto animation = [](auto member) { return at(&Scene::animation, member); };
    const auto moves = [](const Scene& scene, const Scene&) { return scene.usesTime(); };
    table.group("Animation");
    table
        .add(Kind::Choice, "animation.target", animation(&Animation::target), "Orbit",
             "What circles about the model's vertical axis. It counts only while the timeline has no tracks.",
             {{"none", "Nothing"}, {"light", "A light"}, {"model", "The model"}, {"environment", "The environment"}})
        .when([](const Scene& scene, const Scene&) { return scene.timeline.tracks.empty(); });
    addLightReference(table, "animation.light", animation(&Animation::light), "Light",
                      "The light that orbits, counted from 0.")
        .when([](const Scene& scene, const Scene&) {
            return scene.hasSimpleOrbit() && scene.animation.target == Animated::Light && scene.lights.size() > 1;
        });
    table.add(Kind::Number, "animation.seconds", animation(&Animation::seconds), "Seconds", "How long one orbit takes.")
        .within(0.1, 3600)
        .usually(1, 30)
        .when(moves);
    table.group("Playhead");
    table
        .add(Kind::Number, "animation.time", animation(&Animation::time), "Time",
             "How far the orbit has got, in turns.")
        .within(0, 1)
        .when(moves);
}

void addTimelineParameters(ParameterTable<Scene>& table) {
    const auto plays = [](const Scene& scene, const Scene&) { return scene.hasTimeline(); };
    table.group("Timeline");
    table
        .add(Kind::Number, "timeline.seconds", at(&Scene::timeline, &Timeline::seconds), "Length",
             "How many seconds the timeline lasts. At 0 it ends with its last key or its longest clip.")
        .within(0, longestTimeline)
        .usually(0, 30)
        .zeroIs("Auto")
        .alsoCalled("duration");
    table
        .add(Kind::Number, "timeline.time", at(&Scene::timeline, &Timeline::time), "Moment",
             "The moment of the timeline that is shown, in seconds.")
        .within(0, longestTimeline)
        .usually(0, 10)
        .alsoCalled("playhead, current frame, scrub")
        .when(plays);
    table
        .add(Kind::Flag, "timeline.loops", at(&Scene::timeline, &Timeline::loops), "Loop",
             "Whether playing in the window starts again at the end.")
        .when(plays);
}

void addShaderParameters(ParameterTable<Scene>& table) {
    table.group("Shader");
    table.add(Kind::Source, "shader", at(&Scene::shader, &CustomShader::file), "Watched file",
              "A GLSL or .brdf file with the custom model. It wins over `source`, and reloads when it changes.");
    table.add(Kind::Text, "shader.source", at(&Scene::shader, &CustomShader::source), "Source",
              "The GLSL of the custom model.");
    table.add(
        Kind::Choice, "shader.basedOn", at(&Scene::shader, &CustomShader::basedOn), "Based on",
        "The model whose highlight an environment gives the custom one, and that stands in while it has no source.",
        reflectionChoices());
}

} // namespace

void addInspectionParameters(ParameterTable<Scene>& table) {
    addCompareParameters(table);
    addInspectParameters(table);
    addMistakeParameters(table);
    addAnimationParameters(table);
    addTimelineParameters(table);
    addShaderParameters(table);
    addProgramParameters(table);
}

} // namespace lb
