#include "stage/floor_finder.h"

namespace lb {

std::optional<double> FloorFinder::floorOf(const Stage& stage, std::optional<size_t> without) {
    m_measured.resize(stage.objects.size());
    const bool allCount = m_purpose == Purpose::Ground && std::ranges::none_of(stage.objects, &StageObject::visible);
    std::optional<double> floor;
    for (size_t index = 0; index < stage.objects.size(); ++index) {
        if (index == without || !(allCount || stage.objects[index].visible))
            continue;
        const double lowest = lowestOf(stage.objects[index], m_measured[index]);
        floor = std::min(floor.value_or(lowest), lowest);
    }
    return floor;
}

double FloorFinder::lowestOf(StageObject object, Measured& measured) const {
    object.visible = true;
    if (m_purpose == Purpose::Ground &&
        std::ranges::none_of(object.mesh->parts, [&](const Part& part) { return object.shows(part); }))
        object.hidden = {};
    // The ground must not go up and down with a jump.
    const std::shared_ptr<const Mesh> mesh = m_purpose == Purpose::Ground ? object.restMesh() : object.fullMesh();
    const glm::dvec4 height = glm::transpose(object.worldFromMesh)[1];
    const Vec3 up = glm::normalize(Vec3(height));
    if (measured.mesh.lock() != mesh || glm::distance(up, measured.up) > 1e-9 || measured.hidden != object.hidden ||
        measured.shown != object.shown) {
        double lowest = std::numeric_limits<double>::infinity();
        for (const Part& part : mesh->parts)
            if (object.shows(part))
                for (uint32_t at = part.first; at < part.first + part.count; ++at)
                    lowest = std::min(lowest, glm::dot(up, Vec3(mesh->corner(at))));
        measured = {mesh, up, object.hidden, object.shown, std::isfinite(lowest) ? lowest : 0};
    }
    return height.w + measured.lowest * glm::length(Vec3(height));
}

} // namespace lb
