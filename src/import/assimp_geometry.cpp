#include "base/text.h"
#include "geometry/triangulate.h"
#include "import/assimp_scene.h"

#include <glm/gtc/matrix_inverse.hpp>
#include <glm/gtc/type_ptr.hpp>

#include <unordered_map>

namespace lb {
namespace {

using NodesByName = std::unordered_map<std::string_view, const aiNode*>;

std::vector<glm::dmat4> bonesAsPlaced(const aiMesh& mesh, const NodesByName& nodes) {
    std::vector<glm::dmat4> bones;
    for (const aiBone* bone : std::span(mesh.mBones, mesh.mNumBones)) {
        const auto joint = nodes.find(bone->mName.C_Str());
        if (joint == nodes.end())
            return {};
        bones.push_back(fileFromNode(joint->second) * matrixOf(bone->mOffsetMatrix));
    }
    return bones;
}

/// For each vertex, the blend of its bones; empty for a mesh without a skeleton.
std::vector<glm::dmat4> blendedBones(const AssimpInstance& instance) {
    const aiMesh& mesh = *instance.mesh;
    std::vector<glm::dmat4> blends(instance.bones.empty() ? 0 : mesh.mNumVertices, glm::dmat4(0));
    for (size_t bone = 0; bone < instance.bones.size(); ++bone)
        for (const aiVertexWeight& weight : std::span(mesh.mBones[bone]->mWeights, mesh.mBones[bone]->mNumWeights))
            if (weight.mVertexId < blends.size())
                blends[weight.mVertexId] += instance.bones[bone] * double(weight.mWeight);
    for (glm::dmat4& blend : blends)
        blend = blend[3][3] > 0 ? blend / blend[3][3] : instance.fileFromMesh;
    return blends;
}

/// A vertex's position or normal, moved towards the morph targets. assimp gives those as whole shapes.
Vec3 morphedVector(const AssimpInstance& instance, const aiVector3D* base, aiVector3D* aiAnimMesh::*attribute,
                   unsigned i) {
    Vec3 vector = vectorOf(base[i]);
    for (size_t target = 0; target < std::min<size_t>(instance.morphWeights.size(), instance.mesh->mNumAnimMeshes);
         ++target) {
        const aiAnimMesh& shape = *instance.mesh->mAnimMeshes[target];
        if (const double weight = instance.morphWeights[target];
            weight != 0 && shape.*attribute && i < shape.mNumVertices)
            vector += weight * (vectorOf((shape.*attribute)[i]) - vectorOf(base[i]));
    }
    return vector;
}

/// Most exporters store only how a shape moves the positions.
bool morphsLeaveNormalsBehind(const AssimpInstance& instance) {
    const aiMesh& mesh = *instance.mesh;
    const auto changes = [&](const aiVector3D* base, aiVector3D* aiAnimMesh::*attribute) {
        for (unsigned i = 0; i < mesh.mNumVertices; ++i)
            if (glm::distance(morphedVector(instance, base, attribute, i), vectorOf(base[i])) > 1e-6)
                return true;
        return false;
    };
    return !instance.morphWeights.empty() && mesh.mNormals && changes(mesh.mVertices, &aiAnimMesh::mVertices) &&
           !changes(mesh.mNormals, &aiAnimMesh::mNormals);
}

/// Corners that share a normal in the rest shape share one in the morphed shape, so hard edges stay hard.
SmoothingGroup groupOfRestNormal(const aiVector3D& normal) {
    const glm::ivec3 steps(glm::round(unitOrZero(vectorOf(normal)) * 500.0F) + 500.0F);
    return {uint32_t(2 + steps.x + (steps.y << 10) + (steps.z << 20)), 1};
}

/// Appends to an attribute that earlier meshes may have lacked.
template <class Vector>
void appendAt(std::vector<Vector>& attribute, uint32_t vertex, Vector value, float neutral) {
    attribute.resize(vertex, Vector(neutral));
    attribute.push_back(value);
}

void addVertex(ImportJob& job, const AssimpInstance& instance, unsigned i, const glm::dmat4& fileFromMesh,
               const glm::dmat3& forNormals, bool needsNewNormal) {
    Mesh& to = job.builder.mesh;
    const aiMesh& from = *instance.mesh;
    const Vec3 stored = morphedVector(instance, from.mVertices, &aiAnimMesh::mVertices, i);
    const uint32_t vertex = job.builder.addPosition(fileFromMesh * glm::dvec4(stored, 1));
    if (needsNewNormal) {
        to.smoothing.resize(vertex);
        to.smoothing.push_back(groupOfRestNormal(from.mNormals[i]));
    } else if (from.mNormals && instance.smoothing.empty()) {
        const Vec3 normal =
            glm::normalize(forNormals * morphedVector(instance, from.mNormals, &aiAnimMesh::mNormals, i));
        appendAt(to.normals, vertex, glm::vec3(normal), 0);
        if (from.mTangents && from.mBitangents) {
            const Vec3 tangent = glm::normalize(glm::dmat3(fileFromMesh) * vectorOf(from.mTangents[i]));
            const double side =
                glm::dot(glm::cross(normal, tangent), glm::dmat3(fileFromMesh) * vectorOf(from.mBitangents[i]));
            appendAt(to.tangents, vertex, glm::vec4(tangent, side < 0 ? -1 : 1), 0);
        }
    }
    for (size_t set = 0; set < to.uvs.size(); ++set)
        if (const aiVector3D* uvs = from.mTextureCoords[set])
            appendAt(to.uvs[set], vertex, glm::vec2(uvs[i].x, uvs[i].y), 0);
    if (const aiColor4D* colors = from.mColors[0])
        appendAt(to.colors, vertex, glm::vec4(colors[i].r, colors[i].g, colors[i].b, colors[i].a), 1);
}

/// In the formats that have them, no two faces share one of assimp's vertices.
void addSmoothingGroups(Mesh& to, const AssimpInstance& instance, uint32_t first) {
    for (size_t index = 0; index < instance.smoothing.size(); ++index) {
        to.smoothing.resize(to.positions.size());
        const aiFace& face = instance.mesh->mFaces[index];
        for (const unsigned vertex : std::span(face.mIndices, face.mNumIndices))
            if (vertex < instance.mesh->mNumVertices)
                to.smoothing[first + vertex] = instance.smoothing[index];
    }
}

void addFaces(MeshBuilder& builder, const AssimpInstance& instance, uint32_t first, bool mirrored) {
    const aiMesh& mesh = *instance.mesh;
    std::vector<uint32_t> outline;
    std::vector<uint32_t> corners;
    for (unsigned number = 0; mesh.mFaces && number < mesh.mNumFaces; ++number) {
        const aiFace& face = mesh.mFaces[number];
        corners.clear();
        for (const unsigned index : std::span(face.mIndices, face.mIndices ? face.mNumIndices : 0))
            corners.push_back(index < mesh.mNumVertices ? first + index : ~0U);
        if (mirrored && !corners.empty())
            std::reverse(corners.begin() + 1, corners.end());
        if (number < instance.holes.size() && instance.holes[number]) {
            cutHole(outline, corners, builder.mesh.positions);
            continue;
        }
        builder.addFace(outline);
        outline.swap(corners);
    }
    builder.addFace(outline);
}

void addInstance(ImportJob& job, const AssimpInstance& instance) {
    const aiMesh& mesh = *instance.mesh;
    const glm::dmat4& fileFromMesh = instance.fileFromMesh;
    const glm::dmat3 forNormals = glm::inverseTranspose(glm::dmat3(fileFromMesh));
    const std::vector<glm::dmat4> posed = blendedBones(instance);
    const bool needsNewNormals = morphsLeaveNormalsBehind(instance);
    const auto first = uint32_t(job.builder.mesh.positions.size());
    for (unsigned i = 0; i < mesh.mNumVertices; ++i) {
        if (posed.empty())
            addVertex(job, instance, i, fileFromMesh, forNormals, needsNewNormals);
        else
            addVertex(job, instance, i, posed[i], glm::inverseTranspose(glm::dmat3(posed[i])), needsNewNormals);
    }
    if (mesh.mNumVertices > 0)
        job.largestFloatCoordinate =
            std::max(job.largestFloatCoordinate, glm::length(glm::dmat3(fileFromMesh) * vectorOf(mesh.mVertices[0])));

    addSmoothingGroups(job.builder.mesh, instance, first);

    // RGB colours arrive with alpha 0.
    const auto colors = std::span(job.builder.mesh.colors)
                            .subspan(mesh.mColors[0] && mesh.mNumVertices > 0 ? first : job.builder.mesh.colors.size());
    if (std::ranges::all_of(colors, [](glm::vec4 color) { return color.a == 0; }))
        std::ranges::for_each(colors, [](glm::vec4& color) { color.a = 1; });

    const bool mirrored = glm::determinant(glm::dmat3(posed.empty() ? fileFromMesh : posed[0])) < 0;
    addFaces(job.builder, instance, first, mirrored);
    for (uint32_t point = 0; mesh.mNumFaces == 0 && point < mesh.mNumVertices; ++point)
        job.builder.addFace({first + point});
}

double triangleCountOf(const aiMesh& mesh) {
    double count = 0;
    for (const aiFace& face : std::span(mesh.mFaces, mesh.mFaces ? mesh.mNumFaces : 0))
        count += std::max(1.0, double(face.mNumIndices) - 2);
    return count;
}

} // namespace

glm::dmat4 matrixOf(const aiMatrix4x4& matrix) {
    return glm::transpose(glm::make_mat4(&matrix.a1));
}

glm::dmat4 fileFromNode(const aiNode* node) {
    glm::dmat4 matrix(1);
    for (; node; node = node->mParent)
        matrix = matrixOf(node->mTransformation) * matrix;
    return matrix;
}

std::vector<AssimpInstance> assimpInstances(const aiScene& scene) {
    std::vector<AssimpInstance> instances;
    NodesByName nodes;
    for (std::vector<const aiNode*> open{scene.mRootNode}; !open.empty();) {
        const aiNode* node = open.back();
        open.pop_back();
        nodes.try_emplace(node->mName.C_Str(), node);
        for (const unsigned index : std::span(node->mMeshes, node->mNumMeshes))
            if (const aiMesh* mesh = index < scene.mNumMeshes ? scene.mMeshes[index] : nullptr; mesh && mesh->mVertices)
                instances.push_back({node, mesh, mesh->mMaterialIndex, fileFromNode(node)});
        for (unsigned child = node->mNumChildren; child-- > 0;)
            open.push_back(node->mChildren[child]);
    }
    for (AssimpInstance& instance : instances)
        instance.bones = bonesAsPlaced(*instance.mesh, nodes);
    return instances;
}

Result<> addAssimpGeometry(ImportJob& job, const aiScene& scene) {
    std::vector<AssimpInstance> instances = assimpInstances(scene);
    if (scene.HasAnimations())
        addAssimpRig(job, scene, instances);
    return addAssimpInstances(job, instances);
}

Result<> addAssimpInstances(ImportJob& job, const std::vector<AssimpInstance>& instances) {
    std::map<const aiMesh*, double> trianglesOfMesh;
    double triangles = 0;
    double vertices = 0;
    for (const AssimpInstance& instance : instances) {
        const auto [entry, isNew] = trianglesOfMesh.try_emplace(instance.mesh);
        if (isNew)
            entry->second = triangleCountOf(*instance.mesh);
        triangles += entry->second;
        vertices += instance.mesh->mNumVertices;
    }
    if (auto within = checkTriangleCount(std::max(triangles, vertices / 3)); !within)
        return within;
    job.observer.willProcess(qint64(4 * (triangles + vertices)));

    // A file that hides everything was still opened to be looked at.
    const bool showsAny = std::ranges::count(instances, Aside::No, &AssimpInstance::aside) > 0;
    const std::vector<glm::dmat4> nodesAtRest = job.model.rig.fileFromNodes({}, 0);
    std::map<QString, int> usesOfName;
    const aiNode* previous = nullptr;
    QString name;
    for (const AssimpInstance& instance : instances) {
        if (std::exchange(previous, instance.node) != instance.node) {
            name = textOf(instance.node->mName.length > 0 ? instance.node->mName : instance.mesh->mName);
            if (const int uses = ++usesOfName[name]; uses > 1)
                name += QString(" (%1)").arg(uses);
        }
        job.builder.usePart(name, instance.material, showsAny ? instance.aside : Aside::No);
        addInstance(job, instance);
        if (!job.model.rig.clips.empty())
            addToRig(job, instance, name, nodesAtRest);
        job.observer.progress(0.5 + 0.5 * double(job.builder.mesh.positions.size()) / (vertices + 1));
    }
    return {};
}

} // namespace lb
