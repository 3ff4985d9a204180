#include "scene/parameters.h"

namespace lb {

void addProgramParameters(ParameterTable<Scene>& table) {
    const auto exists = [](const Scene& scene, const Scene&) { return scene.program.exists(); };
    const auto isInUse = [](const Scene& scene, const Scene&) { return scene.program.isInUse(); };
    const auto addText = [&](const QString& key, ShaderText ProgramSettings::*text, const QString& label,
                             const QString& help) {
        table.add(Kind::Source, key, at(&Scene::program, text, &ShaderText::file), label, help)
            .alsoCalled("glsl, hlsl, program, tutorial");
        table
            .add(Kind::Text, key + ".source", at(&Scene::program, text, &ShaderText::source), label + " text",
                 "Its text as it was typed in the window. It wins over the file.")
            .when(exists);
    };
    table.group("Program");
    table
        .add(Kind::Flag, "program.enabled", at(&Scene::program, &ProgramSettings::enabled), "Use program",
             "Whether the scene's program draws the model and the props. Otherwise the reflection model does.")
        .when(exists);
    addText("program.vertex", &ProgramSettings::vertex, "Vertex shader",
            "The file of a program's vertex shader, in GLSL or HLSL.");
    addText("program.fragment", &ProgramSettings::fragment, "Fragment shader",
            "The file of a program's fragment or pixel shader, in GLSL or HLSL.");
    addText("program.effect", &ProgramSettings::effect, "Effect",
            "One file with both stages of a program. It wins over the other two.");
    table
        .add(Kind::Text, "program.technique", at(&Scene::program, &ProgramSettings::technique), "Technique",
             "Which of the effect's techniques is run; if empty, the first.")
        .when(exists);

    table.group("Program's variables");
    table
        .add(Kind::Text, "inspect.variable", at(&Scene::inspect, &Inspect::variable), "Variable",
             "A variable of the program's fragment shader that is shown. With a colon and a line number, it is the "
             "assignment on that line.")
        .when(isInUse);
    table
        .add(Kind::Choice, "inspect.variableAs", at(&Scene::inspect, &Inspect::variableAs), "Shown as",
             "How that variable is shown.",
             {{"color", "Colour", "Over the whole model, with x, y and z as red, green and blue."},
              {"signed", "±Colour", "The same for values from −1 to 1, so that 0 is grey."},
              {"arrow", "Arrow", "As a direction at the probe."}})
        .when([](const Scene& scene, const Scene&) {
            return scene.program.isInUse() && !scene.inspect.variable.isEmpty();
        });
    table
        .add(Kind::Integer, "inspect.turn", at(&Scene::inspect, &Inspect::turn), "Turn",
             "For a line that runs several times, as in a loop over the lights: which time's value is shown.")
        .within(1, 10000)
        .usually(1, 8)
        .when([](const Scene& scene, const Scene&) { return scene.program.isInUse() && scene.inspect.probe; });
    table
        .add(Kind::Flag, "inspect.markInvalid", at(&Scene::inspect, &Inspect::markInvalid), "Mark NaN",
             "Shows in magenta the pixels in which a program or a custom model gives NaN or infinity.")
        .alsoCalled("not a number, infinite, black pixels")
        .when([](const Scene& scene, const Scene&) {
            return scene.program.isInUse() || scene.shading.reflection == "custom" || scene.mistakes.notANumber;
        });
}

QString whyNotWithProgram(const QString& key) {
    if (key == "shading.transport")
        return "A program can be neither traced nor baked: it gives a colour for the screen, and cannot say how light "
               "bounces.";
    if (key == "inspect.view" || key == "inspect.lobe" || key == "inspect.sideView")
        return "A program has no terms that Lightbench knows of. The probe shows its own variables instead.";
    if (key.startsWith("shading.") || key.startsWith("mistakes."))
        return "The program does its own lighting, so this applies only while it is switched off.";
    return {};
}

} // namespace lb
