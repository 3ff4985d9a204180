#include "panels/material_actions.h"

#include "base/text.h"
#include "document/disk_wait.h"
#include "editors/value_editor.h"
#include "geometry/own_materials.h"
#include "library/preset_library.h"
#include "panels/apply_preset.h"
#include "widgets/theme.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMimeData>

namespace lb {
namespace {

constexpr const char* materialMimeType = "application/x-lightbench-material";

Result<> copyMaterial(const Document& document) {
    const std::vector<Material>& shown = document.shownMaterials();
    if (std::ranges::count(shown, shown.front()) != std::ssize(shown))
        return fail("The selected materials differ. Click a part to pick the one to copy.");
    const StageObject& object = document.stagedObject();
    const Material material = portableMaterial(object, document.selection().material(), shown.front());
    return awaitDisk([&, asset = object.asset] { return PresetLibrary().clipping(material, asset->pictures); })
        .map([](const Json& preset) {
            auto* data = new QMimeData;
            data->setData(materialMimeType, formatJson(preset));
            data->setText(QString::fromUtf8(formatJson(preset)));
            QGuiApplication::clipboard()->setMimeData(data);
        });
}

Result<> pasteMaterial(Document& document) {
    const QMimeData* data = QGuiApplication::clipboard()->mimeData();
    if (!data || !data->hasFormat(materialMimeType))
        return fail("There is no material on the clipboard. Copy one first.");
    const auto json = parseJson(data->data(materialMimeType));
    if (!json)
        return fail("Clipboard", json);
    return presetFrom({"Clipboard", *json})
        .and_then([&](const Preset& preset) -> Result<QStringList> {
            if (preset.kind != PresetKind::Material)
                return fail("Clipboard: holds more than a material");
            return applyPreset(document, preset, document.selection().material(), "Paste Material");
        })
        .map([&](const QStringList& warnings) { Q_EMIT document.noticed(warnings.join('\n')); });
}

void giveOwnMaterial(Document& document) {
    const QString part = document.selection().part();
    std::vector<Part> parts = document.stagedObject().asset->mesh.parts;
    std::vector<MeshMaterial> materials = document.stagedObject().asset->materials;
    const std::vector<MaterialCopy> copies = giveOwnMaterials(parts, materials, part);
    document.editObject("Give Part Its Own Material", [&](SceneObject& model) {
        model.ownMaterials << part;
        for (const auto& [original, copy] : copies)
            if (model.materials.contains(original))
                model.materials[copy] = model.materials.at(original);
    });
    document.selection().selectMaterial(document.selection().material(), part);
}

void shareMaterialAgain(Document& document) {
    const QString part = document.selection().part();
    document.editAsModel("Share Material Again", [&](Scene& scene) {
        scene.model().ownMaterials.removeAll(part);
        std::erase_if(scene.model().materials, [&](const auto& entry) { return isCopyFor(entry.first, part); });
    });
}

bool sharesAMaterial(const Mesh& mesh, const QString& partName) {
    QSet<uint32_t> own;
    for (const Part& part : mesh.parts)
        if (part.name == partName)
            own << part.material;
    return std::ranges::any_of(mesh.parts,
                               [&](const Part& part) { return part.name != partName && own.contains(part.material); });
}

} // namespace

Material portableMaterial(const StageObject& object, const QString& name, Material material) {
    const Mesh& mesh = *object.mesh;
    const auto wearer = std::ranges::find_if(mesh.parts, [&](const Part& part) {
        return name.isEmpty() || object.asset->materials[part.material].name == name;
    });
    if (material.relativeLengths || material.number("thickness") == 0 || wearer == mesh.parts.end())
        return material;
    material.relativeLengths = true;
    materialParameters().find("thickness")->set(material, material.number("thickness") * wearer->scale / mesh.unit);
    materialParameters().find("attenuationDistance")->set(material, material.number("attenuationDistance") / mesh.unit);
    return material;
}

QList<QAction*> makeMaterialActions(Document& document, QObject* parent) {
    QList<QAction*> actions;
    const auto add = [&](const QString& text, const QKeySequence& keys, const QString& help,
                         const std::function<void()>& run) {
        auto* action = actions.emplace_back(new QAction(text, parent));
        action->setShortcut(keys);
        action->setShortcutContext(Qt::WidgetWithChildrenShortcut);
        action->setToolTip(plainTip(help));
        action->setStatusTip(help);
        QObject::connect(action, &QAction::triggered, parent, [run] {
            finishTyping();
            run();
        });
        return action;
    };
    const auto report = [&document](const Result<>& done) {
        if (!done)
            Q_EMIT document.noticed(done.error().message);
    };
    add("Copy &Material", QKeySequence::Copy, "Copies the selected material with its maps, for this file or another.",
        [&document, report] { report(copyMaterial(document)); });
    add("&Paste Material", QKeySequence::Paste, "Replaces the selected material with the copied one.",
        [&document, report] { report(pasteMaterial(document)); });
    QAction* own = add("Give Part Its &Own Material", {},
                       "Lets the part that you clicked differ from the others that have its material.",
                       [&document] { giveOwnMaterial(document); });
    QAction* share = add("&Share Material Again", {}, "Drops the part's own material for the one in the mesh's file.",
                         [&document] { shareMaterialAgain(document); });
    const auto enable = [&document, own, share] {
        const QString part = document.selection().part();
        const bool hasOwn = !part.isEmpty() && document.object().ownMaterials.contains(part);
        own->setVisible(!hasOwn);
        own->setEnabled(!part.isEmpty() && sharesAMaterial(*document.stagedObject().mesh, part));
        share->setVisible(hasOwn);
    };
    QObject::connect(&document, &Document::changed, parent, enable);
    enable();
    return actions;
}

} // namespace lb
