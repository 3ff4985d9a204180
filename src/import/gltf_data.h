#pragma once

#include "import/gltf_document.h"

#include <span>

namespace lb {

/// An accessor's elements, one after the other.
template <class Number>
struct GltfValues {
    std::vector<Number> numbers;
    size_t width = 1;

    size_t count() const { return numbers.size() / width; }
    /// What it lacks is taken from `fallback`.
    glm::dvec4 at(size_t index, glm::dvec4 fallback = glm::dvec4(0)) const {
        for (size_t i = 0; i < std::min<size_t>(width, 4) && index * width + i < numbers.size(); ++i)
            fallback[int(i)] = double(numbers[index * width + i]);
        return fallback;
    }
};

using GltfFloats = GltfValues<float>;

/// The binary side of a glTF file. What cannot be read is empty, and `status` keeps the first cause.
class GltfData {
public:
    GltfData(ImportJob& job, const GltfDocument& document) : m_job(job), m_document(document) {}

    Result<> status;

    const nlohmann::json& item(const char* list, size_t index) const { return m_document.json.at(list).at(index); }
    /// Decompressed, if it is compressed with meshopt.
    QByteArrayView view(size_t index);
    GltfFloats floats(size_t accessor);
    std::vector<uint32_t> integers(size_t accessor);
    void refuse(const QString& cause);

private:
    QByteArrayView bytesAt(const nlohmann::json& place);
    QByteArray loadBuffer(size_t index);
    QByteArray decompressed(const nlohmann::json& meshopt);
    template <class Number>
    std::vector<Number> elements(const nlohmann::json& place, int type, size_t count, size_t width);
    template <class Number>
    GltfValues<Number> values(size_t index);

    ImportJob& m_job;
    const GltfDocument& m_document;
    std::map<size_t, QByteArray> m_buffers;
    std::map<size_t, QByteArray> m_decompressed;
};

/// Scales integers of a glTF component type into 0…1 or -1…1.
void normalizeComponents(std::vector<float>& numbers, int type);

/// assimp's version of glTF materials loses and invents values, so they are read from the JSON.
/// The last is the one that glTF defines for a primitive without a material.
std::vector<MeshMaterial> readGltfMaterials(ImportJob& job, const nlohmann::json& json, GltfData& data);

} // namespace lb
