#include "render/ground_level.h"

namespace lb {

std::optional<double> GroundLevel::of(const Stage& stage, const View& view) {
    if (stage.scene.ground.kind == GroundKind::None)
        return std::nullopt;
    m_measured.resize(stage.objects.size());
    double lowest = 1;
    const bool showsAny = std::ranges::any_of(stage.objects, &StageObject::visible);
    for (size_t index = 0; index < stage.objects.size(); ++index) {
        if (showsAny && !stage.objects[index].visible)
            continue;
        // Not a draft mesh, under which the ground would jump.
        const std::shared_ptr<const Mesh> mesh =
            stage.objects[index].rays ? stage.objects[index].rays->mesh() : stage.objects[index].mesh;
        const glm::dvec4 height = glm::transpose(view.placements[index].worldFromMesh)[1];
        const Vec3 up = glm::normalize(Vec3(height));
        Measured& measured = m_measured[index];
        const QSet<QString>& shown = stage.objects[index].shown;
        if (measured.mesh.lock() != mesh || glm::distance(up, measured.up) > 1e-9 || measured.shown != shown) {
            measured = {mesh, up, shown};
            for (const Part& part : mesh->parts)
                if (part.aside == Aside::No || shown.contains(part.name))
                    for (uint32_t at = part.first; at < part.first + part.count; ++at)
                        measured.lowest = std::min(measured.lowest, glm::dot(up, Vec3(mesh->corner(at))));
        }
        lowest = std::min(lowest, height.w + measured.lowest * glm::length(Vec3(height)));
    }
    return lowest;
}

} // namespace lb
