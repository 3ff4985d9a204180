#pragma once

#include "import/import_job.h"

#include <assimp/scene.h>

namespace lb {

struct ColladaFile;

/// Parses bytes that are ready for assimp, as a file called `name`, and passes the scene to `use`.
Result<> parseWithAssimp(ImportJob& job, const QString& name, QByteArray bytes,
                         const std::function<Result<>(const aiScene&)>& use);

/// One use of a mesh by a node. The readers of FBX and COLLADA correct what assimp says of it.
struct AssimpInstance {
    const aiNode* node;
    const aiMesh* mesh;
    uint32_t material;
    glm::dmat4 fileFromMesh;
    std::vector<glm::dmat4> bones; ///< The same for the vertices of each bone. Empty if it is not to be skinned.
    std::vector<double> morphWeights;
    Aside aside = Aside::No;
    /// One for each face, or none. With them, assimp's normals are not used.
    std::vector<SmoothingGroup> smoothing;
    /// One for each face, or none. A hole is not drawn, and is cut out of the face before it if it lies in that.
    std::vector<bool> holes;

    // These are filled only if the file has clips.
    uint32_t rigNode = 0;
    std::vector<uint32_t> boneNodes; ///< The rig's node for each of `bones`.
    std::vector<MorphShift> shifts;  ///< Their vertices are the mesh's own.
};

/// Parents come before their children. Material indices are those of `scene`.
std::vector<AssimpInstance> assimpInstances(const aiScene& scene);
Result<> addAssimpInstances(ImportJob& job, const std::vector<AssimpInstance>& instances);
/// Adds every instance of every mesh as assimp gives it.
Result<> addAssimpGeometry(ImportJob& job, const aiScene& scene);
/// These add the materials and the geometry, with what assimp missed in `bytes`.
Result<> addFbxScene(ImportJob& job, const aiScene& scene, const QByteArray& bytes);
Result<> add3dsScene(ImportJob& job, const aiScene& scene, const QByteArray& bytes);
Result<> addColladaScene(ImportJob& job, const aiScene& scene, const ColladaFile& file);

/// Gives the rig assimp's nodes and clips, and tells the instances their nodes. It comes before addAssimpInstances().
/// With `isOneClip`, all of assimp's animations play together.
void addAssimpRig(ImportJob& job, const aiScene& scene, std::vector<AssimpInstance>& instances, bool isOneClip = false);
/// Those of all the mesh's morph targets, of which the first has that number in the rig.
std::vector<MorphShift> morphShiftsOf(const aiMesh& mesh, uint32_t firstTarget);
/// Ties the vertices of one instance to the rig. `fileFromNode` is for each of its nodes, at rest.
void addToRig(ImportJob& job, const AssimpInstance& instance, const QString& name,
              const std::vector<glm::dmat4>& fileFromNode);

void embedAssimpPictures(ImportJob& job, const aiScene& scene);
MeshMaterial assimpMaterial(ImportJob& job, const aiScene& scene, const aiMaterial& material);
/// Adds all materials and their embedded pictures.
void addAssimpMaterials(ImportJob& job, const aiScene& scene);
void addAssimpLights(ImportJob& job, const aiScene& scene);
void addAssimpCameras(ImportJob& job, const aiScene& scene);

glm::dmat4 matrixOf(const aiMatrix4x4& matrix);
glm::dmat4 fileFromNode(const aiNode* node);
QString textOf(const aiString& text);

inline Vec3 vectorOf(const aiVector3D& vector) {
    return {vector.x, vector.y, vector.z};
}

inline Color colorOf(const aiColor3D& color) {
    return {color.r, color.g, color.b};
}

} // namespace lb
