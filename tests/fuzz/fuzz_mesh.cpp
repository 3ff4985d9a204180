// Our own readers and repairs, without assimp. The first byte picks the format.

#include "import/assimp_files.h"
#include "import/gltf_document.h"
#include "import/import_mesh.h"
#include "import/readers.h"

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) { // NOLINT(readability-identifier-naming)
    using namespace lb;
    if (size < 1)
        return 0;
    const QString suffix = QStringList{"obj", "ply", "stl", "mtl", "gltf", "dae"}[uchar(data[0]) % 6];
    const QByteArray bytes(data + 1, qsizetype(size) - 1);
    ImportJob job("/nowhere/at/all/mesh." + suffix, {});
    if (suffix == "mtl") {
        readMtl(job, bytes, job.finder.meshFolder());
    } else if (suffix == "dae") {
        mendedForAssimp(bytes, suffix);
    } else if (suffix == "gltf") {
        try {
            std::ignore =
                GltfDocument::parse(bytes).map([&](const GltfDocument& document) { readGltfMaterials(job, document); });
        } catch (const nlohmann::json::exception&) { // readGltf() turns these into errors.
            return 0;
        }
    } else if (const auto model = bytes.startsWith("glTF") ? fail("not ours") : importBytes(job, bytes)) {
        const Mesh& mesh = model->mesh;
        for (const uint32_t index : mesh.indices)
            if (index >= mesh.normals.size() || std::isnan(mesh.normals[index].x) ||
                std::isnan(mesh.positions.at(index).x))
                std::abort();
    }
    return 0;
}
