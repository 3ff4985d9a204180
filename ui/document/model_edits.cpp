#include "document/model_edits.h"

#include "stage/standing.h"

namespace lb {

void replaceModelWith(Document& document, const QString& path, const Stage& loaded) {
    document.edit("Replace Model", [&](Scene& scene) {
        const Scene before = std::exchange(scene, withMesh(scene, path));
        for (const QString& part : before.model().ownMaterials)
            if (std::ranges::count(loaded.model().mesh->parts, part, &Part::name) > 0)
                scene.model().ownMaterials << part;
        const std::vector<MeshMaterial>& old = document.stage().model().asset->materials;
        for (const MeshMaterial& material : loaded.model().asset->materials)
            if (const auto own = before.model().materials.find(material.name); own != before.model().materials.end())
                scene.model().materials.insert(*own);
        if (!before.model().source.file.isEmpty() &&
            std::ranges::equal(old, loaded.model().asset->materials, {}, &MeshMaterial::name, &MeshMaterial::name))
            scene.model().material = before.model().material;
        const bool isSameFile = before.model().source == scene.model().source;
        scene.model().size = isSameFile && before.model().size > 0 ? before.model().size : loaded.declaredSize();
        scene.model().scale = before.model().scale;
        scene.model().rotation = before.model().rotation;
        scene.model().position = before.model().position;
        if (const double rise = riseToStandIn(document.stage(), loaded.withAssetsKeptFor(scene).model()); rise != 0)
            scene.model().position.y = rounded(scene.model().position + rise, document.stage().model().bounds.radius).y;
    });
}

} // namespace lb
