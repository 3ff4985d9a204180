#include "panels/lights_panel.h"

#include "panels/light_rows.h"
#include "widgets/theme.h"

namespace lb {

LightsPanel::LightsPanel(Document& document) : Panel(document) {
    addTitle();
    addStandInNote();
    addGroup(Scope::Light, "Light", {});
    addAfter(row("light.intensity"), makeTemperatureRow(document));
    addStudioColor();
    addPlace();
    addGroup(Scope::Light, "Falloff", "Falloff");
    addAfter(row("light.profile"), makeProfileRow(document));
    QWidget* falloffs = addAttenuationButtons();
    addGroup(Scope::Light, "Gobo", "Pattern");
    addGroup(Scope::Light, "Shadow", "Shadow");
    addGroup(Scope::Light, "Linking", "Linking");

    holdBack(row("light.color"), Shown::InTeach);
    holdBack(row("light.colorInStudio"), Shown::InStudio);
    holdBackRow("light.specular", Shown::InTeach);
    holdBackRow("light.ambient", Shown::InTeach);
    const auto fallsOffUnreally = [&document] {
        const Light* light = document.scene().lights.find(document.selection().lightId());
        return light && light->takesProfile() && light->attenuation != Vec3(0, 0, 1);
    };
    holdBack(row("light.attenuation"), Shown::InTeach, "Attenuation", fallsOffUnreally);
    holdBack(falloffs, Shown::InTeach, {}, fallsOffUnreally);
    for (const char* name : {"light.placing", "light.position", "light.direction"})
        holdBack(findChild<QWidget*>(name), Shown::UnderMore);
    holdBackRow("light.orbit", Shown::UnderMore);
    holdBackRow("light.standIn", Shown::UnderMore);
    holdBackRow("light.skips", Shown::UnderMore);
    addFooter();
}

void LightsPanel::addTitle() {
    QLabel* name = plainLabel({}, "heading");
    name->setObjectName("lightName");
    name->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    QToolButton* solo = iconButton("solo", "Show only the selected light");
    solo->setToolTip(plainTip("Shows only the selected light, with no environment and no ambient light."));
    solo->setText("Solo");
    solo->setCheckable(true);
    solo->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    addLine({name, solo});
    QLabel* none = plainLabel("The scene has no light. Add one in the Scene panel, or choose a preset.", "hint");
    add(none);
    connect(solo, &QToolButton::clicked, &document(), &Document::setSolo);
    follow([=, this] {
        const int place = document().selection().light();
        const Light* light = place < 0 ? nullptr : &document().scene().lights[size_t(place)];
        name->setText(light ? displayName(*light, place) + (light->enabled ? "" : " (off)") : QString());
        none->setVisible(!light);
        solo->setEnabled(light != nullptr);
        solo->setChecked(document().isSolo());
    });
}

void LightsPanel::addStudioColor() {
    Parameter color = *lightParameters().find("color");
    color.label = "Colour";
    color.help = "The light's colour.";
    auto* made = new ParameterRow(document(), Scope::Light, color);
    made->setObjectName("light.colorInStudio");
    addAfter(row("light.color"), made);
}

void LightsPanel::addStandInNote() {
    QLabel* note = plainLabel({}, "hint");
    add(note);
    follow([this, note] {
        const Scene& scene = document().scene();
        QStringList names;
        for (size_t place = 0; place < scene.lights.size(); ++place)
            if (scene.bounces() && scene.lights[place].standIn && scene.lights[place].enabled)
                names << displayName(scene.lights[place], int(place));
        note->setText("Off while light really bounces: " + names.join(", ") + '.');
        note->setVisible(!names.isEmpty());
    });
}

void LightsPanel::addPlace() {
    QLabel* heading = plainLabel("Place", "heading");
    add(heading);
    follow([this, heading] { heading->setVisible(!document().scene().lights.empty()); });
    add(makePlacingRow(document()));
    for (QWidget* orbitRow : makeOrbitRows(document()))
        add(orbitRow);
    addGroup(Scope::Light, "Place", {});
    addGroup(Scope::Light, "Orbit", {});
}

QWidget* LightsPanel::addAttenuationButtons() {
    auto* indent = new QWidget;
    indent->setFixedWidth(labelWidth(*this));
    const auto button = [this](const QString& text, const QString& tip, Vec3 terms) {
        auto* made = new QToolButton;
        made->setText(text);
        made->setToolTip(plainTip(tip));
        made->setAccessibleName("Attenuation: " + text);
        made->setProperty("role", "segment");
        connect(made, &QToolButton::clicked, this, [this, terms] {
            document().setValue({Scope::Light, "attenuation", document().selection().lightId()}, terms);
        });
        return made;
    };
    QWidget* line =
        addLine({indent, button("None", "The same strength at every distance.", {1, 0, 0}),
                 button("Inverse square", "As in nature: a quarter at twice the distance.", {0, 0, 1}), nullptr});
    follow([this, line] { line->setVisible(row("light.attenuation")->applies()); });
    return line;
}

} // namespace lb
