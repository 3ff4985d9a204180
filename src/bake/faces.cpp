#include "bake/faces.h"

#include "geometry/adjacency.h"
#include "stage/render_space.h"

namespace lb {
namespace {

/// Of the faces that run along an edge the other way, each gets the one that bends least.
void joinFaces(Faces& faces) {
    constexpr float smoothCosine = 0.9F;
    const Mesh& mesh = *faces.mesh;
    const Adjacency adjacency(mesh);
    std::vector<uint32_t> faceAt(mesh.indices.size(), Faces::none);
    for (uint32_t number = 0; number < faces.all.size(); ++number)
        faceAt[faces.all[number].first] = number;
    const auto pointAt = [&](uint32_t first, uint32_t corner) {
        return adjacency.pointOf(mesh.indices[first + corner % 3]);
    };
    const auto normalOf = [&](const Faces::Face& face, uint32_t corner) {
        return faces.normalAt(face, glm::mat3(1)[int(corner % 3)]);
    };
    for (Faces::Face& face : faces.all) {
        for (uint32_t edge = 0; edge < 3; ++edge) {
            const uint32_t from = pointAt(face.first, edge);
            const uint32_t to = pointAt(face.first, edge + 1);
            const auto atFrom = adjacency.trianglesAt(from);
            const auto atTo = adjacency.trianglesAt(to);
            float best = -0.5F;
            for (const uint32_t first : atFrom.size() < atTo.size() ? atFrom : atTo) {
                const uint32_t back = adjacency.cornerAt(mesh, first, to);
                if (first == face.first || faceAt[first] == Faces::none || pointAt(first, back) != to ||
                    pointAt(first, back + 1) != from)
                    continue;
                const Faces::Face& other = faces.all[faceAt[first]];
                // Where a face is there twice, each copy keeps to its own neighbours.
                const uint32_t taken = other.across[back];
                const float loyalty = taken == Faces::none ? 0 : taken / 3 == faceAt[face.first] ? 1e-3F : -1e-3F;
                if (const float fit = glm::dot(face.normal, other.normal) + loyalty; fit > best) {
                    best = fit;
                    face.across[edge] = 3 * faceAt[first] + back;
                    face.isSmooth[edge] = glm::dot(normalOf(face, edge), normalOf(other, back + 1)) > smoothCosine &&
                                          glm::dot(normalOf(face, edge + 1), normalOf(other, back)) > smoothCosine;
                }
            }
        }
    }
}

} // namespace

Faces::Faces(const Stage& stage, const StageObject& object)
    : mesh(object.mesh), worldFromMesh(RenderSpace{stage.bounds}.fromScene() * object.worldFromMesh),
      worldFromNormal(glm::transpose(glm::inverse(glm::dmat3(object.worldFromMesh) / object.bounds.radius))) {
    for (uint32_t index = 0; object.visible && index < mesh->parts.size(); ++index) {
        const Part& part = mesh->parts[index];
        if (part.primitive != Primitive::Triangles || (part.aside != Aside::No && !object.shows(part)))
            continue;
        for (uint32_t first = part.first; first < part.first + part.count; first += 3) {
            Face face{first, index, unitOrZero(worldFromNormal * mesh->faceNormal(first))};
            const glm::vec3 start = corner(face, 0);
            face.area = glm::length(glm::cross(corner(face, 1) - start, corner(face, 2) - start)) / 2;
            area += face.area;
            all.push_back(face);
        }
    }
    if (!all.empty())
        joinFaces(*this);
}

glm::vec3 Faces::normalAt(const Face& face, glm::vec3 weights) const {
    glm::vec3 sum(0);
    for (uint32_t which = 0; which < 3; ++which)
        sum += weights[int(which)] * mesh->normals[mesh->indices[face.first + which]];
    const glm::vec3 smooth = unitOrZero(worldFromNormal * sum);
    const float agreement = glm::dot(smooth, face.normal);
    return std::abs(agreement) < 0.1F ? face.normal : smooth * glm::sign(agreement);
}

} // namespace lb
