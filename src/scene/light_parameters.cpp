#include "scene/parameters.h"

namespace lb {
namespace {

ParameterTable<Light> makeLightTable() {
    const auto hasPosition = [](const Light& light, const Scene&) { return light.hasPosition(); };
    const auto hasDirection = [](const Light& light, const Scene&) { return light.hasDirection(); };
    const auto hasCone = [](const Light& light, const Scene&) { return light.hasCone(); };
    const auto hasArea = [](const Light& light, const Scene&) { return light.hasArea(); };
    std::vector<Choice> types;
    for (const LightKind& kind : lightKinds())
        types.push_back({kind.key, kind.label, kind.help});

    ParameterTable<Light> table;
    table.group("Identity");
    table.add(Kind::Text, "name", at(&Light::name), "Name", "What the list of lights calls it.");
    table.add(Kind::Flag, "enabled", at(&Light::enabled), "On", "A light that is off adds nothing, not even ambient.");

    table.group("Light");
    table.add(Kind::Choice, "type", at(&Light::type), "Type", "How the light spreads.", types).saveAlways();
    table
        .add(Kind::Number, "intensity", at(&Light::intensity), "Intensity",
             "Scales the diffuse and specular colours. 1 lights a white matte surface to 1.")
        .within(0, 1e15)
        .usually(0, 50)
        .onLogScale()
        .saveAlways();
    table.add(Kind::Color, "color", at(&Light::color), "Diffuse", "The light's colour in the diffuse term.")
        .saveAlways();
    table
        .add(Kind::Color, "specular", at(&Light::specular), "Specular",
             "The light's colour in the highlight. It follows the diffuse colour until it is set.")
        .following("color");
    table.add(Kind::Color, "ambient", at(&Light::ambient), "Ambient",
              "Added to the scene's ambient light, whatever the intensity, distance and cone.");
    table
        .add(Kind::Pair, "size", at(&Light::size), "Size",
             "The width and height of a rectangle or a disc. The larger, the softer; the light's total stays the same.")
        .within(1e-9, 1e15)
        .usually(0.05, 6)
        .components({"W", "H"})
        .when(hasArea);

    table
        .add(Kind::Flag, "standIn", at(&Light::standIn), "Stand-in",
             "It imitates bounced light, so it is off, with its ambient light, where light is traced or baked.")
        .when([](const Light& light, const Scene& scene) {
            return light.standIn || scene.shading.transport != Transport::Direct;
        });

    table.group("Place");
    table.add(Kind::Vector, "position", at(&Light::position), "Position", "Where the light is.")
        .usually(-5, 5)
        .when(hasPosition)
        .saveAlways();
    table.add(Kind::Vector, "direction", at(&Light::direction), "Direction", "Where the light travels, of any length.")
        .usually(-1, 1)
        .neverZero()
        .when(hasDirection)
        .saveAlways();
    table.add(Kind::Number, "roll", at(&Light::roll), "Roll", "Turns it about its direction. At 0 its width is level.")
        .usually(-180, 180)
        .in("°")
        .when([](const Light& light, const Scene&) { return light.hasRoll(); });
    table
        .add(Kind::Flag, "visible", at(&Light::visible), "Visible",
             "The camera sees the panel itself, and not only its light.")
        .when(hasArea);

    table.group("Falloff");
    table
        .add(Kind::Source, "profile", at(&Light::profile), "Profile",
             "A real lamp's brightness by direction, from an IES or EULUMDAT file. Its peak has the light's intensity, "
             "and its straight down lies along the light's direction.",
             {{"downlight", "Downlight"},
              {"narrow-beam", "Narrow beam"},
              {"ringed", "Ringed"},
              {"batwing", "Batwing"},
              {"wall-washer", "Wall washer"},
              {"up-and-down", "Up and down"}})
        .when([](const Light& light, const Scene&) { return light.takesProfile(); });
    table
        .add(Kind::Number, "innerAngle", at(&Light::innerAngle), "Inner cone",
             "Within this angle from its axis a spot has full strength. At or past the outer one, the edge is hard.")
        .within(0, 180)
        .usually(0, 90)
        .in("°")
        .when(hasCone)
        .saveAlways();
    table
        .add(Kind::Number, "outerAngle", at(&Light::outerAngle), "Outer cone",
             "Beyond this angle from its axis a spot gives no light.")
        .within(0, 180)
        .usually(0, 90)
        .in("°")
        .when(hasCone)
        .saveAlways();
    table
        .add(Kind::Vector, "attenuation", at(&Light::attenuation), "Attenuation",
             "At distance d, a point or spot light is divided by a0 + a1·d + a2·d².")
        .within(0, 1e15)
        .usually(0, 2)
        .components({"a0", "a1", "a2"})
        .neverZero()
        .when([](const Light& light, const Scene&) { return light.takesProfile(); });

    table.group("Orbit");
    table
        .add(Kind::Number, "orbit", at(&Light::orbit), "Orbit",
             "Carries the light around the model's vertical axis, from where it is. Key it to have the light circle.")
        .usually(-360, 360)
        .in("°");

    table.group("Linking");
    table
        .add(Kind::Names, "skips", at(&Light::skips), "Skips",
             "The names of the objects (Model, a prop's, or Ground) and parts that get no direct light from it. They "
             "still cast its shadows.")
        .alsoCalled("light linking, exclude, light groups");

    table.group("Gobo");
    table
        .add(Kind::Source, "gobo", at(&Light::gobo), "Gobo",
             "A picture that a spot projects, as a slide projector does. It fills the square around the outer cone, "
             "and is upright as seen from behind the lamp.",
             {{"blinds", "Blinds"}, {"window", "Window"}, {"leaves", "Leaves"}, {"barn-doors", "Barn doors"}})
        .when(hasCone)
        .alsoCalled("cookie, cucoloris, projector, light texture, pattern");
    table
        .add(Kind::Number, "goboSoftness", at(&Light::goboSoftness), "Softness",
             "Blurs the gobo, as if the lamp were out of focus.")
        .within(0, 1)
        .when([](const Light& light, const Scene&) { return light.hasGobo(); });

    table.group("Shadow");
    table
        .add(Kind::Flag, "shadow", at(&Light::shadow), "Cast",
             "Objects cast shadows from this light, on themselves, on each other and on the ground. Traced light "
             "always casts them.")
        .when([](const Light&, const Scene& scene) { return !scene.isTraced(); });
    table
        .add(Kind::Number, "radius", at(&Light::radius), "Radius",
             "The size of a point or spot light. It softens the shadow as samples add up.")
        .within(0, 1e15)
        .usually(0, 1)
        .when([](const Light& light, const Scene& scene) {
            return (light.shadow || scene.isTraced()) && light.takesProfile();
        });
    table
        .add(Kind::Number, "angularRadius", at(&Light::angularRadius), "Radius",
             "Half the angle that a directional light fills; the sun's is 0.27°. It softens the shadow as samples add "
             "up.")
        .within(0, 45)
        .usually(0, 20)
        .in("°")
        .when([](const Light& light, const Scene& scene) {
            return (light.shadow || scene.isTraced()) && !light.hasPosition();
        });
    for (const char* key : {"size", "position", "radius"})
        table[key].asLength();
    table["intensity"].alsoCalled("brightness, power, strength");
    table["color"].alsoCalled("light colour");
    table["size"].alsoCalled("softbox, area light");
    table["profile"].alsoCalled("ies, ldt, photometric");
    table["attenuation"].alsoCalled("falloff, decay, inverse square");
    table["shadow"].alsoCalled("cast shadows");
    for (const char* key : {"radius", "angularRadius"})
        table[key].alsoCalled("soft shadows, softness, penumbra");
    return table;
}

} // namespace

const ParameterTable<Light>& lightParameters() {
    static const ParameterTable<Light> table = makeLightTable();
    return table;
}

} // namespace lb
