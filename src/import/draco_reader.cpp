#include "import/readers.h"

#include <draco/compression/decode.h>

namespace lb {
namespace {

/// For each point, or empty if the file has no such attribute.
std::vector<glm::vec4> dracoValues(const draco::PointCloud& cloud, draco::GeometryAttribute::Type type) {
    const draco::PointAttribute* stored = cloud.GetNamedAttribute(type);
    std::vector<glm::vec4> values(stored ? cloud.num_points() : 0, glm::vec4(0, 0, 0, 1));
    const bool isRawColor = stored && type == draco::GeometryAttribute::COLOR && !stored->normalized();
    const float scale = isRawColor && stored->data_type() == draco::DT_UINT8    ? 255
                        : isRawColor && stored->data_type() == draco::DT_UINT16 ? 65535
                                                                                : 1;
    for (uint32_t point = 0; point < values.size(); ++point) {
        values[point].w = scale;
        stored->ConvertValue(stored->mapped_index(draco::PointIndex(point)),
                             int8_t(std::min<int>(stored->num_components(), 4)), &values[point].x);
        values[point] /= scale;
    }
    return values;
}

} // namespace

// NOLINTNEXTLINE(performance-unnecessary-value-param): all readers have one signature.
Result<> readDracoFile(ImportJob& job, QByteArray bytes) {
    constexpr qint64 usualCompression = 30;
    job.observer.willProcess(usualCompression * bytes.size());
    draco::DecoderBuffer buffer;
    buffer.Init(bytes.constData(), size_t(bytes.size()));
    const auto decoded = draco::Decoder().DecodePointCloudFromBuffer(&buffer);
    if (!decoded.ok())
        return fail("is damaged or cut short (" + QString::fromUtf8(decoded.status().error_msg()) + ')');
    const draco::PointCloud& cloud = *decoded.value();

    Mesh& mesh = job.builder.mesh;
    for (const glm::vec4& position : dracoValues(cloud, draco::GeometryAttribute::POSITION))
        job.builder.addPosition(position);
    for (const glm::vec4& normal : dracoValues(cloud, draco::GeometryAttribute::NORMAL))
        mesh.normals.emplace_back(normal);
    for (const glm::vec4& uv : dracoValues(cloud, draco::GeometryAttribute::TEX_COORD))
        mesh.uvs[0].emplace_back(uv);
    mesh.colors = dracoValues(cloud, draco::GeometryAttribute::COLOR);
    mesh.colorsAreSrgb = !mesh.colors.empty() && job.assumesSrgbColors();

    job.model.materials.emplace_back();
    job.builder.usePart({}, 0);
    const auto* faces = dynamic_cast<const draco::Mesh*>(&cloud);
    for (uint32_t index = 0; faces && index < faces->num_faces(); ++index) {
        const draco::Mesh::Face& face = faces->face(draco::FaceIndex(index));
        job.builder.addFace({face[0].value(), face[1].value(), face[2].value()});
    }
    const bool isCloud = !job.builder.hasFaces();
    for (uint32_t point = 0; isCloud && point < mesh.positions.size(); ++point)
        job.builder.addFace({point});
    return {};
}

} // namespace lb
