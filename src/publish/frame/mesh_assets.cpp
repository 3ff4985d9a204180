#include "publish/frame/mesh_assets.h"

#include "geometry/rig.h"
#include "geometry/skin.h"

#include <glm/gtc/type_ptr.hpp>

namespace lb {
namespace {

constexpr double positionStep = 1.0 / (1 << 17); // Of the mesh's radius.
constexpr double directionStep = 1.0 / (1 << 11);

template <glm::length_t Size>
Json storeVectors(PageAssets& assets, const std::vector<glm::vec<Size, float>>& vectors, double step) {
    if (vectors.empty())
        return {};
    return assets.store(PackedNumbers::inSteps({glm::value_ptr(vectors[0]), Size * vectors.size()}, step, Size));
}

Json storeNormals(PageAssets& assets, const std::vector<glm::vec3>& normals) {
    if (normals.empty())
        return {};
    return assets.store(PackedNumbers::normals({glm::value_ptr(normals[0]), 3 * normals.size()}, directionStep));
}

/// As shaders/pose.vert reads it.
Json describeSkin(PageAssets& assets, const Skin& skin) {
    std::vector<float> vertices;
    std::vector<int32_t> ranges;
    for (const Skin::Vertex& each : skin.vertices) {
        vertices.insert(vertices.end(), {each.position.x, each.position.y, each.position.z, each.normal.x,
                                         each.normal.y, each.normal.z, each.tangent.x, each.tangent.y, each.tangent.z});
        for (const uint32_t end : {each.influences.x, each.influences.y, each.shifts.x, each.shifts.y})
            ranges.push_back(int32_t(end));
    }
    std::vector<glm::vec2> influences;
    for (const auto [joint, weight] : skin.rig->influences)
        influences.emplace_back(joint, weight);
    std::vector<float> shifts;
    for (const Skin::Shift& each : skin.shifts)
        shifts.insert(shifts.end(), {each.target, each.position.x, each.position.y, each.position.z, each.normal.x,
                                     each.normal.y, each.normal.z});
    influences.emplace_back(0); // A mesh with only morph targets has none.
    return {{"vertices", assets.store(PackedNumbers::floats(vertices, 15, 9))},
            {"ranges", assets.store(PackedNumbers::whole(ranges, 4))},
            {"influences", storeVectors(assets, influences, 1.0 / (1 << 14))},
            {"shifts", assets.store(PackedNumbers::floats(shifts, 12, 7))}};
}

Json describeMesh(PageAssets& assets, const Mesh& mesh) {
    Json parts = Json::array();
    for (const Part& part : mesh.parts)
        parts.push_back({{"first", part.first}, {"count", part.count}, {"corners", int(part.primitive)}});
    const int corners = mesh.indices.size() % 3 == 0 ? 3 : 1;
    // By their locations in shaders/mesh.vert.
    return {
        {"attributes",
         Json::array(
             {storeVectors(assets, mesh.positions, positionStep), storeNormals(assets, mesh.normals),
              storeVectors(assets, mesh.tangents, directionStep), storeVectors(assets, mesh.colors, 1.0 / (1 << 12)),
              storeVectors(assets, mesh.uvs[0], 1.0 / (1 << 16)), storeVectors(assets, mesh.uvs[1], 1.0 / (1 << 16)),
              storeVectors(assets, mesh.lightUvs, 1.0 / (1 << 18))})},
        {"indices", assets.store(PackedNumbers::whole({mesh.indices.begin(), mesh.indices.end()}, corners))},
        {"parts", parts}};
}

} // namespace

std::string idOfMesh(PageAssets& assets, const std::shared_ptr<const Mesh>& mesh) {
    if (!mesh->pose.recipe)
        return assets.add("mesh", keyOfAddress(mesh.get()), mesh->bytes(),
                          [&assets, mesh] { return describeMesh(assets, *mesh); });
    const std::shared_ptr<const Skin> skin = mesh->pose.recipe->skin;
    return assets.add("mesh", keyOfAddress(skin.get()), mesh->bytes() + skin->bytes(), [&assets, skin] {
        Json described = describeMesh(assets, *skin->rest);
        described["skin"] = describeSkin(assets, *skin);
        return described;
    });
}

Json describePose(const Mesh& mesh) {
    if (!mesh.pose.recipe)
        return {};
    // A joint may scale from any unit, so its digits count from its largest number.
    Json joints = Json::array();
    for (const glm::mat4x3& joint : mesh.pose.recipe->meshFromBind) {
        const double size = std::max({glm::length(joint[0]), glm::length(joint[1]), glm::length(joint[2]), 1e-12F});
        const double scale = std::pow(10.0, 4 - std::floor(std::log10(size)));
        for (int index = 0; index < 12; ++index) {
            const double steps = index < 9 ? scale : 1e5;
            joints.push_back(std::round(joint[index / 3][index % 3] * steps) / steps + 0.0);
        }
    }
    Json weights = Json::array();
    for (const float weight : mesh.pose.recipe->addedWeights)
        weights.push_back(std::round(weight * 1e4) / 1e4);
    return {{"joints", joints}, {"weights", weights}};
}

} // namespace lb
