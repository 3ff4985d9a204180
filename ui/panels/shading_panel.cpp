#include "panels/shading_panel.h"

#include "widgets/theme.h"

namespace lb {

ShadingPanel::ShadingPanel(Document& document) : Panel(document) {
    add(plainLabel("Two separate choices: every model works with every interpolation.", "hint"));
    addHeading("Reflection model: which equation");
    addExplainedChoice("shading.reflection");
    addHeading("Interpolation: where it is computed");
    addExplainedChoice("shading.interpolation");
    addRow(Scope::Scene, "shading.textureTintsSpecular");
    addRow(Scope::Scene, "shading.pipeline");
    addGroup(Scope::Scene, "Display", "Display");
}

void ShadingPanel::addExplainedChoice(const QString& key) {
    addRow(Scope::Scene, key, ParameterRow::Label::None);
    QLabel* explanation = plainLabel({}, "hint");
    add(explanation);
    follow([this, explanation, field = sceneParameters().find(key)] {
        const QString chosen = std::get<QString>(field->get(document().scene()));
        explanation->setText(std::ranges::find(field->choices, chosen, &Choice::key)->help);
    });
}

} // namespace lb
