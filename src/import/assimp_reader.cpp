#include "base/files.h"
#include "base/text.h"
#include "import/assimp_files.h"
#include "import/assimp_scene.h"
#include "import/collada_morphs.h"
#include "import/readers.h"

#include <QFileInfo>
#include <QtEndian>
#include <assimp/Importer.hpp>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <span>

namespace lb {
namespace {

/// Finds the cut-off files that assimp would read without a word.
void warnIfCutShort(ImportJob& job, const QByteArray& bytes, const QString& suffix) {
    const bool isText = !bytes.contains('\0');
    bool cut = false;
    if (suffix == "3ds" && bytes.size() >= 6)
        cut = qFromLittleEndian<quint32>(bytes.constData() + 2) > bytes.size();
    else if (bytes.startsWith("FORM") && bytes.size() >= 8)
        cut = qFromBigEndian<quint32>(bytes.constData() + 4) > bytes.size();
    else if (isText && QStringList{"x", "ase", "fbx", "md5mesh", "ogex"}.contains(suffix))
        cut = bytes.count('{') > bytes.count('}');
    else if (isText && suffix == "dxf")
        cut = !bytes.right(64).contains("EOF");
    else if (isText && suffix == "smd")
        cut = !bytes.trimmed().endsWith("end");
    else if (isText && bytes.startsWith("AC3D"))
        cut = !bytes.right(16).contains("kids 0");
    else if (isText && suffix == "ifc")
        cut = !bytes.right(256).contains("END-ISO");
    if (cut)
        job.warn("is cut short: it ends before its content does");
}

void noteWhatIsLeftIn(ImportJob& job, const aiScene& scene) {
    const auto note = [&](bool present, const char* what) {
        if (present)
            job.noteNotImported(what);
    };
    note(scene.HasAnimations(), "animations");
    for (const aiMesh* mesh : std::span(scene.mMeshes, scene.mNumMeshes)) {
        note(mesh->HasBones(), "skins");
        note(mesh->mNumAnimMeshes > 0, "morph targets");
        note(mesh->GetNumUVChannels() > 2, "further UV sets");
        note(mesh->GetNumColorChannels() > 1, "further sets of vertex colours");
    }
    for (const aiNode* node : std::span(scene.mRootNode->mChildren, scene.mRootNode->mNumChildren))
        note(node->mNumChildren > 1, "hierarchy of nodes");
}

} // namespace

QString textOf(const aiString& text) {
    return decodedText({text.data, text.length});
}

Result<> parseWithAssimp(ImportJob& job, const QString& name, QByteArray bytes,
                         const std::function<Result<>(const aiScene&)>& use) {
    Assimp::Importer importer;
    importer.SetIOHandler(new AssimpFiles(job, name.toStdString(), std::move(bytes))); // The importer owns it.
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, false);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_USE_COLLADA_NAMES, false);
    // No other step: assimp's own welding and normals are slow, and its flattening turns mirrored nodes inside out.
    const aiScene* scene = importer.ReadFile(name.toStdString(), aiProcess_GenUVCoords);
    if (scene && scene->mRootNode) {
        noteWhatIsLeftIn(job, *scene);
        return use(*scene);
    }
    const QString cause = decodedText(importer.GetErrorString()).simplified().left(300);
    if (cause.contains("No suitable reader"))
        return fail("is not a mesh in a known format");
    if (cause.contains("bad_alloc") || cause.contains("bad_array_new_length"))
        return fail("claims far more data than a file of its size can hold; it is damaged or cut short");
    return fail("is damaged, cut short or of a kind that cannot be read (" + cause + ")");
}

Result<> readWithAssimp(ImportJob& job, QByteArray bytes) {
    const QString suffix = suffixOf(job.path);
    bytes = mendedForAssimp(bytes, suffix);
    warnIfCutShort(job, bytes, suffix);
    if (suffix == "fbx" && bytes.contains("KeyValueFloat")) // They are ours to read, and not assimp's.
        job.noteNotImported("animations");
    const ColladaFile collada = suffix == "dae" ? withColladaMorphsApplied(job, bytes) : ColladaFile{bytes};
    bytes = collada.xml;
    if (QStringList{"dae", "zae", "ifc", "gltf", "glb"}.contains(suffix)) // assimp brings these to metres.
        job.model.metresPerUnit = 1;
    const QString name = QFileInfo(job.path).completeBaseName() + '.' + suffix;
    return parseWithAssimp(job, name, bytes, [&](const aiScene& scene) {
        if (suffix == "fbx") // From version 5.4 on, assimp puts the file's axes and unit here. They are ours to apply.
            scene.mRootNode->mTransformation = aiMatrix4x4();
        else
            addAssimpCameras(job, scene);
        addAssimpLights(job, scene);
        if (std::ranges::any_of(std::span(scene.mMeshes, scene.mNumMeshes),
                                [](const aiMesh* mesh) { return mesh->HasVertexColors(0); }))
            job.builder.mesh.colorsAreSrgb = suffix != "gltf" && suffix != "glb" && job.assumesSrgbColors();
        if (suffix == "fbx")
            return addFbxScene(job, scene, bytes);
        if (suffix == "dae" || suffix == "zae")
            return addColladaScene(job, scene, collada);
        if (suffix == "3ds")
            return add3dsScene(job, scene, bytes);
        addAssimpMaterials(job, scene);
        return addAssimpGeometry(job, scene);
    });
}

} // namespace lb
