#include "viewport/camera_tools.h"

#include "document/camera_edits.h"
#include "stage/indoors.h"
#include "stage/navigation.h"
#include "viewport/viewport_input.h"

namespace lb {

bool OrbitTool::begin(const Pointer& pointer) {
    const Stage& stage = document().stage();
    const auto hit = isCloseUp(stage) ? input().hitAt(pointer.place) : std::nullopt;
    m_before = cameraToMove(document());
    m_isIndoors = isCameraIndoors(stage);
    // A little before the surface, so that the pivot is in the room too.
    m_pivot = hit ? glm::mix(hit->position, m_before.position, m_isIndoors ? 0.01 : 0) : m_before.target;
    return true;
}

void OrbitTool::drag(const Pointer& /*pointer*/, QPointF offset) {
    const QPointF turn = offset * degreesPerPixel * (m_isIndoors ? 0.5 : 1);
    const Camera moved = orbitedAbout(m_before, m_pivot, -turn.x(), turn.y());
    moveCamera(document(), "Orbit", m_isIndoors ? keptIndoors(document().stage(), moved, m_pivot) : moved);
}

void OrbitTool::click(const Pointer& pointer) {
    if (input().selectMaterialAt(pointer.place))
        Q_EMIT input().picked();
    else
        input().selectNothing();
}

bool PanTool::begin(const Pointer& pointer) {
    if (pointer.isPlainLeft())
        return false;
    m_before = cameraToMove(document());
    const auto hit =
        !m_before.orthographic && isCloseUp(document().stage()) ? input().hitAt(pointer.place) : std::nullopt;
    m_speed = hit ? glm::dot(hit->position - m_before.position, m_before.axes().forward) /
                        std::max(m_before.distance(), 1e-12)
                  : 1;
    return true;
}

void PanTool::drag(const Pointer& /*pointer*/, QPointF offset) {
    moveCamera(document(), "Pan", panned(m_before, Vec2(-offset.x(), offset.y()) * m_speed / double(input().height())));
}

void PanTool::click(const Pointer& pointer) {
    if (pointer.button == Qt::RightButton && pointer.keys == Qt::NoModifier)
        input().askForMenuAt(pointer.place);
}

void zoomAt(Document& document, const ViewportInput& input, std::optional<QPointF> point, double distanceFactor) {
    const Camera camera = cameraToMove(document);
    const bool isIndoors = isCameraIndoors(document.stage());
    const auto hit = point && (distanceFactor < 1 || isIndoors) ? input.hitAt(*point) : std::nullopt;
    const Camera moved = hit ? zoomedToward(camera, hit->position, distanceFactor) : zoomed(camera, distanceFactor);
    moveCamera(document, "Zoom",
               isIndoors && distanceFactor > 1 ? keptIndoors(document.stage(), moved, camera.position) : moved);
}

void steerCamera(Document& document, QPointF way, Qt::KeyboardModifiers keys) {
    constexpr double degreesPerPress = 6;
    constexpr double picturesPerPress = 0.03;
    const Camera camera = cameraToMove(document);
    const bool walks = keys.testFlag(Qt::AltModifier) || isCameraIndoors(document.stage());
    if (keys.testFlag(Qt::ShiftModifier)) // Someone who walks steps that way. Otherwise the model goes that way.
        moveCamera(document, "Pan",
                   panned(camera, Vec2(-way.x(), way.y()) * (walks ? -picturesPerPress : picturesPerPress)));
    else if (!walks)
        moveCamera(document, "Orbit", orbited(camera, -way.x() * degreesPerPress, way.y() * degreesPerPress));
    else if (way.x() != 0)
        moveCamera(document, "Walk", orbitedAbout(camera, camera.position, -way.x() * degreesPerPress, 0));
    else
        moveCamera(document, "Walk", walked(document.stage(), camera, -way.y()));
}

} // namespace lb
