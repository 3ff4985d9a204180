#include "import/gltf_nodes.h"

#include "base/text.h"
#include "import/gltf_primitive.h"
#include "import/gltf_rig.h"

#include <glm/gtc/matrix_inverse.hpp>
#include <glm/gtc/type_ptr.hpp>

#include <set>

namespace lb {
namespace {

using UvSets = std::array<size_t, 2>;

/// A mesh holds two UV sets, so a material that reads further ones gets those in their place.
UvSets renumberUvSets(ImportJob& job, MeshMaterial& material) {
    std::set<size_t> used;
    for (const auto& [key, value] : material.values)
        if (key.endsWith(".uvSet"))
            used.insert(size_t(std::clamp(std::get<double>(value), 0.0, 1000.0)));
    if (used.empty() || *used.rbegin() < 2)
        return {0, 1};
    if (used.size() > 2)
        job.warn("the material " + inQuotes(material.name) +
                 " reads more than two UV sets; its first stands in for the rest");
    const UvSets sets{*used.begin(), *std::next(used.begin(), used.size() > 1 ? 1 : 0)};
    for (auto& [key, value] : material.values)
        if (key.endsWith(".uvSet"))
            value = sets[1] != sets[0] && value == Value(double(sets[1])) ? 1.0 : 0.0;
    return sets;
}

/// For each vertex, the blend of its joints; empty for a primitive that has none.
std::vector<glm::dmat4> jointBlends(const GltfPrimitive& primitive, const std::vector<glm::dmat4>& joints,
                                    const glm::dmat4& unskinned) {
    std::vector<glm::dmat4> blends;
    for (int set = 0; !joints.empty(); ++set) {
        const GltfFloats* numbers = primitive.attribute("JOINTS_" + std::to_string(set));
        const GltfFloats* weights = primitive.attribute("WEIGHTS_" + std::to_string(set));
        if (!numbers || !weights)
            break;
        blends.resize(primitive.attributes.at("POSITION").count(), glm::dmat4(0));
        for (size_t vertex = 0; vertex < blends.size(); ++vertex)
            for (int i = 0; i < 4; ++i)
                if (const double joint = numbers->at(vertex)[i]; joint >= 0 && joint < double(joints.size()))
                    blends[vertex] += joints[size_t(joint)] * weights->at(vertex)[i];
    }
    for (glm::dmat4& blend : blends)
        blend = blend[3][3] > 0 ? blend / blend[3][3] : unskinned;
    return blends;
}

/// Gives each triangle vertices of its own, with its normal.
void flatten(GltfPrimitive& primitive) {
    const size_t vertices = primitive.attributes["POSITION"].count();
    primitive.attributes.erase("TANGENT");
    primitive.sources = primitive.corners;
    for (auto& [name, values] : primitive.attributes) {
        std::vector<float> own(primitive.corners.size() * values.width);
        for (size_t i = 0; i < primitive.corners.size(); ++i)
            if (primitive.corners[i] < values.count())
                std::copy_n(&values.numbers[primitive.corners[i] * values.width], values.width, &own[i * values.width]);
        values.numbers = std::move(own);
    }
    const GltfFloats& positions = primitive.attributes["POSITION"];
    GltfFloats& normals = primitive.attributes["NORMAL"] = {.width = 3};
    for (size_t i = 0; i < primitive.corners.size(); ++i) {
        const size_t first = i - i % 3;
        const Vec3 normal = glm::normalize(glm::cross(Vec3(positions.at(first + 1) - positions.at(first)),
                                                      Vec3(positions.at(first + 2) - positions.at(first))));
        normals.numbers.insert(normals.numbers.end(), {float(normal.x), float(normal.y), float(normal.z)});
        primitive.corners[i] = primitive.corners[i] < vertices ? uint32_t(i) : ~0U;
    }
}

/// Rounded, so that instances which differ only in their turn stay one part.
float meanScaleOf(const glm::dmat3& place) {
    constexpr double steps = 4096;
    int exponent = 0;
    const double fraction =
        std::frexp((glm::length(place[0]) + glm::length(place[1]) + glm::length(place[2])) / 3, &exponent);
    const double scale = std::ldexp(std::round(fraction * steps) / steps, exponent);
    return scale > 1e-30 && scale < 1e30 ? float(scale) : 1;
}

class GltfGeometry {
public:
    GltfGeometry(ImportJob& job, GltfData& data, const GltfNodes& nodes) : m_job(job), m_data(data), m_nodes(nodes) {}

    /// In the order of their first use, on which the names of unnamed ones depend. Those of variants come last.
    void addMaterials(const std::vector<MeshMaterial>& materials) {
        const auto add = [&](size_t number) {
            if (!m_materialIndex.try_emplace(number, uint32_t(m_uvSets.size())).second)
                return;
            m_job.model.materials.push_back(materials[std::min(number, materials.size() - 1)]);
            m_uvSets.push_back(renumberUvSets(m_job, m_job.model.materials.back()));
        };
        for (const size_t node : m_nodes.childrenFirst)
            for (const nlohmann::json& primitive : primitivesOf(m_nodes.all[node]))
                if (primitive.contains("material"))
                    add(gltfSize(primitive, "material"));
        add(noMaterial);
        for (size_t number = 0; number + 1 < materials.size(); ++number)
            add(number);
    }

    /// Refuses by the counts that the file claims, before anything is allocated for them.
    Result<> survey() {
        double triangles = 0;
        bool hasNormals = false;
        for (const size_t index : m_nodes.parentsFirst) {
            const GltfNode& node = m_nodes.all[index];
            const auto instances = double(placesOf(m_data, node).size());
            for (const nlohmann::json& primitive : primitivesOf(node)) {
                const nlohmann::json& attributes = primitive.at("attributes");
                const double vertices = countOf(attributes, "POSITION");
                const double corners = primitive.contains("indices") ? countOf(primitive, "indices") : vertices;
                constexpr size_t triangleList = 4;
                triangles += instances * std::max({corners / (gltfSize(primitive, "mode") > triangleList ? 1 : 3),
                                                   vertices / 3, 1.0});
                m_vertices += instances * vertices;
                hasNormals = hasNormals || attributes.contains("NORMAL");
                ++m_usesLeft[&primitive];
            }
        }
        m_job.builder.mesh.faceted = !hasNormals;
        return checkTriangleCount(triangles).map(
            [&] { m_job.observer.willProcess(qint64(4 * (triangles + m_vertices))); });
    }

    void addNode(const GltfNode& node, GltfRig& rig) {
        const std::vector<glm::dmat4> places = placesOf(m_data, node);
        const std::vector<glm::dmat4>& joints = jointsOf(node);
        for (const nlohmann::json& json : primitivesOf(node)) {
            // A node with weights of its own has a shape of its own.
            const bool isOwn = node.json->contains("weights");
            const auto [known, isNew] = m_primitives.try_emplace(isOwn ? nullptr : &json);
            GltfPrimitive& primitive = known->second;
            if (isNew) {
                primitive = readGltfPrimitive(m_data, json, gltfList(isOwn ? *node.json : meshOf(node), "weights"));
                if (primitive.kind == Primitive::Triangles && !primitive.attribute("NORMAL") &&
                    !m_job.builder.mesh.faceted)
                    flatten(primitive);
                noteWhatIsLeftIn(json, primitive);
            }
            const uint32_t material = materialOf(json);
            const std::vector<VariantMaterial> variants = variantsOf(json);
            const bool scaleCounts =
                hasThickness(material) ||
                std::ranges::any_of(variants, [&](VariantMaterial other) { return hasThickness(other.material); });
            for (const glm::dmat4& place : places) {
                const std::vector<glm::dmat4> posed = jointBlends(primitive, joints, place);
                m_job.builder.usePart(node.name, material, node.visible ? Aside::No : Aside::ByFile, variants,
                                      scaleCounts ? meanScaleOf(posed.empty() ? place : posed[0]) : 1);
                addInstance(primitive, m_uvSets[material], place, posed);
                rig.addInstance(node, json, primitive, place);
            }
            if (--m_usesLeft[&json] == 0 || isOwn)
                m_primitives.erase(known);
            m_job.observer.progress(std::min(1.0, double(m_job.builder.mesh.positions.size()) / (m_vertices + 1)));
        }
    }

private:
    static constexpr size_t noMaterial = ~size_t(0);

    const nlohmann::json& meshOf(const GltfNode& node) const {
        return m_data.item("meshes", gltfSize(*node.json, "mesh"));
    }

    std::span<const nlohmann::json> primitivesOf(const GltfNode& node) const {
        return node.json->contains("mesh") ? gltfList(meshOf(node), "primitives") : std::span<const nlohmann::json>();
    }

    double countOf(const nlohmann::json& owner, const char* key) const {
        return owner.contains(key) ? double(gltfSize(m_data.item("accessors", gltfSize(owner, key)), "count")) : 0;
    }

    uint32_t materialOf(const nlohmann::json& owner) {
        const auto known = m_materialIndex.find(owner.contains("material") ? gltfSize(owner, "material") : noMaterial);
        return known == m_materialIndex.end() ? m_materialIndex[noMaterial] : known->second;
    }

    bool hasThickness(uint32_t material) const {
        const MaterialEdits& values = m_job.model.materials[material].values;
        return values.contains("thickness") && values.at("thickness") != Value(0.0);
    }

    std::vector<VariantMaterial> variantsOf(const nlohmann::json& primitive) {
        std::vector<VariantMaterial> variants;
        if (const nlohmann::json* extension = gltfExtension(primitive, "KHR_materials_variants"))
            for (const nlohmann::json& mapping : gltfList(*extension, "mappings"))
                for (const nlohmann::json& variant : gltfList(mapping, "variants"))
                    if (variant.get<size_t>() < size_t(m_job.model.variants.size()))
                        variants.push_back({variant.get<uint32_t>(), materialOf(mapping)});
        return variants;
    }

    void noteWhatIsLeftIn(const nlohmann::json& json, const GltfPrimitive& primitive) {
        for (const auto& [attribute, what] : {std::pair("JOINTS_0", "skins"),
                                              {"TEXCOORD_2", "further UV sets"},
                                              {"COLOR_1", "further sets of vertex colours"}})
            if (primitive.attribute(attribute))
                m_job.noteNotImported(what);
        if (json.contains("targets"))
            m_job.noteNotImported("morph targets");
    }

    /// From the bind pose to the pose that the nodes give.
    const std::vector<glm::dmat4>& jointsOf(const GltfNode& node) {
        const nlohmann::json* skin =
            node.json->contains("skin") ? &m_data.item("skins", gltfSize(*node.json, "skin")) : nullptr;
        std::vector<glm::dmat4>& joints = m_joints[skin];
        if (!skin || !joints.empty())
            return joints;
        const GltfFloats unbind = skin->contains("inverseBindMatrices")
                                      ? m_data.floats(gltfSize(*skin, "inverseBindMatrices"))
                                      : GltfFloats();
        for (const nlohmann::json& joint : gltfList(*skin, "joints")) {
            const size_t at = 16 * joints.size();
            const auto index = joint.get<size_t>();
            joints.push_back( // One that is missing has no say.
                (index < m_nodes.all.size() ? m_nodes.all[index].fileFromNode : glm::dmat4(0)) *
                (at + 16 <= unbind.numbers.size() ? glm::dmat4(glm::make_mat4(&unbind.numbers[at])) : glm::dmat4(1)));
        }
        return joints;
    }

    void addInstance(const GltfPrimitive& primitive, UvSets sets, const glm::dmat4& place,
                     const std::vector<glm::dmat4>& posed) {
        Mesh& mesh = m_job.builder.mesh;
        const GltfFloats& positions = primitive.attributes.at("POSITION");
        const size_t first = mesh.positions.size();
        const auto placeOf = [&](size_t i) -> const glm::dmat4& { return posed.empty() ? place : posed[i]; };
        for (size_t i = 0; i < positions.count(); ++i)
            m_job.builder.addPosition(placeOf(i) * glm::dvec4(Vec3(positions.at(i)), 1));
        m_job.largestFloatCoordinate =
            std::max(m_job.largestFloatCoordinate, glm::length(glm::dmat3(place) * Vec3(positions.at(0))));

        // Earlier primitives may have lacked an attribute.
        const auto append = [&]<class Vector>(const std::string& name, std::vector<Vector>& to, float neutral,
                                              auto convert) {
            if (const GltfFloats* from = primitive.attribute(name)) {
                to.resize(first, Vector(neutral));
                for (size_t i = 0; i < positions.count(); ++i)
                    to.push_back(Vector(convert(from->at(i, glm::dvec4(neutral)), i)));
            }
        };
        const glm::dmat3 forNormals = glm::inverseTranspose(glm::dmat3(place));
        const bool mirrored = glm::determinant(glm::dmat3(placeOf(0))) < 0;
        append("NORMAL", mesh.normals, 0, [&](Vec3 normal, size_t i) {
            return glm::normalize((posed.empty() ? forNormals : glm::inverseTranspose(glm::dmat3(posed[i]))) * normal);
        });
        if (primitive.attribute("NORMAL"))
            append("TANGENT", mesh.tangents, 0, [&](glm::dvec4 tangent, size_t i) {
                return glm::dvec4(glm::normalize(glm::dmat3(placeOf(i)) * Vec3(tangent)),
                                  (tangent.w < 0) != mirrored ? -1 : 1);
            });
        for (size_t slot = 0; slot < sets.size(); ++slot)
            append("TEXCOORD_" + std::to_string(sets[slot]), mesh.uvs[slot], 0,
                   [](Vec2 uv, size_t) { return Vec2(uv.x, 1 - uv.y); });
        append("COLOR_0", mesh.colors, 1, [](glm::dvec4 color, size_t) { return color; });

        const auto size = size_t(primitive.kind);
        std::array<uint32_t, 3> face{};
        for (size_t at = 0; at + size <= primitive.corners.size(); at += size) {
            for (size_t i = 0; i < size; ++i)
                face[i] =
                    primitive.corners[at + i] < positions.count() ? uint32_t(first + primitive.corners[at + i]) : ~0U;
            if (mirrored && size == 3)
                std::swap(face[1], face[2]);
            m_job.builder.addFace(std::span(face).first(size));
        }
    }

    ImportJob& m_job;
    GltfData& m_data;
    const GltfNodes& m_nodes;
    std::map<size_t, uint32_t> m_materialIndex;
    std::vector<UvSets> m_uvSets; ///< By our index of the material.
    std::map<const nlohmann::json*, GltfPrimitive> m_primitives;
    std::map<const nlohmann::json*, size_t> m_usesLeft;
    std::map<const nlohmann::json*, std::vector<glm::dmat4>> m_joints;
    double m_vertices = 0;
};

} // namespace

Result<> addGltfGeometry(ImportJob& job, const nlohmann::json& json, GltfData& data, const GltfNodes& nodes,
                         const std::vector<MeshMaterial>& materials) {
    if (const nlohmann::json* extension = gltfExtension(json, "KHR_materials_variants"))
        for (const nlohmann::json& variant : gltfList(*extension, "variants"))
            job.model.variants << QString::fromStdString(variant.value("name", "Variant"));
    GltfGeometry geometry(job, data, nodes);
    geometry.addMaterials(materials);
    if (auto within = geometry.survey(); !within)
        return within;
    GltfRig rig(job, json, data, nodes);
    for (const size_t node : nodes.parentsFirst)
        if (data.status)
            geometry.addNode(nodes.all[node], rig);
    rig.addClips();
    return data.status;
}

} // namespace lb
