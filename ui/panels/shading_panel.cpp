#include "panels/shading_panel.h"

#include "document/transport_edits.h"
#include "widgets/theme.h"

namespace lb {

ShadingPanel::ShadingPanel(Document& document) : Panel(document) {
    addTransport();
    addHeading("Reflection model: which equation");
    addExplainedChoice("shading.reflection");
    addHeading("Interpolation: where it is computed");
    addExplainedChoice("shading.interpolation");
    addRow(Scope::Scene, "shading.perVertex");
    addRow(Scope::Scene, "shading.textureTintsSpecular");
    addRow(Scope::Scene, "shading.pipeline");
    addGroup(Scope::Scene, "Display", "Display");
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

void ShadingPanel::addExplainedChoice(const QString& key) {
    const ParameterRow* choice = addRow(Scope::Scene, key, ParameterRow::Label::None);
    QLabel* explanation = plainLabel({}, "hint");
    add(explanation);
    follow([this, choice, explanation, field = sceneParameters().find(key)] {
        const QString chosen = std::get<QString>(field->get(document().scene()));
        explanation->setText(choice->applies()
                                 ? std::ranges::find(field->choices, chosen, &Choice::key)->help
                                 : "Traced light is computed at each pixel, and all of it casts shadows.");
    });
}

} // namespace lb
