#include "window/search_entries.h"

#include "editors/glsl_editor.h"
#include "panels/panel.h"
#include "presets/presets_panel.h"
#include "scene/material_inputs.h"
#include "window/main_window.h"
#include "window/manual_window.h"

#include <QtWidgets>

namespace lb {
namespace {

using SearchEntries = std::vector<SearchEntry>;

QString plainOfTip(const QString& tip) {
    return QTextDocumentFragment::fromHtml(tip).toPlainText();
}

SearchEntry::State readyIf(bool isEnabled) {
    return isEnabled ? SearchEntry::State::Ready : SearchEntry::State::Unavailable;
}

QString otherNamesOfCommand(const QString& name) {
    static const QHash<QString, QString> names{
        {"Export Snapshot", "render, save picture, image, screenshot, png, jpeg, exr"},
        {"Export Turntable", "render video, animation, movie, gif, mp4"},
        {"Export Movie", "render video, animation, timeline, gif, mp4"},
        {"Trace", "render, path tracing, ray tracing, global illumination"},
        {"Open", "import, load, mesh, model, hdri"},
        {"Frame Model", "fit, zoom to, centre"},
        {"Go Inside", "room, interior, walk, first person"},
        {"Viewport Alone", "full screen, fullscreen"},
        {"Rectangle Light", "softbox, area light"},
        {"Disc Light", "softbox, beauty dish, area light"},
        {"Directional Light", "sun"},
        {"Point Light", "bulb, lamp, omni"},
        {"Backdrop", "sweep, cyclorama"},
        {"Bounce card", "reflector"},
        {"Mouse and Keys", "shortcuts, hotkeys, keyboard"}};
    return names.value(name);
}

void addActionsOf(QMenu& menu, const QString& place, SearchEntries& entries) {
    Q_EMIT menu.aboutToShow(); // Some fill themselves then.
    for (QAction* action : menu.actions()) {
        const QString name = QAction(action->text()).iconText().remove(QChar(u'…'));
        const QString keys = action->shortcut().toString(QKeySequence::NativeText);
        if (QMenu* inner = QMenu::menuInAction(action))
            addActionsOf(*inner, place + " → " + name, entries);
        else if (!action->isSeparator())
            entries.push_back({.name = name,
                               .place = keys.isEmpty() ? place : place + ", " + keys,
                               .help = plainOfTip(action->toolTip()),
                               .otherNames = otherNamesOfCommand(name),
                               .state = readyIf(action->isEnabled()),
                               .run = [action] { action->trigger(); }});
    }
}

template <class Around>
Around* ancestorOf(const QWidget* widget) {
    for (QWidget* parent = widget->parentWidget(); parent; parent = parent->parentWidget())
        if (auto* found = qobject_cast<Around*>(parent))
            return found;
    return nullptr;
}

/// Whether it is shown in its dock, or would be if it were not held back.
bool canBeShown(const QWidget& widget, const QDockWidget& dock) {
    const Disclosure* holder = Disclosure::around(widget);
    return widget.isVisibleTo(holder ? static_cast<const QWidget*>(holder) : &dock);
}

void goTo(MainWindow& window, QWidget& row) {
    window.docks().reveal(ancestorOf<QDockWidget>(&row)->objectName());
    if (Disclosure* holder = Disclosure::around(row); holder && !holder->isOpen())
        holder->setRequested(true);
    focusRow(row);
}

/// Of several rows for one parameter, the one that is nearest to being seen.
ParameterRow* bestRowOf(const QList<ParameterRow*>& rows) {
    const auto remoteness = [](const ParameterRow* row) {
        const QDockWidget* dock = ancestorOf<QDockWidget>(row);
        const Disclosure* holder = Disclosure::around(*row);
        return std::tuple(!canBeShown(*row, *dock), holder && holder->when() == Shown::OnRequest,
                          !row->isVisibleTo(dock), dock->isHidden());
    };
    return rows.isEmpty() ? nullptr : *std::ranges::min_element(rows, {}, remoteness);
}

QString dockOfParameter(Scope scope, const Parameter& parameter, const ParameterRow* row) {
    if (row && ancestorOf<Panel>(row))
        return ancestorOf<QDockWidget>(row)->objectName();
    if (scope != Scope::Scene)
        return scope == Scope::Light ? "Lights" : "Material";
    const QString section = parameter.key.section('.', 0, 0);
    return section == "model"                            ? "Object"
           : section == "shot"                           ? "Camera"
           : section == "shader" || section == "program" ? "Shading"
                                                         : "Inspect";
}

QString nameOfParameter(Scope scope, const Parameter& parameter) {
    if (const Parameter* slot = parameter.group.endsWith("Map") ? findParameter(scope, parameter.group) : nullptr)
        return slot->label + " map" + (slot == &parameter ? QString() : ": " + parameter.label);
    return parameter.label;
}

SearchEntry entryOfParameter(MainWindow& window, Scope scope, const Parameter& parameter, ParameterRow* row) {
    const QDockWidget* own = row ? ancestorOf<QDockWidget>(row) : nullptr;
    const bool hasRow = row && row->applies() && canBeShown(*row, *own);
    const bool isGlsl = parameter.key == "shader.source";
    const QString dock = isGlsl ? "Shader" : hasRow ? own->objectName() : dockOfParameter(scope, parameter, row);
    const bool namesGroup = scope == Scope::Scene && parameter.group != dock && parameter.group != parameter.label;
    SearchEntry entry{.name = hasRow && !parameter.group.endsWith("Map") ? row->parameter().label
                                                                         : nameOfParameter(scope, parameter),
                      .place = dock + " panel" + (namesGroup ? " → " + parameter.group : QString()),
                      .help = parameter.help,
                      .otherNames = parameter.otherNames,
                      .key = QStringList{"", "lights.", "material."}[int(scope)] + parameter.key,
                      .state = hasRow || isGlsl ? SearchEntry::State::Ready : SearchEntry::State::Idle};
    if (entry.name != parameter.label && !parameter.group.endsWith("Map"))
        entry.otherNames += ", " + parameter.label;
    for (const Choice& choice : parameter.choices)
        entry.help += ' ' + choice.label + '.';
    if (scope == Scope::Light && window.document().scene().lights.empty())
        entry.state = SearchEntry::State::Unavailable;
    entry.run = [=, &window, &parameter] {
        if (hasRow)
            return goTo(window, *row);
        window.docks().reveal(dock);
        const QWidget* holder = window.findChild<QDockWidget*>(dock);
        if (isGlsl)
            holder->findChild<GlslEditor*>()->setFocus();
        else
            focusRow(holder->findChild<Panel*>()->showFound(scope, parameter));
    };
    return entry;
}

void addParameters(MainWindow& window, SearchEntries& entries) {
    std::map<std::pair<Scope, QString>, QList<ParameterRow*>> rows;
    for (const QDockWidget* dock : window.docks().all())
        for (ParameterRow* row : dock->findChildren<ParameterRow*>())
            rows[{row->scope(), row->parameter().key}] << row;
    for (const Scope scope : {Scope::Light, Scope::Scene, Scope::Material})
        for (const Parameter* parameter : parametersOf(scope))
            entries.push_back(entryOfParameter(window, scope, *parameter, bestRowOf(rows[{scope, parameter->key}])));
}

void addOtherControlsOf(MainWindow& window, QDockWidget& dock, SearchEntries& entries) {
    const QString place = dock.objectName() + " panel";
    for (QWidget* row : dock.findChildren<QWidget*>(QRegularExpression("^light\\.")))
        if (const auto* name = row->findChild<QLabel*>();
            name && !name->text().isEmpty() && !qobject_cast<ParameterRow*>(row))
            entries.push_back({.name = name->text(),
                               .place = place,
                               .help = row->accessibleDescription(),
                               .state = readyIf(canBeShown(*row, dock)),
                               .run = [&window, row] { goTo(window, *row); }});
    for (QAbstractButton* button : dock.widget()->findChildren<QAbstractButton*>()) {
        const QString name = button->accessibleName().isEmpty() ? button->text() : button->accessibleName();
        const auto* tool = qobject_cast<QToolButton*>(button);
        // The menu bar has the commands of the scene's list, and those that buttons only repeat.
        if (name.isEmpty() || ancestorOf<ParameterRow>(button) || !canBeShown(*button, dock) ||
            dock.objectName() == "Scene" || (tool && tool->defaultAction()))
            continue;
        if (auto* menu = button->findChild<QMenu*>())
            addActionsOf(*menu, place + " → " + name, entries);
        else
            entries.push_back({.name = name,
                               .place = place,
                               .help = plainOfTip(button->toolTip()),
                               .state = readyIf(button->isEnabled()),
                               .run = [&window, button] {
                                   goTo(window, *button);
                                   button->click();
                               }});
    }
}

} // namespace

std::vector<SearchEntry> searchEntriesOf(MainWindow& window) {
    SearchEntries entries;
    for (QAction* title : window.menuBar()->actions())
        addActionsOf(*QMenu::menuInAction(title), title->iconText(), entries);
    addParameters(window, entries);
    for (QDockWidget* dock : window.docks().all())
        addOtherControlsOf(window, *dock, entries);
    auto* presets = &window.presets();
    for (const Preset& preset : presets->presets())
        entries.push_back(
            {.name = preset.name,
             .place = QStringList{"Lighting preset", "Material preset", "Look preset", "Set preset"}[int(preset.kind)],
             .help = preset.description + ' ' + preset.category,
             .run = [presets, preset] { presets->apply(preset); }});
    for (const ManualPage& page : manualPages()) {
        const auto add = [&](const ManualPage& part, const QString& place) {
            entries.push_back(
                {.name = part.title, .place = place, .help = part.summary, .run = [&window, path = part.path] {
                     ManualWindow::open(&window, path);
                 }});
        };
        add(page, "Manual");
        for (const ManualPage& section : sectionsOf(page))
            add(section, "Manual → " + page.title);
    }
    return entries;
}

} // namespace lb
