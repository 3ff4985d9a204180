#pragma once

#include <QByteArray>
#include <QDataStream>
#include <QIODevice>
#include <functional>
#include <glm/glm.hpp>
#include <glm/gtx/rotate_vector.hpp>
#include <vector>

namespace lb::test {

/// Of a BRDF over a surface that faces +Z. Cells under the horizon are not measured.
inline QByteArray merlFile(const std::function<glm::dvec3(glm::dvec3 toLight, glm::dvec3 toCamera)>& brdf,
                           glm::ivec3 counts) {
    const size_t cells = size_t(counts.x) * size_t(counts.y) * size_t(counts.z);
    std::vector<double> values(3 * cells);
    for (size_t cell = 0; cell < cells; ++cell) {
        const glm::dvec3 place =
            (glm::dvec3(int(cell) / counts.z / counts.y, int(cell) / counts.z % counts.y, int(cell) % counts.z) + 0.5) /
            glm::dvec3(counts);
        const glm::dvec3 half = glm::rotateY(glm::dvec3(0, 0, 1), M_PI_2 * place.x * place.x);
        const glm::dvec3 toLight =
            glm::rotateY(glm::rotateZ(glm::rotateY(glm::dvec3(0, 0, 1), M_PI_2 * place.y), M_PI * place.z),
                         M_PI_2 * place.x * place.x);
        const glm::dvec3 toCamera = glm::reflect(-toLight, half);
        const glm::dvec3 stored = toLight.z > 0 && toCamera.z > 0
                                      ? brdf(toLight, toCamera) * 1500.0 / glm::dvec3(1, 1.15, 1.66)
                                      : glm::dvec3(-1);
        for (size_t channel = 0; channel < 3; ++channel)
            values[channel * cells + cell] = stored[int(channel)];
    }
    return QByteArray(reinterpret_cast<const char*>(&counts), 12) +
           QByteArray(reinterpret_cast<const char*>(values.data()), qsizetype(8 * values.size()));
}

struct RglField {
    QByteArray name;
    std::vector<quint64> sizes;
    std::vector<float> values;
};

inline QByteArray rglFile(const std::vector<RglField>& fields) {
    QByteArray bytes;
    QDataStream out(&bytes, QIODevice::WriteOnly);
    out.setByteOrder(QDataStream::LittleEndian);
    out.writeRawData("tensor_file\0\1\0", 14);
    out << quint32(fields.size());
    quint64 offset = 18;
    for (const RglField& field : fields)
        offset += 13 + quint64(field.name.size()) + 8 * field.sizes.size();
    for (const RglField& field : fields) {
        out << quint16(field.name.size());
        out.writeRawData(field.name.data(), int(field.name.size()));
        out << quint16(field.sizes.size()) << quint8(10) << offset;
        for (const quint64 size : field.sizes)
            out << size;
        offset += 4 * field.values.size();
    }
    for (const RglField& field : fields)
        out.writeRawData(reinterpret_cast<const char*>(field.values.data()), int(4 * field.values.size()));
    return bytes;
}

/// Its visible facets grow in step with x, so the warp takes x to x². Red is that warped x, green the warped y, and
/// blue is 1. D is 2 and σ is 1/2, which cancel.
inline std::vector<RglField> rampFields(const std::vector<float>& phis = {0}) {
    const auto forEachSlice = [&](const std::vector<float>& slice) {
        std::vector<float> all;
        for (size_t count = 0; count < 2 * phis.size(); ++count)
            all.insert(all.end(), slice.begin(), slice.end());
        return all;
    };
    return {{"phi_i", {phis.size()}, phis},
            {"theta_i", {2}, {0, 1.57F}},
            {"sigma", {2, 2}, {0.5, 0.5, 0.5, 0.5}},
            {"ndf", {2, 2}, {2, 2, 2, 2}},
            {"vndf", {phis.size(), 2, 3, 3}, forEachSlice({0, 1, 2, 0, 1, 2, 0, 1, 2})},
            {"rgb", {phis.size(), 2, 3, 2, 2}, forEachSlice({0, 1, 0, 1, 0, 0, 1, 1, 1, 1, 1, 1})}};
}

} // namespace lb::test
