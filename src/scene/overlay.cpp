#include "scene/overlay.h"

#include "scene/parameters.h"

namespace lb {

QString Overlay::title() const {
    return name.isEmpty() ? overlayParameters().find("mask")->choices[size_t(mask)].label : name;
}

glm::dmat4 Decal::fittedFromBox() const {
    const Vec3 forward = glm::normalize(direction);
    // Seen from above or below, the top of the picture is at the object's back or front.
    const Vec3 upward = std::abs(forward.y) < 0.999 ? Vec3(0, 1, 0) : Vec3(0, 0, forward.y);
    const Vec3 level = glm::normalize(glm::cross(forward, upward));
    const Vec3 right = level * std::cos(glm::radians(roll)) + glm::cross(level, forward) * std::sin(glm::radians(roll));
    return {glm::dvec4(right * size.x / 2.0, 0), glm::dvec4(glm::cross(right, forward) * size.y / 2.0, 0),
            glm::dvec4(-forward * depth, 0), glm::dvec4(position, 1)};
}

bool isOverlayKey(const QString& key) {
    return key == "overlays" || key.startsWith("overlays.");
}

MaterialEdits editsOfOverlays(const std::vector<Overlay>& overlays) {
    MaterialEdits edits{{"overlays", double(overlays.size())}};
    for (size_t place = 0; place < overlays.size(); ++place)
        for (const Field<Overlay>& field : overlayParameters())
            if (const Value value = field.get(overlays[place]); value != field.defaultValue || field.alwaysSaved)
                edits[QString("overlays.%1.").arg(place) + field.key] = value;
    return edits;
}

std::vector<Overlay> overlaysIn(const MaterialEdits& edits) {
    auto entry = edits.find("overlays");
    if (entry == edits.end())
        return {};
    std::vector<Overlay> overlays(size_t(std::get<double>(entry->second)));
    for (++entry; entry != edits.end() && isOverlayKey(entry->first); ++entry) {
        const size_t place = entry->first.section('.', 1, 1).toUInt();
        if (const auto* field = overlayParameters().find(entry->first.section('.', 2));
            field && place < overlays.size())
            field->set(overlays[place], entry->second);
    }
    return overlays;
}

} // namespace lb
