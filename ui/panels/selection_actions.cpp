#include "panels/selection_actions.h"

#include "document/light_edits.h"
#include "document/selection_edits.h"
#include "editors/value_editor.h"
#include "import/import_mesh.h"
#include "scene/cameras.h"
#include "widgets/file_dialogs.h"
#include "widgets/theme.h"

namespace lb {

SelectionActions::SelectionActions(Document& document, std::function<Selected()> kind, QObject* parent)
    : QObject(parent), m_document(document), m_kind(std::move(kind)) {
    duplicate = make("copy", "&Duplicate", QKeySequence("Ctrl+D"), "A copy of the model is a prop.",
                     [this] { duplicateSelected(m_document, m_kind()); });
    rename = make("rename", "Re&name", QKeySequence("F2"), "For props, lights and cameras.", [] {});
    remove = make("remove", "Remo&ve", QKeySequence::Delete, "The model can only be hidden or replaced.",
                  [this] { removeSelected(m_document, m_kind()); });
    drop = make("drop", "Drop to the &Floor", QKeySequence("G"),
                "Rests it on what is under it, or level with the lowest of the others.",
                [this] { dropSelectedObject(m_document); });
    connect(&document, &Document::changed, this, &SelectionActions::refresh);
    refresh();
}

QAction* SelectionActions::make(const QString& iconName, const QString& text, const QKeySequence& keys,
                                const QString& help, const std::function<void()>& run) {
    auto* action = new QAction(icon(iconName), text, this);
    action->setShortcut(keys);
    action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
    action->setShortcutVisibleInContextMenu(true);
    action->setToolTip(plainTip(action->iconText() + " (" + keys.toString(QKeySequence::NativeText) + ")\n" + help));
    connect(action, &QAction::triggered, this, [run] {
        finishTyping();
        run();
    });
    return action;
}

void SelectionActions::refresh() {
    const Selected kind = m_kind();
    const auto isAnother = [this](const SceneObject& object) {
        return object.visible && &object != &m_document.object();
    };
    duplicate->setEnabled(canDuplicate(m_document, kind));
    rename->setEnabled(canRemove(m_document, kind) && !m_document.selection().decal());
    remove->setEnabled(canRemove(m_document, kind));
    drop->setEnabled(kind == Selected::Object && std::ranges::any_of(m_document.scene().objects, isAnother));
}

void SelectionActions::fill(QMenu& menu) const {
    const Selected kind = m_kind();
    if (kind == Selected::Nothing)
        return;
    if (kind == Selected::Camera) {
        addCameraCommands(menu);
    } else {
        const bool isLight = kind == Selected::Light;
        const bool isOn = isLight ? m_document.scene().lights[size_t(m_document.selection().light())].enabled
                                  : m_document.object().visible;
        const char* text = isLight ? (isOn ? "Switch &Off" : "Switch &On") : (isOn ? "&Hide" : "S&how");
        menu.addAction(text, this, [this, kind] { toggleSelected(m_document, kind); });
    }
    if (kind == Selected::Object) {
        menu.addAction(drop);
        addLinkMenu(menu, "&Lit By", m_document.scene().objectName(m_document.selection().object()));
        if (const QString part = m_document.selection().part();
            !part.isEmpty() && m_document.stagedObject().mesh->parts.size() > 1)
            addLinkMenu(menu, "This &Part Is Lit By", part);
    }
    menu.addSeparator();
    menu.addActions({duplicate, rename, remove});
}

void SelectionActions::addLinkMenu(QMenu& menu, const QString& title, const QString& name) const {
    const IdList<Light>& lights = m_document.scene().lights;
    if (lights.empty())
        return;
    QMenu* links = menu.addMenu(title);
    links->setToolTipsVisible(true);
    for (size_t place = 0; place < lights.size(); ++place) {
        QStringList toggled = lights[place].skips;
        const bool isLit = toggled.removeAll(name) == 0;
        if (isLit)
            toggled << name;
        QAction* action = links->addAction(plainMenuText(displayName(lights[place], int(place))), this,
                                           [this, toggled, id = lights.idAt(place)] {
                                               m_document.setValue({Scope::Light, "skips", id}, toggled);
                                           });
        action->setCheckable(true);
        action->setChecked(isLit);
        action->setToolTip(
            plainTip("Untick it to keep its direct light off " + name + ", which still casts its shadows."));
    }
}

void SelectionActions::addCameraCommands(QMenu& menu) const {
    const QString name = m_document.selection().camera();
    const Scene& now = m_document.scene();
    const auto add = [&](const QString& text, const QString& help, const std::function<void(Scene&)>& change) {
        QAction* action =
            menu.addAction(text, this, [this, text, change] { m_document.edit(QString(text).remove('&'), change); });
        action->setToolTip(plainTip(help));
        return action;
    };
    add("Make It the &Shot", "The shot is the camera that exports look through.", [name](Scene& scene) {
        scene.shot = name;
    })->setEnabled(now.shot != name);
    QAction* lock = add("&Lock the Shot", "Orbiting then leaves the shot where it is.",
                        [](Scene& scene) { scene.shotLocked = !scene.shotLocked; });
    lock->setCheckable(true);
    lock->setChecked(now.shot == name && now.shotLocked);
    lock->setEnabled(now.shot == name);
    add("&Move to This View", "Puts the camera where the viewport looks from now.", [name](Scene& scene) {
        moveCameraToView(scene, name);
    })->setEnabled(findCamera(now, name)->camera != now.camera);
}

QMenu* makeAddMenu(Document& document, QWidget* parent) {
    auto* menu = new QMenu("&Add", parent);
    menu->setIcon(icon("add"));
    menu->setToolTipsVisible(true);
    const std::vector<LightKind> kinds = lightKinds();
    for (size_t type = 0; type < kinds.size(); ++type)
        menu->addAction(lightIcon(LightType(type)), QString("&%1 Light").arg(kinds[type].label), menu,
                        [&document, type] { addNewLight(document, LightType(type)); })
            ->setToolTip(plainTip(kinds[type].help));
    menu->addSeparator();
    for (const StudioProp& kind : studioProps())
        menu->addAction(kind.name, menu, [&document, kind] { addBuiltinProp(document, kind); })
            ->setToolTip(plainTip(kind.help));
    menu->addSeparator();
    menu->addAction(icon("open"), "&Mesh File…", menu,
                    [&document, parent] {
                        if (const QString path =
                                askOpenPath(parent, "Add Prop", {fileFilter("Meshes", meshSuffixes())});
                            !path.isEmpty())
                            addPropFromFile(document, path);
                    })
        ->setToolTip(plainTip("Stands a mesh beside the model."));
    menu->addAction(icon("snapshot"), "&Camera", menu, [&document] { addCameraAtView(document); })
        ->setToolTip(plainTip("Keeps this view under a name."));
    return menu;
}

QMenu* makeContextMenu(QWidget* parent) {
    auto* menu = new QMenu(parent);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->setToolTipsVisible(true);
    return menu;
}

} // namespace lb
