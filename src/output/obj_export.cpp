#include "base/text.h"
#include "output/baked_map.h"
#include "output/model_export.h"
#include "scene/color.h"
#include "scene/material_inputs.h"
#include "scene/reflection_models.h"

#include <QFileInfo>

#include <charconv>
#include <set>

namespace lb {
namespace {

/// A name that stays on its line, and does not continue onto the next.
QByteArray objName(const QString& name) {
    return name.simplified().replace('\\', '/').toUtf8();
}

template <class... Numbers>
void appendNumbers(QByteArray& out, Numbers... numbers) {
    std::array<char, 32> text{};
    (out.append(' ').append(text.data(),
                            std::to_chars(text.data(), text.data() + text.size(), numbers).ptr - text.data()),
     ...);
}

template <class... Numbers>
void appendLine(QByteArray& out, const char* keyword, Numbers... numbers) {
    appendNumbers(out.append(keyword), numbers...);
    out.append('\n');
}

void appendVertices(QByteArray& out, const Mesh& mesh) {
    for (size_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        // Rounded where the fitted 32-bit positions end, so that 1 comes back as 1.
        const Vec3 position = rounded(Vec3(mesh.positions[vertex]) * mesh.unit + mesh.origin, mesh.unit / 100);
        appendNumbers(out.append('v'), position.x, position.y, position.z);
        if (!mesh.colors.empty()) {
            const glm::vec3 color =
                mesh.colorsAreSrgb ? Color(mesh.colors[vertex]) : srgbFromLinear(Color(mesh.colors[vertex]));
            appendNumbers(out, color.r, color.g, color.b);
        }
        out.append('\n');
    }
    for (const glm::vec2& uv : mesh.uvs[0])
        appendLine(out, "vt", uv.x, uv.y);
    for (const glm::vec3& normal : mesh.normals)
        appendLine(out, "vn", normal.x, normal.y, normal.z);
}

void appendFaces(QByteArray& out, const Mesh& mesh, const Part& part) {
    const auto corners = uint32_t(part.primitive);
    for (uint32_t first = part.first; first < part.first + part.count; first += corners) {
        out.append("plf"[corners - 1]);
        for (uint32_t offset = first; offset < first + corners; ++offset) {
            const QByteArray index = QByteArray::number(mesh.indices[offset] + 1);
            out.append(' ').append(index);
            if (part.primitive == Primitive::Triangles)
                out.append('/').append(part.hasUvs ? index : QByteArray()).append('/').append(index);
        }
        out.append('\n');
    }
}

class ObjWriter {
public:
    ObjWriter(const Stage& stage, const QString& path, const QStringList& spared, const Progress& progress)
        : m_stage(stage), m_spared(spared), m_progress(progress), m_folder(folderOf(path) + '/'),
          m_stem(safeFileName(QFileInfo(path).completeBaseName()).replace(' ', '_').replace('#', '_')) {
        if (m_stem.startsWith('-')) // It would read as an option of the map.
            m_stem.prepend('_');
        QByteArray mtl;
        for (size_t index = 0; index < stage.materials.size(); ++index)
            appendMaterial(mtl, stage.model().asset->materials[index].name, withNodeScaleApplied(index));
        const QString library = addSideFile(m_stem, "mtl", mtl, m_stem == QFileInfo(path).completeBaseName());
        QByteArray obj = "mtllib " + objName(library) + '\n';
        appendVertices(obj, *stage.model().mesh);
        for (const Part& part : stage.model().mesh->parts) {
            if (progress.cancelled)
                return;
            obj += "o " + objName(part.name) + "\nusemtl " +
                   objName(stage.model().asset->materials[part.material].name) + '\n';
            appendFaces(obj, *stage.model().mesh, part);
        }
        if (std::ranges::any_of(stage.model().mesh->colors, [](glm::vec4 color) { return color.a < 1; }))
            made.warnings << "OBJ has no alpha in vertex colours";
        made.files.push_back({path, obj});
    }

    ModelFiles made;

private:
    /// Only a file that bears the export's own name is replaced, and no input. Any other gives way to the next free
    /// name.
    QString addSideFile(const QString& stem, const QString& suffix, const QByteArray& bytes, bool bearsItsName) {
        QString name = stem + '.' + suffix;
        const auto isThere = [&] {
            return QFileInfo::exists(m_folder + name) || QFileInfo(m_folder + name).isSymLink();
        };
        const auto holdsTheSame = [&] { return isThere() && readHead(m_folder + name, bytes.size() + 1) == bytes; };
        const bool replaces = bearsItsName && checkNotAnInput(m_folder + name, m_spared);
        for (int number = 2; !replaces && isThere() && !holdsTheSame(); ++number)
            name = stem + QString("-%1.").arg(number) + suffix;
        if (replaces || !isThere())
            made.files.push_back({m_folder + name, bytes});
        return name;
    }

    /// OBJ has no nodes whose scale a thickness could follow.
    Material withNodeScaleApplied(size_t index) {
        Material material = exportedMaterial(m_stage, index);
        std::set<float> scales;
        for (const Part& part : m_stage.model().mesh->parts)
            if (part.material == index && material.others.contains("thickness"))
                scales.insert(part.scale);
        if (!scales.empty())
            std::get<double>(material.others["thickness"]) *= *scales.begin();
        if (scales.size() > 1)
            made.warn(m_stage.model().asset->materials[index].name,
                      "in OBJ, parts of several scales get one thickness");
        return material;
    }

    /// Returns the keys that MTL's statements do not hold as they are.
    QStringList appendLayers(QByteArray& out, const QString& name, const Material& material) {
        QStringList lost = material.unlit ? QStringList{"unlit"} : QStringList();
        QStringList ownKeys;
        for (const MaterialInput& input : materialInputs()) {
            if (!input.isLayers || !material.others.contains(input.key))
                continue;
            const Color value = input.isColor() ? material.color(input.key) : Color(material.number(input.key));
            if (input.key == "transmission") { // As Blender has it.
                appendLine(out, "Tf", value.r, value.r, value.r);
                appendLine(out, "illum", 7);
                ownKeys << input.key;
            } else if (input.key == "anisotropyRotation") {
                appendLine(out, "anisor", glm::fract(value.r / 360));
                ownKeys << input.key;
            } else if (input.mtl.isEmpty() || (input.key == "ior" && value.r == 0)) {
                lost << input.key;
            } else {
                appendLine(out, qPrintable(input.mtl), largestChannel(value));
                if (value != Color(value.r)) {
                    made.warn(name, "MTL has no colour of " + input.key + "; only Lightbench will read it");
                    ownKeys << input.key;
                }
            }
        }
        if (material.others.contains("transmission") && !material.others.contains("ior"))
            appendLine(out, "Ni", material.number("ior"));
        if (!lost.isEmpty())
            made.warn(name, "MTL has no " + lost.join(", ") + "; only Lightbench will read that");
        return ownKeys + lost;
    }

    void appendMaterial(QByteArray& out, const QString& name, const Material& material) {
        QStringList ownKeys{"reflection",  "alphaMode",    "alphaCutoff",
                            "doubleSided", "vertexColors", "vertexColorsGlow"};
        out += "newmtl " + objName(name) + '\n';
        // Other programs take a material with either of these for a PBR one.
        const bool isRough = reflectionModel(material.reflection).reads("roughness");
        Material standard = material;
        standard.metallic = reflectionModel(material.reflection).reads("metallic") ? material.metallic : 0;
        for (const MaterialInput& input : materialInputs()) {
            const Value value = input.of(standard);
            const bool isPbrs = input.key == "roughness" || input.key == "metallic";
            const bool hasNoMember =
                std::holds_alternative<double>(input.holder) || std::holds_alternative<Color>(input.holder);
            if (!isSet(value) || input.isLayers || (isPbrs && !isRough) ||
                (hasNoMember && !material.others.contains(input.key)))
                continue;
            if (input.mtl.isEmpty()) {
                ownKeys << input.key;
                made.warn(name, "MTL has no " + input.label.toLower() + "; only Lightbench will read it");
            } else if (const auto* color = std::get_if<Color>(&value)) {
                appendLine(out, qPrintable(input.mtl), color->r, color->g, color->b);
            } else {
                appendLine(out, qPrintable(input.mtl), std::get<double>(value));
            }
        }
        ownKeys << appendLayers(out, name, material);
        for (const MapSlot& slot : mapSlots()) {
            if (slot.mtl.first().startsWith("lightbench_") && material.has(slot.key))
                made.warn(name, "MTL has no " + slot.label.toLower() + " map; only Lightbench will read it");
            if (const auto baked = m_bakedMaps.of(material, {slot.key},
                                                  [&] { return bakeMap(m_stage, material, slot.key, m_progress); }))
                ownKeys << appendMap(out, name, slot, *baked, material.has("bumpMap"));
        }
        out += "#lightbench " + ownValues(material, ownKeys).dump() + "\n\n";

        if (material.reflection != "pbr" && material.reflection != "blinn-phong" && material.reflection != "phong")
            made.warn(name, "MTL has no " + material.reflection + " model; only Lightbench will read it");
        if (!material.doubleSided || material.alphaMode == AlphaMode::Mask)
            made.warn(name, "MTL has no one-sided faces or alpha masks; only Lightbench will read them");
    }

    /// Returns the keys of the map that MTL cannot state.
    QStringList appendMap(QByteArray& out, const QString& name, const MapSlot& slot, const BakedMap& baked,
                          bool hasBump) {
        const TextureMap& map = baked.placement;
        const QString& key = slot.key;
        const auto [file, isNew] = m_pictures.try_emplace(baked.bytes);
        if (isNew)
            file->second = addSideFile(m_stem + QString("_%1_%2").arg(m_pictures.size()).arg(key.chopped(3)),
                                       baked.suffix, baked.bytes, false);
        const qsizetype lineStart = out.size();
        out += slot.mtl.first().toUtf8();
        if (map.tiling != Vec2(1) || map.offset != Vec2(0)) {
            appendNumbers(out.append(" -s"), map.tiling.x, map.tiling.y, 1);
            appendNumbers(out.append(" -o"), map.offset.x, map.offset.y, 0);
        }
        if (slot.isRelief())
            appendNumbers(out.append(" -bm"), map.strength);
        out +=
            (map.wrapU == Wrap::Clamp && map.wrapV == Wrap::Clamp ? " -clamp on " : " ") + objName(file->second) + '\n';

        if (key == "normalMap" && !hasBump) // Blender knows a normal map only by this statement.
            out += "map_Bump" + out.mid(lineStart + 4);

        if (map.rotation != 0 || map.wrapU != map.wrapV || map.wrapU == Wrap::Mirror)
            made.warn(name, "MTL cannot turn or mirror " + key + "; only Lightbench will read that");
        if (map.uvSet != 0 && !m_stage.model().mesh->uvs[1].empty())
            made.warn(name, "OBJ has one set of UVs, so " + key + " moves to the first");
        if (key == "occlusionMap")
            made.warn(name, "MTL has no standard occlusion map; few programs will read map_ao");
        if (key == "transmissionMap")
            made.warn(name, "MTL has no standard transmission map; few programs will read map_Tf");
        return {key + ".rotation", key + ".wrapU", key + ".wrapV", key + ".filter"};
    }

    const Stage& m_stage;
    const QStringList& m_spared;
    const Progress& m_progress;
    QString m_folder;
    QString m_stem;
    std::map<QByteArray, QString> m_pictures;
    BakedMaps m_bakedMaps;
};

} // namespace

ModelFiles objFiles(const Stage& stage, const QString& path, const QStringList& spared, const Progress& progress) {
    return std::move(ObjWriter(stage, path, spared, progress).made);
}

} // namespace lb
