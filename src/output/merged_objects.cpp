#include "output/merged_objects.h"

#include "geometry/normals.h"
#include "geometry/sub_mesh.h"
#include "geometry/tangents.h"
#include "output/exported_layers.h"
#include "scene/color.h"

#include <glm/gtc/matrix_inverse.hpp>
#include <span>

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
    append(all.lightUvs, more.lightUvs, 0);
    for (const uint32_t index : more.indices)
        all.indices.push_back(index + uint32_t(before));
}

/// As the shaders choose it where there are no UVs.
glm::vec4 circlingTangent(const StageObject& object, Vec3 normal) {
    const glm::dmat3 meshFromWorld = glm::inverse(glm::dmat3(object.worldFromMesh));
    const Vec3 facing = unitOrZero(glm::normalize(glm::transpose(meshFromWorld) * normal));
    Vec3 along = glm::cross(object.up, facing);
    if (glm::length(along) < 1e-5)
        along = glm::cross(facing, std::abs(facing.z) < 0.9 ? Vec3(0, 0, 1) : Vec3(1, 0, 0));
    return {unitOrZero(glm::normalize(meshFromWorld * along)), glm::determinant(meshFromWorld) < 0 ? -1 : 1};
}

void addNeededTangents(Mesh& mesh, const Stage& stage, const StageObject& object) {
    const auto needsThem = [&](uint32_t material) {
        return stage.needsTangents(stage.materials[object.firstMaterial + material]);
    };
    const auto isConcerned = [&](const Part& part) {
        return needsThem(part.material) || std::ranges::any_of(part.variants, needsThem, &VariantMaterial::material);
    };
    if (std::ranges::none_of(mesh.parts, isConcerned))
        return;
    mesh = withTangents(std::move(mesh));
    mesh.tangents.resize(mesh.positions.size(), glm::vec4(0));
    for (const Part& part : mesh.parts)
        if (isConcerned(part))
            for (const uint32_t vertex : std::span(mesh.indices).subspan(part.first, part.count))
                if (mesh.tangents[vertex].w == 0)
                    mesh.tangents[vertex] = circlingTangent(object, mesh.normals[vertex]);
}

/// How long a unit of the object's file is in the world, on average over its axes.
double fileUnitOf(const StageObject& object) {
    return std::cbrt(std::abs(glm::determinant(object.worldFromMesh))) / object.mesh->unit;
}

/// Other programs would show what is hidden, and know nothing of the axis that the file declared.
Mesh asSeen(const Stage& stage, const StageObject& object, bool upright) {
    if (!object.visible)
        return {.origin = object.mesh->origin, .unit = object.mesh->unit};
    Mesh mesh = withStoredNormals(*object.mesh);
    if (std::erase_if(mesh.parts, [&](const Part& part) { return !object.shows(part); }) > 0)
        mesh = subMesh(mesh, [&](const Part& part) {
            return std::vector(mesh.indices.begin() + part.first, mesh.indices.begin() + part.first + part.count);
        });
    for (Part& part : mesh.parts)
        if (stage.materials[object.firstMaterial + part.material].relativeLengths)
            part.scale = 1;
    addNeededTangents(mesh, stage, object);
    if (upright && object.asset->upright != glm::dmat3(1)) {
        transform(mesh, object.asset->upright);
        mesh.origin = object.asset->upright * mesh.origin;
        for (Part& part : mesh.parts)
            mesh.measure(part);
    }
    return mesh;
}

} // namespace

Stage withObjectsMerged(Stage stage, double scale) {
    const MeshAsset& model = *stage.model().asset;
    const bool upright = stage.scene.model().up == UpAxis::File;
    const glm::dmat4 mergedFromWorld =
        glm::dmat4(upright ? model.upright : glm::dmat3(1)) * glm::inverse(stage.model().worldFromMesh);
    MeshAsset all{.mesh = asSeen(stage, stage.model(), upright),
                  .materials = model.materials,
                  .pictures = model.pictures,
                  .pictureNames = model.pictureNames,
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

        Mesh mesh = asSeen(stage, prop, false);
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
    for (const StageObject& object : stage.objects)
        for (Material& material :
             std::span(stage.materials).subspan(object.firstMaterial, object.asset->materials.size()))
            material =
                withLengthsScaled(material, object.mesh->unit, scale * fileUnitOf(object) / fileUnitOf(stage.model()));
    all.mesh.origin *= scale;
    all.mesh.unit *= scale;
    StageObject& merged = stage.objects[0];
    merged.asset = std::make_shared<MeshAsset>(std::move(all));
    merged.mesh = {merged.asset, &merged.asset->mesh};
    return stage;
}

} // namespace lb
