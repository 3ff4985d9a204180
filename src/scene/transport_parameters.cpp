#include "scene/parameters.h"

namespace lb {

void addTransportParameters(ParameterTable<Scene>& table) {
    const auto trace = [](auto member) { return at(&Scene::trace, member); };
    const auto traces = [](const Scene& scene, const Scene&) { return scene.shading.transport == Transport::Traced; };
    const auto bounces = [](const Scene& scene, const Scene&) { return scene.shading.transport != Transport::Direct; };
    table.group("Transport");
    table.add(Kind::Choice, "shading.transport", at(&Scene::shading, &Shading::transport), "Light",
              "Whether light bounces from one surface to the next.",
              {{"direct", "Real time", "Light comes straight from its source."},
               {"traced", "Traced", "Follows paths of light as they bounce. The picture starts noisy, and refines."},
               {"baked", "Baked", "Direct light, and the rest from a light map that was traced beforehand."}});
    table.group("Trace");
    table
        .add(Kind::Integer, "trace.bounces", trace(&TraceSettings::bounces), "Bounces",
             "How often light may bounce before it lights what is seen. 0 is direct light alone. Passing through glass "
             "does not count.")
        .within(0, maxBounces)
        .usually(0, 16)
        .when(bounces);
    table
        .add(Kind::Integer, "trace.samples", trace(&TraceSettings::samples), "Samples",
             "Samples for each pixel of a traced picture: four times as many halve the noise. 0 takes display.samples.")
        .within(0, maxSamples)
        .usually(0, 1024)
        .zeroIs("Usual")
        .when(traces);
    table
        .add(
            Kind::Flag, "trace.adaptive", trace(&TraceSettings::adaptive), "Adaptive",
            "After the first 8 samples, noisy pixels get more of them and clean pixels fewer. The number of samples is "
            "then an average.")
        .when(traces);
    table
        .add(Kind::Flag, "trace.denoise", trace(&TraceSettings::denoise), "Denoise",
             "Filters the finished samples. It keeps texture and edges, and does less as samples grow.")
        .when(traces);
    table
        .add(Kind::Choice, "trace.denoiser", trace(&TraceSettings::denoiser), "Denoiser",
             "Which filter denoises the picture.",
             {{"builtin", "Built in", "Lightbench's own filter, which is quick and needs nothing else."},
              {"oidn", "Open Image Denoise",
               "Intel's neural denoiser, which is cleaner and slower. It may have to be installed first."}})
        .when([=](const Scene& scene, const Scene&) { return traces(scene, scene) && scene.trace.denoise; })
        .alsoCalled("oidn, ai denoiser");
    table
        .add(Kind::Number, "trace.clamp", trace(&TraceSettings::clamp), "Clamp",
             "Caps the brightness of a bounced sample, which removes bright specks and loses their light. 0 is no cap.")
        .within(0, 1e9)
        .usually(0, 50)
        .zeroIs("Off")
        .when(bounces);
    table
        .add(Kind::Flag, "trace.backgroundInGlass", trace(&TraceSettings::backgroundInGlass), "Clear glass",
             "The camera sees the background through glass, as in real time, and not the light that comes from there.")
        .when([=](const Scene& scene, const Scene&) { return traces(scene, scene) && scene.display.plate.empty(); });
    table
        .add(Kind::Choice, "trace.show", trace(&TraceSettings::show), "Show", "All traced light, or a part of it.",
             {{"all", "All light"},
              {"direct", "Direct", "What glows, and light that has not bounced."},
              {"bounced", "Bounced", "All that real time leaves out."},
              {"bounce", "One bounce", "The light that has bounced exactly so often."},
              {"light", "One light", "All that comes from the light that inspect.light names."},
              {"surroundings", "Surroundings",
               "All that comes from the environment, ambient light and glowing materials."}})
        .when(traces);
    table
        .add(Kind::Integer, "trace.bounce", trace(&TraceSettings::bounce), "Bounce",
             "The bounce that is shown alone. 0 is direct light.")
        .within(0, maxBounces)
        .usually(0, 8)
        .when([=](const Scene& scene, const Scene&) {
            return traces(scene, scene) && scene.trace.show == TracedLight::OneBounce;
        });

    const auto bake = [](auto member) { return at(&Scene::bake, member); };
    const auto bakes = [](const Scene& scene, const Scene&) { return scene.isBaked(); };
    table.group("Bake");
    table
        .add(Kind::Integer, "bake.size", bake(&BakeSettings::size), "Map size",
             "The side of the light map in texels, which all objects share. Twice the side takes four times as long. "
             "It grows where a mesh has too many pieces for it.")
        .within(16, 2048)
        .usually(64, 1024)
        .when(bakes);
    table
        .add(Kind::Integer, "bake.samples", bake(&BakeSettings::samples), "Samples",
             "Samples for each texel of the light map. More of them leave fewer blotches.")
        .within(1, maxSamples)
        .usually(16, 1024)
        .when(bakes);
    table
        .add(Kind::Choice, "bake.show", bake(&BakeSettings::show), "Show", "The result, or the light map in it.",
             {{"result", "Result"},
              {"light", "Light map", "The baked light alone, as white matte surfaces would show it."},
              {"texels", "Texels", "The light map's texels, as a chequer on the surfaces."},
              {"atlas", "Atlas", "The light map itself, with all surfaces laid flat."}})
        .when(bakes);
    table
        .add(Kind::Flag, "bake.export", bake(&BakeSettings::exported), "In exports",
             "A model that is exported as .glb takes the light map along, with its UV set and an occlusion map.")
        .when(bakes);
}

} // namespace lb
