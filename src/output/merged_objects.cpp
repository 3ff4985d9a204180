#include "output/merged_objects.h"

#include "geometry/normals.h"
#include "scene/color.h"

#include <glm/gtc/matrix_inverse.hpp>

namespace lb {
namespace {

Mesh withStoredNormals(const Mesh& mesh) {
    return mesh.faceted ? withNormalsFrom(mesh, NormalSource::Faces, 0) : mesh;
}

void decodeColors(Mesh& mesh) {
    if (std::exchange(mesh.colorsAreSrgb, false))
        for (glm::vec4& color : mesh.colors)
            color = {linearFromSrgb(Color(color)), color.a};
}

void transform(Mesh& mesh, const glm::dmat4& matrix) {
    const glm::dmat3 linear(matrix);
    const glm::dmat3 forNormals = glm::inverseTranspose(linear);
    const bool mirrors = glm::determinant(linear) < 0;
    for (glm::vec3& position : mesh.positions)
        position = matrix * glm::dvec4(position, 1);
    for (glm::vec3& normal : mesh.normals)
        normal = unitOrZero(glm::normalize(forNormals * Vec3(normal)));
    for (glm::vec4& tangent : mesh.tangents)
        tangent = {unitOrZero(linear * Vec3(tangent)), mirrors ? -tangent.w : tangent.w};
    if (mirrors)
        mesh.forEachTriangle([&](uint32_t first) { std::swap(mesh.indices[first + 1], mesh.indices[first + 2]); });
}

void appendVertices(Mesh& all, const Mesh& more) {
    const size_t before = all.positions.size();
    const auto append = [&](auto& to, const auto& from, float neutral) {
        if (to.empty() && from.empty())
            return;
        using Vector = typename std::remove_reference_t<decltype(to)>::value_type;
        to.resize(before, Vector(neutral));
        to.insert(to.end(), from.begin(), from.end());
        to.resize(before + more.positions.size(), Vector(neutral));
    };
    append(all.positions, more.positions, 0);
    append(all.normals, more.normals, 0);
    append(all.tangents, more.tangents, 0);
    append(all.colors, more.colors, 1);
    append(all.uvs[0], more.uvs[0], 0);
    append(all.uvs[1], more.uvs[1], 0);
    for (const uint32_t index : more.indices)
        all.indices.push_back(index + uint32_t(before));
}

/// Other programs would show what is aside, and know nothing of the axis that the file declared.
Mesh asSeen(const StageObject& object, bool upright) {
    Mesh mesh = withStoredNormals(*object.mesh);
    std::erase_if(mesh.parts, [&](const Part& part) { return part.aside != Aside::No && !object.shows(part); });
    if (upright && object.asset->upright != glm::dmat3(1)) {
        transform(mesh, object.asset->upright);
        mesh.origin = object.asset->upright * mesh.origin;
        for (Part& part : mesh.parts)
            mesh.measure(part);
    }
    return mesh;
}

} // namespace

Stage withObjectsMerged(Stage stage) {
    const MeshAsset& model = *stage.model().asset;
    const bool upright = stage.scene.model().up == UpAxis::File;
    const glm::dmat4 mergedFromWorld =
        glm::dmat4(upright ? model.upright : glm::dmat3(1)) * glm::inverse(stage.model().worldFromMesh);
    MeshAsset all{.mesh = asSeen(stage.model(), upright),
                  .materials = model.materials,
                  .pictures = model.pictures,
                  .variants = model.variants};
    QSet<QString> names;
    for (size_t index = 1; index < stage.objects.size(); ++index) {
        const StageObject& prop = stage.objects[index];
        QString name = stage.scene.objectName(index);
        if (names.contains(name))
            name += ' ' + QString::number(index);
        names << name;
        for (const MeshMaterial& material : prop.asset->materials)
            all.materials.push_back({name + '.' + material.name});

        Mesh mesh = asSeen(prop, false);
        transform(mesh, mergedFromWorld * prop.worldFromMesh);
        decodeColors(all.mesh);
        decodeColors(mesh);
        for (Part part : mesh.parts) {
            mesh.measure(part);
            part.name = mesh.parts.size() == 1 ? name : name + '.' + part.name;
            part.material += uint32_t(prop.firstMaterial);
            part.first += uint32_t(all.mesh.indices.size());
            part.variants.clear();
            all.mesh.parts.push_back(part);
        }
        appendVertices(all.mesh, mesh);
    }
    StageObject& merged = stage.objects[0];
    merged.asset = std::make_shared<MeshAsset>(std::move(all));
    merged.mesh = {merged.asset, &merged.asset->mesh};
    return stage;
}

} // namespace lb
