#include "import/material_repair.h"

#include "base/files.h"
#include "base/text.h"
#include "geometry/mean_thickness.h"
#include "import/named_maps.h"
#include "pictures/map_repair.h"
#include "pictures/udim.h"
#include "scene/parameters.h"

#include <QFileInfo>
#include <QSet>

namespace lb {
namespace {

void dropUnusedMaterials(MeshAsset& model) {
    std::map<uint32_t, uint32_t> newIndex;
    for (const Part& part : model.mesh.parts) {
        newIndex[part.material] = 0;
        for (const VariantMaterial& other : part.variants)
            newIndex[other.material] = 0;
    }
    std::vector<MeshMaterial> used;
    for (auto& [old, index] : newIndex) {
        index = uint32_t(used.size());
        used.push_back(old < model.materials.size() ? std::move(model.materials[old]) : MeshMaterial());
    }
    for (Part& part : model.mesh.parts) {
        part.material = newIndex[part.material];
        for (VariantMaterial& other : part.variants)
            other.material = newIndex[other.material];
    }
    model.materials = std::move(used);
}

std::optional<Texture> peekAt(ImportJob& job, const Value& value) {
    constexpr qint64 roomFor8k = 8 << 20;
    job.observer.willProcess(roomFor8k);
    const auto& source = std::get<Source>(value);
    const auto embedded = embeddedIndex(source);
    auto texture = embedded ? decodeTexture(job.model.pictures.at(*embedded)) : loadTexture(source.file);
    return texture ? std::optional(std::move(*texture)) : std::nullopt;
}

void moveMap(MaterialEdits& values, const QString& from, const QString& to) {
    for (const auto& [key, value] : MaterialEdits(values)) {
        if (key.section('.', 0, 0) != from)
            continue;
        values.erase(key);
        if (!to.isEmpty())
            values[to + key.mid(from.size())] = value;
    }
}

/// Classic formats do not say what a picture holds, so it is looked at.
void settleMaps(ImportJob& job, MaterialEdits& values) {
    if (values.contains("bumpMap"))
        if (const auto bump = peekAt(job, values["bumpMap"]);
            bump && (bump->looksLikeNormals() || hasTwoChannelNormals(*bump)))
            moveMap(values, "bumpMap", values.contains("normalMap") ? "" : "normalMap");
    if (values.contains("clearcoatNormalMap")) // The coat has no slot for heights.
        if (const auto relief = peekAt(job, values["clearcoatNormalMap"]);
            relief && !relief->looksLikeNormals() && !hasTwoChannelNormals(*relief)) {
            moveMap(values, "clearcoatNormalMap", "");
            job.noteNotImported("bump maps of coats");
        }
    if (!values.contains("opacityMap") || values.contains("opacityMap.channel"))
        return;
    const auto opacity = peekAt(job, values["opacityMap"]);
    if (values.contains("diffuseMap") && values["diffuseMap"] == values["opacityMap"])
        moveMap(values, "opacityMap", ""); // The colour texture's alpha counts already.
    else if (opacity && opacity->alpha != AlphaContent::None)
        values["opacityMap.channel"] = QString("a");
}

/// What a material's vertex colours would do to it.
struct VertexColorUse {
    bool allBlack = true;
    bool tints = false;
};

std::vector<VertexColorUse> vertexColorUses(const MeshAsset& model) {
    const Mesh& mesh = model.mesh;
    std::vector<VertexColorUse> uses(model.materials.size(), {.allBlack = !mesh.colors.empty()});
    for (const Part& part : mesh.parts) {
        VertexColorUse& use = uses[part.material];
        for (uint32_t at = part.first;
             !mesh.colors.empty() && at < part.first + part.count && (use.allBlack || !use.tints); ++at) {
            const glm::vec3 color(mesh.colors[mesh.indices[at]]);
            use = {use.allBlack && color == glm::vec3(0), use.tints || color != glm::vec3(1)};
        }
    }
    return uses;
}

void settleVertexColors(ImportJob& job, MeshMaterial& material, VertexColorUse use) {
    MaterialEdits& values = material.values;
    if (!use.tints || values.contains("vertexColors"))
        return;
    const auto* texture = values.contains("diffuseMap") ? std::get_if<Source>(&values["diffuseMap"]) : nullptr;
    if (use.allBlack && suffixOf(job.path) != "3mf") { // There, black was chosen.
        if (!job.assumes("black-vertex-colours", "Vertex colours that are all black start switched off"))
            return;
        job.warn("the vertex colours of " + inQuotes(material.name) + " are all black, so they start switched off");
        values["vertexColors"] = false;
    } else if (texture && (texture->file.isEmpty() || QFileInfo::exists(texture->file)) &&
               job.assumes("colours-under-texture", "Vertex colours under a colour texture start switched off")) {
        values["vertexColors"] = false;
    }
}

void mendClassicValues(ImportJob& job, MeshMaterial& material) {
    MaterialEdits& values = material.values;
    const auto isUnsetOr = [&](const QString& key, const Value& value) {
        return !values.contains(key) || values[key] == value;
    };
    const auto hasMap = [&](const QString& key) {
        const auto* source = values.contains(key + "Map") ? std::get_if<Source>(&values[key + "Map"]) : nullptr;
        return source && (source->file.isEmpty() || pictureExists(source->file));
    };
    // In these formats a map replaces its factor, which exporters then leave out or at black.
    for (const QString color : {"diffuse", "specular", "emissive"})
        if (hasMap(color) && isUnsetOr(color, Color(0)))
            values[color] = Color(1);
    for (const QString number : {"roughness", "metallic"})
        if (hasMap(number) && isUnsetOr(number, 0.0))
            values[number] = 1.0;
    if (!job.model.mesh.colors.empty() && !values.contains("diffuse") &&
        !(values.contains("vertexColors") && values["vertexColors"] == Value(false)))
        values["diffuse"] = Color(1);
    if (values.contains("roughness") || values.contains("metallic"))
        values["reflection"] = QString("pbr");
    if (values.contains("opacity") && values["opacity"] == Value(0.0)) {
        values.erase("opacity");
        if (!values.contains("opacityMap"))
            job.warn("the material " + inQuotes(material.name) + " is fully transparent; it is shown opaque");
    }
    settleMaps(job, values);
    readMapsAsNamed(values);
}

/// Classic formats are made for ray tracers, which find the thickness of glass in its shape.
void measureGlass(ImportJob& job, size_t material) {
    MaterialEdits& values = job.model.materials[material].values;
    if (!values.contains("transmission") || values.contains("thickness"))
        return;
    const double thickness = meanThickness(job.model.mesh, material);
    if (thickness > 0 && job.assumes("solid-glass", "Glass with a closed surface is solid, and as thick as its shape"))
        values["thickness"] = thickness;
}

/// Clamps numbers to their limits, and drops what is no value of its key at all.
void keepWithinLimits(MaterialEdits& values) {
    for (auto entry = values.begin(); entry != values.end();) {
        const Parameter* parameter = findParameter(Scope::Material, entry->first);
        Value& value = entry->second;
        if (auto* number = std::get_if<double>(&value); number && parameter)
            *number = std::clamp(*number, parameter->limits.min, parameter->limits.max);
        if (auto* color = std::get_if<Color>(&value); color && parameter)
            *color = glm::clamp(*color, parameter->limits.min, parameter->limits.max);
        const auto* choice = std::get_if<QString>(&value);
        const bool valid = parameter && parameter->check(value) &&
                           (!choice || std::ranges::count(parameter->choices, *choice, &Choice::key) > 0);
        entry = valid ? std::next(entry) : values.erase(entry);
    }
}

} // namespace

void repairMaterials(ImportJob& job) {
    dropUnusedMaterials(job.model);
    QSet<QString> names;
    const std::vector<VertexColorUse> uses = vertexColorUses(job.model);
    for (MeshMaterial& material : job.model.materials) {
        const auto index = size_t(&material - job.model.materials.data());
        const QString wanted = !material.name.isEmpty()  ? material.name
                               : material.values.empty() ? "Default"
                                                         : "Material";
        material.name = wanted;
        for (qsizetype number = names.size() + 1; names.contains(material.name); ++number)
            material.name = wanted + ' ' + QString::number(number);
        names.insert(material.name);
        if (material.values.contains("normalMap") && material.values.contains("bumpMap") &&
            material.values["bumpMap"] == material.values["normalMap"])
            moveMap(material.values, "bumpMap", "");
        if (!QStringList{"gltf", "glb", "vrm"}.contains(suffixOf(job.path))) // There, they always multiply.
            settleVertexColors(job, material, uses[index]);
        if (!material.values.contains("reflection")) { // glTF and our own exports mean what they say.
            mendClassicValues(job, material);
            measureGlass(job, index);
        }
        joinTiles(job, index);
        keepWithinLimits(material.values);
    }
}

} // namespace lb
