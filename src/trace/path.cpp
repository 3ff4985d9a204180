#include "trace/path.h"

namespace lb {

float Landing::locate() {
    const Mesh& mesh = *piece->mesh;
    const MeshPoint point = piece->pointOf(hit);
    const auto corners = piece->cornersOf(hit.triangle);
    const glm::mat2x3 edges(corners[1] - corners[0], corners[2] - corners[0]);
    const glm::vec3 upright = glm::cross(edges[0], edges[1]);
    const float twiceItsArea = std::max(glm::length(upright), 1e-20F);
    position = corners[0] + edges * hit.weights;
    normal = faceNormal = upright * ((hit.isClockwise ? -1 : 1) / twiceItsArea);
    bulge = 0;
    if (!mesh.faceted) {
        glm::vec3 sum(0);
        float lift = 0;
        for (uint32_t corner = 0; corner < 3; ++corner) {
            const glm::vec3 own =
                piece->worldFromNormal * mesh.normals[mesh.indices[point.first + corner]] * point.weights[int(corner)];
            sum += own;
            lift += glm::dot(corners[corner] - position, own);
        }
        if (const float length = std::copysign(glm::length(sum), glm::dot(sum, faceNormal));
            std::abs(length) > 1e-12F) {
            normal = sum / length;
            bulge = std::max(lift / length, 0.0F);
        }
    }
    return twiceItsArea;
}

glm::vec3 Landing::departure(glm::vec3 direction) const {
    const float gap = 4e-6F * (1 + std::abs(position.x) + std::abs(position.y) + std::abs(position.z));
    const float rise = glm::dot(faceNormal, direction);
    if (rise < 0 && piece->hasFarSide)
        return position - faceNormal * gap;
    // Hanika (2021): a flat ray leaves from the curve that a coarse mesh stands for, or its facets would show as
    // shadows.
    return position + faceNormal * gap + normal * (bulge * std::clamp(1 - 8 * rise, 0.0F, 1.0F));
}

bool Sight::accepts(const TriangleHit& hit) {
    const Piece& piece = m_pieces[hit.run];
    // A one-sided face is open only to the camera. Where another lies on its back, that one is met.
    if (piece.isBack(hit) && !piece.showsItsBack && (m_of == Of::Camera || piece.part->oneSided))
        return false;
    if (piece.letsLightPass && m_of != Of::Camera)
        return false;
    if (!piece.isThere(hit,
                       piece.alphaMode == AlphaMode::Blend ? m_path.drawn(Path::Cover)[m_of <= Of::Path ? 0 : 1] : 0))
        return false;
    if (m_of == Of::GlassAlone)
        return piece.isGlass;
    const bool passes = m_of == Of::Light ? piece.isPane : m_of == Of::LightThroughAllGlass && piece.isGlass;
    m_metGlass |= passes;
    return !passes;
}

} // namespace lb
