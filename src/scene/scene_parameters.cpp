#include "scene/cameras.h"
#include "scene/parameters.h"
#include "scene/reflection_models.h"

namespace lb {
namespace {

using SceneTable = ParameterTable<Scene>;

void addShotParameters(SceneTable& table) {
    table.group("Shot");
    table.add(Kind::Text, "shot", at(&Scene::shot), "Shot",
              "The name of the camera that exports look through. Without one they show the view.");
    table.addList("cameras", at(&Scene::cameras), namedCameraParameters(), "camera", maxCameras);
    table
        .add(Kind::Flag, "shotLocked", at(&Scene::shotLocked), "Locked",
             "The shot stays put while you orbit. If off, it follows the view while you look through it.")
        .when([](const Scene& scene, const Scene&) { return !scene.shot.isEmpty(); });

    const auto picture = [](auto member) { return at(&Scene::picture, member); };
    table.group("Picture");
    table
        .add(Kind::Integer, "picture.width", picture(&PictureSettings::width), "Width",
             "Of an export, in pixels. 0 leaves the size to each export.")
        .within(0, 32768)
        .usually(0, 4096)
        .when([](const Scene& scene, const Scene&) { return scene.picture.width > 0 || scene.picture.height > 0; });
    table
        .add(Kind::Integer, "picture.height", picture(&PictureSettings::height), "Height",
             "Of an export, in pixels. 0 leaves the size to each export.")
        .within(0, 32768)
        .usually(0, 4096)
        .when(table["picture.width"].applies);
    table
        .add(Kind::Flag, "picture.showFrame", picture(&PictureSettings::showFrame), "Show frame",
             "The viewport shows what a picture of that size holds.")
        .when([](const Scene& scene, const Scene&) { return scene.picture.hasSize(); });
    table.add(Kind::Flag, "picture.transparent", picture(&PictureSettings::transparent), "Transparent",
              "Exports have no background, where their format has alpha.");
}

void addSurroundingsParameters(SceneTable& table) {
    table.group("Ambient");
    table
        .add(Kind::Color, "ambient", at(&Scene::ambient), "Ambient",
             "Light that reaches every point from everywhere. It is multiplied by Ka.")
        .saveAlways();
    table.addList("lights", at(&Scene::lights), lightParameters(), "light", maxLights).alwaysSaved = true;
    table.addList(
        "decals", [](auto& scene) -> auto& { return scene.model().decals; }, decalParameters(), "decal", maxDecals);
    table.addList("props", at(&Scene::objects), objectParameters(), "prop", maxProps, 1);

    const auto environment = [](auto member) { return at(&Scene::environment, member); };
    const auto hasOne = [](const Scene& scene, const Scene&) { return !scene.environment.source.empty(); };
    const auto approximatesOne = [](const Scene& scene, const Scene&) {
        return !scene.environment.source.empty() && !scene.isTraced();
    };
    table.group("Environment");
    table.add(Kind::Source, "environment", environment(&EnvironmentSettings::source), "Environment",
              "An equirectangular .hdr or .exr picture that lights the model from all sides.",
              {{"studio", "Studio"}, {"clear-sky", "Clear sky"}, {"overcast", "Overcast"}, {"sunset", "Sunset"}});
    table
        .add(Kind::Number, "environment.intensity", environment(&EnvironmentSettings::intensity), "Intensity",
             "Scales the environment.")
        .within(0, 1e6)
        .usually(0, 10)
        .onLogScale()
        .when(hasOne);
    table
        .add(Kind::Number, "environment.rotation", environment(&EnvironmentSettings::rotation), "Rotation",
             "Turns it about Y. In the viewport: Shift and the right button.")
        .usually(-180, 180)
        .in("°")
        .when(hasOne);
    table
        .add(Kind::Flag, "environment.shadow", environment(&EnvironmentSettings::shadow), "Shadows",
             "Its sun, or its few strongest sources, cast shadows.")
        .when(approximatesOne);
    table
        .add(Kind::Flag, "environment.visible", environment(&EnvironmentSettings::visible), "Show",
             "Shows it as the background.")
        .when([=](const Scene& scene, const Scene&) { return hasOne(scene, scene) && scene.display.plate.empty(); });
    table
        .add(Kind::Number, "environment.blur", environment(&EnvironmentSettings::blur), "Blur",
             "Blurs it as the background; the light stays the same.")
        .within(0, 1)
        .when([](const Scene& scene, const Scene&) {
            return !scene.environment.source.empty() && scene.environment.visible && scene.display.plate.empty();
        });
    table
        .add(Kind::Integer, "environment.bands", environment(&EnvironmentSettings::bands), "SH bands",
             "Bands of spherical harmonics in its diffuse light: 1, 4 or all 9 coefficients.")
        .within(1, 3)
        .when(approximatesOne);
    table
        .add(Kind::Flag, "environment.sunApart", environment(&EnvironmentSettings::sunApart), "Sun apart",
             "Matte surfaces get a sun as a light. If off, the harmonics must carry it too, and they ring.")
        .when([=](const Scene& scene, const Scene&) {
            return approximatesOne(scene, scene) && scene.environment.bands == 3;
        });

    table.group("Ground");
    table.add(Kind::Choice, "ground.kind", at(&Scene::ground, &Ground::kind), "Ground",
              "A floor under the lowest object, seen only from above.",
              {{"none", "None"},
               {"shadow", "Shadow", "Invisible but for the shadows that fall on it."},
               {"solid", "Solid", "A matte floor that fades into the distance."}});
    table.add(Kind::Color, "ground.color", at(&Scene::ground, &Ground::color), "Colour", "Kd of a solid ground.")
        .when([](const Scene& scene, const Scene&) { return scene.ground.kind == GroundKind::Solid; });
    const auto hasGround = [](const Scene& scene, const Scene&) { return scene.ground.kind != GroundKind::None; };
    table
        .add(Kind::Number, "ground.opacity", at(&Scene::ground, &Ground::opacity), "Shadow",
             "The opacity of the shadows on the ground.")
        .within(0, 1)
        .when(hasGround);
    table
        .add(Kind::Number, "ground.reflection", at(&Scene::ground, &Ground::reflection), "Mirror",
             "How strongly the ground mirrors the objects on it.")
        .within(0, 1)
        .when(hasGround);
    table
        .add(Kind::Number, "ground.roughness", at(&Scene::ground, &Ground::roughness), "Blur",
             "The ground's roughness, which blurs the reflection with distance as samples add up.")
        .within(0, 1)
        .usually(0, 0.5)
        .when([](const Scene& scene, const Scene&) {
            return scene.ground.kind != GroundKind::None && scene.ground.reflection > 0;
        });
    table
        .add(Kind::Number, "occlusion", at(&Scene::occlusion), "Occlusion",
             "How much the objects hide ambient and environment light from each other and the ground.")
        .within(0, 1)
        .when([](const Scene& scene, const Scene&) { return !scene.isTraced(); });
}

void addShadingParameters(SceneTable& table) {
    const auto shading = [](auto member) { return at(&Scene::shading, member); };
    std::vector<Choice> models = materialReflectionChoices();
    models.insert(models.begin(),
                  {"material", "Each material's own", "Every material uses the reflection model that it names."});

    models.push_back({customReflection, "Custom", reflectionModel(customReflection).help});

    table.group("Reflection");
    table
        .add(Kind::Choice, "shading.reflection", shading(&Shading::reflection), "Reflection",
             "The reflection model: which equation turns light into colour.", models)
        .saveAlways();
    table.add(Kind::Flag, "shading.textureTintsSpecular", shading(&Shading::textureTintsSpecular), "Tint highlight",
              "Multiplies the highlight by the colour texture too, as the classic tutorials do.");
    table
        .add(Kind::Choice, "shading.pipeline", shading(&Shading::pipeline), "Pipeline",
             "How per-pixel lighting is drawn. It changes the time, never the picture.",
             {{"auto", "Auto", "Deferred while a light or a material is dragged, otherwise forward."},
              {"forward", "Forward", "Each triangle is lit as it is drawn."},
              {"deferred", "Deferred", "The visible surface is recorded, then lit once for each pixel."}})
        .when([](const Scene& scene, const Scene&) {
            return scene.shading.interpolation == Interpolation::Phong && !scene.isTraced();
        });
    table.group("Interpolation");
    table
        .add(Kind::Choice, "shading.interpolation", shading(&Shading::interpolation), "Interpolation",
             "Where the equation is computed.",
             {{"flat", "Flat", "Once per triangle, at its centroid, with its face normal."},
              {"gouraud", "Gouraud", "At each vertex; the colours are interpolated."},
              {"mixed", "Per-pixel highlight",
               "The diffuse light is computed at each vertex, as in Gouraud shading, and the highlight at each pixel."},
              {"phong", "Per pixel", "At each pixel, from the interpolated normal (Phong shading)."}})
        .when([](const Scene& scene, const Scene&) { return !scene.isTraced(); })
        .saveAlways();
    table
        .add(Kind::Choice, "shading.perVertex", shading(&Shading::perVertex), "Per vertex",
             "Computes one vector in the vertex shader and interpolates it, as the classic tutorials do. It holds for "
             "the first four lights, under a model that uses that vector.",
             {{"none", "None"}, {"r", "R"}, {"v", "V"}, {"h", "H"}})
        .when([](const Scene& scene, const Scene&) {
            return scene.shading.interpolation == Interpolation::Phong && !scene.isTraced();
        });
}

void addDisplayParameters(SceneTable& table) {
    const auto display = [](auto member) { return at(&Scene::display, member); };
    table.group("Exposure");
    table
        .add(Kind::Number, "display.exposure", display(&Display::exposure), "Exposure",
             "Brightens the picture: each step doubles it.")
        .within(-32, 32)
        .usually(-5, 5);
    table
        .add(Kind::Number, "display.whiteBalance", display(&Display::whiteBalance), "White",
             "The white balance: light of this temperature looks like daylight. Lower makes the picture cooler.")
        .within(2000, 20000)
        .usually(2500, 12000)
        .onLogScale()
        .in("K");
    table
        .add(Kind::Number, "display.tint", display(&Display::tint), "Tint",
             "Shifts the white balance from green, below 0, to magenta.")
        .within(-1, 1);
    table.add(Kind::Choice, "display.toneMap", display(&Display::toneMap), "Tone map",
              "How colours above 1 are brought onto the screen.",
              {{"none", "None", "They are clipped."},
               {"neutral", "Neutral",
                "Khronos PBR Neutral: true colours and soft highlights. It subtracts the 4% that a glossy surface "
                "mirrors, so dark colours come out darker and more saturated."},
               {"aces", "ACES", "A film curve, with more contrast."},
               {"reinhard", "Reinhard", "c / (1 + c)."},
               {"agx", "AgX", "A soft film curve. Bright coloured light fades towards white, and keeps its hue."}});
    table.add(Kind::Flag, "display.markClipping", display(&Display::markClipping), "Mark clipping",
              "Stripes the pixels that are still above 1 after the tone map.");
    table.add(Kind::Flag, "display.falseColor", display(&Display::falseColor), "False colour",
              "Shows brightness as a colour for each stop above or below middle grey.");
    table.group("Display");
    table
        .add(Kind::Choice, "display.encoding", display(&Display::encoding), "Encoding",
             "How colours get from textures and to the screen.",
             {{"srgb", "sRGB", "Decodes colour textures and encodes the result."},
              {"linear", "Linear", "Does neither, as the classic tutorials do."}})
        .saveAlways();
    table
        .add(Kind::Integer, "display.samples", display(&Display::samples), "Samples",
             "Samples per pixel of the settled viewport, and of an export that names none.")
        .within(1, maxSamples)
        .usually(1, 256)
        .onLogScale()
        .when([](const Scene& scene, const Scene&) { return !scene.isTraced() || scene.trace.samples == 0; });
    table
        .add(Kind::Flag, "display.dither", display(&Display::dither), "Dither",
             "Hides the steps between the levels of an 8-bit picture, with a fixed noise of at most one level.")
        .alsoCalled("banding");
    table.group("Background");
    table
        .add(Kind::Color, "display.background", display(&Display::background), "Background",
             "The colour behind the model. Exposure leaves it alone.")
        .saveAlways();
    table
        .add(Kind::Number, "display.vignette", display(&Display::vignette), "Vignette",
             "Darkens the background colour towards the corners.")
        .within(0, 1)
        .when([](const Scene& scene, const Scene&) { return scene.display.plate.empty(); });
    table
        .add(Kind::Source, "display.plate", display(&Display::plate), "Plate",
             "A photograph behind everything, which the ground's shadows and reflections fall on. It covers the "
             "picture, and exposure and tone map leave it alone.")
        .alsoCalled("backplate, background image, photo, compositing");
}

void addExportParameters(SceneTable& table) {
    table.group("Export");
    table
        .add(Kind::Integer, "export.mapSize", at(&Scene::mapExport, &MapExport::size), "Map size",
             "The width and height, in pixels, of the texture maps that an export bakes overlays, decals and triplanar "
             "maps into.")
        .within(64, 8192)
        .usually(256, 8192)
        .onLogScale()
        .alsoCalled("texture resolution, bake size");
    table.add(
        Kind::Choice, "export.packing", at(&Scene::mapExport, &MapExport::packing), "Packed for",
        "How the maps share their channels when they are exported alone.",
        {{"gltf", "glTF", "Occlusion, roughness and metal in red, green and blue. Normals have green up."},
         {"unity", "Unity", "Metal in red, occlusion in green and smoothness in alpha. Normals have green up."},
         {"unreal", "Unreal", "Occlusion, roughness and metal in red, green and blue. Normals have green down."}});
    table.add(Kind::Names, "page.controls", at(&Scene::page, &PageSettings::controls), "Controls on the page",
              "The values that a published page lets its reader change, such as material.roughness or lights.0.color.");
    table.add(Kind::Names, "page.cameras", at(&Scene::page, &PageSettings::cameras), "Cameras on the page",
              "The names of the cameras that a published page lets its reader look through.");
}

void addOtherNames(SceneTable& table) {
    for (const auto& [key, names] : std::initializer_list<std::pair<const char*, const char*>>{
             {"environment", "hdri, hdr, ibl, image-based lighting, panorama, sky, skybox, dome, world"},
             {"environment.intensity", "hdri brightness"},
             {"environment.rotation", "rotate hdri"},
             {"environment.visible", "hdri background"},
             {"ground.kind", "floor, shadow catcher"},
             {"occlusion", "ambient occlusion, ao, ssao, contact shadows"},
             {"picture.width", "resolution, render size"},
             {"picture.height", "resolution, render size"},
             {"picture.transparent", "alpha, cut-out"},
             {"shading.reflection", "shading model, lighting model, brdf"},
             {"shading.interpolation", "smooth shading, per vertex"},
             {"shading.transport", "render engine, path tracing, ray tracing, global illumination, gi, light map"},
             {"trace.samples", "render quality, noise, spp"},
             {"trace.clamp", "fireflies"},
             {"display.samples", "antialiasing, anti-aliasing, msaa, render quality"},
             {"display.exposure", "brightness, ev"},
             {"display.toneMap", "tonemapping, tone mapping, filmic, view transform"},
             {"display.encoding", "gamma, colour space"},
             {"display.background", "backdrop colour"}})
        table[key].alsoCalled(names);
}

} // namespace

const ParameterTable<Scene>& sceneParameters() {
    static const SceneTable parameters = [] {
        SceneTable table;
        table.embedMember(
            "model", objectParameters(), [](auto& scene) -> auto& { return scene.model(); }, "Prop");
        table.group("Size");
        table
            .add(
                Kind::Number, "model.size", [](auto& scene) -> auto& { return scene.model().size; }, "Real size",
                "How large the model really is across, in metres: the diameter of the sphere around it. Depth of field "
                "depends on it, and the Studio workspace then shows real distances. At 0 it counts as 0.2.")
            .within(0, 1e9)
            .usually(0, 50)
            .onLogScale()
            .zeroIs("Unknown")
            .alsoCalled("units, dimensions, metres, meters, millimetres");
        table.group("Orbit");
        table
            .add(
                Kind::Number, "model.orbit", [](auto& scene) -> auto& { return scene.model().orbit; }, "Orbit",
                "Turns the model about its vertical axis, on top of its rotation. Key it to have a turntable.")
            .usually(-360, 360)
            .in("°");
        table.embedMember("camera", cameraParameters(), at(&Scene::camera));
        addShotParameters(table);
        addSurroundingsParameters(table);
        addShadingParameters(table);
        addTransportParameters(table);
        addDisplayParameters(table);
        addInspectionParameters(table);
        addExportParameters(table);
        addOtherNames(table);
        return table;
    }();
    return parameters;
}

} // namespace lb
