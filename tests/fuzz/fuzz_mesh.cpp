// Our own readers and repairs, without assimp. The first byte picks the format.

#include "import/assimp_files.h"
#include "import/collada_morphs.h"
#include "import/fbx_materials.h"
#include "import/fbx_pose.h"
#include "import/import_mesh.h"
#include "import/readers.h"
#include "import/zip_import.h"

#include <assimp/scene.h>

extern "C" int LLVMFuzzerTestOneInput(const char* data, size_t size) { // NOLINT(readability-identifier-naming)
    using namespace lb;
    if (size < 1)
        return 0;
    const QString suffix = QStringList{"obj", "ply", "stl", "mtl", "gltf", "dae",
                                       "glb", "3mf", "zip", "fbx", "off",  "xyz"}[uchar(data[0]) % 12];
    const QByteArray bytes(data + 1, qsizetype(size) - 1);
    ImportJob job("/nowhere/at/all/mesh." + suffix, {.subjectOnly = true});
    if (suffix == "mtl") {
        readMtl(job, bytes, job.finder.meshFolder());
    } else if (suffix == "dae") {
        withColladaMorphsApplied(job, mendedForAssimp(bytes, suffix));
    } else if (suffix == "fbx") {
        const FbxDocument document(bytes);
        placeFbxModels(document);
        const aiScene noPictures;
        for (const auto& [id, object] : document.objects())
            if (object.record && object.kind() == "Material")
                fbxMaterialValues({job, noPictures, object, object, size % 2 == 0});
    } else if (bytes.startsWith("glTF\x01")) {
        return 0;
    } else if (const auto model = (suffix == "zip" ? importZip : importBytes)(job, bytes)) {
        const Mesh& mesh = model->mesh;
        for (const uint32_t index : mesh.indices)
            if (index >= mesh.normals.size() || std::isnan(mesh.normals[index].x) ||
                std::isnan(mesh.positions.at(index).x))
                std::abort();
    }
    return 0;
}
