#include "base/text.h"
#include "base/zip_archive.h"
#include "import/assimp_files.h"
#include "import/assimp_scene.h"
#include "import/readers.h"

#include <QRegularExpression>

namespace lb {
namespace {

/// The standard lets the file be a zip with the same extension.
Result<QByteArray> unzippedAmf(const ImportJob& job, QByteArray bytes) {
    if (!bytes.startsWith("PK"))
        return bytes;
    qint64 room = maxUnpackedBytes;
    return ZipArchive::open(std::move(bytes), room).and_then([&](const ZipArchive& archive) -> Result<QByteArray> {
        if (archive.entries().empty())
            return fail("is an empty zip");
        const ZipArchive::Entry& entry =
            *std::ranges::max_element(archive.entries(), {}, [](const ZipArchive::Entry& each) {
                return std::pair(each.name.endsWith(".amf", Qt::CaseInsensitive), each.size);
            });
        job.observer.willProcess(entry.size);
        return archive.read(entry);
    });
}

/// assimp gives what has no colour a black one with an alpha of 0.
void dropAbsentColors(const aiScene& scene) {
    constexpr float defaultGrey = 0.854F; // In sRGB.
    const auto meshes = std::span(scene.mMeshes, scene.mNumMeshes);
    const auto colorsOf = [](const aiMesh* mesh) {
        return std::span(mesh->mColors[0], mesh->mColors[0] ? mesh->mNumVertices : 0);
    };
    const aiColor4D absent(0, 0, 0, 0);
    const bool hasAny = std::ranges::any_of(meshes, [&](const aiMesh* mesh) {
        return std::ranges::any_of(colorsOf(mesh), [&](const aiColor4D& color) { return color != absent; });
    });
    for (aiMesh* mesh : meshes) {
        if (hasAny)
            std::ranges::replace(colorsOf(mesh), absent, aiColor4D(defaultGrey, defaultGrey, defaultGrey, 1));
        else
            delete[] std::exchange(mesh->mColors[0], nullptr);
    }
}

} // namespace

Result<> readAmf(ImportJob& job, QByteArray bytes) {
    static const QRegularExpression unit(R"(<amf\b[^>]*\bunit\s*=\s*["'](\w+))");
    return unzippedAmf(job, std::move(bytes)).and_then([&](const QByteArray& stored) {
        const QByteArray text = mendedForAssimp(stored, "amf");
        job.model.upright = yUpFromZUp;
        job.model.metresPerUnit = metresPerPrintingUnit(unit.match(QString::fromLatin1(text.left(4096))).captured(1));
        return parseWithAssimp(job, "model.amf", text, [&](const aiScene& scene) {
            dropAbsentColors(scene);
            addAssimpMaterials(job, scene);
            return addAssimpGeometry(job, scene).map([&] {
                job.builder.mesh.colorsAreSrgb = !job.builder.mesh.colors.empty() && job.assumesSrgbColors();
            });
        });
    });
}

} // namespace lb
