#include "document/selection.h"

#include "scene/cameras.h"

namespace lb {

void Selection::startOver(const Scene& scene) {
    m_kind = Selected::Nothing;
    m_object = {};
    m_overlay = 0;
    m_decal.reset();
    m_light = scene.lights.idAt(0);
    m_material = scene.model().materials.empty() ? QString() : scene.model().materials.begin()->first;
    m_part.clear();
}

Selected Selection::kind() const {
    const bool isGone = (m_kind == Selected::Object && !m_scene.objects.find(m_object)) ||
                        (m_kind == Selected::Light && m_scene.lights.empty()) ||
                        (m_kind == Selected::Camera && !findCamera(m_scene, m_camera));
    return isGone ? Selected::Nothing : m_kind;
}

void Selection::selectNothing() {
    if (object() > 0)
        selectObject(0);
    if (std::exchange(m_kind, Selected::Nothing) != Selected::Nothing)
        Q_EMIT changed();
}

size_t Selection::object() const {
    const size_t place = m_scene.objects.placeOf(m_object);
    return place < std::min(m_scene.objects.size(), m_stage.objects.size()) ? place : 0;
}

void Selection::selectObject(size_t place) {
    if (m_scene.objects.idAt(place) == m_object)
        return selectObject(place, m_material, m_part);
    // As in a scene that was just opened, so that an edit does not strike materials that were never touched.
    const auto& edited = m_scene.objects[place].materials;
    selectObject(place, place > 0 || edited.empty() ? QString() : edited.begin()->first, {});
}

void Selection::selectObject(size_t place, const QString& material, const QString& part) {
    const ObjectId id = m_scene.objects.idAt(place);
    const bool hadDecal = std::exchange(m_decal, std::nullopt).has_value();
    if (hadDecal || m_kind != Selected::Object ||
        std::tie(m_object, m_material, m_part) != std::tie(id, material, part)) {
        m_kind = Selected::Object;
        std::tie(m_object, m_material, m_part) = std::tie(id, material, part);
        Q_EMIT changed();
    }
    Q_EMIT picked();
}

void Selection::selectOverlay(size_t place) {
    if (std::exchange(m_overlay, place) != place)
        Q_EMIT changed();
}

std::optional<size_t> Selection::decal() const {
    return m_decal && kind() == Selected::Object && *m_decal < m_scene.objects[object()].decals.size() ? m_decal
                                                                                                       : std::nullopt;
}

void Selection::selectDecal(std::optional<size_t> place) {
    if (place == decal())
        return;
    m_decal = place;
    m_kind = Selected::Object;
    m_object = objectId();
    Q_EMIT changed();
}

void Selection::selectCamera(const QString& name) {
    m_kind = Selected::Camera;
    m_camera = name;
    Q_EMIT changed();
}

int Selection::light() const {
    return std::min(int(m_scene.lights.placeOf(m_light)), int(m_scene.lights.size()) - 1);
}

void Selection::selectLight(int index) {
    if (index < 0)
        return;
    const LightId id = m_scene.lights.idAt(size_t(index));
    const bool wasOtherKind = std::exchange(m_kind, Selected::Light) != Selected::Light;
    if (std::exchange(m_light, id) != id || wasOtherKind)
        Q_EMIT changed();
}

QString Selection::material() const {
    const MeshAsset& asset = *m_stage.objects[object()].asset;
    if (asset.materials.size() < 2)
        return {};
    const auto named = std::ranges::find(asset.materials, m_material, &MeshMaterial::name);
    // A part keeps the selection when it gets a material of its own, and when it loses that.
    QString ofPart;
    for (const Part& part : m_stage.objects[object()].mesh->parts) {
        if (m_part.isEmpty() || part.name != m_part)
            continue;
        const QString& name = asset.materials[part.material].name;
        if (name == m_material)
            return name;
        if (ofPart.isEmpty() || name.startsWith(m_material) || m_material.startsWith(name))
            ofPart = name;
    }
    return ofPart.isEmpty() && named != asset.materials.end() ? m_material : ofPart;
}

QString Selection::part() const {
    return std::ranges::count(m_stage.objects[object()].mesh->parts, m_part, &Part::name) > 0 ? m_part : QString();
}

} // namespace lb
