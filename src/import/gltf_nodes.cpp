#include "import/gltf_nodes.h"

#include "scene/color.h"
#include "scene/parameters.h"

#include <glm/gtc/quaternion.hpp>
#include <glm/gtx/transform.hpp>

#include <set>

namespace lb {
namespace {

constexpr glm::dvec4 noTurn(0, 0, 0, 1);

glm::dmat4 composed(Vec3 translation, glm::dvec4 turn, Vec3 scale) {
    return glm::translate(translation) * glm::mat4_cast(glm::normalize(glm::dquat(turn.w, turn.x, turn.y, turn.z))) *
           glm::scale(scale);
}

glm::dmat4 parentFromNode(const nlohmann::json& node) {
    const auto numbers = gltfList(node, "matrix");
    glm::dmat4 matrix = composed(gltfNumbers(node, "translation", glm::dvec4(0)), gltfNumbers(node, "rotation", noTurn),
                                 gltfNumbers(node, "scale", glm::dvec4(1)));
    for (int i = 0; i < 16 && numbers.size() == 16; ++i)
        matrix[i / 4][i % 4] = numbers[size_t(i)].get<double>();
    return matrix;
}

/// A part that a clip grows out of nothing would have no faces left to move, so at rest it is tiny instead.
RigNode rigNodeOf(const nlohmann::json& node, const GltfNode* parent) {
    constexpr double tiny = 1e-3;
    RigNode made =
        RigNode::of(parent ? parent->inRig.value_or(RigNode::noParent) : RigNode::noParent, parentFromNode(node));
    if (node.contains("matrix"))
        return made;
    const glm::dvec4 turn = gltfNumbers(node, "rotation", noTurn);
    made.rotation = glm::normalize(glm::dquat(turn.w, turn.x, turn.y, turn.z));
    made.scale = gltfNumbers(node, "scale", glm::dvec4(1));
    if (glm::length(made.scale) < 1e-7)
        made.parentFromNode = composed(made.translation, turn, Vec3(tiny));
    return made;
}

/// Places the trees under `roots`. A node is placed once, which also ends any circle.
void placeTrees(GltfNodes& nodes, std::vector<size_t> roots, std::vector<bool>& placed, bool shown, bool moves) {
    struct Visit {
        size_t node;
        const GltfNode* parent;
        bool leaving;
    };
    std::vector<Visit> open;
    for (; !roots.empty(); roots.pop_back())
        open.push_back({roots.back(), nullptr, false});
    while (!open.empty()) {
        const Visit visit = open.back();
        open.pop_back();
        if (visit.leaving && shown)
            nodes.childrenFirst.push_back(visit.node);
        if (visit.node >= placed.size() || placed[visit.node])
            continue;
        placed[visit.node] = true;
        GltfNode& node = nodes.all[visit.node];
        const nlohmann::json* visibility = gltfExtension(*node.json, "KHR_node_visibility");
        node.visible = (!visit.parent || visit.parent->visible) && (!visibility || visibility->value("visible", true));
        if (moves) {
            node.inRig = uint32_t(nodes.ofRig.size());
            nodes.ofRig.push_back(rigNodeOf(*node.json, visit.parent));
        }
        node.fileFromNode = (visit.parent ? visit.parent->fileFromNode : glm::dmat4(1)) *
                            (moves ? nodes.ofRig.back().parentFromNode : parentFromNode(*node.json));
        if (shown)
            nodes.parentsFirst.push_back(visit.node);
        open.push_back({visit.node, nullptr, true});
        const auto children = gltfList(*node.json, "children");
        for (size_t child = children.size(); child-- > 0;)
            open.push_back({children[child].get<size_t>(), &node, false});
    }
}

Light punctualLight(const nlohmann::json& json, const GltfNode& node) {
    const std::string type = json.value("type", "");
    Light light{.name = node.name,
                .type = type == "spot"          ? LightType::Spot
                        : type == "directional" ? LightType::Directional
                                                : LightType::Point};
    const Color color = Color(gltfNumbers(json, "color", glm::dvec4(1))) * json.value("intensity", 1.0);
    const double strongest = largestChannel(color);
    light.color = strongest > 0 ? rounded(color / strongest) : Color(1);
    light.intensity = strongest / glm::pi<double>();
    if (light.hasDirection())
        light.direction = -Vec3(node.fileFromNode[2]);
    if (light.hasPosition()) {
        light.position = node.fileFromNode[3];
        light.attenuation = {0, 0, 1};
    }
    if (light.hasCone()) {
        const nlohmann::json cone = json.value("spot", nlohmann::json::object());
        light.innerAngle = glm::degrees(cone.value("innerConeAngle", 0.0));
        light.outerAngle = glm::degrees(cone.value("outerConeAngle", glm::quarter_pi<double>()));
    }
    for (const auto& field : lightParameters())
        if (!field.check(field.get(light)))
            field.set(light, {});
    return light;
}

Camera gltfCamera(const nlohmann::json& json, const GltfNode& node) {
    const glm::dmat4& place = node.fileFromNode;
    Camera camera{place[3], place[3] - place[2], place[1]};
    if (const double fov = glm::degrees(json.value("perspective", nlohmann::json::object()).value("yfov", 0.0));
        fov > 0.01 && fov < 179)
        camera.fov = fov;
    if (json.contains("orthographic") && json.value("type", "") != "perspective")
        return orthographicOfHeight(camera, 2 * std::abs(json.at("orthographic").value("ymag", 0.0)));
    return camera;
}

} // namespace

GltfNodes::GltfNodes(const nlohmann::json& json) {
    const auto list = gltfList(json, "nodes");
    std::vector<bool> isChild(list.size());
    std::set<std::string> names;
    for (const nlohmann::json& node : list) {
        std::string name = node.value("name", "");
        if (name.empty())
            name = node.contains("mesh") ? json.at("meshes").at(gltfSize(node, "mesh")).value("name", "Part") : "Node";
        if (!names.insert(name).second)
            name += " (" + std::to_string(all.size() + 1) + ")";
        all.push_back({&node, QString::fromStdString(name)});
        for (const nlohmann::json& child : gltfList(node, "children"))
            isChild[size_t(&json.at("nodes").at(child.get<size_t>()) - list.data())] = true;
    }
    std::vector<size_t> roots;
    for (size_t node = 0; node < list.size(); ++node)
        if (!isChild[node])
            roots.push_back(node);

    std::vector<bool> placed(list.size());
    const bool hasScenes = !gltfList(json, "scenes").empty();
    const bool moves = !gltfList(json, "animations").empty();
    if (hasScenes)
        placeTrees(*this, json.at("scenes").at(gltfSize(json, "scene")).value("nodes", std::vector<size_t>()), placed,
                   true, moves);
    placeTrees(*this, roots, placed, !hasScenes, moves); // Joints may stand outside the scene.
}

std::vector<glm::dmat4> placesOf(GltfData& data, const GltfNode& node) {
    const nlohmann::json* instancing = gltfExtension(*node.json, "EXT_mesh_gpu_instancing");
    if (!instancing)
        return {node.fileFromNode};
    const nlohmann::json& attributes = instancing->at("attributes");
    const auto read = [&](const char* name) {
        return attributes.contains(name) ? data.floats(gltfSize(attributes, name)) : GltfFloats();
    };
    const GltfFloats translations = read("TRANSLATION");
    const GltfFloats turns = read("ROTATION");
    const GltfFloats scales = read("SCALE");
    std::vector<glm::dmat4> places(std::max({translations.count(), turns.count(), scales.count(), size_t(1)}));
    for (size_t i = 0; i < places.size(); ++i)
        places[i] = node.fileFromNode * composed(translations.at(i), turns.at(i, noTurn), scales.at(i, glm::dvec4(1)));
    return places;
}

void addGltfLightsAndCameras(ImportJob& job, const nlohmann::json& json, const GltfNodes& nodes) {
    const nlohmann::json* lights = gltfExtension(json, "KHR_lights_punctual");
    for (const size_t index : nodes.childrenFirst) {
        const GltfNode& node = nodes.all[index];
        if (const nlohmann::json* use = gltfExtension(*node.json, "KHR_lights_punctual");
            use && lights && node.visible && job.model.lights.size() < size_t(maxLights))
            job.model.lights.push_back(punctualLight(lights->at("lights").at(gltfSize(*use, "light")), node));
        if (!node.json->contains("camera"))
            continue;
        const Camera camera = gltfCamera(json.at("cameras").at(gltfSize(*node.json, "camera")), node);
        if (std::isnormal(camera.distance()) && std::isnormal(glm::length(camera.up)))
            job.model.cameras.push_back({node.name, camera});
    }
}

} // namespace lb
