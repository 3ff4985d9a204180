#include "trace/path.h"

namespace lb {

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
