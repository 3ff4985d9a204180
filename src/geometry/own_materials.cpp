#include "geometry/own_materials.h"

#include "base/text.h"

#include <set>

namespace lb {
namespace {

QString markOfCopyFor(const QString& partName) {
    return " (" + partName + ')';
}

template <class Visit>
void forEachMaterialOf(Part& part, Visit visit) {
    visit(part.material);
    for (VariantMaterial& other : part.variants)
        visit(other.material);
}

} // namespace

std::vector<MaterialCopy> giveOwnMaterials(std::vector<Part>& parts, std::vector<MeshMaterial>& materials,
                                           const QString& partName) {
    std::set<uint32_t> ofOthers;
    for (Part& part : parts)
        if (part.name != partName)
            forEachMaterialOf(part, [&](uint32_t material) { ofOthers.insert(material); });
    QStringList names;
    for (const MeshMaterial& material : materials)
        names << material.name;

    std::vector<MaterialCopy> copies;
    std::map<uint32_t, uint32_t> copyOf;
    const auto useCopy = [&](uint32_t& material) {
        if (!ofOthers.contains(material))
            return;
        if (copyOf.try_emplace(material, uint32_t(materials.size())).second) {
            names << unusedName(materials[material].name + markOfCopyFor(partName), names);
            copies.push_back({materials[material].name, names.last()});
            materials.push_back({names.last(), materials[material].values});
        }
        material = copyOf.at(material);
    };
    for (Part& part : parts)
        if (part.name == partName)
            forEachMaterialOf(part, useCopy);
    return copies;
}

MeshAsset withOwnMaterials(MeshAsset asset, const QStringList& partNames) {
    for (const QString& name : partNames)
        giveOwnMaterials(asset.mesh.parts, asset.materials, name);
    return asset;
}

bool isCopyFor(const QString& material, const QString& partName) {
    return material.contains(markOfCopyFor(partName));
}

} // namespace lb
