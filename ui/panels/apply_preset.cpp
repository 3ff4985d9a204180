#include "panels/apply_preset.h"

#include "base/text.h"
#include "panels/keep_panorama.h"
#include "stage/sets.h"
#include "widgets/theme.h"

namespace lb {
namespace {

Result<QStringList> applyMaterialToProp(Document& document, const Preset& preset, const QString& material,
                                        const QString& description) {
    Scene alone;
    alone.model() = document.object();
    return applyChosenPreset(alone, preset, material).map([&](const ReadScene& read) {
        document.editBaseline(description, [&](Scene& scene) {
            SceneObject& prop = scene.objects[document.selection().object()];
            prop.material = read.scene.model().material;
            prop.materials = read.scene.model().materials;
            dropIdleEdits(prop, materialTarget(*document.stagedObject().asset, material));
        });
        return read.warnings;
    });
}

} // namespace

Result<QStringList> applyPreset(Document& document, const Preset& preset, const QString& material,
                                const QString& description) {
    const QString step = description.isEmpty() ? "Apply " + plainMenuText(preset.name) : description;
    if (preset.kind == PresetKind::Material && document.selection().object() > 0)
        return applyMaterialToProp(document, preset, material, step);
    const auto applied = preset.kind == PresetKind::Set ? withSet(document.scene(), preset, document.stage().model())
                                                        : applyChosenPreset(document.scene(), preset, material);
    return applied.map([&](ReadScene read) {
        if (keepsPanorama(document.scene(), preset))
            read.scene.environment = document.scene().environment;
        // A look may have been made on another mesh.
        const std::vector<MeshMaterial>& present = document.stage().model().asset->materials;
        const auto isStranger = [&](const auto& entry) {
            return !document.scene().model().materials.contains(entry.first) &&
                   std::ranges::count(present, entry.first, &MeshMaterial::name) == 0;
        };
        const bool isLoaded = read.scene.model().source == document.stage().scene.model().source;
        if (isLoaded && preset.kind == PresetKind::Material)
            dropIdleEdits(read.scene.model(), materialTarget(*document.stage().model().asset, material));
        else if (isLoaded && preset.builtIn && preset.file.json.contains("material"))
            dropIdleEdits(read.scene.model(), materialTarget(*document.stage().model().asset, {}));
        if (isLoaded && std::erase_if(read.scene.model().materials, isStranger) > 0)
            read.warnings << inQuotes(preset.name) + " has materials that this mesh has not; those were left out.";
        if (preset.kind == PresetKind::Set && document.scene().objects.size() > 1)
            read.warnings << inQuotes(preset.name) +
                                 " took the place of your lights, backdrop and pedestal. Undo brings them back.";
        document.editBaseline(step, [&](Scene& scene) { scene = read.scene; });
        return read.warnings;
    });
}

} // namespace lb
