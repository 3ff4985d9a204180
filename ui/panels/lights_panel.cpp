#include "panels/lights_panel.h"

#include "document/light_edits.h"
#include "document/selection_edits.h"
#include "panels/light_rows.h"
#include "scene/light_editing.h"
#include "stage/indoors.h"
#include "widgets/theme.h"

#include <QMenu>
#include <QPushButton>
#include <QShortcut>

namespace lb {

LightsPanel::LightsPanel(Document& document) : Panel(document), m_list(new QListWidget) {
    m_list->setObjectName("lightList");
    m_list->setAccessibleName("Lights");
    m_list->setIconSize({16, 16});
    m_list->setFixedHeight(4 * (fontMetrics().height() + 8) + 4);
    m_list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    addToolbar();
    addLine({m_list});
    addStandInNote();
    addGroup(Scope::Light, "Light", {});
    addAfter(row("light.intensity"), makeTemperatureRow(document));
    addAfter(row("light.ambient"), makeCaptionRow(document, "size", {"width", "height"}));
    addPlace();
    addGroup(Scope::Light, "Falloff", "Falloff");
    addAfter(row("light.profile"), makeProfileRow(document));
    addAfter(row("light.outerAngle"), makeCaptionRow(document, "attenuation", {"constant", "linear", "square"}));
    addAttenuationButtons();
    addGroup(Scope::Light, "Shadow", "Shadow");
    addGroup(Scope::Scene, "Ambient", "Whole scene");

    connect(m_list, &QListWidget::currentRowChanged, &document.selection(), &Selection::selectLight);
    connect(m_list, &QListWidget::itemChanged, this, &LightsPanel::takeItem);
    follow([this] { showLights(); });
}

void LightsPanel::addToolbar() {
    QToolButton* add = iconButton("add", "Add light");
    auto* types = new QMenu(add);
    const std::vector<Choice>& choices = lightParameters().find("type")->choices;
    for (size_t type = 0; type < choices.size(); ++type)
        types->addAction(lightIcon(LightType(type)), '&' + choices[type].label, this, [this, type] {
            addAndSelectLight(document(), "Add Light",
                              newLight(LightType(type), document().scene(), lightingSubject(document().stage())));
        });
    add->setMenu(types);
    add->setPopupMode(QToolButton::InstantPopup);
    add->setText("Add");
    QToolButton* duplicate = iconButton("copy", "Duplicate light");
    QToolButton* rename = iconButton("rename", "Rename light");
    QToolButton* remove = iconButton("remove", "Remove light");
    QToolButton* solo = iconButton("solo", "Show only the selected light");
    solo->setToolTip(plainTip("Shows only the selected light, with no environment and no ambient light."));
    solo->setText("Solo");
    solo->setCheckable(true);
    for (QToolButton* button : {add, solo})
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    addLine({add, duplicate, rename, remove, nullptr, solo});

    connect(duplicate, &QToolButton::clicked, this, [this] { duplicateSelected(document(), Selected::Light); });
    connect(rename, &QToolButton::clicked, this, [this] { m_list->editItem(m_list->currentItem()); });
    connect(remove, &QToolButton::clicked, &document(), &Document::removeSelectedLight);
    connect(solo, &QToolButton::clicked, &document(), &Document::setSolo);
    new QShortcut(QKeySequence::Delete, m_list, remove, &QToolButton::click, Qt::WidgetShortcut);
    new QShortcut(QKeySequence("Ctrl+D"), m_list, duplicate, &QToolButton::click, Qt::WidgetShortcut);
    follow([=, this] {
        const size_t count = document().scene().lights.size();
        m_list->setFixedHeight(std::clamp(int(count), 4, 7) * (fontMetrics().height() + 8) + 4);
        add->setEnabled(count < maxLights);
        duplicate->setEnabled(canDuplicate(document(), Selected::Light));
        for (QToolButton* button : {rename, remove, solo})
            button->setEnabled(count > 0);
        solo->setChecked(document().isSolo());
    });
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
}

void LightsPanel::addAttenuationButtons() {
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
}

void LightsPanel::showLights() {
    const IdList<Light>& lights = document().scene().lights;
    const QSignalBlocker silent(m_list);
    while (m_list->count() > int(lights.size()))
        delete m_list->takeItem(m_list->count() - 1);
    for (int index = 0; index < int(lights.size()); ++index) {
        const Light& light = lights[size_t(index)];
        QListWidgetItem* item = index < m_list->count() ? m_list->item(index) : new QListWidgetItem(m_list);
        item->setFlags(item->flags() | Qt::ItemIsEditable | Qt::ItemIsUserCheckable);
        item->setText(displayName(light, index));
        item->setCheckState(light.enabled ? Qt::Checked : Qt::Unchecked);
        if (item->data(Qt::UserRole) != int(light.type)) {
            item->setData(Qt::UserRole, int(light.type));
            item->setIcon(lightIcon(light.type));
        }
    }
    m_list->setCurrentRow(document().selection().light());
}

void LightsPanel::takeItem(const QListWidgetItem* item) {
    const int index = m_list->row(item);
    const LightId id = document().scene().lights.idAt(size_t(index));
    if (item->text() != displayName(document().scene().lights[size_t(index)], index))
        document().setValue({Scope::Light, "name", id}, item->text().trimmed());
    else
        document().setValue({Scope::Light, "enabled", id}, item->checkState() == Qt::Checked);
    showLights();
}

} // namespace lb
