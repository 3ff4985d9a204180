#include "panels/shading_panel.h"

#include "document/transport_edits.h"
#include "widgets/theme.h"

namespace lb {

ShadingPanel::ShadingPanel(Document& document) : Panel(document) {
    addRow(Scope::Scene, "program.enabled");
    QLabel* ofProgram = plainLabel("Your program does the lighting, so it cannot be traced or baked, and has no views "
                                   "of its terms. It is in the Shader panel.",
                                   "hint");
    add(ofProgram);
    follow([&document, ofProgram] { ofProgram->setVisible(document.scene().program.isInUse()); });
    addExplanation(addRow(Scope::Scene, "shading.reflection"))->setObjectName("reflectionHelp");
    QLabel* heading = plainLabel("Interpolation: where it is computed", "heading");
    add(heading);
    const ParameterRow* interpolation = addRow(Scope::Scene, "shading.interpolation", ParameterRow::Label::None);
    QLabel* explanation = addExplanation(interpolation);
    addRow(Scope::Scene, "shading.perVertex");
    addTransport();
    addRow(Scope::Scene, "shading.textureTintsSpecular");
    addRow(Scope::Scene, "shading.pipeline");
    addGroup(Scope::Scene, "Display", "Display");

    holdBack(findChild<QLabel*>("reflectionHelp"), Shown::InTeach);
    const auto interpolates = [interpolation] { return interpolation->isInEffect(); };
    holdBack(heading, Shown::InTeach, {}, interpolates);
    holdBack(explanation, Shown::InTeach, {}, interpolates);
    for (const char* key : {"shading.interpolation", "shading.perVertex", "shading.textureTintsSpecular",
                            "shading.pipeline", "display.encoding", "trace.show", "trace.bounce", "bake.show"})
        holdBackRow(key, Shown::InTeach);
    for (const char* key :
         {"display.samples", "display.dither", "trace.adaptive", "trace.backgroundInGlass", "bake.export"})
        holdBack(row(key), Shown::UnderMore);
    holdBackRow("trace.clamp", Shown::UnderMore);
    addInspectionStandIns();
    addFooter();
}

/// Studio has no Inspect panel, so this one answers for what is set there.
void ShadingPanel::addInspectionStandIns() {
    for (const Parameter& parameter : sceneParameters()) {
        if (parameter.group != "Mistakes" &&
            !QStringList{"inspect.view", "inspect.wireframe", "inspect.hairs", "inspect.probe", "compare.layout",
                         "plot.turnsLight", "animation.target"}
                 .contains(parameter.key))
            continue;
        Parameter named = parameter;
        named.label = parameter.key == "inspect.view"     ? "View"
                      : parameter.key == "compare.layout" ? "Comparison"
                                                          : parameter.label;
        auto* standIn = new ParameterRow(document(), Scope::Scene, named);
        standIn->setObjectName("standIn." + parameter.key);
        add(standIn);
        // With a program, the Shader panel has a button for the probe.
        holdBack(standIn, Shown::OnRequest, named.label, [this, standIn] {
            return standIn->isInEffect() &&
                   !(standIn->parameter().key == "compare.layout" && !document().scene().compare.reference.empty()) &&
                   !(standIn->parameter().key == "inspect.probe" && document().scene().program.isInUse());
        });
    }
}

void ShadingPanel::addTransport() {
    addHeading("Transport: whether light bounces");
    addRow(Scope::Scene, "shading.transport", ParameterRow::Label::None)->commit = [this](const Value& value) {
        Scene chosen;
        setValue(chosen, {Scope::Scene, "shading.transport"}, value);
        switchTransport(document(), chosen.shading.transport);
    };
    addGroup(Scope::Scene, "Trace", {});
    addGroup(Scope::Scene, "Bake", {});
    auto* light = new ParameterRow(document(), Scope::Scene, "inspect.light");
    light->isWanted = [this] {
        return document().scene().isTraced() && document().scene().trace.show == TracedLight::OneLight;
    };
    addAfter(row("trace.show"), light);
    QLabel* note = plainLabel("The view that the Inspect panel has chosen is drawn in real time.", "hint");
    add(note);
    follow([this, note] {
        const Scene& scene = document().scene();
        note->setVisible(scene.shading.transport == Transport::Traced && !scene.isTraced());
    });
}

QLabel* ShadingPanel::addExplanation(const ParameterRow* choice) {
    QLabel* explanation = plainLabel({}, "hint");
    add(explanation);
    follow([this, choice, explanation, field = sceneParameters().find(choice->parameter().key)] {
        const QString chosen = std::get<QString>(field->get(document().scene()));
        explanation->setText(choice->applies()
                                 ? std::ranges::find(field->choices, chosen, &Choice::key)->help
                                 : "Traced light is computed at each pixel, and all of it casts shadows.");
    });
    return explanation;
}

} // namespace lb
