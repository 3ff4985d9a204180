// assimp smooths a 3DS face that is in no smoothing group with all its neighbours, where the format means it flat.

#include "base/text.h"
#include "import/assimp_scene.h"

#include <QtEndian>

#include <deque>

namespace lb {
namespace {

struct ThreeDsFace {
    QString material;
    SmoothingGroup group{};
};

using ThreeDsObjects = std::deque<std::vector<ThreeDsFace>>;

enum ThreeDsChunk : quint16 {
    MainChunk = 0x4D4D,
    EditorChunk = 0x3D3D,
    ObjectChunk = 0x4000,
    MeshChunk = 0x4100,
    FacesChunk = 0x4120,
    FaceMaterialChunk = 0x4130,
    SmoothingChunk = 0x4150
};

/// 0 past the end.
template <class Number>
Number takeNumber(std::string_view& bytes) {
    const Number number = bytes.size() >= sizeof(Number) ? qFromLittleEndian<Number>(bytes.data()) : 0;
    bytes.remove_prefix(std::min(bytes.size(), sizeof(Number)));
    return number;
}

std::string_view takeName(std::string_view& bytes) {
    const std::string_view name = bytes.substr(0, bytes.find('\0'));
    bytes.remove_prefix(std::min(bytes.size(), name.size() + 1));
    return name;
}

/// The contents of the chunks of one kind.
std::vector<std::string_view> chunksIn(std::string_view bytes, ThreeDsChunk kind) {
    constexpr quint32 headerSize = 6;
    std::vector<std::string_view> found;
    while (bytes.size() >= headerSize) {
        const auto id = takeNumber<quint16>(bytes);
        const quint32 size = std::max(takeNumber<quint32>(bytes), headerSize);
        const std::string_view content = bytes.substr(0, size - headerSize);
        bytes.remove_prefix(content.size());
        if (id == kind)
            found.push_back(content);
    }
    return found;
}

std::vector<ThreeDsFace> facesIn(std::string_view chunk, uint32_t objectNumber) {
    constexpr size_t bytesOfFace = 8;
    std::vector<ThreeDsFace> faces(takeNumber<quint16>(chunk));
    chunk.remove_prefix(std::min(chunk.size(), faces.size() * bytesOfFace));
    for (std::string_view list : chunksIn(chunk, FaceMaterialChunk)) {
        const QString name = decodedText(takeName(list)).toLower();
        for (int left = takeNumber<quint16>(list); left > 0; --left)
            if (const auto face = takeNumber<quint16>(list); face < faces.size())
                faces[face].material = name;
    }
    for (std::string_view groups : chunksIn(chunk, SmoothingChunk))
        for (ThreeDsFace& face : faces)
            face.group = {objectNumber, takeNumber<quint32>(groups)};
    return faces;
}

ThreeDsObjects objectsIn(std::string_view file) {
    ThreeDsObjects objects;
    for (const std::string_view main : chunksIn(file, MainChunk)) {
        for (const std::string_view editor : chunksIn(main, EditorChunk)) {
            for (std::string_view object : chunksIn(editor, ObjectChunk)) {
                takeName(object);
                for (const std::string_view mesh : chunksIn(object, MeshChunk))
                    for (const std::string_view faces : chunksIn(mesh, FacesChunk))
                        objects.push_back(facesIn(faces, uint32_t(objects.size()) + 1));
            }
        }
    }
    return objects;
}

/// assimp makes a mesh of the faces of each material, object after object. Where that does not add up, it ends.
std::map<const aiMesh*, std::vector<SmoothingGroup>> groupsOfMeshes(const aiScene& scene, ThreeDsObjects objects) {
    QStringList materials;
    for (const aiMaterial* material : std::span(scene.mMaterials, scene.mNumMaterials))
        materials << textOf(material->GetName()).toLower();
    std::map<const aiMesh*, std::vector<SmoothingGroup>> groups;
    for (const aiMesh* mesh : std::span(scene.mMeshes, scene.mNumMeshes)) {
        while (!objects.empty() && objects.front().empty())
            objects.pop_front();
        if (objects.empty())
            break;
        const QString name = materials.value(mesh->mMaterialIndex);
        const bool takesTheUnnamed =
            std::ranges::count(objects.front(), name, &ThreeDsFace::material) < mesh->mNumFaces;
        std::vector<SmoothingGroup> own;
        std::vector<ThreeDsFace> others;
        for (const ThreeDsFace& face : objects.front()) {
            if (face.material == name || (takesTheUnnamed && !materials.contains(face.material)))
                own.push_back(face.group);
            else
                others.push_back(face);
        }
        if (own.size() != mesh->mNumFaces)
            break;
        objects.front() = std::move(others);
        groups[mesh] = std::move(own);
    }
    return groups;
}

} // namespace

Result<> add3dsScene(ImportJob& job, const aiScene& scene, const QByteArray& bytes) {
    auto groups = groupsOfMeshes(scene, objectsIn({bytes.constData(), size_t(bytes.size())}));
    std::vector<AssimpInstance> instances = assimpInstances(scene);
    for (AssimpInstance& instance : instances)
        instance.smoothing = groups[instance.mesh];
    addAssimpMaterials(job, scene);
    if (scene.HasAnimations())
        addAssimpRig(job, scene, instances);
    return addAssimpInstances(job, instances);
}

} // namespace lb
