#include "document/overlay_edits.h"

#include "base/text.h"
#include "scene/overlay_editing.h"
#include "stage/decal_placing.h"

namespace lb {
namespace {

bool hasRoomFor(Document& document, size_t added) {
    const bool fits = std::ranges::all_of(
        document.shownMaterials(), [&](const Material& each) { return each.overlays.size() + added <= maxOverlays; });
    if (!fits)
        Q_EMIT document.noticed(QString("A material can have %1 overlays at most.").arg(maxOverlays));
    return fits;
}

void placeDecal(Document& document, Decal decal, const Ray& ray, const std::function<void()>& placed) {
    const Stage& stage = document.stage();
    const std::optional<Hit> hit = castRay(stage, ray).value_or(std::nullopt);
    if (!hit || hit->object >= document.scene().objects.size())
        return Q_EMIT document.noticed("A decal needs a surface to lie on. Drop its picture on the model.");
    if (document.scene().objects[hit->object].decals.size() >= maxDecals)
        return Q_EMIT document.noticed(QString("An object can have %1 decals at most.").arg(maxDecals));
    const StageObject& object = stage.objects[hit->object];
    decal.material = labelOn(stage.materials[object.firstMaterial + object.mesh->parts[hit->part].material]);
    decal = decalAlong(stage, ray, decal).value_or(PlacedDecal{0, decal}).decal;
    document.edit("Add Decal", [&](Scene& scene) {
        scene.objects[hit->object].decals.push_back(decal);
        if (scene.inspect.view == InspectView::Mask) // It would not show there.
            scene.inspect.view = InspectView::Result;
    });
    document.selection().selectObject(hit->object);
    document.selection().selectDecal(document.object().decals.size() - 1);
    if (placed)
        placed();
}

} // namespace

std::optional<std::vector<Overlay>> shownOverlays(const Document& document) {
    const std::vector<Material>& shown = document.shownMaterials();
    const bool areAlike = std::ranges::count(shown, shown.front().overlays, &Material::overlays) == std::ssize(shown);
    return areAlike ? std::optional(shown.front().overlays) : std::nullopt;
}

void editOverlays(Document& document, const QString& description,
                  const std::function<void(std::vector<Overlay>&)>& change) {
    std::map<QString, std::vector<Overlay>> lists;
    if (const auto common = shownOverlays(document))
        lists[document.selection().material()] = *common;
    else
        for (const MeshMaterial& own : document.stagedObject().asset->materials)
            lists[own.name] = document.object().materialFor(own.name, own.values).overlays;
    document.editObject(description, [&](SceneObject& object) {
        for (auto& [name, overlays] : lists) {
            change(overlays);
            setOverlays(object, name, overlays);
        }
    });
}

void addOverlays(Document& document, const QString& description, const std::vector<Overlay>& added) {
    if (!hasRoomFor(document, added.size()))
        return;
    const bool isAStep = !document.isInGesture();
    if (isAStep)
        document.beginGesture();
    editOverlays(document, description,
                 [&](std::vector<Overlay>& overlays) { std::ranges::copy(added, std::back_inserter(overlays)); });
    const size_t last = document.shownMaterial().overlays.size() - 1;
    document.selection().selectOverlay(last);
    if (document.scene().inspect.view == InspectView::Mask)
        document.setValue({Scope::Scene, "inspect.overlay"}, double(last));
    if (isAStep)
        document.endGesture();
}

Result<> addPresetAsOverlay(Document& document, const Preset& preset) {
    if (preset.kind != PresetKind::Material)
        return fail(inQuotes(preset.name) + " is not a material, so it cannot be an overlay.");
    return preset.file.appliedTo({}).map([&](const ReadScene& read) {
        const Material library = resolved(read.scene.model().material);
        const Material below = document.shownMaterial();
        const std::vector<Overlay> added = asOverlays(library, preset.name, below);
        if (!hasRoomFor(document, added.size()))
            return;
        document.beginGesture();
        if (library.number("subsurface") > 0 && below.number("subsurface") == 0) // A material has one inside.
            document.editMaterial("Add Overlay", {{"subsurfaceRadius", library.color("subsurfaceRadius")}});
        addOverlays(document, "Add Overlay", added);
        document.endGesture();
        if (layersOf(library) && library.overlays.empty() && document.scene().reflectionOf(below) != "pbr")
            Q_EMIT document.noticed("The layers of " + inQuotes(preset.name) +
                                    " show only under the reflection model PBR.");
    });
}

void addDecal(Document& document, const QString& picture, const Ray& ray, const std::function<void()>& placed) {
    const Decal decal{.picture = {.file = picture}, .depth = 0.3};
    Scene trial;
    trial.model().decals = {decal};
    document.live().preload(trial, [=, &document](const Stage& loaded) {
        if (loaded.textures.empty())
            return Q_EMIT document.noticed(loaded.warnings.empty() ? picture + ": could not be read"
                                                                   : loaded.warnings.front().message);
        constexpr double longerSide = 0.6;
        const QSize pixels = loaded.textures.begin()->second->image.size();
        Decal sized = decal;
        sized.size = glm::max(Vec2(rounded(Vec3(pixels.width(), pixels.height(), 0) *
                                           (longerSide / std::max(pixels.width(), pixels.height())))),
                              1e-4);
        placeDecal(document, sized, ray, placed);
    });
}

} // namespace lb
