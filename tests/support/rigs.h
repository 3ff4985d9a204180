#pragma once

#include "support/mesh_files.h"

#include <glm/gtx/rotate_vector.hpp>

namespace lb::test {

/// A glTF file whose accessors are given as numbers.
class GltfBuilder {
public:
    Json json = must(parseJson(R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "scene": 0})"));

    /// Returns its number.
    size_t add(const char* type, size_t width, const std::vector<float>& numbers) {
        json["bufferViews"].push_back(
            {{"buffer", 0}, {"byteOffset", m_bytes.size()}, {"byteLength", 4 * numbers.size()}});
        json["accessors"].push_back({{"bufferView", json["bufferViews"].size() - 1},
                                     {"componentType", 5126},
                                     {"count", numbers.size() / width},
                                     {"type", type}});
        m_bytes.append(reinterpret_cast<const char*>(numbers.data()), qsizetype(4 * numbers.size()));
        return json["accessors"].size() - 1;
    }

    void addClip(const char* name, size_t node, const std::string& path, const char* interpolation,
                 const std::vector<float>& times, const std::vector<float>& values) {
        const size_t input = add("SCALAR", 1, times);
        const size_t output = path == "weights"    ? add("SCALAR", 1, values)
                              : path == "rotation" ? add("VEC4", 4, values)
                                                   : add("VEC3", 3, values);
        json["animations"].push_back(
            {{"name", name},
             {"samplers", Json::array({{{"input", input}, {"output", output}, {"interpolation", interpolation}}})},
             {"channels", Json::array({{{"sampler", 0}, {"target", {{"node", node}, {"path", path}}}}})}});
    }

    QByteArray bytes() const {
        Json whole = json;
        whole["buffers"].push_back(
            {{"byteLength", m_bytes.size()},
             {"uri", "data:application/octet-stream;base64," + m_bytes.toBase64().toStdString()}});
        return QByteArray::fromStdString(whole.dump());
    }

private:
    QByteArray m_bytes;
};

constexpr double armRadius = 0.25;
constexpr float halfRoot = 0.70710678F;

/// How much the forearm has a say at a place of the arm.
inline double shareOfForearm(double x) {
    return std::clamp(0.5 + 2 * (x - 1), 0.0, 1.0);
}

/// Where a point of the straight arm goes when its elbow is bent.
inline Vec3 onBentArm(Vec3 point, double degrees) {
    const Vec3 elbow(1, 0, 0);
    return glm::mix(point, elbow + glm::rotateZ(point - elbow, glm::radians(degrees)), shareOfForearm(point.x));
}

/// A tube along X from 0 to 2, without UVs. Its nodes are a root, the mesh, the shoulder, and the elbow at x = 1.
/// "Bend" turns the elbow about Z by 90° in 2 s. "Swell" gives its morph target, which adds x / 4 to y, the weight 1 in
/// 1 s. "Roll" turns the root about X by 90° in 1 s.
inline GltfBuilder armRig(int rings = 9, int around = 8, float sumOfWeights = 1) {
    std::vector<float> positions, normals, joints, weights, shifts, indices;
    for (int ring = 0; ring < rings; ++ring) {
        for (int step = 0; step < around; ++step) {
            const float x = 2.0F * float(ring) / float(rings - 1);
            const float angle = glm::two_pi<float>() * float(step) / float(around);
            const auto share = float(shareOfForearm(x));
            positions.insert(positions.end(),
                             {x, float(armRadius) * std::cos(angle), float(armRadius) * std::sin(angle)});
            normals.insert(normals.end(), {0, std::cos(angle), std::sin(angle)});
            joints.insert(joints.end(), {0, 1, 0, 0});
            weights.insert(weights.end(), {sumOfWeights * (1 - share), sumOfWeights * share, 0, 0});
            shifts.insert(shifts.end(), {0, x / 4, 0});
            const auto at = [&](int along, int further) {
                return float((ring + along) * around + (step + further) % around);
            };
            if (ring + 1 < rings)
                indices.insert(indices.end(), {at(0, 0), at(0, 1), at(1, 1), at(0, 0), at(1, 1), at(1, 0)});
        }
    }
    GltfBuilder rig;
    rig.json.merge_patch(must(parseJson(R"({"nodes": [{"children": [1, 2]}, {"name": "Arm", "mesh": 0, "skin": 0},
        {"children": [3]}, {"translation": [1, 0, 0]}], "skins": [{"joints": [2, 3]}],
        "materials": [{"name": "Skin", "doubleSided": true, "pbrMetallicRoughness": {"metallicFactor": 0, "roughnessFactor": 0.5}}]})")));
    const Json attributes{{"POSITION", rig.add("VEC3", 3, positions)},
                          {"NORMAL", rig.add("VEC3", 3, normals)},
                          {"JOINTS_0", rig.add("VEC4", 4, joints)},
                          {"WEIGHTS_0", rig.add("VEC4", 4, weights)}};
    const Json primitive{{"attributes", attributes},
                         {"indices", rig.add("SCALAR", 1, indices)},
                         {"material", 0},
                         {"targets", Json::array({{{"POSITION", rig.add("VEC3", 3, shifts)}}})}};
    rig.json["meshes"].push_back({{"primitives", Json::array({primitive})}});
    const size_t unbind = rig.add(
        "MAT4", 16, {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -1, 0, 0, 1});
    rig.json["skins"][0]["inverseBindMatrices"] = unbind;
    rig.addClip("Bend", 3, "rotation", "LINEAR", {0, 2}, {0, 0, 0, 1, 0, 0, halfRoot, halfRoot});
    rig.addClip("Swell", 1, "weights", "LINEAR", {0, 1}, {0, 1});
    rig.addClip("Roll", 0, "rotation", "LINEAR", {0, 1}, {0, 0, 0, 1, halfRoot, 0, 0, halfRoot});
    return rig;
}

inline Scene posed(const Scene& scene, const QString& clip, double seconds) {
    return changed(scene, {"model.clip=" + clip, QString("model.clipTime=%1").arg(seconds)});
}

inline Vec3 inFile(const Mesh& mesh, glm::vec3 position) {
    return mesh.origin + mesh.unit * Vec3(position);
}

} // namespace lb::test
