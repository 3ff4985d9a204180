#include "import/gltf_primitive.h"

#include <draco/compression/decode.h>

#include <numeric>

namespace lb {
namespace {

enum class GltfMode { Points, Lines, LineLoop, LineStrip, Triangles, TriangleStrip, TriangleFan };

void readDraco(GltfData& data, const nlohmann::json& json, const nlohmann::json& compression,
               GltfPrimitive& primitive) {
    const QByteArrayView bytes = data.view(gltfSize(compression, "bufferView"));
    draco::DecoderBuffer buffer;
    buffer.Init(bytes.data(), size_t(bytes.size()));
    const auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
    if (!decoded.ok())
        return data.refuse("its Draco data cannot be read: " + QString::fromUtf8(decoded.status().error_msg()));
    const draco::Mesh& mesh = *decoded.value();
    for (uint32_t face = 0; face < mesh.num_faces(); ++face)
        for (const draco::PointIndex& corner : mesh.face(draco::FaceIndex(face)))
            primitive.corners.push_back(corner.value());

    for (const auto& [name, id] : compression.at("attributes").items()) {
        const draco::PointAttribute* stored = mesh.GetAttributeByUniqueId(id.get<uint32_t>());
        if (!stored || stored->num_components() == 0 || !json.at("attributes").contains(name))
            continue;
        GltfFloats& values = primitive.attributes[name];
        values.width = size_t(uchar(stored->num_components()));
        values.numbers.resize(mesh.num_points() * values.width);
        for (uint32_t point = 0; point < mesh.num_points(); ++point)
            stored->ConvertValue(stored->mapped_index(draco::PointIndex(point)), &values.numbers[point * values.width]);
        const nlohmann::json& accessor = data.item("accessors", gltfSize(json.at("attributes"), name.c_str()));
        if (accessor.value("normalized", false) && !stored->normalized()) // Else Draco has done it.
            normalizeComponents(values.numbers, int(gltfSize(accessor, "componentType")));
    }
}

void mixInTargets(GltfData& data, std::span<const nlohmann::json> targets, std::span<const nlohmann::json> weights,
                  GltfPrimitive& primitive) {
    for (size_t target = 0; target < std::min(targets.size(), weights.size()); ++target) {
        const auto weight = weights[target].get<float>();
        for (auto& [name, values] : primitive.attributes) {
            if (weight == 0 || !targets[target].contains(name))
                continue;
            const GltfFloats shifts = data.floats(gltfSize(targets[target], name.c_str()));
            for (size_t vertex = 0; vertex < std::min(values.count(), shifts.count()); ++vertex)
                for (size_t i = 0; i < std::min(values.width, shifts.width); ++i)
                    values.numbers[vertex * values.width + i] += weight * shifts.numbers[vertex * shifts.width + i];
        }
    }
}

std::vector<uint32_t> takenApart(std::vector<uint32_t> run, GltfMode mode) {
    std::vector<uint32_t> corners;
    if (mode == GltfMode::LineLoop && !run.empty())
        run.push_back(run[0]);
    if (mode == GltfMode::LineLoop || mode == GltfMode::LineStrip)
        for (size_t i = 0; i + 1 < run.size(); ++i)
            corners.insert(corners.end(), {run[i], run[i + 1]});
    else if (mode == GltfMode::TriangleStrip)
        for (size_t i = 0; i + 2 < run.size(); ++i)
            corners.insert(corners.end(), {run[i], run[i + 1 + i % 2], run[i + 2 - i % 2]});
    else if (mode == GltfMode::TriangleFan)
        for (size_t i = 0; i + 2 < run.size(); ++i)
            corners.insert(corners.end(), {run[0], run[i + 1], run[i + 2]});
    else
        return run;
    return corners;
}

} // namespace

const GltfFloats* GltfPrimitive::attribute(const std::string& name) const {
    const auto found = attributes.find(name);
    return found == attributes.end() ? nullptr : &found->second;
}

GltfPrimitive readGltfPrimitive(GltfData& data, const nlohmann::json& json, std::span<const nlohmann::json> weights) {
    GltfPrimitive primitive;
    const nlohmann::json* draco = gltfExtension(json, "KHR_draco_mesh_compression");
    if (draco)
        readDraco(data, json, *draco, primitive);
    for (const auto& [name, accessor] : json.at("attributes").items())
        if (!primitive.attributes.contains(name) && !name.starts_with('_'))
            primitive.attributes[name] = data.floats(accessor.get<size_t>());
    const size_t vertices = primitive.attributes["POSITION"].count();
    mixInTargets(data, gltfList(json, "targets"), weights, primitive);
    if (draco || vertices == 0)
        return primitive;

    std::vector<uint32_t> run;
    if (json.contains("indices")) {
        run = data.integers(gltfSize(json, "indices"));
    } else {
        run.resize(vertices);
        std::iota(run.begin(), run.end(), 0);
    }
    const auto mode =
        json.contains("mode") ? GltfMode(std::min<size_t>(gltfSize(json, "mode"), 7)) : GltfMode::Triangles;
    if (mode > GltfMode::TriangleFan)
        data.refuse("is not valid glTF: a primitive has an unknown mode");
    primitive.kind = mode == GltfMode::Points     ? Primitive::Points
                     : mode < GltfMode::Triangles ? Primitive::Lines
                                                  : Primitive::Triangles;
    primitive.corners = takenApart(std::move(run), mode);
    return primitive;
}

} // namespace lb
