#pragma once

#include "import/import_job.h"

#include <assimp/scene.h>

namespace lb {

/// Parses bytes that are ready for assimp, as a file called `name`, and passes the scene to `use`.
Result<> parseWithAssimp(ImportJob& job, const QString& name, QByteArray bytes,
                         const std::function<Result<>(const aiScene&)>& use);

/// Adds every instance of every mesh, in its rest pose. Material indices are those of `scene`.
Result<> addAssimpGeometry(ImportJob& job, const aiScene& scene);
void addAssimpMaterials(ImportJob& job, const aiScene& scene);
/// assimp's angles and units differ for glTF.
void addAssimpLightsAndCameras(ImportJob& job, const aiScene& scene, bool isGltf);

glm::dmat4 fileFromNode(const aiNode* node);
QString textOf(const aiString& text);

inline Vec3 vectorOf(const aiVector3D& vector) {
    return {vector.x, vector.y, vector.z};
}

inline Color colorOf(const aiColor3D& color) {
    return {color.r, color.g, color.b};
}

} // namespace lb
