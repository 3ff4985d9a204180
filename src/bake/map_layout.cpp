#include "bake/map_layout.h"

#include "bake/atlas.h"
#include "bake/charts.h"
#include "geometry/normals.h"
#include "geometry/tangents.h"

namespace lb {
namespace {

bool reaches(const Decal& decal, const StageObject& object, const Part& part) {
    const glm::dmat4 meshFromBox = glm::inverse(object.fittedFromMesh) * decal.fittedFromBox();
    const glm::vec3 middle(meshFromBox[3]);
    const glm::vec3 half(glm::abs(meshFromBox[0]) + glm::abs(meshFromBox[1]) + glm::abs(meshFromBox[2]));
    // The box of a posed part does not tell where it is at rest.
    return object.pose || (glm::all(glm::lessThanEqual(middle - half, part.high)) &&
                           glm::all(glm::lessThanEqual(part.low, middle + half)));
}

bool needsBaking(const Material& material, const StageObject& object, const Part& part) {
    return std::ranges::any_of(material.overlays, &Overlay::visible) || (!part.hasUvs && material.hasMaps()) ||
           std::ranges::any_of(material.decals, [&](const Decal& decal) { return reaches(decal, object, part); });
}

template <class Visit>
void forEachCornerOf(const Mesh& mesh, const std::vector<size_t>& parts, Visit visit) {
    for (const size_t index : parts)
        for (uint32_t corner = 0; corner < mesh.parts[index].count; ++corner)
            visit(mesh.parts[index].first + corner);
}

/// A stage with nothing but these parts, which is what the unwrapper takes.
Stage stageOfParts(const Stage& stage, size_t object, Mesh mesh, const std::vector<size_t>& parts) {
    const std::vector<Part> all = std::exchange(mesh.parts, {});
    for (const size_t index : parts)
        mesh.parts.push_back(all[index]);
    Stage alone{.objects = {stage.objects[object]}, .bounds = stage.objects[object].bounds};
    alone.objects[0].mesh = std::make_shared<Mesh>(std::move(mesh));
    return alone;
}

/// Where they are usable, it moves the parts' own UVs into the square from 0 to 1 in `corners`.
bool takeOwnUvs(const Stage& stage, size_t object, const Mesh& mesh, const std::vector<size_t>& parts,
                std::vector<glm::vec2>& corners) {
    if (!std::ranges::all_of(parts, [&](size_t index) { return mesh.parts[index].hasUvs; }))
        return false;
    glm::vec2 lowest(INFINITY);
    forEachCornerOf(mesh, parts, [&](uint32_t corner) { lowest = glm::min(lowest, corners[corner]); });
    const glm::vec2 square = glm::floor(lowest + 1e-5F);
    Mesh tried{.positions = mesh.positions,
               .normals = mesh.normals,
               .uvs = {{{}, mesh.uvs[0]}},
               .indices = mesh.indices,
               .parts = mesh.parts};
    for (glm::vec2& uv : tried.uvs[1])
        uv -= square;
    const Stage alone = stageOfParts(stage, object, std::move(tried), parts);
    if (!ownChartOf(Faces(alone, alone.model())))
        return false;
    forEachCornerOf(mesh, parts, [&](uint32_t corner) { corners[corner] -= square; });
    return true;
}

Result<> unwrapInto(std::vector<glm::vec2>& corners, const Stage& stage, size_t object, const Mesh& mesh,
                    const std::vector<size_t>& parts, const Progress& progress) {
    // It leaves two of its texels between charts. Laid out this much coarser, they stay apart in the first mipmaps too.
    constexpr int coarseness = 4;
    Stage alone = stageOfParts(stage, object, mesh, parts);
    alone.scene.bake.size = stage.scene.mapExport.size / coarseness;
    return unwrap(alone, progress).map([&](const Atlas& atlas) {
        const Mesh& flat = *atlas.objects[0].mesh;
        forEachCornerOf(mesh, parts, [&](uint32_t corner) { corners[corner] = flat.lightUvs[flat.indices[corner]]; });
    });
}

Mesh withNewUvs(Mesh mesh, std::vector<glm::vec2> uvs, const std::vector<MapSet>& sets) {
    mesh.uvs[0] = std::move(uvs);
    for (const MapSet& set : sets) {
        for (const size_t index : set.parts) {
            mesh.parts[index].hasUvs = true;
            mesh.parts[index].variants.clear(); // Their materials were not baked.
        }
        if (set.isUnwrapped && !mesh.tangents.empty())
            forEachCornerOf(mesh, set.parts,
                            [&](uint32_t corner) { mesh.tangents[mesh.indices[corner]] = glm::vec4(0); });
    }
    return withTangents(std::move(mesh));
}

} // namespace

std::set<size_t> materialsToBake(const Stage& stage, size_t object, BakedMaterials which) {
    std::set<size_t> materials;
    for (const StagePart& each : stage.parts())
        if (each.object == object && each.part->primitive == Primitive::Triangles && each.part->count > 0 &&
            (which == BakedMaterials::All ||
             needsBaking(stage.materials[each.material], stage.objects[object], *each.part)))
            materials.insert(each.material);
    return materials;
}

Result<MapLayout> layOutMaps(const Stage& stage, size_t object, const std::set<size_t>& materials,
                             const Progress& progress) {
    const StageObject& placed = stage.objects[object];
    Mesh mesh = placed.mesh->faceted ? withNormalsFrom(*placed.mesh, NormalSource::Faces, 0) : *placed.mesh;
    std::vector<glm::vec2> corners(mesh.indices.size(), glm::vec2(0));
    if (!mesh.uvs[0].empty())
        std::ranges::transform(mesh.indices, corners.begin(), [&](uint32_t vertex) { return mesh.uvs[0][vertex]; });

    MapLayout layout;
    MapSet unwrapped{.isUnwrapped = true};
    for (const size_t material : materials) {
        MapSet set{.materials = {material}};
        for (size_t index = 0; index < mesh.parts.size(); ++index)
            if (const Part& part = mesh.parts[index]; placed.firstMaterial + part.material == material &&
                                                      part.primitive == Primitive::Triangles && placed.shows(part))
                set.parts.push_back(index);
        if (progress.cancelled)
            return failAsCancelled();
        if (takeOwnUvs(stage, object, mesh, set.parts, corners)) {
            layout.sets.push_back(std::move(set));
        } else {
            std::ranges::copy(set.parts, std::back_inserter(unwrapped.parts));
            unwrapped.materials.insert(material);
        }
    }
    if (!unwrapped.parts.empty()) {
        if (auto done = unwrapInto(corners, stage, object, mesh, unwrapped.parts, progress); !done)
            return fail(done);
        layout.sets.push_back(std::move(unwrapped));
    }
    std::vector<glm::vec2> uvs = splitVerticesByUvs(mesh, corners);
    layout.baked = std::make_shared<Mesh>(withNewUvs(mesh, uvs, layout.sets));
    mesh.lightUvs = std::move(uvs);
    layout.source = std::make_shared<Mesh>(std::move(mesh));
    return layout;
}

} // namespace lb
