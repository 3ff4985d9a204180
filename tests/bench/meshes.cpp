#include "base/file_writing.h"
#include "base/files.h"
#include "bench.h"
#include "generators/patterns.h"
#include "output/model_export.h"
#include "support/support.h"

#include <QFile>
#include <glm/gtc/constants.hpp>
#include <random>

namespace lb::bench {

QString texturedFile(const QString& folder) {
    QString path = folder + "/textured.glb";
    if (QFileInfo::exists(path))
        return path;
    Scene scene = test::changed(
        {}, {"model=torus-knot", "model.detail=56",
             R"(material={"reflection": "pbr", "diffuse": 1, "roughness": 1, "metallic": 1, "emissive": 0.05})"});
    std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp)
    for (const auto& [slot, pattern] : {std::pair("diffuseMap", "bricks"),
                                        {"normalMap", "brick-normals"},
                                        {"roughnessMap", "noise"},
                                        {"occlusionMap", "wood"},
                                        {"emissiveMap", "cracks"}}) {
        QImage picture = patternTexture(pattern)
                             .image.scaled(2048, 2048, Qt::IgnoreAspectRatio, Qt::SmoothTransformation)
                             .convertToFormat(QImage::Format_RGB888);
        for (uchar& level : std::span(
                 picture.bits(), size_t(picture.sizeInBytes()))) // A photograph's grain, which costs a decoder time.
            level = uchar(std::clamp(level + int(random() % 9) - 4, 0, 255));
        picture.save(folder + '/' + slot + ".jpg", "jpg", 92);
        scene = test::changed(scene, {QString("material.%1=%2/%1.jpg").arg(slot, folder)});
    }
    test::must(exportModel(test::stageOf(test::changed(scene, {"material.metallic=0.2"})), path));
    return path;
}

QStringList variedFiles(const QString& folder) {
    const Scene textured = withMesh({}, texturedFile(folder));
    QStringList paths;
    for (const char* change : {"metallic=0.9", "clearcoat=1", "sheen=0.5", "iridescence=1", "anisotropy=0.7",
                               "opacity=0.8", "transmission=0.9", "specularWeight=0.5"}) {
        paths << QString("%1/varied-%2.glb").arg(folder).arg(paths.size());
        if (!QFileInfo::exists(paths.last()))
            test::must(
                exportModel(test::stageOf(test::changed(textured, {QString("material.") + change})), paths.last()));
    }
    return paths;
}

QString meshFile(const QString& folder, int triangles, const QString& suffix) {
    QFile file(QString("%1/%2.%3").arg(folder).arg(triangles).arg(suffix));
    if (file.exists())
        return file.fileName();
    const int rows = qRound(std::sqrt(triangles / 4.0));
    const int columns = 2 * rows;
    std::vector<glm::vec3> points;
    std::vector<glm::ivec3> faces;
    for (int index = 0; index < (rows + 1) * columns; ++index) {
        const int row = index / columns;
        const double down = glm::pi<double>() * (row + 0.01) / (rows + 0.02);
        const double around = glm::two_pi<double>() * (index % columns) / columns;
        points.emplace_back(Vec3(std::sin(down) * std::cos(around), std::cos(down), std::sin(down) * std::sin(around)) *
                            (1 + 0.08 * std::sin(down) * std::sin(9 * down) * std::sin(7 * around)));
        if (const int next = row * columns + (index + 1) % columns; row < rows)
            faces.insert(faces.end(), {{index, next, next + columns}, {index, next + columns, index + columns}});
    }

    QByteArray bytes;
    const auto put = [&](const auto& value) { bytes.append(reinterpret_cast<const char*>(&value), sizeof value); };
    if (suffix == "obj") {
        for (const glm::vec3& point : points)
            bytes += QString::asprintf("v %.6f %.6f %.6f\n", point.x, point.y, point.z).toLatin1();
        for (const glm::ivec3& face : faces)
            bytes += QString::asprintf("f %d %d %d\n", face.x + 1, face.y + 1, face.z + 1).toLatin1();
    } else if (suffix == "ply") {
        bytes = QString::asprintf("ply\nformat binary_little_endian 1.0\nelement vertex %zu\nproperty float "
                                  "x\nproperty float y\nproperty float z\n"
                                  "element face %zu\nproperty list uchar int vertex_indices\nend_header\n",
                                  points.size(), faces.size())
                    .toLatin1();
        std::ranges::for_each(points, put);
        for (const glm::ivec3& face : faces)
            put(uint8_t(3)), put(face);
    } else {
        bytes.fill(' ', 80);
        put(uint32_t(faces.size()));
        for (const glm::ivec3& face : faces)
            put(glm::vec3(0)), put(points[size_t(face.x)]), put(points[size_t(face.y)]), put(points[size_t(face.z)]),
                put(uint16_t(0));
    }
    test::must(writeFile(file.fileName(), bytes));
    return file.fileName();
}

} // namespace lb::bench
