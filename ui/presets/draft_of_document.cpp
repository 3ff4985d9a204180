#include "presets/draft_of_document.h"

#include "panels/material_actions.h"
#include "stage/sets.h"

namespace lb {

PresetDraft draftOf(const Document& document, const DraftChoices& choices) {
    const bool isOneMaterial = choices.parts == PresetPart::Materials;
    const StageObject& owner = isOneMaterial ? document.stagedObject() : document.stage().model();
    const SceneObject& settings = isOneMaterial ? document.object() : document.scene().model();
    PresetDraft draft{.parts = choices.parts,
                      .scene = document.scene(),
                      .embedded = owner.asset->pictures,
                      .builtAround = builtAround(document.scene(), document.stage().model())};
    for (const MeshMaterial& own : owner.asset->materials) {
        if (!choices.parts.testFlag(PresetPart::Materials) || (isOneMaterial && own.name != choices.material))
            continue;
        const Material material = settings.materialFor(own.name, own.values);
        draft.materials[own.name] = {isOneMaterial ? portableMaterial(owner, own.name, material) : material,
                                     choices.keepsBoundMaps ? QStringList() : mapsBoundToMesh(material, own.values)};
    }
    return draft;
}

QStringList materialsToChooseFrom(const Document& document) {
    const QString selected = document.selection().material();
    const std::vector<Material>& shown = document.shownMaterials();
    QStringList names;
    for (const MeshMaterial& own : document.stagedObject().asset->materials)
        if (selected.isEmpty() || own.name == selected)
            names << own.name;
    return std::ranges::count(shown, shown.front()) == std::ssize(shown) ? names.mid(0, 1) : names;
}

bool isInspecting(const Scene& scene) {
    const Inspect& inspect = scene.inspect;
    return inspect.view != InspectView::Result || inspect.wireframe || inspect.hairs || inspect.probe ||
           scene.compare.isOn() || scene.mistakes != Mistakes();
}

} // namespace lb
